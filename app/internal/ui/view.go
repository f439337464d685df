// Package ui is Morendo's window. It builds the panels, lays them out, and runs a frame.
// All of it runs on Fyne's goroutine.
//
// Data goes round one way. A gesture calls a piece of the instrument, the next frame takes
// a snapshot, and every panel shows that. No panel imports another, or asks for its redraw.
package ui

import (
	"context"
	"time"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/chooser"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/files"
	"morendo/app/internal/ui/panels/browser"
	"morendo/app/internal/ui/panels/chips"
	"morendo/app/internal/ui/panels/keyboard"
	"morendo/app/internal/ui/panels/midifile"
	"morendo/app/internal/ui/panels/pages"
	"morendo/app/internal/ui/panels/parts"
	"morendo/app/internal/ui/panels/scenes"
	"morendo/app/internal/ui/panels/setup"
	"morendo/app/internal/ui/panels/stage"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/widgets"
)

// Desktop is what the view needs of a real window.
type Desktop interface {
	FillScreen(full bool)
	// Zoom is the one in force, in percent.
	Zoom() int
	// ChooseFile is called in the background. It returns no path if the user cancels, and an error if it cannot ask.
	ChooseFile(ctx context.Context, request chooser.Request) (path string, err error)
}

// panel is a part of the window that shows every snapshot. Sheets get theirs from the shell, while they are open.
type panel interface {
	Show(now *snapshot.Snapshot)
}

// View is the window's content.
type View struct {
	window  fyne.Window
	desktop Desktop
	editor  *editor.Editor
	reader  *snapshot.Reader
	now     *snapshot.Snapshot
	panels  []panel

	// What the panels share.
	layout   *shell.Layout
	messages *shell.Messages
	sheets   *shell.Sheets
	card     *shell.Card
	valueBox *shell.ValueBox
	files    *files.Dialogs
	kit      *controls.Kit

	// The panels that a menu, a key or another panel leads to, or that have a say in the snapshot's Window.
	browser  *browser.Browser
	forms    *browser.Forms
	parts    *parts.Sheet
	setList  *scenes.Sheet
	setup    *setup.Sheet
	book     *pages.Book
	chips    *chips.Row
	midiFile *midifile.Bar
	keyboard *keyboard.Panel
	songs    *stage.Songs

	keys *Keys
}

// New fills a window, and gives it its menus.
func New(window fyne.Window, desktop Desktop, playing *instrument.Instrument) *View {
	v := &View{window: window, desktop: desktop, editor: playing.Editor, reader: snapshot.NewReader(playing)}
	v.buildShell(playing)
	v.buildSheets(playing)
	window.SetPadded(false)
	window.SetContent(v.buildContent(playing))
	window.SetOnDropped(v.drop)
	add(v, newMenuBar(v, playing))
	v.keys = &Keys{view: v, actions: playing.Actions, mappings: playing.Controls}
	v.Frame(time.Now())
	return v
}

// add registers a panel, so that it is shown every snapshot, and returns it.
func add[P panel](v *View, p P) P {
	v.panels = append(v.panels, p)
	return p
}

// Tend takes a snapshot, and does what must go on while the window is not drawn.
func (v *View) Tend(at time.Time) {
	v.files.TakeAnswer()
	v.now = v.reader.Read(at)
	v.messages.Take(v.now)
}

// Frame brings the window up to date. If nothing has changed it repaints nothing.
func (v *View) Frame(at time.Time) {
	v.Tend(at)
	v.now.Window, v.now.PastMessages = v.windowState(), v.messages.Log()
	for _, p := range v.panels {
		p.Show(v.now)
	}
}

// CatchUp runs a frame out of turn if a gesture has changed anything, so that a knob follows the hand even when frames are far apart.
func (v *View) CatchUp(at time.Time) {
	if v.reader.Outdated() || v.windowState() != v.now.Window {
		v.Frame(at)
	}
}

func (v *View) windowState() snapshot.Window {
	w := snapshot.Window{
		Narrow: v.layout.Narrow(), OnStage: v.layout.OnStage(), LettersSearch: v.songs.TakesLetters(), Sheet: v.sheets.Current().Title,
		Message: v.messages.At(v.now.Time), ChipsShown: v.chips.HasAny(), Zoom: v.desktop.Zoom(),
	}
	if !w.OnStage && w.Sheet == "" && (!w.Narrow || !v.book.OnEnvelope()) {
		w.Page = v.book.Chosen()
	}
	if prompt := v.prompt(); prompt != "" {
		w.Message = snapshot.Message{Text: prompt, Tone: snapshot.Prompt}
	}
	return w
}

// prompt says what Morendo is waiting for, or is empty. It goes before any other message.
func (v *View) prompt() string {
	switch {
	case v.now.Mappings.Learning.Waiting:
		return controls.LearnPrompt(v.now.Mappings.Learning)
	case v.files.Waiting():
		return "Choose a file in the other window. Esc cancels."
	default:
		return v.parts.Prompt()
	}
}

// toggleStage fills the screen with the stage view, or leaves it.
func (v *View) toggleStage() {
	v.sheets.Close()
	v.files.Cancel()
	v.window.Canvas().Unfocus()
	v.messages.Hint("")(false)
	v.layout.SetOnStage(!v.layout.OnStage())
	v.editor.Perform(v.layout.OnStage())
	v.CatchUp(v.now.Time) // the menu bar must go before the window's size changes
	if v.desktop.FillScreen(v.layout.OnStage()); v.layout.OnStage() {
		v.messages.Tell(widgets.Choose(v.songs.TakesLetters(), "Type a song's name, or step with the arrows.", "Page Down and Page Up step.") + " Esc is Panic, and F11 leaves.")
	}
}

// Keys takes the computer's keys.
func (v *View) Keys() *Keys { return v.keys }

// Open opens a file of any kind, in the background.
func (v *View) Open(path string) { v.files.Open(path) }

func (v *View) drop(_ fyne.Position, dropped []fyne.URI) {
	for _, file := range dropped {
		v.Open(file.Path())
	}
}

// Close is for when the window has gone. It leaves no half-written export.
func (v *View) Close() {
	v.files.Cancel()
	v.midiFile.CancelExport()
}
