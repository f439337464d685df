// Package chase remembers where a stream of MIDI has left its keys and
// controllers, so that an engine that missed the stream can be brought there.
package chase

import (
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/midiio"
)

// lasting are the controllers whose latest value is all that matters.
var lasting = [...]uint8{
	midi.Volume, midi.Pan, midi.GlideTime, midi.Wheel, midi.WheelFine, midi.Expression, midi.Timbre,
	midi.Sustain, midi.Sostenuto, midi.Soft, midi.GlideSwitch, midi.LegatoSwitch,
}

// keptOnReset is how many of the lasting controllers outlive CC 121.
const keptOnReset = 3

type channel struct {
	// An event whose Status is 0 was never sent.
	controllers    [len(lasting)]synth.Event
	bend, pressure synth.Event
	velocities     [128]uint8
	parser         midi.RPNParser
	registered     [midi.ZoneSize]struct {
		value midi.Pair
		set   bool
	}
}

// State is the sixteen channels. Its zero value is at rest.
type State struct {
	channels [16]channel
	zones    midi.Zones
}

// Follow takes note of an event.
func (s *State) Follow(event synth.Event) {
	c := &s.channels[event.Status&midi.ChannelMask]
	switch event.Status & midi.KindMask {
	case midi.NoteOn:
		c.velocities[event.Data1] = event.Data2
	case midi.NoteOff:
		c.velocities[event.Data1] = 0
	case midi.PitchBend:
		c.bend = event
	case midi.ChannelPressure:
		c.pressure = event
	case midi.Control:
		s.control(event)
	}
}

func (s *State) control(event synth.Event) {
	number := event.Status & midi.ChannelMask
	c := &s.channels[number]
	switch rpn, value, set := c.parser.Control(event.Data1, event.Data2); {
	case set && rpn == midi.ZoneSize:
		s.configureZone(number, value.Coarse)
	case set:
		c.registered[rpn].value, c.registered[rpn].set = value, true
	case event.Data1 == midi.ResetControllers:
		s.each(s.zones.Scope(number), (*channel).resetControllers)
	case midi.EndsNotes(event.Data1):
		s.each(s.zones.Scope(number), (*channel).liftKeys)
	}
	for i, controller := range lasting {
		if controller == event.Data1 {
			c.controllers[i] = event
		}
	}
}

func (s *State) configureZone(master, members uint8) {
	changed := s.zones.Configure(master, members)
	s.each(changed, (*channel).letGo)
	for i := range uint8(16) {
		if now, _ := s.zones.Master(i); changed.Has(i) || now == master {
			s.channels[i].registered[midi.BendRange].set = false
		}
	}
}

func (s *State) each(channels midi.Channels, do func(*channel)) {
	for i := range uint8(16) {
		if channels.Has(i) {
			do(&s.channels[i])
		}
	}
}

func (c *channel) letGo() {
	c.resetControllers()
	c.liftKeys()
}

func (c *channel) liftKeys() { clear(c.velocities[:]) }

func (c *channel) resetControllers() {
	clear(c.controllers[keptOnReset:])
	c.bend, c.pressure = synth.Event{}, synth.Event{}
}

// Panic follows the engine's.
func (s *State) Panic() { s.each(midi.AllChannels, (*channel).letGo) }

// Controllers sends the zones, registered parameters and controllers.
func (s *State) Controllers(send func(synth.Event)) {
	register := func(number uint8, rpn midi.RPN, value midi.Pair) {
		for _, c := range midi.RPNMessages(rpn, value) {
			send(synth.Event{Status: midi.Control | number, Data1: c.Controller, Data2: c.Value})
		}
	}
	if s.zones != (midi.Zones{}) {
		register(midi.LowerMaster, midi.ZoneSize, midi.Pair{Coarse: s.zones.Lower})
		register(midi.UpperMaster, midi.ZoneSize, midi.Pair{Coarse: s.zones.Upper})
	}
	for number := range uint8(16) {
		c := &s.channels[number]
		for rpn, parameter := range c.registered {
			if parameter.set {
				register(number, midi.RPN(rpn), parameter.value)
			}
		}
		send(synth.Event{Status: midi.Control | number, Data1: midi.SelectCoarse, Data2: c.parser.Selected().Coarse})
		send(synth.Event{Status: midi.Control | number, Data1: midi.SelectFine, Data2: c.parser.Selected().Fine})
		for _, event := range append(c.controllers[:], c.bend, c.pressure) {
			if event.Status != 0 {
				send(event)
			}
		}
	}
}

// Keys strikes the keys that are down.
func (s *State) Keys(send func(synth.Event)) {
	for number := range s.channels {
		for key, velocity := range s.channels[number].velocities {
			if velocity > 0 {
				send(synth.Event{Status: midi.NoteOn | uint8(number), Data1: uint8(key), Data2: velocity})
			}
		}
	}
}

// Song returns the events that take up a song at a time after its start.
func Song(song []midiio.TimedEvent, seconds float64) (events []synth.Event) {
	if seconds == 0 {
		return nil
	}
	var state State
	for i := 0; i < len(song) && song[i].Seconds < seconds; i++ {
		state.Follow(song[i].Event)
	}
	collect := func(event synth.Event) { events = append(events, event) }
	state.Controllers(collect)
	state.Keys(collect)
	return events
}
