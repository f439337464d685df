// Package editor holds the sound being edited, its history, and the controllers
// that turn its knobs. It knows no toolkit, and any goroutine may use it.
package editor

import (
	"slices"
	"sync"
	"time"

	"morendo/app/internal/format/patchfile"
	"morendo/dsp/synth"
)

const (
	maxSteps = 2000
	// restTime ends a step that is made of many small turns.
	restTime = time.Second
)

// Editor is the sound being edited.
type Editor struct {
	hear func(synth.Patch)
	// OnSwitch is called, with no lock held, when another sound has taken the place of this one.
	OnSwitch func()

	mutex      sync.Mutex
	sound      patchfile.Preset
	undo, redo []patchfile.Preset
	displaced  []patchfile.Preset
	revision   int64

	stepOpen, dragging bool
	turner             turner
	lastTurn           time.Time
}

// turner is who made the latest small turn. All controllers are one, because
// two hands turn two knobs at once.
type turner struct {
	controller bool
	param      synth.Param
}

// State is the editor at one moment.
type State struct {
	Sound            patchfile.Preset
	CanUndo, CanRedo bool
}

// New returns an editor that passes each change to hear, which must not wait.
func New(sound patchfile.Preset, hear func(synth.Patch)) *Editor {
	hear(sound.Patch)
	return &Editor{sound: sound, hear: hear, OnSwitch: func() {}, revision: 1}
}

// State returns the present one.
func (e *Editor) State() State {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return State{e.sound, len(e.undo) > 0, len(e.redo) > 0}
}

// Revision rises with every change.
func (e *Editor) Revision() int64 {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.revision
}

// Value returns a parameter's.
func (e *Editor) Value(param synth.Param) float64 {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.sound.Patch.Get(param)
}

// Drag makes one step of all changes from its start to its end.
func (e *Editor) Drag(started bool) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.dragging, e.stepOpen = started, false
}

// Set changes a parameter in a step of its own, or as part of a drag.
func (e *Editor) Set(param synth.Param, value float64) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.stepOpen = e.stepOpen && e.dragging
	e.set(param, value)
	e.stepOpen = e.stepOpen && e.dragging
}

// Turn is Set for wheels and arrow keys: turns that follow closely make one step.
func (e *Editor) Turn(param synth.Param, value float64) { e.turn(turner{param: param}, param, value) }

func (e *Editor) turn(by turner, param synth.Param, value float64) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.stepOpen = e.stepOpen && (e.dragging || by == e.turner && time.Since(e.lastTurn) < restTime)
	e.turner, e.lastTurn = by, time.Now()
	e.set(param, value)
}

func (e *Editor) set(param synth.Param, value float64) {
	if next := e.sound; next.Patch.Set(param, value) == nil && next != e.sound {
		e.step(next)
		e.stepOpen = true
	}
}

// Load replaces the whole sound in one step.
func (e *Editor) Load(sound patchfile.Preset) {
	if e.load(sound) {
		e.OnSwitch()
	}
}

func (e *Editor) load(sound patchfile.Preset) (switched bool) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	renamed := sound.Patch == e.sound.Patch && sound.Name != e.sound.Name // as Save As does
	if sound.Patch != e.sound.Patch && len(e.displaced) < maxSteps {
		e.displaced = append(e.displaced, e.sound)
	}
	if e.stepOpen = false; sound != e.sound {
		e.step(sound)
	}
	return !renamed
}

func (e *Editor) step(next patchfile.Preset) {
	if !e.stepOpen {
		if len(e.undo) == maxSteps {
			e.undo = slices.Delete(e.undo, 0, maxSteps/10)
		}
		e.undo, e.redo = append(e.undo, e.sound), e.redo[:0]
	}
	e.adopt(next)
}

func (e *Editor) adopt(sound patchfile.Preset) {
	e.sound = sound
	e.revision++
	e.hear(sound.Patch)
}

// Undo takes back a step, if there is one.
func (e *Editor) Undo() { e.travel(&e.undo, &e.redo) }

// Redo takes back an Undo.
func (e *Editor) Redo() { e.travel(&e.redo, &e.undo) }

func (e *Editor) travel(from, to *[]patchfile.Preset) {
	e.mutex.Lock()
	left := e.sound
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, e.sound)
		e.adopt((*from)[last])
		*from, e.stepOpen = (*from)[:last], false
	}
	switched := e.sound.Name != left.Name && e.sound.Patch != left.Patch
	if e.mutex.Unlock(); switched {
		e.OnSwitch()
	}
}

// TakeDisplaced returns the sounds that loads have replaced since the last call.
func (e *Editor) TakeDisplaced() (sounds []patchfile.Preset) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	sounds, e.displaced = e.displaced, nil
	return sounds
}

// Rename follows a preset's change of name, through all of history.
func (e *Editor) Rename(from, to, category string) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	rename := func(sound *patchfile.Preset) {
		if sound.Name == from {
			sound.Name, sound.Category = to, category
		}
	}
	for _, steps := range [][]patchfile.Preset{e.undo, e.redo} {
		for i := range steps {
			rename(&steps[i])
		}
	}
	rename(&e.sound)
	e.revision++
}
