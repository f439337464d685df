// Package midiio brings MIDI into Morendo: from the system's ports, from raw
// byte streams and from Standard MIDI Files. All of them yield [synth.Event]
// values: channel messages only, unless system messages are asked for.
package midiio

import "morendo/dsp/synth"

// Input takes the events of one device. Its methods are called from a thread of
// that device, never two at once, and must not block.
//
// One that also has a method ReceiveSystem(synth.Event) gets there the resets,
// master volume and tuning messages that [synth.Engine.Send] understands.
type Input interface {
	Receive(event synth.Event)
	// Close says that the device has gone, so that its notes can be released.
	Close()
}
