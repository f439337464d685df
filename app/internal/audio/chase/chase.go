// Package chase remembers where a stream of MIDI has left its keys and
// controllers, so that an engine that missed the stream can be brought there.
package chase

import (
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/midiio"
)

type device struct {
	midi.Device
	used       bool
	velocities [16][128]uint8
}

// State is the devices of one port. Its zero value is at rest.
type State struct{ devices [midi.Devices]device }

// Follow takes note of an event.
func (s *State) Follow(event synth.Event) {
	m, d := midi.Message(event), &s.devices[event.Device]
	if d.used = true; m.Strikes() {
		d.velocities[m.Channel()][m.Data1] = m.Data2
	} else if m.Lifts() {
		d.velocities[m.Channel()][m.Data1] = 0
	}
	for channel := range d.Apply(m).Lifted.Each {
		clear(d.velocities[channel][:])
	}
}

// Panic follows the engine's.
func (s *State) Panic() {
	for i := range s.devices {
		s.devices[i].ResetControllers(midi.AllChannels)
		clear(s.devices[i].velocities[:])
	}
}

// each gives every device that has spoken a way to send.
func (s *State) each(send func(synth.Event), do func(d *device, send func(midi.Message))) {
	for i := range s.devices {
		if s.devices[i].used {
			do(&s.devices[i], func(m midi.Message) {
				m.Device = uint8(i)
				send(synth.Event(m))
			})
		}
	}
}

// Reset sends what releases every note and puts an engine that has heard only part of the stream at rest.
func (s *State) Reset(send func(synth.Event)) {
	s.each(send, func(_ *device, send func(midi.Message)) {
		for _, m := range midi.PowerOn() {
			send(m)
		}
	})
}

// Controllers sends all but the keys, to an engine at rest.
func (s *State) Controllers(send func(synth.Event)) { s.each(send, (*device).Replay) }

// Keys strikes the keys that are down.
func (s *State) Keys(send func(synth.Event)) {
	s.each(send, func(d *device, send func(midi.Message)) {
		for channel := range midi.AllChannels.Each {
			for key, velocity := range d.velocities[channel] {
				if velocity > 0 {
					send(midi.Message{Status: midi.NoteOn | channel, Data1: uint8(key), Data2: velocity})
				}
			}
		}
	})
}

// Song returns the events that take up a song at a time after its start.
func Song(song []midiio.TimedEvent, seconds float64) (events []synth.Event) {
	if seconds == 0 {
		return nil
	}
	state := new(State)
	for i := 0; i < len(song) && song[i].Seconds < seconds; i++ {
		state.Follow(song[i].Event)
	}
	collect := func(event synth.Event) { events = append(events, event) }
	state.Controllers(collect)
	state.Keys(collect)
	return events
}
