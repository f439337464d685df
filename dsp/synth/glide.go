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
func (p *part) heardPitch(channel voices.Channel) (pitch float64, heard bool) {
	g := &p.glides[p.engine.manager(channel)]
	if p.allocator.Rules.Mode != voices.Poly {
		g = &p.soloGlides[channel.Port()]
	}
	age := float64(p.engine.frame-g.frame) / p.engine.sampleRate
	if age < g.seconds {
		return g.from + (g.to-g.from)*age/g.seconds, true
	}
	return g.to, g.played && (g.seconds > 0 || age >= chordSeconds)
}

// glideFromKey returns the one that CC 84 has named, as the part sounds it.
func (p *part) glideFromKey(channel voices.Channel) (key uint8, asked bool) {
	pressed := p.engine.channel(channel).Value(midi.GlideFromKey)
	key, exists := p.transposed(uint8(pressed))
	return key, exists && pressed != midi.Unsent
}

// planGlide says where a note sets out from, and how long it takes.
func (p *part) planGlide(channel voices.Channel, patchSeconds float64, mayGlide bool) (from, seconds float64) {
	manager, askedSeconds := p.engine.channel(p.engine.manager(channel)), patchSeconds
	if time := manager.Value(midi.GlideTime); askedSeconds == 0 && time == midi.Unsent {
		askedSeconds = switchedGlideSeconds
	} else if askedSeconds == 0 {
		askedSeconds = longestGlideSeconds * midi.Unit(time) * midi.Unit(time)
	}
	if key, asked := p.glideFromKey(channel); asked {
		if from, plays := p.engine.pitch(channel, key); plays {
			return from, askedSeconds
		}
	}
	switch from, heard := p.heardPitch(channel); {
	case heard && mayGlide && manager.On(midi.GlideSwitch):
		return from, askedSeconds
	case heard && mayGlide && manager.Value(midi.GlideSwitch) == midi.Unsent:
		return from, patchSeconds
	default:
		return 0, 0
	}
}

// rememberGlide asks the bank where the note really began: a living voice sets out from its own pitch.
func (p *part) rememberGlide(slot int, channel voices.Channel, seconds float64) {
	g := glide{true, p.bank.Pitch(slot), p.notes[slot].struckPitch, seconds, p.engine.frame}
	p.glides[p.engine.manager(channel)], p.soloGlides[channel.Port()] = g, g
}
