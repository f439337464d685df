package ui

import (
	"cmp"
	"fmt"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

func macroID(index int) string { return fmt.Sprint("macro", index+1, ".value") }

func macroName(sound *patchfile.Preset, index int) string {
	return cmp.Or(sound.Macros[index], fmt.Sprint("Macro ", index+1))
}

// macroKnobs each bear the name that the sound gives them.
func (v *View) macroKnobs(knobFor func(index int) *widgets.Knob) *fyne.Container {
	var cells []widgets.Cell
	for index := range len(patchfile.MacroNames{}) {
		knob := knobFor(index)
		cells = append(cells, widgets.Flex(knob))
		v.onEdit = append(v.onEdit, func(state *editor.State) { knob.SetName(macroName(&state.Sound, index)) })
	}
	return widgets.Row(0, cells...)
}

func (v *View) macroPanel() fyne.CanvasObject {
	macros := v.macroKnobs(func(index int) *widgets.Knob {
		b := v.control(macroID(index), theme.Route, false)
		b.items = []*fyne.MenuItem{fyne.NewMenuItem("Rename", func() { v.renameMacro(index, b.knob) })}
		return b.knob
	})
	return widgets.Row(theme.Gap, widgets.Flex(widgets.Plate(macros)), v.sized(124, 140, widgets.Plate(v.tempoControls())))
}

func (v *View) renameMacro(index int, knob *widgets.Knob) {
	v.valueBox.open(knob, macroName(&v.state.Sound, index), func(name string) {
		v.instrument.Editor.EditScene("", func(_ *setlist.Scene, edited *setlist.Part) { edited.Macros[index] = tomltext.CleanName(name) })
		v.showEdits()
	})
}
