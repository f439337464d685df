package ui

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// binding joins a knob to a parameter.
type binding struct {
	view  *View
	param synth.Param
	knob  *widgets.Knob
	// items are its own in the knob's menu.
	items []*fyne.MenuItem
	// While a ring's dot is dragged, depth is that route's amount, which set out from a position.
	depth     *number
	depthFrom float64
}

// control is the one knob of a parameter that has every gesture.
func (v *View) control(id string, accent color.Color, large bool) *binding {
	b := v.bind(id, accent, large, func(b *binding) widgets.Gestures { return b })
	b.knob.OnDepth, v.controls[b.param] = b.deepen, b.knob
	return b
}

func (v *View) stageKnob(id string, accent color.Color, large bool) *widgets.Knob {
	return v.bind(id, accent, large, func(b *binding) widgets.Gestures { return turnOnly{b} }).knob
}

func (v *View) bind(id string, accent color.Color, large bool, gestures func(*binding) widgets.Gestures) *binding {
	b := &binding{view: v, param: paramtext.MustLookup(id)}
	b.knob = widgets.NewKnob(lookOf(b.param.Info(), accent, large), gestures(b))
	b.knob.OnHover = v.explains(b.param)
	shown, heard, reading := math.NaN(), math.NaN(), widgets.Reading{}
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		value := state.Sound.Patch.Get(b.param)
		if offset := v.withOffset(b.param, value); value != shown || offset != heard {
			shown, heard = value, offset
			reading.Position, reading.Text = paramtext.Position(b.param, value), paramtext.Format(b.param, heard)
			reading.Offset = paramtext.Position(b.param, heard) - reading.Position
		}
		learner, learning := v.instrument.Controls.Learning()
		_, reading.Mapped = v.instrument.Controls.Mapping(editor.Knob(b.param))
		reading.Learning = learning && learner == editor.Knob(b.param)
		reading.Skipped, reading.Ring = v.idleBecause(id) != "", b.ring(heard)
		b.knob.SetReading(reading)
	})
	v.onFrame = append(v.onFrame, b.showMark)
	return b
}

// withOffset returns a value as CC 70 to 75 make it sound.
func (v *View) withOffset(param synth.Param, value float64) float64 {
	for i, offset := range midi.Offsets {
		if info := param.Info(); offset.Param == info.ID {
			return offset.Apply(value, info.Min, info.Max, v.influences.Offsets[i])
		}
	}
	return value
}

func lookOf(info synth.Info, accent color.Color, large bool) widgets.Dial {
	look := widgets.Dial{Name: info.Name, Accent: accent, Large: large}
	if large {
		look.Name = strings.ToUpper(info.Name)
	}
	if info.Min < 0 && info.Min == -info.Max {
		look.Origin = 0.5
	}
	return look
}

// knobs is a row, with a gap for each empty id and a heading for each in capitals. Depths of the mod envelope are in its colour.
func (v *View) knobs(accent color.Color, large bool, ids ...string) *fyne.Container {
	cells := make([]widgets.Cell, len(ids))
	for i, id := range ids {
		switch {
		case id == "":
			cells[i] = widgets.Space()
		case id == strings.ToUpper(id):
			cells[i] = widgets.Flex(widgets.Stack{X: 4}.Of(widgets.NewHeading(id).Aligned(fyne.TextAlignTrailing)))
		case strings.HasSuffix(id, ".envelope"):
			cells[i] = widgets.Flex(v.control(id, theme.Mod, large).knob)
		default:
			cells[i] = widgets.Flex(v.control(id, accent, large).knob)
		}
	}
	return widgets.Row(0, cells...)
}

func (v *View) set(param synth.Param, value float64) {
	v.instrument.Editor.Set(param, value)
	v.showEdits()
}

func (v *View) explains(param synth.Param) func(over bool) {
	return func(over bool) {
		title := paramtext.Title(param)
		if mapping, mapped := v.instrument.Controls.Mapping(editor.Knob(param)); mapped {
			title += " (" + mapping.Name() + ")"
		}
		if value := v.instrument.Editor.Value(param); v.withOffset(param, value) != value {
			title += fmt.Sprintf(" is %s, and a controller offsets it", paramtext.Format(param, value))
		}
		words := []string{title}
		for r := range v.routes.To(param) {
			words = append(words, "["+r.String()+"]")
		}
		v.hint(strings.Join(words, " ") + ": " + cmp.Or(v.idleBecause(param.Info().ID), param.Info().Help))(over)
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
		if value, taken := b.view.typedValue(b.param, text, shown); taken {
			b.view.set(b.param, value)
		}
	})
}

// typedValue says what is wrong with a text that it does not take.
func (v *View) typedValue(param synth.Param, text string, shown float64) (value float64, taken bool) {
	value, err := paramtext.ParseTyped(param, text, shown)
	if info := param.Info(); err != nil {
		v.report(fmt.Errorf("%s goes from %s to %s, so %.30q was not taken", paramtext.Title(param),
			paramtext.Format(param, info.Min), paramtext.Format(param, info.Max), text))
		return 0, false
	}
	v.status.dismiss()
	return value, true
}

func (b *binding) Menu(at fyne.Position) {
	items := b.view.learnItems(editor.Knob(b.param))
	if mapping, mapped := b.view.instrument.Controls.Mapping(editor.Knob(b.param)); mapped {
		items = append(items, fyne.NewMenuItem("Channel and range…", func() { b.view.showSettings(mappingsPage) }), fyne.NewMenuItemSeparator())
		items = append(items, b.view.modeItems(mapping)...)
	}
	if own := append(b.routeItems(), b.items...); own != nil {
		items = append(append(items, fyne.NewMenuItemSeparator()), own...)
	}
	widgets.ShowMenu(b.knob, at, append(items, fyne.NewMenuItemSeparator(), fyne.NewMenuItem("Type a value", b.Type), fyne.NewMenuItem("Reset", b.Reset)))
}
