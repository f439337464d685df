package synth

import (
	"morendo/dsp"
	"morendo/dsp/internal/voices"
)

// MaxVoices is the most voices that one part can play at once.
const MaxVoices = voices.Slots

// Voice describes a note that is playing, for display.
type Voice struct {
	// Key is the one that was pressed, before any transposition.
	Key uint8
	// Part is the ID of the part that plays it.
	Part uint64
	// Pedalled is set when the key is up and a pedal holds the note.
	Pedalled bool
	// Seconds is the time since the note was struck.
	Seconds  float64
	Amp, Mod dsp.Snapshot
	// Aux is idle while no route follows it.
	Aux dsp.Snapshot
}

// AppendVoices appends up to [MaxVoices] of the voices that are playing, the
// scene's first. It does not allocate if list has room for them.
func (e *Engine) AppendVoices(list []Voice) []Voice {
	full := len(list) + MaxVoices
	for _, ofScene := range [...]bool{true, false} {
		for p := range e.listeners {
			if (p.roles&inScene != 0) == ofScene {
				list = p.appendVoices(list, full)
			}
		}
	}
	return list
}

func (p *part) appendVoices(list []Voice, full int) []Voice {
	for slot := range p.allocator.Used() {
		if note, hold := p.allocator.Voice(slot); hold != voices.Free && len(list) < full {
			states, seconds := p.bank.Envelopes(slot)
			list = append(list, Voice{Key: note.Pressed, Part: p.ID, Pedalled: hold == voices.ByPedal, Seconds: seconds, Amp: states[0], Mod: states[1], Aux: states[2]})
		}
	}
	return list
}

// KeyDown reports whether a key that some part plays is down on any channel.
func (e *Engine) KeyDown(key uint8) bool {
	for p := range e.listeners {
		if p.keys().KeyDown(key) {
			return true
		}
	}
	return false
}
