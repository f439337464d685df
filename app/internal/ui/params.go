package ui

import (
	"fmt"
	"image/color"
	"math"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp"
	"morendo/dsp/synth"
)

// binding joins a knob to a parameter.
type binding struct {
	view  *View
	param synth.Param
	knob  *widgets.Knob
}

func (v *View) dial(id string, accent color.Color, large bool) widgets.Cell {
	b := &binding{view: v, param: paramtext.MustLookup(id)}
	b.knob = widgets.NewKnob(lookOf(b.param, accent, large), b)
	b.knob.OnHover = v.explains(b.param)
	shown, reading := math.NaN(), widgets.Reading{}
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		if value := state.Sound.Patch.Get(b.param); value != shown {
			shown, reading.Position, reading.Text = value, paramtext.Position(b.param, value), paramtext.Format(b.param, value)
		}
		learner, learning := v.instrument.Controls.Learning()
		_, reading.Mapped = v.instrument.Controls.Mapping(b.param)
		reading.Learning = learning && learner == b.param
		reading.Skipped = skipped(id, &state.Sound.Patch)
		b.knob.SetReading(reading)
	})
	v.controls[b.param] = b.knob
	return widgets.Flex(b.knob)
}

func lookOf(param synth.Param, accent color.Color, large bool) widgets.Dial {
	info := param.Info()
	look := widgets.Dial{Name: info.Name, Accent: accent, Large: large}
	if stage, isBend := strings.CutSuffix(info.Name, " bend"); isBend {
		look.Name = stage[:1] + " bend"
	} else if large {
		look.Name = strings.ToUpper(info.Name)
	}
	if info.Min < 0 && info.Min == -info.Max {
		look.Origin = 0.5
	}
	return look
}

// skipped reports whether a one-shot envelope passes over a parameter's stage.
func skipped(id string, patch *synth.Patch) bool {
	group, field, _ := strings.Cut(id, ".")
	return (field == "decay" || field == "decay_bend" || field == "sustain") && patch.Get(paramtext.MustLookup(group+".mode")) == float64(dsp.ModeOneShot)
}

// knobs is a row. Depths of the mod envelope are in its colour.
func (v *View) knobs(ids ...string) *fyne.Container {
	cells := make([]widgets.Cell, len(ids))
	for i, id := range ids {
		if strings.HasSuffix(id, ".envelope") {
			cells[i] = v.dial(id, theme.Mod, false)
		} else {
			cells[i] = v.dial(id, theme.Neutral, false)
		}
	}
	return widgets.Row(0, cells...)
}

func choiceLabels(param synth.Param) (labels []string) {
	for choice := range param.Info().Choices {
		labels = append(labels, paramtext.Label(param, choice))
	}
	return labels
}

// selector is a menu of a parameter's choices.
func (v *View) selector(id string) *widgets.Button {
	param := paramtext.MustLookup(id)
	labels := choiceLabels(param)
	button := widgets.NewSelect(func() []*fyne.MenuItem {
		return radioItems(labels, int(v.instrument.Editor.Value(param)), func(choice int) { v.set(param, float64(choice)) })
	})
	button.OnHover, v.controls[param] = v.explains(param), button
	v.onEdit = append(v.onEdit, func(state *editor.State) { button.SetText(labels[int(state.Sound.Patch.Get(param))]) })
	return button
}

func radioItems(labels []string, chosen int, choose func(index int)) (items []*fyne.MenuItem) {
	for i, label := range labels {
		items = append(items, &fyne.MenuItem{Label: label, Checked: i == chosen, Action: func() { choose(i) }})
	}
	return items
}

func (v *View) set(param synth.Param, value float64) {
	v.instrument.Editor.Set(param, value)
	v.showEdits()
}

func (v *View) explains(param synth.Param) func(over bool) {
	return func(over bool) {
		title := paramtext.Title(param)
		if mapping, mapped := v.instrument.Controls.Mapping(param); mapped {
			title += fmt.Sprintf(" (CC %d)", mapping.Controller)
		}
		v.hint(title + ": " + param.Info().Help)(over)
	}
}

func (b *binding) value() float64    { return b.view.instrument.Editor.Value(b.param) }
func (b *binding) Drag(started bool) { b.view.instrument.Editor.Drag(started) }
func (b *binding) Reset()            { b.view.set(b.param, b.param.Info().Default) }
func (b *binding) MoveTo(position float64) {
	b.view.set(b.param, paramtext.AtPosition(b.param, position))
}

func (b *binding) Step(clicks int, fine bool) {
	step, now := 0.01*float64(clicks), b.value()
	if fine {
		step /= 10
	}
	next := now
	for at := paramtext.Position(b.param, now); next == now && math.Abs(at-0.5) <= 0.5001; { // on to the next value, if they are far apart
		at += step
		next = paramtext.AtPosition(b.param, at)
	}
	b.view.instrument.Editor.Turn(b.param, next)
	b.view.showEdits()
}

func (b *binding) Type() {
	shown := b.value()
	b.view.valueBox.open(b.knob, paramtext.Format(b.param, shown), func(text string) {
		value, err := paramtext.ParseTyped(b.param, text, shown)
		if info := b.param.Info(); err != nil {
			b.view.instrument.Warn(fmt.Errorf("%s goes from %s to %s, so %.30q was not taken", paramtext.Title(b.param),
				paramtext.Format(b.param, info.Min), paramtext.Format(b.param, info.Max), text))
			return
		}
		b.view.status.dismiss()
		b.view.set(b.param, value)
	})
}

var modeLabels = map[editor.Mode]string{
	editor.Absolute: "Knob: jump to its position", editor.PickUp: "Knob: pick up the value",
	editor.TwosComplement: "Encoder: 1 up, 127 down", editor.BinaryOffset: "Encoder: 65 up, 63 down", editor.SignBit: "Encoder: 1 up, 65 down",
}

func (b *binding) Menu(at fyne.Position) {
	controls := b.view.instrument.Controls
	items := []*fyne.MenuItem{fyne.NewMenuItem("MIDI learn", func() { controls.Learn(b.param) })}
	if learner, learning := controls.Learning(); learning && learner == b.param {
		items[0] = fyne.NewMenuItem("Cancel MIDI learn", controls.CancelLearn)
	}
	if mapping, mapped := controls.Mapping(b.param); mapped {
		items = append(items, fyne.NewMenuItem(fmt.Sprintf("Forget CC %d", mapping.Controller), func() { controls.Forget(b.param) }), fyne.NewMenuItemSeparator())
		for _, mode := range editor.Modes {
			items = append(items, &fyne.MenuItem{Label: modeLabels[mode], Checked: mode == mapping.Mode, Action: func() { controls.SetMode(b.param, mode) }})
		}
	}
	widgets.ShowMenu(b.knob, at, append(items, fyne.NewMenuItemSeparator(), fyne.NewMenuItem("Type a value", b.Type), fyne.NewMenuItem("Reset", b.Reset)))
}
