package chase

import (
	"cmp"
	"slices"

	"morendo/internal/midi"
)

// note is a key that a finger or a pedal holds, if it has a velocity.
type note struct {
	serial             uint32 // in the order of striking
	velocity, pressure uint8
	down, caught       bool   // by the sostenuto pedal
	bend               uint16 // as the key rose, which an MPE note keeps
}

func (d *device) follow(m midi.Message) {
	switch n := &d.notes[m.Channel()][m.Data1%128]; {
	case m.Strikes():
		d.strikes++
		*n = note{serial: d.strikes, velocity: m.Data2, down: true, caught: n.caught, bend: midi.WideCentre}
	case m.Lifts():
		n.down, n.bend = false, uint16(d.Channels[m.Channel()].Value(midi.Bend))
		d.dropUnheld(m.Channel(), n)
	case m.Kind() == midi.KeyPressure:
		n.pressure = m.Data2
	}
	catching := d.pedal(m.Channel(), midi.Sostenuto)
	change := d.Apply(m)
	if pedalMoves := m.Kind() == midi.Control && (m.Data1 == midi.Sustain || m.Data1 == midi.Sostenuto); !pedalMoves {
		change.Moved = change.Rested
	}
	for channel := range (change.Moved | change.Lifted).Each {
		for key := range d.notes[channel] {
			n := &d.notes[channel][key]
			if n.down = n.down && !change.Lifted.Has(channel); change.Cut {
				*n = note{}
			}
			n.caught = d.pedal(channel, midi.Sostenuto) && (n.caught || n.down && !catching)
			d.dropUnheld(channel, n)
		}
	}
}

func (d *device) pedal(channel uint8, which midi.Slider) bool {
	manager, _ := d.Zones.Master(channel)
	return d.Channels[manager].On(which)
}

func (d *device) dropUnheld(channel uint8, n *note) {
	if !n.down && !n.caught && !d.pedal(channel, midi.Sustain) {
		*n = note{}
	}
}

type placedNote struct {
	note
	channel, key uint8
}

// held has them in the order of striking, which a solo voice and an arpeggio depend on.
func (d *device) held() (notes []placedNote) {
	for channel := range midi.AllChannels.Each {
		for key, n := range &d.notes[channel] {
			if n.velocity > 0 {
				notes = append(notes, placedNote{n, channel, uint8(key)})
			}
		}
	}
	slices.SortFunc(notes, func(a, b placedNote) int { return cmp.Compare(a.serial, b.serial) })
	return notes
}

func (n placedNote) strike(send func(midi.Message)) {
	if send(midi.Message{Status: midi.NoteOn | n.channel, Data1: n.key, Data2: n.velocity}); n.pressure > 0 {
		send(midi.Message{Status: midi.KeyPressure | n.channel, Data1: n.key, Data2: n.pressure})
	}
}

func (n placedNote) lift(send func(midi.Message)) {
	send(midi.Message{Status: midi.NoteOff | n.channel, Data1: n.key, Data2: midi.Centre})
}

// Keys strikes the keys that are down.
func (s *State) Keys(send Sender) { s.eachKeyDown(send, placedNote.strike) }

// LiftKeys lifts them.
func (s *State) LiftKeys(send Sender) { s.eachKeyDown(send, placedNote.lift) }

func (s *State) eachKeyDown(send Sender, do func(placedNote, func(midi.Message))) {
	s.each(send, func(d *device, send func(midi.Message)) {
		for _, n := range d.held() {
			if n.down {
				do(n, send)
			}
		}
	})
}

// Notes is Keys, and also brings back the latest of the notes that pedals hold.
func (s *State) Notes(send Sender) {
	s.each(send, func(d *device, send func(midi.Message)) {
		notes, catchers := recent(d.held()), midi.Channels(0)
		for _, n := range notes {
			if manager, _ := d.Zones.Master(n.channel); n.caught {
				n.strike(send)
				catchers |= 1 << manager
			}
		}
		for channel := range catchers.Each {
			send(midi.CC(channel, midi.Sostenuto, 0))
			send(midi.CC(channel, midi.Sostenuto, 127))
		}
		for _, n := range notes {
			if !n.caught {
				n.strike(send)
			}
			if !n.down {
				d.liftAsItRose(n, send)
			}
		}
	})
}

// recent leaves out those that a sustain pedal has held for so long that they have probably died away. Struck at once, they would be a crash.
func recent(notes []placedNote) []placedNote {
	const mostPedalled = 10
	pedalled := 0
	for i, n := range slices.Backward(notes) {
		if !n.down && !n.caught {
			if pedalled++; pedalled > mostPedalled {
				notes = slices.Delete(notes, i, i+1)
			}
		}
	}
	return notes
}

func (d *device) liftAsItRose(n placedNote, send func(midi.Message)) {
	if d.Zones.IsMember(n.channel) {
		send(midi.Bend.Message(n.channel, int(n.bend)))
		defer send(midi.Bend.Message(n.channel, d.Channels[n.channel].Value(midi.Bend)))
	}
	n.lift(send)
}
