// Package actions does what a button, a key or a footswitch asks for, and sorts
// the merged MIDI into notes, mappings and programs. Any goroutine may use it.
package actions

import (
	"sync"
	"sync/atomic"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/instrument/library"
	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/player"
	"morendo/app/internal/instrument/takes"
	"morendo/app/internal/instrument/timing"
)

// Actions fires each [editor.Action] on the piece that it concerns.
type Actions struct {
	Editor *editor.Editor
	Shelf  *library.Shelf
	Player *player.Player
	Deck   *takes.Deck
	Tempo  *timing.Tempo
	Merger *inputs.Merger
	// HoldPedal is a source of its own, so that no other pedal can release it.
	HoldPedal *inputs.Source
	News      *news.Board

	holdMutex sync.Mutex
	holding   atomic.Bool
	panics    atomic.Int64
}

// Do fires an action. It never waits, and its outcome goes to the news.
func (a *Actions) Do(action editor.Action) {
	switch action {
	case editor.Next:
		a.advance(1)
	case editor.Previous:
		a.advance(-1)
	case editor.Panic:
		a.panic()
	case editor.Record, editor.Keep, editor.Phrase, editor.Replay:
		a.Deck.Press(action)
	case editor.Mute:
		a.Editor.ToggleMute(0)
	case editor.Tap:
		a.Tempo.Tap()
	case editor.Hold:
		a.changeHold(func(down bool) bool { return !down })
	}
}

// advance steps through the set list, or through the presets if none is open.
// It spares a split or a layer, of which a preset would replace one part.
func (a *Actions) advance(by int) {
	switch {
	case a.Editor.StepScene(by):
	case len(a.Editor.State().Playing.Parts) > 1:
		a.News.Tell("To step from a split or a layer, put it in a set list.")
	default:
		a.Shelf.Step(by)
	}
}

// panic pauses the MIDI file and silences everything.
func (a *Actions) panic() {
	a.Player.Pause()
	a.changeHold(func(bool) bool { return false })
	a.Merger.Panic()
	a.panics.Add(1)
}

// Panics counts them, so that the window can let go of its own keys after each.
func (a *Actions) Panics() int64 { return a.panics.Load() }

// Holding reports whether Hold is on.
func (a *Actions) Holding() bool { return a.holding.Load() }

func (a *Actions) changeHold(to func(down bool) bool) {
	a.holdMutex.Lock()
	defer a.holdMutex.Unlock()
	if down := to(a.holding.Load()); down != a.holding.Swap(down) {
		a.HoldPedal.Pedal(down)
	}
}
