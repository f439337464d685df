package ui

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/audio/eq"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

func (f *form) dial(info synth.Info, grain float64, get func(*store.Settings) float64, set func(*store.Settings, float64)) widgets.Cell {
	n := &number{view: f.View, Info: info, grain: grain}
	n.get = func() float64 { return get(new(f.instrument.Settings())) }
	n.set = func(_ string, value float64) { f.apply(func(s *store.Settings) { set(s, value) }) }
	f.shows = append(f.shows, func(*store.Settings) { n.show() })
	return n.dial()
}

func (f *form) roomPage() fyne.CanvasObject {
	band := func(name, help string, decibels func(*eq.Settings) *float64) widgets.Cell {
		return f.dial(synth.Info{ID: name, Name: name, Help: help, Unit: "dB", Min: -eq.MostDB, Max: eq.MostDB}, 0.5,
			func(s *store.Settings) float64 { return *decibels(&s.EQ) }, func(s *store.Settings, value float64) { *decibels(&s.EQ), s.EQ.Bypass = value, false })
	}
	middle := synth.Info{ID: "Mid at", Name: "Mid at", Help: "Where the middle band acts.", Unit: "Hz", Min: eq.LowestMidHz, Max: eq.HighestMidHz, Default: eq.UsualMidHz}
	transpose := setlist.Transpose
	transpose.Help = "Moves every note to come. Split points stay on their keys."
	return widgets.Column(4,
		line(widgets.Grow(0, 3, widgets.NewHeading("OUTPUT EQ")),
			f.latch("Bypass", "Switch the EQ off, and keep its settings.", func(s *store.Settings) bool { return s.EQ.Bypass }, func(s *store.Settings, on bool) { s.EQ.Bypass = on })),
		widgets.Grow(50, 1, widgets.Row(0,
			band("Low", "Below 200 Hz.", func(s *eq.Settings) *float64 { return &s.LowDB }), band("Mid", "About an octave and a half.", func(s *eq.Settings) *float64 { return &s.MidDB }),
			f.dial(middle, 10, func(s *store.Settings) float64 { return s.EQ.Centre() }, func(s *store.Settings, hz float64) { s.EQ.MidHz = hz }),
			band("High", "Above 4 kHz.", func(s *eq.Settings) *float64 { return &s.HighDB }))),
		widgets.Fixed(18, widgets.NewHeading("EVERY KEY")),
		widgets.Grow(50, 1, widgets.Row(0,
			f.dial(transpose, 1, func(s *store.Settings) float64 { return float64(s.Transpose) }, func(s *store.Settings, keys float64) { s.Transpose = int(keys) }),
			widgets.Grow(0, 3, widgets.Column(0, widgets.Space(), widgets.Fixed(48, widgets.NewParagraph("No preset or scene changes these. Recordings and exports leave the EQ out.")), widgets.Space())))),
	)
}

func (v *View) transpose(by int) {
	keys := max(int(setlist.Transpose.Min), min(int(setlist.Transpose.Max), v.instrument.Settings().Transpose+by))
	v.change(func(s *store.Settings) { s.Transpose = keys })
}
