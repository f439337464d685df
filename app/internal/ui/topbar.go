package ui

import (
	"fmt"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

// editedMark follows the name of a sound that is not saved as it is.
const editedMark = " •"

const panicHint = "Silence every note, pedal and echo at once (Esc)."

func (v *View) button(text, hint string, onTap func()) *widgets.Button {
	button := widgets.NewButton(text, onTap)
	button.OnHover = v.hint(hint)
	return button
}

func (v *View) iconButton(name string, icon fyne.Resource, hint string, onTap func()) *widgets.Button {
	button := widgets.NewIconButton(name, icon, onTap).Wordless()
	button.OnHover = v.hint(hint)
	return button
}

// sheetButton is lit while its sheet is open.
func (v *View) sheetButton(title, hint string, show func()) *widgets.Button {
	button := v.button(title, hint, func() { v.toggleSheet(title, show) })
	button.Accent = theme.Neutral
	v.onFrame = append(v.onFrame, func() { button.SetLit(v.sheet.title.Text() == title) })
	return button
}

func (v *View) topBar() fyne.CanvasObject {
	previous := v.iconButton("Previous preset", fynetheme.NavigateBackIcon(), "The previous preset that the browser shows.", func() { v.stepPreset(-1) })
	next := v.iconButton("Next preset", fynetheme.NavigateNextIcon(), "The next preset that the browser shows.", func() { v.stepPreset(1) })
	name := v.button("", "Browse the presets. A dot marks a sound with unsaved edits.", func() { v.toggleSheet(presetsTitle, v.showBrowser) }).Bold()
	undo := v.iconButton("Undo", fynetheme.ContentUndoIcon(), "Undo an edit, or a change of preset or scene.", v.instrument.Editor.Undo)
	redo := v.iconButton("Redo", fynetheme.ContentRedoIcon(), "Redo what was undone.", v.instrument.Editor.Redo)

	playMode := paramtext.MustLookup("play.mode")
	mode := widgets.NewSwitch(theme.Amp, choiceLabels(playMode), func(choice int) { v.set(playMode, float64(choice)) })
	mode.OnHover, v.controls[playMode] = v.explains(playMode), mode
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		if v.instrument.Catalog().Holds(state.Sound) {
			name.SetText(state.Sound.Name)
		} else {
			name.SetText(fmt.Sprintf("%.40s", state.Sound.Name) + editedMark) // a long name must not push the mark out
		}
		undo.SetEnabled(state.CanUndo)
		redo.SetEnabled(state.CanRedo)
		mode.Set(int(state.Sound.Patch.Get(playMode)))
	})
	settings := v.iconButton(settingsTitle, fynetheme.SettingsIcon(), "Settings: audio, MIDI, mappings, tuning, EQ, transposition and zoom.",
		func() { v.toggleSheet(settingsTitle, func() { v.showSettings(audioPage) }) })
	between := v.sized(12, 0, nil)
	// What a narrow window leaves out is in the Edit menu and on the Play page.
	return widgets.Row(4,
		widgets.Fixed(124, widgets.Stack{X: 4}.Of(widgets.NewLabel("morendo", theme.Amp).Styled(22, true))).When(v.isWide),
		widgets.Flex(widgets.Row(2, v.sized(34, 26, previous), widgets.Flex(name), v.sized(34, 26, next))),
		v.sized(58, 44, v.button("Save", "Save the sound as a preset of your own.", v.save)),
		widgets.Fixed(34, undo).When(v.isWide), widgets.Fixed(34, redo).When(v.isWide), between,
		v.sized(58, 44, v.sheetButton(partsTitle, "Splits and layers: several sounds on one keyboard.", v.showParts)),
		v.sized(66, 54, v.sheetButton(setTitle, "A scene for each song of a gig.", v.showSet)), widgets.Fixed(0, nil),
		widgets.Fixed(172, mode).When(v.isWide), between.When(v.isWide),
		v.sized(52, 44, v.keepButton()), v.sized(76, 72, v.recordButton()),
		v.sized(54, 46, v.learnable(editor.Panic, panicHint, widgets.NewButton("Panic", v.panic))),
		v.sized(34, 28, settings),
	)
}

func (v *View) keepButton() *widgets.Button {
	return v.learnable(editor.Keep, "Save what you have just played. File, Open Recent plays it again.", widgets.NewButton("Keep", nil))
}

func (v *View) recordButton() *widgets.Button {
	record := v.learnable(editor.Record, "Record what you play to WAV and MIDI files.", widgets.NewButton("Record", nil))
	record.Ink, record.Accent = theme.Danger, theme.Danger
	v.onFrame = append(v.onFrame, func() {
		seconds, running := v.instrument.Recording()
		if record.SetLit(running); !running {
			record.SetText("Record")
		} else if v.slowFrame() {
			record.SetText("Stop " + clockTime(seconds))
		}
	})
	return record
}

func clockTime(seconds float64) string {
	return fmt.Sprintf("%d:%02d", int(seconds)/60, int(seconds)%60)
}
