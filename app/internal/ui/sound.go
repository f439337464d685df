package ui

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

func (v *View) oscillatorPanel() fyne.CanvasObject {
	row := func(title, group string, others ...string) widgets.Cell {
		wave := widgets.Column(2, widgets.Space(), widgets.Fixed(18, widgets.NewHeading(title)), widgets.Fixed(theme.ControlHeight, v.selector(group+".wave")), widgets.Space())
		return widgets.Flex(widgets.Row(theme.Gap, widgets.Fixed(96, wave), widgets.Flex(v.knobs(append([]string{group + ".level", group + ".width"}, others...)...))))
	}
	return widgets.Panel(widgets.Column(4, row("OSCILLATOR 1", "osc1", "noise.level", "pitch.envelope"), row("OSCILLATOR 2", "osc2", "osc2.semitones", "osc2.cents")))
}

// page is a line of cells above a row of knobs.
func (v *View) page(ids []string, line ...widgets.Cell) fyne.CanvasObject {
	return widgets.Column(4, widgets.Fixed(theme.ControlHeight-2, widgets.Row(6, line...)), widgets.Flex(v.knobs(ids...)))
}

func (v *View) filterPanel() fyne.CanvasObject {
	return widgets.Panel(v.page([]string{"filter.cutoff", "filter.resonance", "filter.envelope", "filter.keytrack"},
		widgets.Flex(widgets.NewHeading("FILTER")), widgets.Fixed(124, v.selector("filter.type"))))
}

func (v *View) pagesPanel() fyne.CanvasObject {
	about := func(text string) widgets.Cell { return widgets.Flex(widgets.NewLabel(text, theme.Dim)) }
	pages, show := widgets.Pages(
		v.page([]string{"play.voices", "play.glide", "play.bend_range", "play.spread", "master.volume"},
			widgets.Flex(v.selector("play.priority")), widgets.Flex(v.selector("play.pedal")), widgets.Flex(v.selector("play.restrike"))),
		v.page([]string{"lfo.rate", "lfo.fade", "lfo.pitch", "lfo.cutoff", "lfo.width", "lfo.level", "lfo.wheel"},
			about("Vibrato, sweeps and tremolo"), widgets.Fixed(104, v.selector("lfo.wave"))),
		v.page([]string{"pressure.cutoff", "pressure.level", "pressure.vibrato", "timbre.cutoff"}, about("What aftertouch and MPE timbre do")),
		v.page([]string{"chorus.mix", "chorus.rate", "chorus.depth"}, about("Widens and thickens. It is off while Mix is 0%.")),
		v.page([]string{"delay.mix", "delay.time", "delay.feedback", "delay.damping", "delay.pingpong"}, about("Echoes. They are off while Mix is 0%.")),
		v.page([]string{"reverb.mix", "reverb.time", "reverb.damping", "reverb.predelay"}, about("From a room to a cave. It is off while Mix is 0%.")),
	)
	tabs := widgets.NewSwitch(theme.Neutral, []string{"Play", "LFO", "Touch", "Chorus", "Delay", "Reverb"}, show)
	return widgets.Panel(widgets.Column(5, widgets.Fixed(theme.ControlHeight-2, tabs), widgets.Flex(pages)))
}
