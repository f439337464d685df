package ui

import (
	"cmp"
	"time"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/ui/graph"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
	"morendo/internal/filters"
)

var (
	filterType      = paramtext.MustLookup("filter.type")
	filterCutoff    = paramtext.MustLookup("filter.cutoff")
	filterResonance = paramtext.MustLookup("filter.resonance")
)

func (v *View) filterPage() fyne.CanvasObject {
	picture := graph.NewResponse(&filterSteering{view: v})
	picture.OnHover = v.hint("The filter's curve, over the spectrum of the sound. Drag it to set the cutoff and the resonance.")
	page := widgets.Column(6,
		widgets.Fixed(theme.ControlHeight-2, widgets.Row(6, widgets.Flex(widgets.NewHeading("FILTER")), widgets.Fixed(124, v.selector("filter.type")))),
		widgets.Grow(0, 6, picture),
		widgets.Grow(52, 1, v.knobs(theme.Neutral, false, "filter.cutoff", "filter.resonance", "filter.drive", "filter.envelope", "filter.keytrack")))
	var drawnAt time.Time
	v.onFrame = append(v.onFrame, func() {
		const period = 60 * time.Millisecond
		if !page.Visible() || !v.pagesInView() || v.now.Sub(drawnAt) < period {
			return
		}
		drawnAt = v.now
		var samples []float32
		if v.meters.Sounding {
			samples = v.meters.Wave[:]
		}
		picture.Set(filters.Filter{
			Type: filters.Type(v.state.Sound.Patch.Get(filterType)), CutoffHz: v.heard(filterCutoff), Resonance: v.heard(filterResonance),
			SampleRate: float64(cmp.Or(v.instrument.Audio().SampleRate, 48000)),
		}, samples)
	})
	return page
}

// filterSteering turns the cutoff and the resonance together.
type filterSteering struct {
	view      *View
	positions [2]float64 // finer than the values, which are rounded
}

func (s *filterSteering) params() [2]synth.Param {
	return [...]synth.Param{filterCutoff, filterResonance}
}

func (s *filterSteering) Drag(started bool) {
	s.view.instrument.Editor.Drag(started)
	for i, param := range s.params() {
		s.positions[i] = paramtext.Position(param, s.view.instrument.Editor.Value(param))
	}
}

func (s *filterSteering) Steer(across, up float64) {
	for i, turn := range [...]float64{across, up} {
		s.positions[i] = max(0, min(1, s.positions[i]+turn))
		s.view.set(s.params()[i], paramtext.AtPosition(s.params()[i], s.positions[i]))
	}
}
