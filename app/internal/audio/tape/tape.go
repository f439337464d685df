// Package tape passes on all that an engine is told and all that it plays, for Keep and Record.
package tape

import (
	"encoding/binary"
	"slices"

	"morendo/app/internal/audio/lockfree"
	"morendo/app/internal/automation"
	"morendo/dsp"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

const (
	// PauseSeconds is as much of a silence as goes on the tape. It outlasts the wait for the longest echo.
	PauseSeconds = 3
	ringSeconds  = 4
	ringMarks    = 1 << 15
)

// Kind says which of a mark's fields count.
type Kind uint8

// A PortReset has its port in Event.
const (
	Event Kind = iota
	Beat
	Scene
	Panic
	PortReset
	Move
)

// Mark is one thing that the engine was told.
type Mark struct {
	// Frame counts those on the tape before it.
	Frame int64
	Kind  Kind
	Event synth.Event
	Beat  synth.Beat
	// Scene is its Cast.
	Scene uint64
	Move  automation.Move
}

// Cast is the same number for scenes that differ only by moves of knobs, levels and mutes.
func Cast(parts []synth.Part) (hash uint64) {
	const prime = 1099511628211
	for i := range parts {
		p := &parts[i]
		zone := uint64(p.Channels)<<32 | uint64(binary.BigEndian.Uint32([]byte{p.Keys[0], p.Keys[1], p.Velocities[0], p.Velocities[1]}))
		if p.IgnoresPedal {
			zone = ^zone
		}
		hash = ((hash*prime+p.ID)*prime+uint64(p.Transpose))*prime + zone
	}
	return hash
}

// Deck is an engine with a tape running. It belongs to the callback, and one other goroutine reads its rings.
type Deck struct {
	*synth.Engine
	Samples *lockfree.Ring[float32]
	Marks   *lockfree.Ring[Mark]
	// Unbroken keeps the tape running through a silence.
	Unbroken bool
	// Replaying is set while a take plays back. That stays off the tape, unless the player joins in.
	Replaying bool
	// Losses counts the times that a ring was full.
	Losses int64

	frame                 int64
	pauseFrames, restLeft int
	voices                [synth.MaxVoices]synth.Voice
	scene                 automation.Scene
	// replayRings is set until the last of a playback has died away, or the player has struck a key.
	replayRings bool
}

// New returns a deck whose tape waits for the first note.
func New(engine *synth.Engine, sampleRate int) *Deck {
	return &Deck{
		Engine: engine, pauseFrames: PauseSeconds * sampleRate,
		Samples: lockfree.NewRing[float32](2 * ringSeconds * sampleRate), Marks: lockfree.NewRing[Mark](ringMarks),
	}
}

func (d *Deck) mark(m Mark) {
	if m.Frame = d.frame; !d.Marks.Write(m) {
		d.Losses++
	}
}

func (d *Deck) rolling() bool { return d.restLeft > 0 }

// roll first says where the beat has got to, if the tape has stood still.
func (d *Deck) roll(beat synth.Beat) {
	if !d.rolling() {
		d.mark(Mark{Kind: Beat, Beat: beat})
	}
	d.restLeft = d.pauseFrames
}

// Render is the engine's.
func (d *Deck) Render(frames []float32) {
	beat := d.Beat()
	d.Engine.Render(frames)
	if d.Unbroken || d.hearsPlayer(frames) {
		d.roll(beat)
	}
	if !d.rolling() {
		return
	}
	if d.Samples.Write(frames...) {
		d.frame += int64(len(frames) / 2)
	} else {
		d.Losses++
	}
	d.restLeft -= len(frames) / 2
}

func (d *Deck) hearsPlayer(frames []float32) bool {
	if d.replayRings = d.Replaying || d.replayRings && d.Sounding(); d.replayRings {
		var levels [synth.MaxParts]float32
		return slices.ContainsFunc(d.AppendLevels(levels[:0]), isSound)
	}
	return slices.ContainsFunc(frames, isSound) || d.waits()
}

func isSound(sample float32) bool { return sample != 0 }

// waits tells the rest between two slow steps, or before a delayed attack, from a silence.
func (d *Deck) waits() bool {
	chords, _ := d.ArpeggioKeys()
	return chords != [128]bool{} || slices.ContainsFunc(d.AppendVoices(d.voices[:0]), func(v synth.Voice) bool { return v.Amp.Stage == dsp.Delay })
}

// Send is the engine's.
func (d *Deck) Send(event synth.Event) {
	if midi.Message(event).Strikes() {
		d.roll(d.Beat())
		d.replayRings = false
	}
	d.mark(Mark{Event: event})
	d.Engine.Send(event)
}

// SetBeat is the engine's.
func (d *Deck) SetBeat(beat synth.Beat) {
	if d.Engine.SetBeat(beat); d.rolling() {
		d.mark(Mark{Kind: Beat, Beat: d.Beat()})
	}
}

// SetScene is the engine's. While the tape runs, an edit of the same cast is marked as moves.
func (d *Deck) SetScene(parts []synth.Part) {
	if cast := Cast(parts); cast != Cast(d.scene.InUse()) || !d.rolling() {
		d.mark(Mark{Kind: Scene, Scene: cast})
	} else {
		for i := range parts {
			for param := range automation.Differences(&d.scene.Parts[i], &parts[i]) {
				d.mark(Mark{Kind: Move, Move: automation.Move{Part: uint8(i), Param: param, From: param.Get(&d.scene.Parts[i]), To: param.Get(&parts[i])}})
			}
		}
	}
	d.scene.Count = copy(d.scene.Parts[:], parts)
	d.Engine.SetScene(parts)
}

// Scene returns the one that was set last. Do not modify it.
func (d *Deck) Scene() *automation.Scene { return &d.scene }

// Panic is the engine's.
func (d *Deck) Panic() {
	d.mark(Mark{Kind: Panic})
	d.Engine.Panic()
}

// ResetPort is the engine's.
func (d *Deck) ResetPort(port uint8) {
	d.mark(Mark{Kind: PortReset, Event: synth.Event{Port: port}})
	d.Engine.ResetPort(port)
}
