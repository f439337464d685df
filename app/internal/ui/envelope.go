package ui

import (
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/ui/graph"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp"
	"morendo/dsp/synth"
	"morendo/internal/beat"
)

// envelope is one of the three.
type envelope struct {
	routing.Source
	settings func(*synth.Patch) dsp.Settings
	state    func(*synth.Voice) dsp.Snapshot
}

var envelopes = [...]envelope{
	{"amp", func(p *synth.Patch) dsp.Settings { amp, _ := p.Envelopes(); return amp }, func(v *synth.Voice) dsp.Snapshot { return v.Amp }},
	{"mod", func(p *synth.Patch) dsp.Settings { _, mod := p.Envelopes(); return mod }, func(v *synth.Voice) dsp.Snapshot { return v.Mod }},
	{"aux", (*synth.Patch).AuxEnvelope, func(v *synth.Voice) dsp.Snapshot { return v.Aux }},
}

func (v *View) envelopePanel() fyne.CanvasObject {
	pages, show := widgets.Pages(v.envelopePage(envelopes[0]), v.envelopePage(envelopes[1]), v.envelopePage(envelopes[2]))
	v.envelopeTabs = widgets.NewSwitch(theme.Amp, []string{"Amp", "Mod", "Aux"}, func(index int) {
		v.envelopeTabs.SetAccent(accentOf(envelopes[index].Source))
		show(index)
	})
	v.envelopeTabs.OnHover = v.hint("The amp envelope shapes each note's level. The mod and aux envelopes move whatever they are routed to.")
	corner := widgets.Column(0, widgets.Fixed(theme.ControlHeight, widgets.Row(0, widgets.Fixed(170, v.envelopeTabs), widgets.Fixed(theme.Gap, nil), widgets.Fixed(70, widgets.NewHeading("ENVELOPE")))))
	overGraph := widgets.Column(0, widgets.Fixed(theme.ControlHeight+theme.Gap+4, nil), widgets.Fixed(widgets.ChipHeight, widgets.Stack{X: 4}.Of(v.chipRow(false))))
	return widgets.Panel(widgets.Stack{}.Of(corner, pages, overGraph))
}

func (v *View) envelopePage(e envelope) fyne.CanvasObject {
	group, accent := string(e.Source), accentOf(e.Source)
	curve := graph.New(accent, envelopeEditor{v, group})
	page := widgets.Column(theme.Gap,
		widgets.Fixed(theme.ControlHeight, widgets.Row(6, widgets.Space(),
			widgets.Fixed(94, v.selector(group+".mode")), widgets.Fixed(86, v.selector(group+".law")),
			widgets.Fixed(104, v.selector(group+".timing")), widgets.Fixed(134, v.selector(group+".retrigger")))),
		widgets.Flex(widgets.Stack{}.Of(curve, v.routeOffer(e.Source))),
		widgets.Fixed(122, widgets.Row(4,
			widgets.Flex(v.knobs(accent, true, group+".attack", group+".decay", group+".sustain", group+".release", group+".curve", group+".velocity")),
			widgets.Fixed(1, widgets.Stack{Y: 6}.Of(widgets.Box(theme.Track, 0))),
			widgets.Fixed(216, widgets.Column(2,
				widgets.Flex(v.knobs(accent, false, group+".delay", group+".hold", group+".keytrack", group+".release_velocity")),
				widgets.Flex(v.knobs(accent, false, group+".attack_bend", group+".decay_bend", group+".release_bend", group+".sync")))))),
	)
	v.onEdit = append(v.onEdit, func(state *editor.State) { curve.SetEnvelope(e.settings(&state.Sound.Patch), v.loopOf(group)) })
	v.onFrame = append(v.onFrame, func() {
		if page.Visible() {
			curve.SetVoices(v.voices, e.state)
		}
	})
	return page
}

// loopOf returns the note value of an envelope that is a synced loop.
func (v *View) loopOf(group string) beat.Value {
	if !v.is(group+".mode", "loop") {
		return beat.Value{}
	}
	return beat.Synced(v.state.Sound.Patch.Get(paramtext.MustLookup(group + ".sync")))
}

// routeOffer stands in the corner of the graph of an envelope that moves nothing.
func (v *View) routeOffer(source routing.Source) fyne.CanvasObject {
	menu := widgets.NewSelect(func() (items []*fyne.MenuItem) {
		for id := range strings.FieldsSeq("filter.cutoff voice.pitch osc1.fm osc2.level") {
			target := paramtext.MustLookup(id)
			items = append(items, fyne.NewMenuItem(paramtext.Title(target), func() { v.connect(source, target) }))
		}
		return append(append(items, fyne.NewMenuItemSeparator()), v.connectItems(source)...)
	})
	menu.SetText("Route it to")
	menu.OnHover = v.hint("Choose what this envelope moves, or drag " + source.Label() + " from Sources onto any knob.")
	words := widgets.NewLabel("This envelope moves nothing yet.", accentOf(source)).Aligned(fyne.TextAlignTrailing)
	offer := widgets.Stack{X: 6, Y: 5}.Of(widgets.Column(0, widgets.Fixed(theme.ControlHeight-4, widgets.Row(theme.Gap, widgets.Space(), widgets.Fixed(230, words), widgets.Fixed(104, menu)))))
	v.onEdit = append(v.onEdit, func(*editor.State) { widgets.SetVisible(offer, source != "amp" && !v.moves(source)) })
	return offer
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
