package synth

import (
	"math"

	"morendo/dsp/internal/voices"
	"morendo/internal/midi"
)

// Tuning gives each MIDI key its frequency in hertz. A key whose frequency is
// not from 0.001 Hz to 1 MHz, such as 0, is silent.
type Tuning [128]float64

// EqualTemperament returns the usual tuning, with key 69 at 440 Hz.
func EqualTemperament() (tuning Tuning) {
	for key := range tuning {
		tuning[key] = 440 * math.Exp2(float64(key-69)/12)
	}
	return tuning
}

// Plays reports whether a key has a pitch.
func (t *Tuning) Plays(key uint8) bool { return int(key) < len(t) && t[key] >= 1e-3 && t[key] <= 1e6 }

// pitch returns log2 of a key's frequency. A key that does not play still has
// its usual one, because Mono may fall back to a key that was unmapped while down.
func (e *Engine) pitch(channel voices.Channel, key uint8) (octaves float64, plays bool) {
	device, number := e.device(channel)
	asKey, tuned := device.KeyPitch(number, key)
	switch {
	case tuned:
		octaves = pitchOfKey(asKey)
	case e.tuning.Plays(key):
		octaves = math.Log2(e.tuning[key])
	default:
		return pitchOfKey(float64(key)), false
	}
	return octaves + device.Master.OctaveOffset(number, key)/12, true
}

func pitchOfKey(key float64) (octaves float64) { return math.Log2(440) + (key-69)/12 }

// retune bends the sounding notes that a real-time tuning message concerns.
func (p *part) retune(device int, order midi.Order) {
	channels := channelSet{device, 1, midi.AllChannels}
	for slot := range p.allocator.Used() {
		if note, hold := p.allocator.Voice(slot); hold != voices.Free && channels.has(note.Channel) && order.Retunes(note.Key) {
			pitch, _ := p.engine.pitch(note.Channel, note.Key)
			p.notes[slot].retunedSemitones = 12 * (pitch - p.notes[slot].struckPitch)
		}
	}
}
