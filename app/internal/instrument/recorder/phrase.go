package recorder

import (
	"maps"

	"morendo/app/internal/audio/tape"
	"morendo/internal/midi"
)

// phraseRest with no key or sustain pedal down ends a phrase. It is shorter than the pause that the tape keeps of a silence.
const phraseRest = 2 * second

// lastPhrase returns the time of the first note after the last rest.
func (r *recollection) lastPhrase() (start ticks) {
	down, restFrom, rested := held{}, ticks(0), true
	for m := range r.eachMark {
		if len(down) == 0 {
			rested = rested || m.at-restFrom >= phraseRest
		} else {
			restFrom = m.at
		}
		if down.follow(m); rested && m.strikes() {
			start, rested = m.at, false
		}
	}
	return start
}

// held has the keys and the sustain pedals that are down.
type held map[heldKey]bool

// heldKey is a key, or the pedal as key 128.
type heldKey struct{ port, device, channel, key uint8 }

func (h held) follow(m *mark) {
	const pedal = 128
	message := midi.Message(m.Event)
	key := heldKey{message.Port, message.Device, message.Channel(), message.Data1}
	isPedal := message.Kind() == midi.Control && message.Data1 == midi.Sustain
	if isPedal {
		key.key = pedal
	}
	switch {
	case m.Kind == tape.Panic:
		clear(h)
	case m.Kind == tape.PortReset:
		maps.DeleteFunc(h, func(k heldKey, _ bool) bool { return k.port == key.port })
	case message.Strikes(), isPedal && message.Data2 >= midi.Centre:
		h[key] = true
	case message.Lifts(), isPedal:
		delete(h, key)
	case message.Kind() == midi.Control && midi.EndsNotes(message.Data1), message.Order().Kind == midi.Reset && message.Status == midi.SystemStatus:
		maps.DeleteFunc(h, func(k heldKey, _ bool) bool { return k.port == key.port && k.device == key.device })
	}
}
