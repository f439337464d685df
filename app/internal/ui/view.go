// Package ui is Morendo's window. All of it runs on Fyne's goroutine. It polls
// the instrument, which never waits for it.
package ui

import (
	"os"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/format/scala"
	"morendo/app/internal/instrument"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// With a menu bar and a title bar, both sizes fit a screen of 1280×720.
var (
	leastContent = fyne.NewSize(1160, 610)
	usualWindow  = fyne.NewSize(1260, 680)
)

const sideWidth = 420

// View is the window's content.
type View struct {
	window     fyne.Window
	instrument *instrument.Instrument

	rows                *fyne.Container
	menu                *fyne.MainMenu
	stage               stage
	keyWait             keyWait
	status              statusBar
	keys                keys
	sheet               sheet
	browser             browser
	valueBox            valueBox
	carrier             carrier
	pages, envelopeTabs *widgets.Switch
	export              export
	dialog              *dialog.FileDialog
	folder              string // of the last file that was opened or exported
	controls            map[synth.Param]fyne.CanvasObject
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
	savedSize      fyne.Size
}

type revisions struct {
	sound, mappings int64
	catalog         *store.Entry
	offsets         [len(midi.Offsets)]int
}

// New fills a window, and gives it its menus and size.
func New(window fyne.Window, playing *instrument.Instrument) *View {
	v := &View{window: window, instrument: playing, controls: map[synth.Param]fyne.CanvasObject{}}
	v.folder, _ = os.UserHomeDir()
	const gap = theme.Gap
	top, left := v.topBar(), v.withSceneBar(v.withSongBar(v.envelopePanel()))
	side := v.sheet.over(v, v.soundPanels())
	var views *fyne.Container
	views, v.stage.turnTo = widgets.Pages(
		widgets.Column(gap, widgets.Fixed(30, top), widgets.Flex(widgets.Row(gap, widgets.Flex(left), widgets.Fixed(sideWidth, side))),
			widgets.Fixed(widgets.ChipHeight, v.sourceStrip())), v.stageView())
	v.rows = widgets.Column(gap,
		widgets.Flex(views),
		widgets.Varying(v.keyboardHeight, v.keyboardPanel()),
		widgets.Fixed(18, v.statusBar()),
	)
	window.SetPadded(false)
	v.menu = v.menus()
	window.SetMainMenu(v.menu)
	window.SetContent(widgets.Stack{Min: leastContent}.Of(widgets.Stack{X: 10, Y: gap}.Of(v.rows), v.valueBox.layer(window.Canvas()), v.carrier.layer()))
	window.SetOnDropped(v.drop)
	size := playing.Settings().Window
	if v.savedSize = fyne.NewSize(float32(size.Width), float32(size.Height)); v.savedSize.Width < leastContent.Width || max(size.Width, size.Height) > 8192 {
		v.savedSize = usualWindow
	}
	window.Resize(v.savedSize)
	v.Frame(time.Now())
	return v
}

// Frame brings the window up to date. If nothing has changed it repaints nothing.
func (v *View) Frame(now time.Time) {
	const readOutPeriod = 250 * time.Millisecond
	if v.now = now; now.Sub(v.readOutAt) >= readOutPeriod {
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
	if v.slowFrame() {
		v.saveSize()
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

// layOut is for when the keyboard's panel has changed its height.
func (v *View) layOut() {
	v.rows.Layout.Layout(v.rows.Objects, v.rows.Size())
	v.keys.column.Refresh()
}

func (v *View) saveSize() {
	if size := v.window.Canvas().Size(); size != v.savedSize && !v.stage.shown && size.Width >= leastContent.Width {
		v.savedSize = size
		v.change(func(s *store.Settings) { s.Window.Width, s.Window.Height = int(size.Width+0.5), int(size.Height+0.5) })
	}
}

// Close is for when the window has gone. It leaves no half-written export.
func (v *View) Close() {
	v.saveSize()
	v.export.stop()
}

func (v *View) change(change func(*store.Settings)) {
	v.instrument.Warn(v.instrument.ChangeSettings(change))
}

func (v *View) drop(_ fyne.Position, files []fyne.URI) {
	for _, file := range files {
		v.open(file.Path())
	}
}

// open reads in the background, because a song may be large.
func (v *View) open(path string) { go func() { v.instrument.Warn(v.instrument.Open(path)) }() }

func (v *View) panic() {
	v.keys.rest()
	v.instrument.Panic()
	v.panics = v.instrument.Panics()
}
