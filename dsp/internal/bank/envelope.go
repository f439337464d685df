package bank

import (
	"math"

	"morendo/dsp"
)

// envelope is a dsp.Envelope that stands still while its curve is followed.
type envelope struct {
	dsp.Envelope
	standsAt int64
	curve    curve
	// routedLevels is what routes add to its levels.
	routedLevels [levelTargets]float64
	loop         loop

	// The amp envelope has no use for the rest. After a softer strike, sustainLift keeps the sustain level.
	sustainLift float64
	// rest is the jump that a hard retrigger made. It is added back and faded, so that nothing clicks.
	rest    float64
	restEnd int64
}

// set reports whether the envelope now takes another course.
func (e *envelope) set(settings dsp.Settings, now int64) (turned bool) {
	if settings == e.Settings() {
		return false
	}
	e.advance(now)
	level, step, growth, samples := e.Trajectory()
	_ = e.Set(settings) // a Sound is in range, and so is any scaling of its times
	newLevel, newStep, newGrowth, newSamples := e.Trajectory()
	return newLevel != level || newStep != step || newGrowth != growth || newSamples != samples || e.curve.exponent != 0
}

// advance must come before any change to the envelope.
func (e *envelope) advance(now int64) {
	e.Skip(int(min(now-e.standsAt, math.MaxInt32))) // only a steady level lasts longer
	e.standsAt = now
}

// smoothUntil also makes the curve one that holds for the next sample.
func (e *envelope) smoothUntil(now, leeway int64) int64 {
	if e.standsAt == now {
		e.curve = stageCurve(&e.Envelope, now)
	}
	if e.curve.ends == now { // the last sample of a stage is exactly its goal
		e.advance(now + 1)
		e.curve = curve{began: now, ends: now + 1, base: e.Snapshot().Level}
	}
	return e.curve.smoothUntil(now, leeway)
}

// snapshot changes nothing, so looking cannot alter the sound.
func (e *envelope) snapshot(now int64) dsp.Snapshot {
	s := e.Snapshot()
	if now > e.standsAt {
		if s.Level = unitRange(e.curve.level(now)); s.Stage != dsp.Idle && s.Stage != dsp.Sustain {
			s.Progress += (1 - s.Progress) * float64(now-e.standsAt) / float64(e.curve.ends+1-e.standsAt)
		}
	}
	return s
}

func unitRange(x float64) float64 { return max(0, min(1, x)) }
