package synth

import (
	"morendo/dsp/internal/voices"
	"morendo/internal/midi"
)

const (
	// chordSeconds is how far apart the keys of one chord may land.
	chordSeconds = 0.03
	// switchedGlideSeconds is for CC 65 and 84 when neither the patch nor CC 5 gives a time.
	switchedGlideSeconds = 0.15
	// longestGlideSeconds is CC 5 at its top.
	longestGlideSeconds = 2
)

// glide is the course of a note's pitch, from which the next note sets out.
type glide struct {
	played            bool
	from, to, seconds float64
	frame             int64
}

// heardPitch returns where the latest note has got to, if it was heard before the present chord began.
func (e *Engine) heardPitch(channel voices.Channel) (pitch float64, heard bool) {
	g := &e.glides[e.manager(channel)]
	if e.allocator.Rules.Mode != voices.Poly {
		g = &e.soloGlides[channel.Port()]
	}
	age := float64(e.frame-g.frame) / e.sampleRate
	if age < g.seconds {
		return g.from + (g.to-g.from)*age/g.seconds, true
	}
	return g.to, g.played && (g.seconds > 0 || age >= chordSeconds)
}

// planGlide says where a note sets out from, and how long it takes.
func (e *Engine) planGlide(channel voices.Channel, mayGlide bool) (from, seconds float64) {
	manager, patchSeconds := e.channel(e.manager(channel)), e.patch.Get(playGlide)
	askedSeconds := patchSeconds
	if time := manager.Value(midi.GlideTime); askedSeconds == 0 && time == midi.Unsent {
		askedSeconds = switchedGlideSeconds
	} else if askedSeconds == 0 {
		askedSeconds = longestGlideSeconds * midi.Unit(time) * midi.Unit(time)
	}
	if key := e.channel(channel).Value(midi.GlideFromKey); key != midi.Unsent {
		if from, plays := e.pitch(channel, uint8(key)); plays {
			return from, askedSeconds
		}
	}
	switch from, heard := e.heardPitch(channel); {
	case heard && mayGlide && manager.On(midi.GlideSwitch):
		return from, askedSeconds
	case heard && mayGlide && manager.Value(midi.GlideSwitch) == midi.Unsent:
		return from, patchSeconds
	default:
		return 0, 0
	}
}

// rememberGlide asks the bank where the note really began: a living voice sets out from its own pitch.
func (e *Engine) rememberGlide(slot int, channel voices.Channel, seconds float64) {
	g := glide{true, e.bank.Pitch(slot), e.notes[slot].struckPitch, seconds, e.frame}
	e.glides[e.manager(channel)], e.soloGlides[channel.Port()] = g, g
}
