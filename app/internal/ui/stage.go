package ui

import (
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

// stage takes the place of all above the keyboard. Nothing on it deletes, overwrites or opens anything.
type stage struct {
	shown      bool
	turnTo     func(page int)
	name, note *widgets.Banner
}

// ToggleStage fills the screen with the stage view, or leaves it.
func (v *View) ToggleStage() {
	v.saveSize()
	v.sheet.close()
	v.window.Canvas().Unfocus()
	v.hint("")(false)
	if v.stage.shown = !v.stage.shown; v.stage.shown {
		v.window.SetMainMenu(nil)
		v.stage.turnTo(1)
	} else {
		v.window.SetMainMenu(v.menu)
		v.stage.turnTo(0)
	}
	v.keys.bars.Locked = v.stage.shown
	v.window.SetFullScreen(v.stage.shown)
	v.layOut()
}

func (v *View) stageView() fyne.CanvasObject {
	const gap = theme.Gap
	panicButton := v.button("Panic", panicHint, v.panic).Large()
	panicButton.Ink = theme.Danger
	recording := widgets.NewLabel("", theme.Danger).Styled(theme.LargeText, true).Aligned(fyne.TextAlignTrailing)
	v.onFrame = append(v.onFrame, func() {
		if seconds, running := v.instrument.Recording(); !running {
			recording.SetText("")
		} else if v.stage.shown && v.slowFrame() {
			recording.SetText("Recording " + clockTime(seconds))
		}
	})
	return widgets.Row(gap,
		widgets.Grow(0, 7, widgets.Column(gap, widgets.Grow(0, 5, v.scenePanel(recording)), widgets.Grow(30, 1, v.stepButtons()), widgets.Grow(70, 1.3, v.stageKnobs()))),
		widgets.Grow(0, 3, widgets.Column(gap,
			widgets.Fixed(56, widgets.Row(gap, widgets.Flex(panicButton), widgets.Flex(v.button("Leave", "Back to the editor (F11).", v.ToggleStage).Large()))),
			widgets.Fixed(72, v.stageTempo()),
			widgets.Grow(0, 6, v.faderPanel()),
			widgets.Grow(70, 1.1, widgets.Panel(v.macroKnobs(func(index int) *widgets.Knob { return v.stageKnob(macroID(index), theme.Route) }))))),
	)
}

func (v *View) stageKnobs() fyne.CanvasObject {
	var knobs []widgets.Cell
	for field := range strings.FieldsSeq("attack decay sustain release curve velocity") {
		knobs = append(knobs, widgets.Flex(v.stageKnob("amp."+field, theme.Amp)))
	}
	whose := widgets.NewHeading("")
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		whose.SetText(strings.ToUpper(state.Sound.Name))
		whose.SetInk(theme.Parts[state.Part])
	})
	return widgets.Panel(widgets.Column(0, widgets.Fixed(14, whose), widgets.Flex(widgets.Row(0, knobs...))))
}

func (v *View) scenePanel(corner fyne.CanvasObject) fyne.CanvasObject {
	s, place := &v.stage, widgets.NewBanner(theme.Dim, false, 1)
	s.name, s.note = widgets.NewBanner(theme.Amp, true, 1), widgets.NewBanner(theme.Text, false, 0.5)
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		s.name.SetText(state.Playing.Title())
		s.note.SetText(state.Playing.Note)
		if state.Listed {
			place.SetText(scenePlace(state) + " · " + state.Name)
		} else {
			place.SetText("No set list")
		}
	})
	return widgets.Panel(widgets.Stack{X: 8}.Of(widgets.Column(0,
		widgets.Grow(10, 1, widgets.Row(theme.Gap, widgets.Flex(place), widgets.Fixed(140, corner))), widgets.Grow(0, 4.5, s.name), widgets.Grow(0, 3.5, s.note),
		widgets.Fixed(widgets.ChipHeight, v.chipRow(true)))))
}

func (v *View) stepButtons() fyne.CanvasObject {
	previous := v.button("Previous", "Page Up", func() { v.instrument.Do(editor.Previous) }).Large()
	next := v.button("", "Page Down", func() { v.instrument.Do(editor.Next) }).Large()
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		more, presets := state.Scene+1 < len(state.Scenes), !state.Listed && len(state.Playing.Parts) == 1
		previous.SetEnabled(presets || state.Scene > 0)
		switch next.SetEnabled(presets || more); {
		case more:
			next.SetText("Next: " + state.Scenes[state.Scene+1].Title())
		case state.Listed:
			next.SetText("End of the set")
		default:
			next.SetText("Next preset")
		}
	})
	return widgets.Row(theme.Gap, widgets.Grow(0, 1, previous), widgets.Grow(0, 3, next))
}

func (v *View) faderPanel() fyne.CanvasObject {
	// Each part has the height that it would have among at least four.
	const fewestRows = 4
	var cells []widgets.Cell
	var rows []fyne.CanvasObject
	for index := range synth.MaxParts {
		fader := v.partFader(index)
		rows = append(rows, widgets.Stack{}.Of(fader))
		cells = append(cells, widgets.Flex(rows[index]))
		v.onEdit = append(v.onEdit, func(state *editor.State) { widgets.SetVisible(fader, index < len(state.Playing.Parts)) })
	}
	column, shown := widgets.Column(4, cells...), 0
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		if count := max(fewestRows, len(state.Playing.Parts)); count != shown {
			shown = count
			for index, row := range rows {
				widgets.SetVisible(row, index < count)
			}
			column.Refresh()
		}
	})
	return widgets.Panel(column)
}

func (v *View) partFader(index int) fyne.CanvasObject {
	level, name := v.partLevel(func() int { return index }), widgets.NewBanner(theme.Parts[index], true, 0.7)
	readOut := widgets.NewLabel("", theme.Text).Styled(theme.LargeText, false).Aligned(fyne.TextAlignTrailing)
	level.knob = widgets.NewSlider(theme.Parts[index], turnOnly{level})
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		if index >= len(state.Playing.Parts) {
			return
		}
		level.show()
		name.SetText(state.Playing.Parts[index].Name)
		if state.Playing.Parts[index].Muted {
			readOut.SetText("Muted")
		} else {
			readOut.SetText(level.text())
		}
	})
	return widgets.Column(0, widgets.Flex(widgets.Row(6, widgets.Flex(name), widgets.Fixed(70, readOut))), widgets.Flex(widgets.Stack{Y: 2}.Of(level.knob)))
}
