// Package synth is Morendo's sound engine: MIDI events and a patch go in, and
// stereo samples come out. It is pure Go and needs no cgo.
//
// An [Engine] belongs to one goroutine at a time. After [New] it never
// allocates, locks or waits, so that goroutine may be an audio callback.
package synth

import (
	"fmt"

	"morendo/dsp/internal/bank"
	"morendo/dsp/internal/effects"
	"morendo/dsp/internal/kernel"
	"morendo/dsp/internal/voices"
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
	patch      Patch
	tuning     Tuning
	bank       *bank.Bank
	allocator  *voices.Allocator
	effects    *effects.Chain
	faults     int
	sampleRate float64
	frame      int64 // the next to be rendered

	devices [voices.Ports * midi.Devices]midi.Device
	notes   [voices.Slots]noteControls
	// The latest note of each channel, and of each port for its solo voice.
	glides     [voices.Channels]glide
	soloGlides [voices.Ports]glide
}

// New returns a silent engine in equal temperament.
func New(sampleRateHz int, patch Patch) (*Engine, error) {
	if sampleRateHz < MinSampleRate || sampleRateHz > MaxSampleRate {
		return nil, fmt.Errorf("the sample rate must be from %d to %d Hz, not %d", MinSampleRate, MaxSampleRate, sampleRateHz)
	}
	sound, settings := patch.sound(), patch.effects()
	voiceBank, err := bank.New(float64(sampleRateHz), &sound, kernel.Fastest())
	if err != nil {
		return nil, err
	}
	e := &Engine{patch: patch, tuning: EqualTemperament(), bank: voiceBank, effects: effects.New(float64(sampleRateHz), &settings), sampleRate: float64(sampleRateHz)}
	e.allocator = voices.New((*performer)(e), patch.rules())
	clear(e.devices[:]) // now, so that a callback meets no page fault
	return e, nil
}

// SetPatch changes the sound. Notes that are playing move to it without a click.
func (e *Engine) SetPatch(patch Patch) {
	if patch == e.patch {
		return
	}
	pedalChanged := patch.halfPedal() != e.patch.halfPedal()
	e.patch = patch
	sound, settings := patch.sound(), patch.effects()
	e.bank.SetSound(&sound)
	e.effects.Set(&settings)
	e.allocator.Rules = patch.rules()
	if e.refreshVoices(everyChannel); pedalChanged {
		e.refreshPedals(everyChannel)
	}
}

// SetTuning sets the pitch of the notes to come.
func (e *Engine) SetTuning(tuning Tuning) { e.tuning = tuning }

// Render overwrites frames with interleaved stereo samples. They are always
// finite and within -1 to 1, and exactly 0 when nothing sounds.
func (e *Engine) Render(frames []float32) {
	e.bank.Render(frames)
	e.frame += int64(len(frames) / 2)
	if !e.effects.Process(frames) {
		e.faults++
		e.bank.Reset()
	}
}

// Sounding reports whether any voice or effect tail has yet to end.
func (e *Engine) Sounding() bool { return e.bank.Sounding() || e.effects.Ringing() }

// Faults counts the times that the engine met NaN or infinity and recovered to silence.
func (e *Engine) Faults() int { return e.faults }

// ResetPort lifts the keys of one [Event] port and returns its channels to how
// they were in a new engine, ready for another song. Tails ring on.
func (e *Engine) ResetPort(port uint8) {
	if port >= voices.Ports {
		return
	}
	channels := channelSet{int(port) * midi.Devices, midi.Devices, midi.AllChannels}
	e.detach(channels)
	e.allocator.AllNotesOff(channels.has)
	clear(e.devices[channels.firstDevice:][:midi.Devices])
	clear(e.glides[16*channels.firstDevice:][:16*midi.Devices])
	e.soloGlides[port] = glide{}
	e.refresh(channels)
}

// Panic silences every voice and tail within 10 ms, and lifts every key and pedal.
func (e *Engine) Panic() {
	e.allocator.AllSoundOff(everyChannel.has)
	for i := range e.devices {
		e.devices[i].ResetControllers(midi.AllChannels)
	}
	e.refresh(everyChannel)
	e.effects.Hush()
}
