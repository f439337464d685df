package bank

import "morendo/dsp"

// places alternates sides, so that any few notes in a row are balanced.
var places = [...]float64{-0.6, 0.6, -1, 1, -0.3, 0.3, -0.8, 0.8}

// Start begins a note on a slot that is not alive.
func (b *Bank) Start(slot int, note Note, expression Expression) {
	b.start(slot, note, expression, b.nextPlace())
}

func (b *Bank) nextPlace() float64 { return places[int(b.started%uint32(len(places)))] }

// freeLane makes sure that there is a lane after those that are sounding.
func (b *Bank) freeLane() {
	if b.sounding == laneCount {
		b.remove(b.faintestFade())
	}
}

func (b *Bank) start(slot int, note Note, expression Expression, place float64) *voice {
	if b.sounding == 0 {
		b.wake()
	}
	b.freeLane()
	v := b.lanes[b.sounding]
	*v = voice{
		lane: b.sounding, slot: slot, at: b.offset, place: place,
		envelopes: [2]dsp.Envelope{b.idleEnvelope, b.idleEnvelope}, blow: b.idleBlow, accent: note.Velocity,
	}
	b.sounding++
	b.started++
	b.slots[slot] = v
	b.touch(v)

	b.setPitch(v, note)
	v.setExpression(expression, atOnce)
	v.trackKey(atOnce)
	b.strike(v, note.Velocity, false)
	v.goals = b.goalsAfter(v, 0)
	b.groupOf(v).startLane(v, b.started)
	return v
}

// Slide changes a living voice's pitch and leaves its envelopes running.
func (b *Bank) Slide(slot int, note Note, expression Expression) {
	v := b.touch(b.slots[slot])
	before := v.pitchAfter(0)
	note.GlideFrom = before
	b.setPitch(v, note)
	b.groupOf(v).transpose(v.column(), float32(v.pitchAfter(0)-before))
	v.trackKey(b.expressionShares[blockSize-b.offset])
	b.Express(slot, expression)
	b.configureEnvelopes(v)
}

// Release closes a living voice's gates: at once, or with the first block that
// starts after some samples. Speed is that of the key, -1 to 1.
func (b *Bank) Release(slot int, speed float64, afterSamples int) {
	v := b.touch(b.slots[slot])
	v.releaseSpeed, v.tapEnd = speed, v.age+afterSamples
	if b.configureEnvelopes(v); afterSamples == 0 {
		v.closeGates()
	}
}

// Express gives a living voice new controller values.
func (b *Bank) Express(slot int, expression Expression) {
	v := b.slots[slot]
	if expression == v.expression {
		return
	}
	stale, allButCutoff := max(v.stale, staleCutoff), expression
	b.touch(v)
	if allButCutoff.CutoffOctaves = v.expression.CutoffOctaves; allButCutoff == v.expression {
		v.stale = stale
	}
	reshaped := expression.Damper != v.expression.Damper || expression.Amp != v.expression.Amp
	v.setExpression(expression, b.expressionShares[blockSize-b.offset])
	if reshaped {
		b.configureEnvelopes(v)
	}
}

// Cut frees a living voice's slot at once, and fades its sound behind it.
func (b *Bank) Cut(slot int) {
	v := b.touch(b.slots[slot])
	if v.age == 0 || v.spent() {
		b.remove(v)
		return
	}
	b.slots[slot], v.slot, v.fadeLeft = nil, noSlot, b.fadeSamples
}

// Alive reports whether a slot has a voice.
func (b *Bank) Alive(slot int) bool { return b.slots[slot] != nil }

// Spent reports that a living voice has decayed to nothing.
func (b *Bank) Spent(slot int) bool { return b.slots[slot].spent() }

// Pitch returns where a living voice's glide has got to.
func (b *Bank) Pitch(slot int) float64 {
	v := b.slots[slot]
	return v.pitchAfter(b.offset - v.at)
}

// Envelopes returns a living voice's envelopes, at most a few blocks ago, and the
// time since it was struck. It changes nothing, so looking cannot alter the sound.
func (b *Bank) Envelopes(slot int) (ampState, modState dsp.Snapshot, seconds float64) {
	v := b.slots[slot]
	return v.envelopes[amp].Snapshot(), v.envelopes[mod].Snapshot(), float64(v.age-v.struckAt) / b.sampleRate
}

// touch brings a voice up to the present and has it planned again.
func (b *Bank) touch(v *voice) *voice {
	b.unplan()
	v.advanceTo(b.offset)
	v.planned, v.stale, v.lagging = false, staleRamps, true
	return v
}

func (b *Bank) configureEnvelopes(v *voice) {
	for i, shift := range [...]EnvelopeShift{amp: v.expression.Amp, mod: v.modLift} {
		// A Sound is in range, and so is any scaling of its times.
		_ = v.envelopes[i].Set(b.sound.Envelopes[i].forVoice(v.pitch, v.releaseSpeed, v.expression.Damper, shift))
	}
}

func (b *Bank) setPitch(v *voice, note Note) {
	v.pitch, v.glideLeft = note.Pitch, int(note.GlideSeconds*b.sampleRate)
	if v.glideLeft > 0 {
		v.glidePerSample = (note.Pitch - note.GlideFrom) / float64(v.glideLeft)
	}
}

func (v *voice) trackKey(covered share) { v.lags[lagKey].set(v.pitchAfter(0)-middleC, covered) }

func (v *voice) setExpression(e Expression, covered share) {
	v.expression = e
	v.lags[lagBend].set(e.BendSemitones/12, covered)
	v.lags[lagVibrato].set(e.VibratoSemitones/12, covered)
	v.lags[lagCutoff].set(e.CutoffOctaves, covered)
	v.lags[lagGain].set(e.Gain, covered)
	v.lags[lagPan].set(e.Pan, covered)
	v.lags[lagResonance].set(e.Resonance, covered)
}

// faintestFade is only needed when hundreds of voices are stolen within one fade.
func (b *Bank) faintestFade() (faintest *voice) {
	for _, v := range b.lanes[:b.sounding] {
		if v.slot == noSlot && (faintest == nil || v.fadeLeft-(b.offset-v.at) < faintest.fadeLeft-(b.offset-faintest.at)) {
			faintest = v
		}
	}
	return faintest
}
