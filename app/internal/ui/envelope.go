package ui

import (
	"image/color"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/graph"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp"
	"morendo/dsp/synth"
)

func (v *View) envelopePanel() fyne.CanvasObject {
	accents := []color.Color{theme.Amp, theme.Mod}
	pages, show := widgets.Pages(v.envelopePage("amp", accents[0]), v.envelopePage("mod", accents[1]))
	var tabs *widgets.Switch
	tabs = widgets.NewSwitch(accents[0], []string{"Amp envelope", "Mod envelope"}, func(index int) {
		tabs.SetAccent(accents[index])
		show(index)
	})
	tabs.OnHover = v.hint("The amp envelope shapes each note's level. The mod envelope moves the filter and the pitch, by the blue knobs.")
	corner := widgets.Column(0, widgets.Fixed(theme.ControlHeight, widgets.Row(0, widgets.Fixed(230, tabs))))
	overGraph := widgets.Column(0, widgets.Fixed(theme.ControlHeight+theme.Gap+4, nil), widgets.Fixed(widgets.ChipHeight, widgets.Stack{X: 4}.Of(v.chipRow(false))))
	return widgets.Panel(widgets.Stack{}.Of(corner, pages, overGraph))
}

func (v *View) envelopePage(group string, accent color.Color) fyne.CanvasObject {
	knobs := func(large bool, fields ...string) *fyne.Container {
		cells := make([]widgets.Cell, len(fields))
		for i, field := range fields {
			if cells[i] = widgets.Space(); field != "" {
				cells[i] = v.dial(group+"."+field, accent, large)
			}
		}
		return widgets.Row(0, cells...)
	}
	curve := graph.New(accent, envelopeEditor{v, group})
	envelopeOf := func(voice *synth.Voice) dsp.Snapshot { return voice.Amp }
	if group == "mod" {
		envelopeOf = func(voice *synth.Voice) dsp.Snapshot { return voice.Mod }
	}
	page := widgets.Column(theme.Gap,
		widgets.Fixed(theme.ControlHeight, widgets.Row(6, widgets.Space(),
			widgets.Fixed(94, v.selector(group+".mode")), widgets.Fixed(86, v.selector(group+".law")),
			widgets.Fixed(104, v.selector(group+".timing")), widgets.Fixed(134, v.selector(group+".retrigger")))),
		widgets.Flex(curve),
		widgets.Fixed(122, widgets.Row(4,
			widgets.Flex(knobs(true, "attack", "decay", "sustain", "release", "curve", "velocity")),
			widgets.Fixed(1, widgets.Stack{Y: 6}.Of(widgets.Box(theme.Track, 0))),
			widgets.Fixed(216, widgets.Column(2,
				widgets.Flex(knobs(false, "delay", "hold", "keytrack", "release_velocity")),
				widgets.Flex(knobs(false, "attack_bend", "decay_bend", "release_bend", "")))))),
	)
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		settings, mod := state.Sound.Patch.Envelopes()
		if group == "mod" {
			settings = mod
		}
		curve.SetEnvelope(settings)
	})
	v.onFrame = append(v.onFrame, func() {
		if page.Visible() {
			curve.SetVoices(v.voices, envelopeOf)
		}
	})
	return page
}

// envelopeEditor joins a graph to one envelope's parameters.
type envelopeEditor struct {
	view  *View
	group string
}

func (e envelopeEditor) param(field string) synth.Param {
	return paramtext.MustLookup(e.group + "." + field)
}
func (e envelopeEditor) Drag(started bool)  { e.view.instrument.Editor.Drag(started) }
func (e envelopeEditor) Reset(field string) { e.Set(field, e.param(field).Info().Default) }

func (e envelopeEditor) Set(field string, value float64) {
	e.view.set(e.param(field), paramtext.Round(e.param(field), value))
}

func (e envelopeEditor) ReadOut(field string) string {
	return paramtext.Format(e.param(field), e.view.instrument.Editor.Value(e.param(field)))
}

func (e envelopeEditor) Explain(field string) {
	if field == "" {
		e.view.hint("")(false)
	} else {
		e.view.explains(e.param(field))(true)
	}
}
