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
	name, note *widgets.Banner
}

func (v *View) onStage() bool { return v.stage.shown }

// ToggleStage fills the screen with the stage view, or leaves it.
func (v *View) ToggleStage() {
	v.sheet.close()
	v.choice.end()
	v.canvas.Unfocus()
	v.hint("")(false)
	v.stage.shown = !v.stage.shown
	v.keys.bars.Locked = v.stage.shown
	v.showMenus()
	if v.desktop.FillScreen(v.stage.shown); v.stage.shown {
		v.instrument.Tell("Page Down and Page Up step. Esc is Panic, and F11 leaves.")
	}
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
	scene, steps, knobs := widgets.Grow(0, 5, v.scenePanel(recording)), widgets.Grow(30, 1, v.stepButtons()), widgets.Grow(70, 1.3, v.stageKnobs())
	macros := func(large bool) *fyne.Container {
		return v.macroKnobs(func(index int) *widgets.Knob { return v.stageKnob(macroID(index), theme.Route, large) })
	}
	side := widgets.Column(6,
		widgets.Grow(34, 0.8, widgets.Row(6, widgets.Flex(panicButton), widgets.Flex(v.button("Leave", "Back to the editor (F11).", v.ToggleStage).Large()))),
		widgets.Grow(40, 1, v.stageTempo()),
		v.faderPanel().Sharing(3),
		v.sized(76, 60, widgets.Plate(v.either(macros(true), macros(false)))).Sharing(1))
	return v.either(widgets.Row(gap, widgets.Grow(0, 7, widgets.Column(gap, scene, steps, knobs)), widgets.Grow(0, 3, side)),
		widgets.Column(6, widgets.Grow(200, 7, widgets.Row(6, widgets.Grow(0, 5, widgets.Column(6, scene, steps)), widgets.Grow(50, 4, side))), knobs))
}

func (v *View) stageKnobs() fyne.CanvasObject {
	var knobs []widgets.Cell
	for _, id := range inGroup("amp", largeFields...) {
		knobs = append(knobs, widgets.Flex(v.stageKnob(id, theme.Amp, true)))
	}
	whose := widgets.NewHeading("")
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		whose.SetText(strings.ToUpper(state.Sound.Name))
		whose.SetInk(theme.Parts[state.Part])
	})
	return widgets.Plate(widgets.Column(0, widgets.Fixed(16, widgets.Stack{X: 6}.Of(whose)), widgets.Flex(widgets.Row(0, knobs...))))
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
		widgets.Grow(10, 1, widgets.Row(theme.Gap, widgets.Flex(place), v.sized(140, 124, corner))), widgets.Grow(0, 4.5, s.name), widgets.Grow(0, 3.5, s.note),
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
	return widgets.Row(theme.Gap, widgets.Grow(50, 1, previous), widgets.Grow(0, 3, next))
}

func (v *View) faderPanel() widgets.Cell {
	// Each part has the height that it would have among at least four.
	const fewestRows, leastHeight = 4, 21
	var cells []widgets.Cell
	count := 0
	for index := range synth.MaxParts {
		fader := v.partFader(index)
		cells = append(cells, widgets.Flex(widgets.Stack{}.Of(fader)).When(func() bool { return index < max(fewestRows, count) }))
		v.onEdit = append(v.onEdit, func(state *editor.State) { widgets.SetVisible(fader, index < len(state.Playing.Parts)) })
	}
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		if count != len(state.Playing.Parts) {
			count = len(state.Playing.Parts)
			v.layOut()
		}
	})
	return widgets.Varying(func() float32 { return float32(leastHeight * max(fewestRows, count)) }, widgets.Plate(widgets.Stack{Y: 2}.Of(widgets.Column(3, cells...))))
}

func (v *View) partFader(index int) fyne.CanvasObject {
	level, name := v.partLevel(func() int { return index }), widgets.NewBanner(theme.Text, true, 0.55)
	readOut := widgets.NewBanner(theme.Text, false, 0.3).Trailing()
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
	return widgets.Stack{}.Of(level.knob, widgets.Stack{X: 8}.Of(widgets.Row(6, widgets.Flex(name), widgets.Fixed(62, readOut))))
}
