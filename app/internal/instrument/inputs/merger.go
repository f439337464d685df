// Package inputs merges everyone who is playing into one stream of events. It
// knows who holds each key and pedal, so one device's leaving cuts no other's notes.
package inputs

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// Options suit the instrument to a player's controllers. They do not act on the window's keyboards.
type Options struct {
	Channels midi.Channels
	// Touch runs from -1 (soft: light playing is loud) to 1 (hard).
	Touch       float64
	InvertPedal bool
	MPE         bool
	// Ignored names the inputs that are switched off.
	Ignored []string
}

// Output is where the merged stream goes. No method may wait.
type Output interface {
	Send(event synth.Event)
	Panic()
	// Control reports whether a controller was taken to turn a knob.
	Control(controller, value uint8) bool
	Program(bank, program uint8)
}

// Merger may be used from any goroutine.
type Merger struct {
	out      Output
	received atomic.Int64

	mutex   sync.Mutex
	options Options
	sources []*Source
	zones   midi.Zones
	parsers [16]midi.RPNParser
	// moved has the channels on which each controller has reached the engine.
	moved [128]midi.Channels
}

// New returns a merger with no sources.
func New(out Output) *Merger { return &Merger{out: out, options: Options{Channels: midi.AllChannels}} }

// Received counts the messages from devices, for an activity light.
func (m *Merger) Received() int64 { return m.received.Load() }

// Device adds a MIDI input.
func (m *Merger) Device(name string) *Source {
	return m.add(&Source{merger: m, name: name, device: true})
}

// Software adds an input from other programs, which need no help with velocity or a pedal's polarity.
func (m *Merger) Software() *Source { return m.add(&Source{merger: m, device: true, exact: true}) }

// Keyboard adds one of the window's own keyboards.
func (m *Merger) Keyboard() *Source { return m.add(&Source{merger: m}) }

func (m *Merger) add(source *Source) *Source {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.sources = append(m.sources, source)
	return source
}

// SetOptions releases whatever the change would otherwise leave hanging.
func (m *Merger) SetOptions(options Options) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	for _, source := range m.sources {
		switch {
		case !source.device:
		case slices.Contains(options.Ignored, source.name) || options.InvertPedal != m.options.InvertPedal:
			source.release(midi.AllChannels)
		default:
			source.release(^options.Channels)
		}
	}
	if options.MPE != m.options.MPE {
		for _, c := range midi.LowerZone(options.MPE) {
			m.send(synth.Event{Status: midi.Control, Data1: c.Controller, Data2: c.Value})
		}
	}
	m.options = options
}

// Panic silences everything and forgets every key and pedal.
func (m *Merger) Panic() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	for _, source := range m.sources {
		clear(source.channels[:])
	}
	m.out.Panic()
}

// send follows the engine in what it lets go of, or a stale key would hold back another source's release.
func (m *Merger) send(event synth.Event) {
	m.out.Send(event)
	if event.Status&midi.KindMask != midi.Control {
		return
	}
	number := event.Status & midi.ChannelMask
	m.moved[event.Data1] |= 1 << number
	switch rpn, value, set := m.parsers[number].Control(event.Data1, event.Data2); {
	case set && rpn == midi.ZoneSize:
		changed := m.zones.Configure(number, value.Coarse)
		m.forget(changed, changed)
	case event.Data1 == midi.ResetControllers:
		m.forget(0, m.zones.Scope(number))
	case midi.EndsNotes(event.Data1):
		m.forget(m.zones.Scope(number), 0)
	}
}

func (m *Merger) forget(keysOn, pedalsOn midi.Channels) {
	for _, source := range m.sources {
		for channel := range uint8(16) {
			if keysOn.Has(channel) {
				clear(source.channels[channel].keys[:])
			}
			if pedalsOn.Has(channel) {
				clear(source.channels[channel].pedals[:])
			}
		}
	}
}

var restValues = map[uint8]uint8{midi.Wheel: 0, midi.Volume: 127, midi.Expression: 127, midi.Pan: midi.Centre}

// rest undoes a controller that now turns a knob. A volume left at 0 could never be raised again.
func (m *Merger) rest(controller uint8) {
	value, lasts := restValues[controller]
	for status := uint8(midi.Control); lasts && status < midi.Control+16; status++ {
		if m.moved[controller].Has(status) {
			m.out.Send(synth.Event{Status: status, Data1: controller, Data2: value})
		}
	}
	m.moved[controller] = 0
}

func (o *Options) velocity(played uint8) uint8 {
	const strongestPower = 2.5
	return uint8(max(1, math.Round(127*math.Pow(float64(played)/127, math.Pow(strongestPower, o.Touch)))))
}
