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

// envelopeEditors has a page for each envelope in both, which one row of tabs turns.
func (v *View) envelopeEditors() (graphs, knobs fyne.CanvasObject) {
	var graphPages, knobPages []fyne.CanvasObject
	for _, e := range envelopes {
		graphPages, knobPages = append(graphPages, v.graphPage(e)), append(knobPages, v.knobPage(e.Source))
	}
	graphs, showGraph := widgets.Pages(graphPages...)
	knobs, showKnobs := widgets.Pages(knobPages...)
	v.envelopeTabs = widgets.NewSwitch(theme.Amp, []string{"Amp", "Mod", "Aux"}, func(index int) {
		v.envelopeTabs.SetAccent(accentOf(envelopes[index].Source))
		showGraph(index)
		showKnobs(index)
	})
	v.envelopeTabs.OnHover = v.hint("The amp envelope shapes each note's level. The mod and aux envelopes move whatever they are routed to.")
	corner := widgets.Column(0, widgets.Fixed(theme.ControlHeight, widgets.Row(theme.Gap, v.sized(150, 126, v.envelopeTabs), widgets.Fixed(66, widgets.NewHeading("ENVELOPE")).When(v.isWide))))
	overGraph := widgets.Column(0, widgets.Fixed(theme.ControlHeight+theme.Gap+4, nil), widgets.Fixed(widgets.ChipHeight, widgets.Stack{X: 4}.Of(v.chipRow(false))))
	return widgets.Stack{}.Of(corner, graphs, overGraph), knobs
}

func (v *View) graphPage(e envelope) fyne.CanvasObject {
	group := string(e.Source)
	curve := graph.New(accentOf(e.Source), envelopeEditor{v, group})
	page := widgets.Column(theme.Gap,
		widgets.Fixed(theme.ControlHeight, widgets.Row(4, widgets.Space(),
			v.sized(84, 80, v.selector(group+".mode")), v.sized(76, 72, v.selector(group+".law")),
			v.sized(96, 90, v.selector(group+".timing")), v.sized(128, 124, v.selector(group+".retrigger")), widgets.Fixed(54, v.moreButton(e.Source)))),
		widgets.Flex(widgets.Stack{}.Of(curve, v.routeOffer(e.Source))),
	)
	v.onEdit = append(v.onEdit, func(state *editor.State) { curve.SetEnvelope(e.settings(&state.Sound.Patch), v.loopOf(group)) })
	v.onFrame = append(v.onFrame, func() {
		if page.Visible() && !v.stage.shown {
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

// routeOffer stands under the chips, on the graph of an envelope that moves nothing.
func (v *View) routeOffer(source routing.Source) fyne.CanvasObject {
	menu := widgets.NewSelect(func() (items []*fyne.MenuItem) {
		for id := range strings.FieldsSeq("filter.cutoff voice.pitch osc1.fm osc2.level") {
			target := paramtext.MustLookup(id)
			items = append(items, fyne.NewMenuItem(paramtext.Title(target), func() { v.connect(source, target) }))
		}
		return append(append(items, fyne.NewMenuItemSeparator()), v.connectItems(source)...)
	})
	menu.SetText("Route it to")
	menu.OnHover = v.hint("Choose what this envelope moves, or drag " + source.Label() + " from above the keys onto any knob.")
	words := widgets.NewLabel("This envelope moves nothing yet.", accentOf(source)).Aligned(fyne.TextAlignTrailing)
	offer := widgets.Stack{X: 6, Y: 5}.Of(widgets.Column(0, widgets.Fixed(widgets.ChipHeight+2, nil), widgets.Fixed(theme.ControlHeight-4, widgets.Row(theme.Gap, widgets.Space(), widgets.Fixed(230, words), widgets.Fixed(104, menu)))))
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

func (e envelopeEditor) Name(field string) string { return e.param(field).Info().Name }

func (e envelopeEditor) ReadOut(field string) string {
	return paramtext.Format(e.param(field), e.view.instrument.Editor.Value(e.param(field)))
}

func (e envelopeEditor) Explain(field string, over bool) {
	if field == "" {
		e.view.hint("The course of each note. Drag the rings to shape it. White dots are the notes that sound.")(over)
	} else {
		e.view.explains(e.param(field))(over)
	}
}
