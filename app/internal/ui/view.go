// Package ui is Morendo's window. All of it runs on Fyne's goroutine. It polls
// the instrument, which never waits for it.
package ui

import (
	"context"
	"time"

	"fyne.io/fyne/v2"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/format/scala"
	"morendo/app/internal/instrument"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/chooser"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// Desktop is what the view needs of a real window.
type Desktop interface {
	FillScreen(full bool)
	// Zoom is the one in force, in percent.
	Zoom() int
	// ChooseFile is called in the background. It returns no path if the user cancels, and an error if it cannot ask.
	ChooseFile(ctx context.Context, request chooser.Request) (path string, err error)
}

// View is the window's content.
type View struct {
	window     fyne.Window
	desktop    Desktop
	instrument *instrument.Instrument

	arrangement
	tabs
	rows      *fyne.Container
	stage     stage
	keyWait   keyWait
	status    statusBar
	keys      keys
	sheet     sheet
	browser   browser
	valueBox  valueBox
	carrier   carrier
	card      card
	menuState *menuState
	export    export
	choice    choice
	// folder is that of the last file that was opened, and exportFolder of the last that was written.
	folder, exportFolder string
	controls             map[synth.Param]fyne.CanvasObject
	// clearedTuning is kept so that a stray click on its chip loses nothing.
	clearedTuning scala.Setup

	// Each part of the window adds what it must do when the sound or its
	// mappings change, and what on every frame.
	onEdit  []func(*editor.State)
	onFrame []func()

	state  editor.State
	routes routing.Routes
	// dropped has the source and the target of the latest drop.
	dropped routing.Route
	meters  callback.Meters
	// voices are those of the part being edited.
	voices     []synth.Voice
	panics     int64
	influences inputs.Influences
	// now is the frame's time, and readOutAt that of the latest slow frame.
	now, readOutAt time.Time
	seen           revisions
}

type revisions struct {
	sound, mappings int64
	catalog         *store.Entry
	offsets         [len(midi.Offsets)]int
}

// New fills a window, and gives it its menus.
func New(window fyne.Window, desktop Desktop, playing *instrument.Instrument) *View {
	v := &View{window: window, desktop: desktop, instrument: playing, controls: map[synth.Param]fyne.CanvasObject{}}
	v.choice.answers = make(chan func(), 1)
	window.SetPadded(false)
	window.SetContent(v.content())
	window.SetOnDropped(v.drop)
	v.addShortcuts()
	v.onFrame = append(v.onFrame, v.showMenus)
	v.Frame(time.Now())
	return v
}

// Tend is what must go on while the window is not drawn.
func (v *View) Tend(now time.Time) {
	v.now = now
	v.takeChoice()
	v.takeNotices()
}

// Frame brings the window up to date. If nothing has changed it repaints nothing.
func (v *View) Frame(now time.Time) {
	const readOutPeriod = 250 * time.Millisecond
	if v.Tend(now); now.Sub(v.readOutAt) >= readOutPeriod {
		v.readOutAt = now
	}
	v.instrument.ReadMeters(&v.meters)
	v.influences = v.instrument.Influences()
	v.takeKey()
	v.showEdits()
	v.voices = v.voices[:0]
	for _, voice := range v.meters.Voices[:v.meters.VoiceCount] {
		if voice.Part == v.state.Edited().ID {
			v.voices = append(v.voices, voice)
		}
	}
	if panics := v.instrument.Panics(); panics != v.panics {
		v.panics = panics
		v.keys.rest()
	}
	for _, show := range v.onFrame {
		show()
	}
}

// slowFrame is set a few times a second, for read-outs: each new text costs a texture.
func (v *View) slowFrame() bool { return v.now.Equal(v.readOutAt) }

func (v *View) showEdits() {
	now := revisions{v.instrument.Editor.Revision(), v.instrument.Controls.Revision(), &v.instrument.Catalog()[0], v.influences.Offsets}
	if now == v.seen {
		return
	}
	v.seen, v.state = now, v.instrument.Editor.State()
	v.routes = routing.Of(&v.state.Sound.Patch)
	for _, show := range v.onEdit {
		show(&v.state)
	}
}

// Close is for when the window has gone. It leaves no half-written export.
func (v *View) Close() {
	v.choice.end()
	v.export.stop()
}

// report is for the outcome of what the user has just done. Either way the last message is out of date.
func (v *View) report(err error) (succeeded bool) {
	v.status.dismiss()
	v.instrument.Warn(err)
	return err == nil
}

// do leaves it to the instrument to say how an action went.
func (v *View) do(action editor.Action) {
	v.status.dismiss()
	v.instrument.Do(action)
}

func (v *View) change(change func(*store.Settings)) { v.report(v.instrument.ChangeSettings(change)) }

func (v *View) panic() {
	v.keys.rest()
	v.instrument.Panic()
	v.panics = v.instrument.Panics()
}
