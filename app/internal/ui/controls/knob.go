package controls

import (
	"fmt"
	"image/color"
	"math"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

// ParamKnob joins a knob to a parameter. It takes the knob's gestures.
type ParamKnob struct {
	Knob *widgets.Knob
	// Items are added to the knob's menu.
	Items []*fyne.MenuItem

	group *Group
	needs *Needs
	param synth.Param
	// target is the parameter's for MIDI learn.
	target editor.Target
	// heard is the value in the read-out, whose text is made only when it changes.
	heard float64
	dot   routeDot
}

// Knob makes a parameter's own knob, which has every gesture.
func (g *Group) Knob(id string, accent color.Color, large bool) *ParamKnob {
	k := g.newKnob(id, accent, large, func(k *ParamKnob) widgets.Gestures { return k })
	k.Knob.OnDepth, g.kit.byParam[k.param], g.kit.knobs[k.param] = k.dragDot, k.Knob, k
	return k
}

// StageKnob makes a second knob for a parameter, which can only be turned.
func (g *Group) StageKnob(id string, accent color.Color, large bool) *widgets.Knob {
	return g.newKnob(id, accent, large, func(k *ParamKnob) widgets.Gestures { return TurnOnly{k} }).Knob
}

func (g *Group) newKnob(id string, accent color.Color, large bool, gestures func(*ParamKnob) widgets.Gestures) *ParamKnob {
	k := &ParamKnob{group: g, needs: &g.kit.needs, param: paramtext.MustLookup(id), heard: math.NaN()}
	k.target = editor.Knob(k.param)
	k.Knob = widgets.NewKnob(LookOf(k.param.Info(), accent, large), gestures(k))
	k.Knob.OnHover = g.Explain(k.param)
	g.controls, g.knobs = append(g.controls, k.show), append(g.knobs, k)
	return k
}

// Knobs makes a row of them, with a gap for each empty id and a heading for each in capitals. Depths of the mod envelope are in its colour.
func (g *Group) Knobs(accent color.Color, large bool, ids ...string) *fyne.Container {
	cells := make([]widgets.Cell, len(ids))
	for i, id := range ids {
		switch {
		case id == "":
			cells[i] = widgets.Space()
		case id == strings.ToUpper(id):
			cells[i] = widgets.Flex(widgets.Stack{X: 4}.Of(widgets.NewHeading(id).Aligned(fyne.TextAlignTrailing)))
		case strings.HasSuffix(id, ".envelope"):
			cells[i] = widgets.Flex(g.Knob(id, theme.Mod, large).Knob)
		default:
			cells[i] = widgets.Flex(g.Knob(id, accent, large).Knob)
		}
	}
	return widgets.Row(0, cells...)
}

// LookOf returns the look of a round knob for some number.
func LookOf(info synth.Info, accent color.Color, large bool) widgets.Dial {
	look := widgets.Dial{Name: info.Name, Accent: accent, Large: large}
	if large {
		look.Name = strings.ToUpper(info.Name)
	}
	if info.Min < 0 && info.Min == -info.Max {
		look.Origin = 0.5
	}
	return look
}

// show points the knob at the stored value, and reads out the one that is heard.
func (k *ParamKnob) show(now *snapshot.Snapshot) {
	patch, reading := &now.Patch, k.Knob.Reading()
	withOffset := patch.WithOffset(k.param)
	heard := withOffset
	if stretch, stretched := patch.Stretch(k.param); stretched {
		heard = stretch.Heard(withOffset)
	}
	if heard != k.heard {
		k.heard, reading.Text = heard, paramtext.Format(k.param, heard)
	}
	reading.Position = paramtext.Position(k.param, patch.Value(k.param))
	reading.Offset = paramtext.Position(k.param, withOffset) - reading.Position
	_, reading.Mapped = now.Mappings.Of(k.target)
	reading.Learning = now.Mappings.Awaits(k.target)
	reading.Skipped, reading.Ring = patch.IdleBecause(k.param.Info().ID) != "", k.ring(patch.Routes, withOffset)
	k.Knob.SetReading(reading)
}

// Drag starts or ends one step of undo.
func (k *ParamKnob) Drag(started bool) { k.needs.Editor.Drag(started) }

// Reset returns to the parameter's default.
func (k *ParamKnob) Reset() { k.needs.Editor.Set(k.param, k.param.Info().Default) }

// MoveTo turns to a position.
func (k *ParamKnob) MoveTo(position float64) {
	k.needs.Editor.Set(k.param, paramtext.AtPosition(k.param, position))
}

// Step turns by a hundredth of the travel for each click, or on to the next value if they are further apart.
func (k *ParamKnob) Step(clicks int, fine bool) {
	step, now := 0.01*float64(clicks), k.needs.Editor.Value(k.param)
	if fine {
		step /= 10
	}
	next := now
	for at := paramtext.Position(k.param, now); next == now && math.Abs(at-0.5) <= 0.5001; {
		at += step
		next = paramtext.AtPosition(k.param, at)
	}
	k.needs.Editor.Turn(k.param, next)
}

// Type opens the value box. In a synced loop it takes the time that is to be heard, as the read-out gives that.
func (k *ParamKnob) Type() {
	shown := k.needs.Editor.Value(k.param)
	stretch, stretched := k.group.now.Patch.Stretch(k.param)
	if stretched {
		shown = stretch.Heard(shown)
	}
	k.needs.ValueBox.Open(k.Knob, paramtext.Format(k.param, shown), func(text string) {
		value, err := ParseTyped(k.param, text, shown)
		if stretched && err == nil {
			value, err = k.unstretch(stretch, value)
		}
		if k.needs.Messages.Report(err) {
			k.needs.Editor.Set(k.param, value)
		}
	})
}

func (k *ParamKnob) unstretch(stretch snapshot.Stretch, heardSeconds float64) (float64, error) {
	if heardSeconds >= stretch.TurnSeconds {
		return 0, fmt.Errorf("%s must be shorter than the whole loop, which lasts %s at this tempo", paramtext.Title(k.param), paramtext.Format(k.param, stretch.TurnSeconds))
	}
	return paramtext.Round(k.param, stretch.Knob(heardSeconds)), nil
}

// ParseTyped reads a text that was typed over a shown value. Its error gives the range in the window's words.
func ParseTyped(param synth.Param, text string, shown float64) (float64, error) {
	value, err := paramtext.ParseTyped(param, text, shown)
	if info := param.Info(); err != nil {
		return 0, fmt.Errorf("%s goes from %s to %s, so %.30q was not taken", paramtext.Title(param),
			paramtext.Format(param, info.Min), paramtext.Format(param, info.Max), text)
	}
	return value, nil
}

// Menu offers MIDI learn, routes, typing and reset.
func (k *ParamKnob) Menu(at fyne.Position) {
	items, line := k.group.knobItems(k.target), fyne.NewMenuItemSeparator
	if own := append(k.routeItems(), k.Items...); own != nil {
		items = append(append(items, line()), own...)
	}
	widgets.ShowMenu(k.Knob, at, append(items, line(), fyne.NewMenuItem("Type a value", k.Type), fyne.NewMenuItem("Reset", k.Reset)))
}

func (k *ParamKnob) routeItems() (items []*fyne.MenuItem) {
	kit, patch := k.group.kit, &k.group.now.Patch
	if routing.CanMove(k.param) {
		sources := SourceItems(func(source routing.Source) bool { return patch.Connects(source, k.param) }, func(source routing.Source) { kit.Connect(source, k.param) })
		items = append(items, &fyne.MenuItem{Label: "Move it with", ChildMenu: fyne.NewMenu("", sources...)})
	}
	for route := range patch.Routes.To(k.param) {
		items = append(items, fyne.NewMenuItem("Remove the route from "+route.String(), func() { kit.EditPatch(route.Slot.Clear) }))
	}
	if len(items) > 1 {
		items = append(items, fyne.NewMenuItem("Show all routes", k.needs.OpenRoutes))
	}
	return items
}
