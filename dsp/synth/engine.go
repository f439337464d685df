// Package synth is Morendo's sound engine: MIDI events and a patch go in, and
// stereo samples come out. It is pure Go and needs no cgo.
//
// An [Engine] belongs to one goroutine at a time. Apart from [New] and
// [Engine.Reserve] it never allocates, locks or waits, so that goroutine may be
// an audio callback.
package synth

import (
	"fmt"

	"morendo/dsp/internal/kernel"
	"morendo/dsp/internal/voices"
	"morendo/internal/beat"
	"morendo/internal/limiter"
	"morendo/internal/midi"
)

// The sample rates that an Engine accepts, in hertz.
const (
	MinSampleRate = 8000
	MaxSampleRate = 192000
)

// Engine is the synthesizer. Every call acts on the next sample that Render
// produces, and the samples do not depend on how Render's work is cut up. To
// place an event, render up to its sample and then send it.
type Engine struct {
	sampleRate float64
	tuning     Tuning
	devices    [voices.Ports * midi.Devices]midi.Device

	*roster // a pointer, because programs may rely on an Engine being comparable

	frame   int64 // the next to be rendered
	bpm     float64
	line    beat.Line
	kernels *kernel.Set
	buses   *buses
	limiter limiter.Limiter
	faults  int
}

// New returns a silent engine in equal temperament. Its scene is NewPart(0, patch).
func New(sampleRateHz int, patch Patch) (*Engine, error) {
	if sampleRateHz < MinSampleRate || sampleRateHz > MaxSampleRate {
		return nil, fmt.Errorf("the sample rate must be from %d to %d Hz, not %d", MinSampleRate, MaxSampleRate, sampleRateHz)
	}
	rate := float64(sampleRateHz)
	e := &Engine{sampleRate: rate, tuning: EqualTemperament(), roster: &roster{scene: make([]*part, 0, MaxParts), accompaniment: make([]*part, 0, MaxParts)}, limiter: limiter.New(rate)}
	clear(e.devices[:]) // now, so that a callback meets no page fault
	e.kernels, e.buses = kernel.Fastest(), new(buses)
	*e.buses = buses{}
	e.SetBeat(Beat{BPM: usualBPM})
	e.Reserve(1)
	e.SetScene([]Part{NewPart(0, patch)})
	return e, nil
}

// SetPatch changes the sound of the scene's first part. Notes that are playing move to it without a click.
func (e *Engine) SetPatch(patch Patch) {
	if len(e.scene) > 0 {
		edited := e.scene[0].Part
		edited.Patch = patch
		e.scene[0].set(&edited)
	}
}

// SetTuning sets the pitch of the notes to come.
func (e *Engine) SetTuning(tuning Tuning) { e.tuning = tuning }

// Sounding reports whether any voice, effect tail or arpeggio has yet to end.
func (e *Engine) Sounding() bool {
	for p := range e.listeners {
		if p.bank.Sounding() || p.effects.Ringing() || p.arp.Playing() {
			return true
		}
	}
	return false
}

// Faults counts the times that the engine met NaN or infinity and recovered to silence.
func (e *Engine) Faults() int { return e.faults }

// ResetPort lifts the keys of one [Event] port and returns its channels to how
// they were in a new engine, ready for another song. Tails ring on.
func (e *Engine) ResetPort(port uint8) {
	if port >= voices.Ports {
		return
	}
	channels := channelSet{int(port) * midi.Devices, midi.Devices, midi.AllChannels}
	for p := range e.listeners {
		p.detach(channels)
		p.liftAll(channels)
	}
	clear(e.devices[channels.firstDevice:][:midi.Devices])
	for _, p := range e.parts {
		clear(p.glides[16*channels.firstDevice:][:16*midi.Devices])
		p.soloGlides[port] = glide{}
	}
	for p := range e.listeners {
		p.refresh(channels)
	}
}

// Panic silences every voice and tail within 10 ms, lifts every key and pedal, and ends every arpeggio.
func (e *Engine) Panic() {
	for i := range e.devices {
		e.devices[i].ResetControllers(midi.AllChannels)
	}
	for p := range e.listeners {
		p.hush()
		p.refresh(everyChannel)
	}
}
