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
	used    bool
	notes   [16][128]note
	strikes uint32
}

// State is the devices of one port. Its zero value is at rest.
type State struct{ devices [midi.Devices]device }

// Follow takes note of an event.
func (s *State) Follow(event synth.Event) {
	d := &s.devices[event.Device]
	d.used = true
	d.follow(midi.Message(event))
}

// Rest follows the engine's ResetPort.
func (s *State) Rest() {
	for i := range s.devices {
		if s.devices[i].used {
			s.devices[i] = device{}
		}
	}
}

// Panic follows the engine's.
func (s *State) Panic() {
	for i := range s.devices {
		s.devices[i].ResetControllers(midi.AllChannels)
		clear(s.devices[i].notes[:])
	}
}

// Sender takes the events that bring an engine up to date.
type Sender func(synth.Event)

// each gives every device that has spoken a way to send.
func (s *State) each(send Sender, do func(d *device, send func(midi.Message))) {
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
func (s *State) Reset(send Sender) {
	s.each(send, func(_ *device, send func(midi.Message)) {
		for _, m := range midi.PowerOn() {
			send(m)
		}
	})
}

// Controllers sends all but the keys, to an engine at rest.
func (s *State) Controllers(send Sender) { s.each(send, (*device).Replay) }

// Song returns the events that take up a song at a time after its start.
func Song(song []midiio.TimedEvent, seconds float64, mpe bool) (events []synth.Event) {
	if seconds == 0 {
		return nil
	}
	state := new(State)
	if mpe {
		for m := range midi.ZoneEverywhere {
			state.Follow(synth.Event(m))
		}
	}
	for i := 0; i < len(song) && song[i].Seconds < seconds; i++ {
		state.Follow(song[i].Event)
	}
	collect := func(event synth.Event) { events = append(events, event) }
	state.Controllers(collect)
	state.Notes(collect)
	return events
}
