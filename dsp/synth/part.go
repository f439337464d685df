package synth

import (
	"math"

	"morendo/dsp"
	"morendo/dsp/internal/arp"
	"morendo/dsp/internal/bank"
	"morendo/dsp/internal/effects"
	"morendo/dsp/internal/voices"
	"morendo/internal/midi"
)

// Part is a sound and the notes that it plays. Fields may be added, so start from [NewPart].
type Part struct {
	// ID tells an edit from a change of sound: see [Engine.SetScene].
	ID    uint64
	Patch Patch
	// Keys and Velocities are the lowest and the highest that the part plays.
	Keys, Velocities [2]uint8
	// Channels has channel 1 in its lowest bit. An MPE note also counts as on its zone's manager channel.
	Channels uint16
	// Transpose moves the keys to come, after Keys has chosen them. One that it moves beyond 0 to 127 is silent.
	Transpose int
	// LevelDB adds to the patch's volume.
	LevelDB float64
	// A Muted part fades out, and takes no notes.
	Muted bool
	// IgnoresPedal is about the sustain pedal only.
	IgnoresPedal bool
}

// NewPart returns one that plays every note as it is.
func NewPart(id uint64, patch Patch) Part {
	return Part{ID: id, Patch: patch, Keys: [2]uint8{0, 127}, Velocities: [2]uint8{1, 127}, Channels: uint16(midi.AllChannels)}
}

// part plays a Part, with voices and effects of its own.
type part struct {
	Part
	engine    *Engine
	bank      *bank.Bank
	allocator *voices.Allocator
	arp       *arp.Arpeggiator
	effects   *effects.Chain

	roles     roles
	lastScene uint64 // the latest that it was in
	entrances uint64 // into the scene
	// A part that is not awake is silent, and is not rendered. A hushed one is about to be.
	awake, hushed bool
	unswept       bool
	loudness      float32 // a peak that falls

	gain   float64 // of LevelDB and Muted
	routes bank.Routes
	// If routes to the effects follow a note or the LFO, the part is following, and looks again after untilFollow frames.
	effectsRouted, following bool
	ducked                   [3]bool // as in effects.Settings
	untilFollow              int
	arpeggioRouted           bool
	latestSlot               int
	latestChannel            voices.Channel

	notes [voices.Slots]noteControls
	chord [arp.MostKeys]touch
	// The latest note of each channel, and of each port for its solo voice.
	glides     [voices.Channels]glide
	soloGlides [voices.Ports]glide
}

func newPart(e *Engine) *part {
	p := &part{engine: e, gain: 1}
	sound, settings := p.Patch.sound(e.bpm), p.Patch.effects(e.bpm)
	p.bank, _ = bank.New(e.sampleRate, &sound, e.kernels) // New has checked the rate
	p.effects, p.allocator = effects.New(e.sampleRate, &settings, e.kernels), voices.New((*performer)(p), p.Patch.rules())
	p.arp = arp.New(p.allocator, p, &e.line, e.sampleRate)
	clear(p.notes[:]) // now, so that a callback meets no page fault
	clear(p.glides[:])
	return p
}

// set moves the notes that are playing to a new sound and level.
func (p *part) set(next *Part) {
	if *next == p.Part {
		return
	}
	patchChanged := next.Patch != p.Patch
	pedalChanged := next.Patch.halfPedal() != p.Patch.halfPedal() || next.IgnoresPedal != p.IgnoresPedal
	p.Part = *next
	if p.gain = dsp.RatioFromDecibels(p.LevelDB); p.Muted || !(p.gain < math.MaxFloat32/2) {
		p.gain = 0
	}
	if patchChanged {
		p.setSound()
		p.bank.SetTime(p.time())
		p.allocator.Rules = p.Patch.rules()
		p.setArpeggio()
	}
	p.setEffects()
	if p.refreshVoices(everyChannel); pedalChanged {
		p.refreshPedals(everyChannel)
	}
}

func (p *part) setSound() {
	sound := p.Patch.sound(p.engine.bpm)
	p.bank.SetSound(&sound)
	p.setRoutes(&sound.Routes)
}

// renew forgets the notes of the last sound, which would steer the next one's glide, spread and noise.
func (p *part) renew() {
	p.bank.Renew()
	clear(p.glides[:])
	clear(p.soloGlides[:])
}

// hush silences the part within 10 ms, and forgets its keys.
func (p *part) hush() {
	if p.cutAll(everyChannel); p.awake {
		p.effects.Hush()
		p.hushed = true
	}
}

func (p *part) takes(channel voices.Channel, key, velocity uint8) bool {
	within := func(value uint8, bounds [2]uint8) bool { return bounds[0] <= value && value <= bounds[1] }
	channels := midi.Channels(p.Channels)
	return p.roles&p.engine.roleFor(channel) != 0 && !p.Muted && within(key, p.Keys) && within(velocity, p.Velocities) &&
		(channels.Has(uint8(channel%16)) || channels.Has(uint8(p.engine.manager(channel)%16)))
}

// Tuned reports whether a note has a pitch.
func (p *part) Tuned(note voices.Note) bool {
	_, plays := p.engine.pitch(note.Channel, note.Key)
	return plays
}

func (p *part) transposed(pressed uint8) (key uint8, exists bool) {
	moved := int(pressed) + p.Transpose
	return uint8(moved), moved >= 0 && moved <= 127
}
