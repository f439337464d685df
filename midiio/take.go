package midiio

import (
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// Move is one step of a knob or a fader in a take. Its id and values are as the file has them, unchecked.
type Move struct {
	Seconds float64
	// Scene is the take's, as its program changes number them, and Part is that scene's. Both count from 0.
	Scene, Part int
	// ID is a parameter's, or "part.level" in decibels, or "part.mute" as 0 or 1.
	ID       string
	From, To float64
}

// readOffsets makes CC 70 to 75 offsets again on the ports that a take marks as played live. In any other song they do nothing.
func (s *Song) readOffsets(live [midi.Devices]bool) {
	if live == [midi.Devices]bool{} {
		return
	}
	devices := new([midi.Devices]midi.Device)
	for i := range s.Events {
		if m := midi.Message(s.Events[i].Event); m.Device < midi.Devices && live[m.Device] {
			d := &devices[m.Device]
			d.Apply(m)
			s.Events[i].Event = synth.Event(d.Zones.AsPlayedLive(m))
		}
	}
}

// isFalseTuning finds the asides with which early takes in standard tuning pinned some keys to their usual
// pitch, so that no other tuning could move them. After a real tuning, such an order undoes that, and counts.
func (t *trackReader) isFalseTuning(order midi.Order) bool {
	usual := order == midi.Order{Kind: midi.KeyTuning, Key: order.Key, Value: int32(order.Key) * midi.StepsPerSemitone}
	t.retuned = t.retuned || order.Kind >= midi.KeyTuning && !usual
	return usual && !t.retuned
}
