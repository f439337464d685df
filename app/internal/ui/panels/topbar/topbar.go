// Package topbar is the row at the top of the window: the preset's name, undo,
// the buttons that open sheets, the play mode, Keep, Record and Panic.
package topbar

import (
	"fmt"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
)

// Link is a sheet that the bar can open.
type Link struct {
	Title string
	Open  func()
}

// Needs is what the bar uses.
type Needs struct {
	Layout   *shell.Layout
	Sheets   *shell.Sheets
	Messages *shell.Messages
	Kit      *controls.Kit
	Editor   *editor.Editor
	// StepPreset is given 1 for the next, and -1 for the previous.
	StepPreset func(by int)
	SavePreset func()

	Browser, Parts, SetList, Settings Link
}

// Bar is the panel.
type Bar struct {
	controls                 *controls.Group
	name, undo, redo, record *widgets.Button
	// sheetButtons are each lit while the sheet of their text is open.
	sheetButtons []*widgets.Button
	content      fyne.CanvasObject
}

// New builds it.
func New(needs Needs) *Bar {
	b, messages, layout := &Bar{controls: needs.Kit.NewGroup()}, needs.Messages, needs.Layout
	toggle := func(link Link) func() { return func() { needs.Sheets.Toggle(link.Title, link.Open) } }
	sheetButton := func(link Link, hint string) *widgets.Button {
		button := messages.Button(link.Title, hint, toggle(link))
		button.Accent, b.sheetButtons = theme.Neutral, append(b.sheetButtons, button)
		return button
	}
	previous := messages.IconButton("Previous preset", fynetheme.NavigateBackIcon(), "The previous preset that the browser shows.", func() { needs.StepPreset(-1) })
	next := messages.IconButton("Next preset", fynetheme.NavigateNextIcon(), "The next preset that the browser shows.", func() { needs.StepPreset(1) })
	b.name = messages.Button("", "Browse the presets. A dot marks a sound with unsaved edits.", toggle(needs.Browser)).Bold()
	b.undo = messages.IconButton("Undo", fynetheme.ContentUndoIcon(), "Undo an edit, or a change of preset or scene.", needs.Editor.Undo)
	b.redo = messages.IconButton("Redo", fynetheme.ContentRedoIcon(), "Redo what was undone.", needs.Editor.Redo)
	b.record = b.controls.Action(editor.Record, "Record what you play to WAV and MIDI files.", widgets.NewButton("Record", nil))
	b.record.Ink, b.record.Accent = theme.Danger, theme.Danger
	gear := messages.IconButton(needs.Settings.Title, fynetheme.SettingsIcon(), "Settings: audio, MIDI, mappings, tuning, EQ, transposition and zoom.", toggle(needs.Settings))
	between := layout.Sized(12, 0, nil)
	// What a narrow window leaves out is in the Edit menu and on the Play page.
	b.content = widgets.Row(4,
		widgets.Fixed(124, widgets.Stack{X: 4}.Of(widgets.NewLabel("morendo", theme.Amp).Styled(22, true))).When(layout.Wide),
		widgets.Flex(widgets.Row(2, layout.Sized(34, 26, previous), widgets.Flex(b.name), layout.Sized(34, 26, next))),
		layout.Sized(58, 44, messages.Button("Save", "Save the sound as a preset of your own.", needs.SavePreset)),
		widgets.Fixed(34, b.undo).When(layout.Wide), widgets.Fixed(34, b.redo).When(layout.Wide), between,
		layout.Sized(58, 44, sheetButton(needs.Parts, "Splits and layers: several sounds on one keyboard.")),
		layout.Sized(66, 54, sheetButton(needs.SetList, "The songs of a gig, and their scenes.")), widgets.Fixed(0, nil),
		widgets.Fixed(172, b.controls.Switch("play.mode", theme.Amp)).When(layout.Wide), between.When(layout.Wide),
		layout.Sized(52, 44, b.controls.ActionButton(editor.Keep, "Keep")), layout.Sized(76, 72, b.record),
		layout.Sized(54, 46, b.controls.ActionButton(editor.Panic, "Panic")),
		layout.Sized(34, 28, gear),
	)
	return b
}

// Content is the bar.
func (b *Bar) Content() fyne.CanvasObject { return b.content }

// Show brings it up to date.
func (b *Bar) Show(now *snapshot.Snapshot) {
	if b.controls.Show(now) {
		if now.Catalog.Holds(now.Sound) {
			b.name.SetText(now.Sound.Name)
		} else {
			b.name.SetText(fmt.Sprintf("%.40s", now.Sound.Name) + words.EditedMark) // a long name must not push the mark out
		}
		b.undo.SetEnabled(now.CanUndo)
		b.redo.SetEnabled(now.CanRedo)
	}
	for _, button := range b.sheetButtons {
		button.SetLit(now.Window.Sheet == button.Text())
	}
	if b.record.SetLit(now.Recording.Running); !now.Recording.Running {
		b.record.SetText("Record")
	} else if now.Slow {
		b.record.SetText("Stop " + words.Clock(now.Recording.Seconds))
	}
}
