// Package editor holds what is being played and edited, from one sound to a set
// list, with its history and the controllers that turn its knobs. It knows no
// toolkit, and any goroutine may use it.
package editor

import (
	"slices"
	"sync"
	"time"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
)

const (
	maxSteps = 2000
	// restTime ends a step that is made of many small turns.
	restTime = time.Second
)

// Editor is the set list, the scene in it that plays, and the part of that whose sound the knobs edit.
// A plain preset is a list of one scene of one part.
type Editor struct {
	hear func(Heard)
	// OnSwitch is called, with no lock held, when other sounds have taken the place of all that were playing.
	OnSwitch func()

	mutex sync.Mutex
	moment
	undo, redo []moment
	displaced  Displaced
	revision   int64
	transpose  int
	heard      []synth.Part

	performance performance
	// performed is the scene with its moves, while any of them is heard.
	performed setlist.Scene

	// draft is where an edit is tried. While no one else has seen the scene, it is
	// unshared, and is edited in place: a turning knob then makes no garbage.
	draft    setlist.Scene
	unshared bool

	stepOpen, dragging bool
	// dragLost is set once the part that a drag began on has given way. The rest of the drag is not for the next.
	dragLost bool
	turner   string
	lastTurn time.Time
}

// Heard is the scene that plays, and its parts as the engine takes them.
type Heard struct {
	Scene *setlist.Scene
	Parts []synth.Part
	Song  Song
}

// Song tells one song of one set list from another. It also has the tempo of the scene that plays, or 0 outside a set list.
type Song struct {
	BPM   float64
	file  *file
	first int
}

// moment is all that undo brings back.
type moment struct {
	list       setlist.List
	sceneIndex int
	// file is nil while no set list is open.
	file *file
}

func (m moment) scene() *setlist.Scene { return m.list.Scenes[m.sceneIndex] }
func (m moment) part() *setlist.Part   { return &m.scene().Parts[m.scene().Selected] }

// withScene puts another in the place of the one that plays.
func (m moment) withScene(scene *setlist.Scene) moment {
	m.list.Scenes = slices.Clone(m.list.Scenes)
	m.list.Scenes[m.sceneIndex] = scene
	return m
}

// State is the editor at one moment. Do not modify its scenes.
type State struct {
	setlist.Work
	// Playing is the scene as it is heard, with any stage moves. Sound is that of the part being edited.
	Playing          *setlist.Scene
	Sound            patchfile.Preset
	CanUndo, CanRedo bool
	// MovedScenes counts those with stage moves that could be kept.
	MovedScenes int
}

// Edited is the part that the knobs edit.
func (s *State) Edited() *setlist.Part { return &s.Playing.Parts[s.Part] }

// New returns an editor that passes each change to hear, which must neither
// wait nor keep what it is given. Saved is the list as its file has it, if it has one.
func New(work setlist.Work, saved setlist.List, hear func(Heard)) *Editor {
	e := &Editor{hear: hear, OnSwitch: func() {}}
	e.adopt(momentOf(work, saved))
	return e
}

// State returns the present one.
func (e *Editor) State() State {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.unshared = false
	playing := e.played()
	if playing == &e.performed {
		playing = playing.Clone()
	}
	return State{e.work(), playing, playing.Parts[playing.Selected].Sound(), len(e.undo) > 0, len(e.redo) > 0, e.movedScenes()}
}

// played is the scene as it is heard.
func (e *Editor) played() *setlist.Scene {
	if e.performance.isHeard() {
		return &e.performed
	}
	return e.scene()
}

// Revision rises with every change.
func (e *Editor) Revision() int64 {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.revision
}

// SetTranspose moves the keys of every scene. It is no edit.
func (e *Editor) SetTranspose(keys int) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if keys != e.transpose {
		e.transpose = keys
		e.play()
	}
}

// Drag makes one step of all edits from its start to its end.
func (e *Editor) Drag(started bool) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.dragging, e.dragLost, e.stepOpen = started, false, false
}

// joinStep decides whether an edit goes on with the last step. Those by one turner
// that follow closely do. With no turner, only those within a drag.
func (e *Editor) joinStep(turner string) {
	e.stepOpen = e.stepOpen && (e.dragging || turner != "" && turner == e.turner && time.Since(e.lastTurn) < restTime)
	e.turner, e.lastTurn = turner, time.Now()
}

// change makes a step of its own out of whatever it is given, unless that is no change.
func (e *Editor) change(to func(now moment) (moment, error)) (err error) {
	e.switching(func() {
		var next moment
		if next, err = to(e.moment); err != nil || next.same(e.moment) {
			return
		}
		e.displaced.add(e.moment, next)
		e.stepOpen = false
		e.step(next)
	})
	return err
}

func (m moment) same(other moment) bool {
	return m.file == other.file && m.sceneIndex == other.sceneIndex && m.list.Tempo == other.list.Tempo && slices.Equal(m.list.Scenes, other.list.Scenes)
}

// switching holds the lock for what may put other sounds in play.
func (e *Editor) switching(do func()) {
	e.mutex.Lock()
	before, edited := e.scene(), e.part().ID
	do()
	e.dragLost = e.dragLost || e.dragging && e.part().ID != edited
	switched := !sharesParts(before, e.scene())
	if e.mutex.Unlock(); switched {
		e.OnSwitch()
	}
}

func sharesParts(a, b *setlist.Scene) bool {
	return slices.ContainsFunc(a.Parts, func(p setlist.Part) bool { return hasPart(b, p.ID) })
}

func (e *Editor) step(next moment) {
	if !e.stepOpen {
		if len(e.undo) == maxSteps {
			e.undo = slices.Delete(e.undo, 0, maxSteps/10)
		}
		e.undo, e.redo = append(e.undo, e.moment), e.redo[:0]
	}
	e.adopt(next)
}

func (e *Editor) adopt(next moment) {
	e.moment, e.unshared = next, false
	e.revision++
	e.play()
}

func (e *Editor) play() {
	if e.performance.enter(e.scene()); e.performance.isHeard() {
		e.scene().CopyTo(&e.performed)
		e.performance.applyTo(&e.performed, false)
	}
	e.heard = e.played().AppendParts(e.heard[:0], e.transpose)
	e.hear(Heard{e.played(), e.heard, Song{e.list.TempoAt(e.sceneIndex), e.file, e.list.SongAt(e.sceneIndex).First}})
}

// Undo takes back a step, if there is one.
func (e *Editor) Undo() { e.travel(&e.undo, &e.redo) }

// Redo takes back an Undo.
func (e *Editor) Redo() { e.travel(&e.redo, &e.undo) }

func (e *Editor) travel(from, to *[]moment) {
	e.switching(func() {
		if last := len(*from) - 1; last >= 0 {
			*to = append(*to, e.moment)
			e.adopt((*from)[last])
			*from, e.stepOpen = (*from)[:last], false
		}
	})
}

// rewriteHistory changes the present moment and all that undo and redo can reach.
func (e *Editor) rewriteHistory(rewrite func(*moment)) {
	for _, steps := range [][]moment{e.undo, e.redo} {
		for i := range steps {
			rewrite(&steps[i])
		}
	}
	rewrite(&e.moment)
	e.adopt(e.moment)
}
