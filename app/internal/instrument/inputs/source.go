package inputs

import (
	"slices"

	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// pedals act while any source holds them down.
var pedals = [...]uint8{midi.Sustain, midi.Sostenuto, midi.Soft, midi.LegatoSwitch}

// gestures spring back when the source that moved them last has gone.
var gestures = [...]synth.Event{
	{Status: midi.PitchBend, Data2: midi.Centre}, {Status: midi.ChannelPressure}, {Status: midi.Control, Data1: midi.Wheel},
}

// held is what one source holds on one channel.
type held struct {
	keys     [128]bool
	pedals   [len(pedals)]uint8
	gestures [len(gestures)]bool
}

// Source is one device or keyboard. It is a midiio.Input.
type Source struct {
	merger        *Merger
	name          string
	device, exact bool
	bank          midi.Pair
	channels      [16]held
}

// Receive plays an event.
func (s *Source) Receive(event synth.Event) {
	m := s.merger
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !s.device || s.interpret(&event) {
		s.play(event)
	}
}

// Close releases the source's notes and pedals.
func (s *Source) Close() {
	m := s.merger
	m.mutex.Lock()
	defer m.mutex.Unlock()
	s.release(midi.AllChannels)
	m.sources = slices.DeleteFunc(m.sources, func(other *Source) bool { return other == s })
}

// interpret applies the options, knobs and programs, and reports whether the event is left to play.
func (s *Source) interpret(event *synth.Event) bool {
	m := s.merger
	if slices.Contains(m.options.Ignored, s.name) {
		return false
	}
	if m.received.Add(1); !m.options.Channels.Has(event.Status) {
		return false
	}
	_, member := m.zones.Master(event.Status & midi.ChannelMask)
	switch kind := event.Status & midi.KindMask; {
	case kind == midi.NoteOn && event.Data2 > 0 && !s.exact:
		event.Data2 = m.options.velocity(event.Data2)
	case kind == midi.ProgramChange:
		m.out.Program(max(s.bank.Coarse, s.bank.Fine), event.Data1) // keyboards differ in which half they send
		return false
	case kind != midi.Control:
	case event.Data1 == midi.BankSelect:
		s.bank.Coarse = event.Data2
	case event.Data1 == midi.BankSelectFine:
		s.bank.Fine = event.Data2
	case event.Data1 == midi.Sustain && m.options.InvertPedal && !s.exact:
		event.Data2 = 127 - event.Data2
	case event.Data1 == midi.Timbre && member:
	case m.out.Control(event.Data1, event.Data2):
		m.rest(event.Data1)
		return false
	}
	return true
}

func (s *Source) play(event synth.Event) {
	m, number, kind := s.merger, event.Status&midi.ChannelMask, event.Status&midi.KindMask
	own, pedal := &s.channels[number], slices.Index(pedals[:], event.Data1)
	gesture := slices.IndexFunc(gestures[:], func(g synth.Event) bool {
		return g.Status == kind && (kind != midi.Control || g.Data1 == event.Data1)
	})
	isKey, isControl := kind == midi.NoteOn || kind == midi.NoteOff, kind == midi.Control
	if isKey {
		own.keys[event.Data1] = kind == midi.NoteOn && event.Data2 > 0
	} else if isControl && pedal >= 0 {
		own.pedals[pedal] = event.Data2
	}
	for _, source := range m.sources {
		switch other := &source.channels[number]; {
		case isKey && !own.keys[event.Data1] && other.keys[event.Data1]:
			return
		case gesture >= 0:
			other.gestures[gesture] = source == s
		case isControl && pedal >= 0:
			event.Data2 = max(event.Data2, other.pedals[pedal])
		}
	}
	m.send(event)
}

func (s *Source) release(channels midi.Channels) {
	for number := range uint8(16) {
		if !channels.Has(number) {
			continue
		}
		own := &s.channels[number]
		for key, down := range own.keys {
			if down {
				s.play(synth.Event{Status: midi.NoteOff | number, Data1: uint8(key)})
			}
		}
		for i, depth := range own.pedals {
			if depth > 0 {
				s.play(synth.Event{Status: midi.Control | number, Data1: pedals[i]})
			}
		}
		for i, rest := range gestures {
			if rest.Status |= number; own.gestures[i] {
				s.play(rest)
			}
		}
		*own = held{}
	}
}
