package dsp

// Next advances by one sample and returns its level.
func (e *Envelope) Next() float64 {
	if e.run.left <= 1 {
		return e.finishRun()
	}
	e.run.left--
	e.level += e.run.step
	e.run.step *= e.run.growth
	return clampUnit(e.level)
}

// Render fills out with the levels that as many calls to Next would return.
func (e *Envelope) Render(out []float64) {
	for len(out) > 0 {
		if e.run.left <= 1 {
			out[0] = e.finishRun()
			out = out[1:]
			continue
		}
		samples := min(int64(len(out)), e.run.left-1)
		e.level = e.run.fill(out[:samples], e.level)
		out = out[samples:]
	}
}

// RenderGated is Render driven by a gate signal. A rise above 0 is a GateOn
// with that value as its velocity, and a return to 0 is a GateOff; each acts on
// its own sample. It stops at the end of the shorter slice.
func (e *Envelope) RenderGated(out, gate []float64) {
	for i := range min(len(out), len(gate)) {
		switch open := gate[i] > 0; {
		case open && !e.gate:
			e.GateOn(gate[i])
		case !open && e.gate:
			e.GateOff()
		}
		out[i] = e.Next()
	}
}

// Skip advances by the given number of samples without computing each of them.
func (e *Envelope) Skip(samples int) {
	left := int64(samples)
	for left > 0 && left >= e.run.left {
		left -= e.run.left
		left -= e.segment.passOver(&e.run, left)
		e.finishRun()
	}
	if left > 0 {
		e.level += e.run.leap(left)
	}
}

// Trajectory describes the near future, for callers that run many envelopes
// side by side in vector lanes. Unless the gate or the settings change, each of
// the next samples is: level += step, then step *= growth. Follow it for at
// most that many, then call Skip and ask again. Under the power law that is
// often, and [Envelope.PowerTrajectory] reaches further.
func (e *Envelope) Trajectory() (level, step, growth float64, samples int64) {
	return e.level, e.run.step, e.run.growth, e.run.left - 1
}

// PowerTrajectory is Trajectory for the rest of a stage that follows the power
// law: the nth of the next samples is base + scale·(offset + n)^exponent, to
// within 1e-6. In any other stage samples is 0.
func (e *Envelope) PowerTrajectory() (base, scale, offset, exponent float64, samples int64) {
	s := &e.segment
	if s.curve.power == 0 {
		return 0, 0, 0, 0, 0
	}
	offset = s.progress(e.samplesLeft()) / s.perSample
	return s.end + s.span, -s.span * power(s.perSample, s.curve.power), offset, s.curve.power, e.samplesLeft() - 1
}
