package instrument

import (
	"sync"
	"sync/atomic"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// Do does what a learned button would, and never waits.
func (i *Instrument) Do(action editor.Action) {
	switch action {
	case editor.Next:
		i.Advance(1)
	case editor.Previous:
		i.Advance(-1)
	case editor.Panic:
		i.Panic()
	case editor.Record:
		press(i.recordPresses)
	case editor.Keep:
		press(i.keepPresses)
	case editor.Tap:
		i.tap()
	case editor.Hold:
		i.hold.change(func(down bool) bool { return !down })
	}
}

// press leaves the work to another goroutine: the disk is not for a MIDI thread.
func press(presses chan<- struct{}) {
	select {
	case presses <- struct{}{}:
	default:
	}
}

// Panic pauses the song and silences everything.
func (i *Instrument) Panic() {
	i.PauseSong()
	i.hold.change(func(bool) bool { return false })
	i.merger.Panic()
	i.panics.Add(1)
}

// Panics counts them, so that the window can follow one from a controller.
func (i *Instrument) Panics() int64 { return i.panics.Load() }

// latch is a sustain pedal that stays down.
type latch struct {
	mutex sync.Mutex
	pedal *inputs.Source
	down  atomic.Bool
}

func (l *latch) change(to func(down bool) bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if down := to(l.down.Load()); down != l.down.Swap(down) {
		l.pedal.Pedal(down)
	}
}

// Holding reports whether Hold is on.
func (i *Instrument) Holding() bool { return i.hold.down.Load() }

// Struck returns the latest key that anyone has pressed, and how many there have been.
func (i *Instrument) Struck() (key uint8, count uint64) {
	both := i.struck.Load()
	return uint8(both), both >> 8
}

// router is the merger's output.
type router struct{ instrument *Instrument }

func (r router) Send(event synth.Event) {
	if midi.Message(event).Strikes() {
		_, count := r.instrument.Struck()
		r.instrument.struck.Store((count+1)<<8 | uint64(event.Data1))
	}
	r.instrument.link.Send(event)
}

func (r router) Panic() { r.instrument.link.Panic() }

func (r router) Tick(tick midi.Tick) { r.instrument.link.Tick(tick) }

func (r router) Turn(turn midi.Turn) (taken midi.Channels, later func()) {
	taken, fired := r.instrument.Controls.Turn(turn)
	if fired == "" {
		return taken, nil
	}
	return taken, func() { r.instrument.Do(fired) }
}

func (r router) Program(bank, program uint8) {
	r.instrument.Editor.Program(bank, program, r.instrument.programs.Load().Select)
}
