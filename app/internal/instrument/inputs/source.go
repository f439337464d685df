package inputs

import (
	"cmp"
	"slices"

	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// Source is one input or keyboard. It is a midiio.Input.
type Source struct {
	merger *Merger
	name   string
	// An external source is not the window. An exact one is a program, and a relay passes on what others send.
	external, exact, relay bool

	device *device // from its first message on
	// playsOn tells a keyboard from a pedalboard or a fader box, which may have pads on another channel.
	playsOn midi.Channels
	// doubledNotes counts those that another input had just played.
	doubledNotes int
	bank         midi.Pair
	habits       habits
	// keys has the device on which each key that is down sounds. An echo's is not its own.
	keys    [16][128]*device
	sliders [16][len(midi.Sliders)]position
}

// Receive plays an event.
func (s *Source) Receive(event synth.Event) {
	if bank, selected := s.receive(midi.Message(event)); selected {
		s.merger.out.Program(bank, event.Data1)
	}
}

// ReceiveSystem plays a system message.
func (s *Source) ReceiveSystem(event synth.Event) { s.Receive(event) }

// Close releases the source's notes, and takes back its controllers.
func (s *Source) Close() {
	m := s.merger
	m.mutex.Lock()
	defer m.mutex.Unlock()
	s.releaseEchoes()
	s.release(midi.AllChannels)
	if index := slices.Index(m.sources, s); index >= 0 {
		if m.sources = slices.Delete(m.sources, index, index+1); s.external && s.device != nil {
			s.device.users, s.device.leftAt = s.device.users-1, m.tick()
		}
	}
	m.settleAll()
}

func (s *Source) receive(message midi.Message) (bank uint8, selectsProgram bool) {
	m := s.merger
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !s.external {
		s.play(message, heard{stamp: m.tick()})
		return 0, false
	}
	if message.Order().Kind == midi.Interrupted {
		s.release(midi.AllChannels)
		m.settleAll()
		return 0, false
	}
	if slices.Contains(m.options.Ignored, s.name) {
		return 0, false
	}
	if m.received.Add(1); !m.options.Channels.Passes(message.Status) {
		return 0, false
	}
	if s.device == nil {
		s.device = m.seat()
	}
	h := m.recent.hear(message, s, m.tick())
	s.habits.observe(message, h.at)
	if message.Kind() == midi.ProgramChange {
		// MPE leaves programs to the manager channel. Keyboards differ in which half of the bank they send.
		return max(s.bank.Coarse, s.bank.Fine), !s.device.Zones.IsMember(message.Channel()) && h.echoOf == nil
	}
	if message, plays := s.interpret(message, h); plays {
		s.play(message, h)
	}
	return 0, false
}

// interpret applies the options, banks and knobs, and returns what is left to play.
func (s *Source) interpret(message midi.Message, h heard) (_ midi.Message, plays bool) {
	options, zones, channel, controller := &s.merger.options, s.device.Zones, message.Channel(), message.Data1
	offset, isOffset := midi.OffsetOf(controller)
	switch {
	case message.Strikes() && !s.exact:
		message.Data2 = options.velocity(message.Data2)
	case message.Kind() != midi.Control:
	case zones.IsMember(channel) && (controller == midi.Timbre || controller == midi.BankSelect || controller == midi.BankSelectFine):
	case controller == midi.BankSelect:
		s.bank.Coarse = message.Data2
	case controller == midi.BankSelectFine:
		s.bank.Fine = message.Data2
	case controller == midi.Sustain && options.InvertPedal && !s.exact:
		message.Data2 = 127 - message.Data2
	case s.turnsKnob(message, h):
		return message, false
	case controller == midi.Timbre && zones.Has(channel):
	case isOffset:
		message = offset.Message(channel, int(message.Data2))
	}
	return message, true
}

func (s *Source) turnsKnob(message midi.Message, h heard) bool {
	turn, turns := s.device.Channels[message.Channel()].Turn(message)
	if !turns {
		return false
	}
	turn.Echo = h.echoOf != nil
	taken := s.merger.out.Turn(turn)
	// What the controller did before it was learned is undone: a volume left at 0 could never be raised again.
	if offset, isOffset := midi.OffsetOf(message.Data1); isOffset {
		s.merger.rest(taken, offset)
	} else if _, slider, _, slides := message.Slide(); slides {
		s.merger.rest(taken, slider)
	}
	return taken != 0
}

func (s *Source) play(message midi.Message, h heard) {
	m := s.merger
	channel, slider, value, slides := message.Slide()
	switch order := message.Order(); {
	case message.Strikes():
		s.press(message, h)
	case message.Lifts():
		s.lift(message)
	case slides && crosses(slider):
		s.slide(channel, slider, position{value, h.stamp})
	case order.Kind >= midi.MasterVolume:
		m.broadcast(message) // a tuning program plays no notes of its own
	case message.Kind() == midi.Control && message.Data1 == midi.AllSoundOff && s.playsOn == 0 && h.echoOf == nil:
		m.broadcast(message) // a pedalboard's panic button
	default:
		change := m.send(s.device, message)
		if order.Kind == midi.Reset {
			s.bank = midi.Pair{}
			m.broadcast(midi.WholeMaster.Message())
		}
		if s.liftAll(change.Lifted); change.Rested != 0 {
			m.settleAll()
		}
	}
}

func (s *Source) press(message midi.Message, h heard) {
	if !s.playsOn.Has(message.Channel()) {
		s.playsOn |= 1 << message.Channel()
		s.merger.settleAll()
	}
	held, sounding := &s.keys[message.Channel()][message.Data1], cmp.Or(h.echoOf, s.device)
	if *held != nil && *held != sounding {
		s.lift(midi.Message{Status: midi.NoteOff | message.Channel(), Data1: message.Data1})
	}
	if *held = sounding; h.echoOf == nil {
		s.merger.send(sounding, message)
	}
}

// lift ends a note once no other source holds it.
func (s *Source) lift(message midi.Message) {
	channel, key := message.Channel(), message.Data1
	sounding := cmp.Or(s.keys[channel][key], s.device)
	s.keys[channel][key] = nil
	if !slices.ContainsFunc(s.merger.sources, func(other *Source) bool { return other.keys[channel][key] == sounding }) {
		s.merger.send(sounding, message)
	}
}

func (s *Source) liftAll(channels midi.Channels) {
	for channel := range channels.Each {
		for key, sounding := range &s.keys[channel] {
			if sounding != nil {
				s.lift(midi.Message{Status: midi.NoteOff | channel, Data1: uint8(key)})
			}
		}
	}
}

// release lets go of what a hand or a foot holds. The sliders are then to be settled.
func (s *Source) release(channels midi.Channels) {
	s.liftAll(channels)
	for channel := range channels.Each {
		for i, slider := range midi.Sliders {
			if springs(slider) {
				s.sliders[channel][i] = position{}
			}
		}
	}
}
