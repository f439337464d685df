package bank

import (
	"morendo/dsp"
	"morendo/dsp/internal/lanes"
)

const (
	// fadeSeconds is long enough not to click and short enough not to be heard as a note.
	fadeSeconds = 0.004
	noSlot      = -1
)

// The envelopes of a voice.
const (
	amp = iota
	mod
)

// The smoothed values of a voice.
const (
	lagBend = iota
	lagVibrato
	lagCutoff
	lagKey // the pitch that the filter tracks
	lagGain
	lagPan
	lagResonance
	lagCount
)

// staleness says which of a lane's ramps need new goals. The cutoff is singled
// out because aftertouch and MPE timbre move it, and often nothing else.
type staleness uint8

const (
	fresh staleness = iota
	staleCutoff
	staleRamps
)

// voice is the float64 side of a lane. Its envelopes and counters stand at
// sample `at` of the block, and catch up only when something needs them.
type voice struct {
	lane, slot  int // a voice that is fading out has no slot
	at          int
	planned     bool // the lane's contours hold to the end of the block
	stale       staleness
	ramping     uint32 // a bit for each ramp that has a step
	lagging     bool
	coastBlocks int // further blocks for which the plan holds
	needs       needs

	envelopes [2]dsp.Envelope
	age       int // samples since the start
	struckAt  int // the age at the latest strike
	fadeLeft  int // samples of a cut voice
	riseLeft  int // samples of a voice that takes over from a copy of itself
	tapEnd    int // the age at which a tap closes its gates, or 0

	// accent is the velocity of the latest strike that outdid what was ringing. After a softer
	// one, blow lifts the level by a share for a moment, and modLift keeps the mod envelope's sustain.
	accent  float64
	blow    dsp.Envelope
	modLift EnvelopeShift

	// modRest is the jump that a hard retrigger gave the mod envelope. It is
	// added back and faded, so that the filter does not click.
	modRest     float64
	modRestLeft int

	pitch, glidePerSample float64
	glideLeft             int
	releaseSpeed          float64
	place                 float64 // in the stereo field at full spread
	expression            Expression
	lags                  [lagCount]lag
	goals                 [rampCount]float32

	// scripts holds an envelope's samples for a block that is no single trajectory.
	scripts      [2][blockSize]float32
	afterScripts [2]dsp.Envelope
}

func (v *voice) column() int { return v.lane % lanes.Width }

func (v *voice) advanceTo(offset int) {
	samples := offset - v.at
	v.at = offset
	for i := range v.envelopes {
		if offset == blockSize && v.needs&(needsAmpScript<<i) != 0 {
			v.envelopes[i] = v.afterScripts[i]
		} else {
			v.envelopes[i].Skip(samples)
		}
	}
	if v.blow.Active() {
		v.blow.Skip(samples)
	}
	v.age += samples
	v.fadeLeft = max(0, v.fadeLeft-samples)
	v.riseLeft = max(0, v.riseLeft-samples)
	v.modRestLeft = max(0, v.modRestLeft-samples)
	v.glideLeft = max(0, v.glideLeft-samples)
}

func (v *voice) finished() bool {
	return !v.envelopes[amp].Active() || v.slot == noSlot && v.fadeLeft == 0
}

func (v *voice) spent() bool {
	state := v.envelopes[amp].Snapshot()
	return state.Level == 0 && (state.Stage == dsp.Idle || state.Stage >= dsp.Sustain)
}

func (v *voice) closeGates() {
	v.tapEnd = 0
	for i := range v.envelopes {
		v.envelopes[i].GateOff()
	}
}

// pitchAfter returns the gliding pitch some samples from now.
func (v *voice) pitchAfter(samples int) float64 {
	return v.pitch - v.glidePerSample*float64(max(0, v.glideLeft-samples))
}

// fadeGain falls from 1 to 0 with no corner at either end.
func fadeGain(left, total int) float64 {
	x := float64(max(0, left)) / float64(total)
	return x * x * (3 - 2*x)
}
