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

func (v *View) topBar() fyne.CanvasObject {
	previous := widgets.NewIconButton("", fynetheme.NavigateBackIcon(), func() { v.instrument.Step(-1) })
	next := widgets.NewIconButton("", fynetheme.NavigateNextIcon(), func() { v.instrument.Step(1) })
	previous.OnHover, next.OnHover = v.hint("The previous preset that the browser shows."), v.hint("The next preset that the browser shows.")
	name := v.button("", "Browse the presets. A dot marks a sound with unsaved edits.", func() { v.toggleSheet(presetsTitle, v.showBrowser) }).Bold()
	undo := v.button("Undo", "Take back an edit, or a change of preset or scene.", v.instrument.Editor.Undo)
	redo := v.button("Redo", "Take back an undo.", v.instrument.Editor.Redo)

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
	return widgets.Row(theme.Gap,
		widgets.Flex(widgets.Row(6,
			widgets.Fixed(122, widgets.Stack{X: 4}.Of(widgets.NewLabel("morendo", theme.Amp).Styled(22, true))),
			widgets.Flex(widgets.Row(2, widgets.Fixed(34, previous), widgets.Flex(name), widgets.Fixed(34, next))),
			widgets.Fixed(58, v.button("Save", "Save the sound as a preset of your own.", v.save)),
			widgets.Fixed(58, v.button(partsTitle, "Splits and layers.", func() { v.toggleSheet(partsTitle, v.showParts) })),
			widgets.Fixed(66, v.button(setTitle, "A scene for each song of a gig.", func() { v.toggleSheet(setTitle, v.showSet) })),
			widgets.Fixed(58, undo), widgets.Fixed(58, redo),
		)),
		widgets.Fixed(sideWidth, widgets.Row(6, widgets.Flex(mode),
			widgets.Fixed(46, v.keepButton()), widgets.Fixed(76, v.recordButton()),
			widgets.Fixed(50, v.learnable(editor.Panic, panicHint, widgets.NewButton("Panic", v.panic))),
			widgets.Fixed(64, v.button("Settings", "Audio, MIDI, mappings, tuning, EQ and transposition.", func() { v.toggleSheet(settingsTitle, func() { v.showSettings(audioPage) }) })),
		)),
	)
}

func (v *View) keepButton() *widgets.Button {
	return v.learnable(editor.Keep, "Save what you have just played: 3 minutes of sound, and 30 of MIDI (Ctrl+Shift+R).", widgets.NewButton("Keep", nil))
}

func (v *View) recordButton() *widgets.Button {
	record := v.learnable(editor.Record, "Record what you play to WAV and MIDI files in your Music or home folder.", widgets.NewButton("Record", nil))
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
