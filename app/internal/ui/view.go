// Package ui is Morendo's window. All of it runs on Fyne's goroutine. It polls
// the instrument, which never waits for it.
package ui

import (
	"os"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/format/scala"
	"morendo/app/internal/instrument"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// FramesPerSecond is how often Frame is to be called.
const FramesPerSecond = 30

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

	status   statusBar
	keys     keys
	sheet    sheet
	browser  browser
	valueBox valueBox
	export   export
	dialog   *dialog.FileDialog
	folder   string // of the last file that was opened or exported
	controls map[synth.Param]fyne.CanvasObject
	// clearedTuning is kept so that a stray click on its chip loses nothing.
	clearedTuning scala.Setup

	// Each part of the window adds what it must do when the sound or its
	// mappings change, and what on every frame.
	onEdit  []func(*editor.State)
	onFrame []func()

	meters     callback.Meters
	influences inputs.Influences
	frame      int
	seen       revisions
	savedSize  fyne.Size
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
	top, left := v.topBar(), v.withSongBar(v.envelopePanel())
	side := v.sheet.over(v, widgets.Column(gap, widgets.Grow(20, 2, v.oscillatorPanel()), widgets.Grow(46, 1, v.filterPanel()), widgets.Grow(77, 1, v.pagesPanel())))
	page := widgets.Column(gap,
		widgets.Fixed(30, top),
		widgets.Flex(widgets.Row(gap, widgets.Flex(left), widgets.Fixed(sideWidth, side))),
		widgets.Fixed(112, v.keyboardPanel()),
		widgets.Fixed(18, v.statusBar()),
	)
	window.SetPadded(false)
	window.SetMainMenu(v.menus())
	window.SetContent(widgets.Stack{Min: leastContent}.Of(widgets.Stack{X: 10, Y: gap}.Of(page), v.valueBox.layer(window.Canvas())))
	window.SetOnDropped(v.drop)
	size := playing.Settings().Window
	if v.savedSize = fyne.NewSize(float32(size.Width), float32(size.Height)); v.savedSize.Width < leastContent.Width || max(size.Width, size.Height) > 8192 {
		v.savedSize = usualWindow
	}
	window.Resize(v.savedSize)
	v.Frame()
	return v
}

// Frame brings the window up to date. If nothing has changed it repaints nothing.
func (v *View) Frame() {
	v.frame++
	v.instrument.ReadMeters(&v.meters)
	v.influences = v.instrument.Influences()
	v.showEdits()
	for _, show := range v.onFrame {
		show()
	}
	if v.frame%(FramesPerSecond/2) == 0 {
		v.saveSize()
	}
}

// slowFrame is set a few times a second, for read-outs: each new text costs a texture.
func (v *View) slowFrame() bool { return v.frame%8 == 1 }

func (v *View) showEdits() {
	now := revisions{v.instrument.Editor.Revision(), v.instrument.Controls.Revision(), &v.instrument.Catalog()[0], v.influences.Offsets}
	if now == v.seen {
		return
	}
	v.seen = now
	state := v.instrument.Editor.State()
	for _, show := range v.onEdit {
		show(&state)
	}
}

func (v *View) saveSize() {
	if size := v.window.Canvas().Size(); size != v.savedSize && size.Width >= leastContent.Width {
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
	v.keys.releaseAll()
	v.keys.setHold(false)
	v.keys.bend.Rest()
	v.keys.mod.Rest()
	v.instrument.Panic()
}
