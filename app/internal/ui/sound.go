package ui

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

var pageNames = []string{"Sound", "Filter", "Motion", "Routes", "Effects", "Play"}

const routesPage = 3

// tabs choose what is in view.
type tabs struct {
	// narrowTabs has the envelope's graph first, and then the same as pages.
	pages, narrowTabs, envelopeTabs *widgets.Switch
	detailed, hasChips              bool
}

func (t *tabs) onEnvelope() bool { return t.narrowTabs.Chosen() == 0 }

// soundPanels is the right-hand side.
func (v *View) soundPanels() fyne.CanvasObject {
	pages, show := widgets.Pages(v.oscillatorPage(), v.filterPage(), v.motionPage(), v.routePage(), v.effectPage(), v.playPage())
	v.pages = widgets.NewSwitch(theme.Neutral, pageNames, func(page int) { v.narrowTabs.Choose(page + 1) })
	v.narrowTabs = widgets.NewSwitch(theme.Neutral, append([]string{"Envelope"}, pageNames...), func(tab int) {
		if tab > 0 {
			v.pages.Set(tab - 1)
			show(tab - 1)
		}
		v.layOut()
	})
	v.pages.OnHover = v.hint("The rest of the sound. A dot marks a page with something active on it.")
	v.narrowTabs.OnHover = v.pages.OnHover
	v.onEdit = append(v.onEdit, func(*editor.State) {
		dots := []bool{v.hasChips, false, !v.is("filter.type", "off") || !v.stays(0, "filter.drive"),
			!v.stays(0, "lfo.pitch", "lfo.cutoff", "lfo.width", "lfo.level") || v.moves("lfo") || v.moves("lfo2"),
			len(v.routes) > 0, !v.stays(0, "chorus.mix", "delay.mix", "reverb.mix"), !v.is("arp.mode", "off")}
		v.narrowTabs.SetDots(dots...)
		v.pages.SetDots(dots[1:]...)
	})
	return widgets.Column(6, widgets.Grow(50, 1, v.macroPanel()),
		widgets.Grow(100, 8, widgets.Panel(widgets.Column(6, widgets.Fixed(theme.ControlHeight-2, v.pages).When(v.isWide), widgets.Flex(pages)))))
}

// section is a row of knobs after a heading, which may have a menu under it.
func (v *View) section(title, menu string, ids ...string) widgets.Cell {
	return v.headed(title, menu, v.knobs(theme.Neutral, false, ids...))
}

func (v *View) headed(title, menu string, controls fyne.CanvasObject) widgets.Cell {
	head := []widgets.Cell{widgets.Space(), widgets.Fixed(16, widgets.NewHeading(title))}
	if menu != "" {
		head = append(head, widgets.Fixed(theme.ControlHeight-2, v.selector(menu)))
	}
	return widgets.Flex(widgets.Row(0, widgets.Fixed(86, widgets.Column(1, append(head, widgets.Space())...)), widgets.Flex(controls)))
}

func (v *View) oscillatorPage() fyne.CanvasObject {
	return widgets.Column(2,
		v.section("OSCILLATOR 1", "osc1.wave", "osc1.level", "osc1.width", "", "", ""),
		v.section("OSCILLATOR 2", "osc2.wave", "osc2.level", "osc2.width", "osc2.semitones", "osc2.cents", "osc2.harmonic"),
		v.section("COMBINE", "osc2.sync", "osc1.fm", "ring.level", "EXTRA", "sub.level", "noise.level"),
		v.section("UNISON", "", "unison.voices", "unison.detune", "unison.width", "voice.drift", ""))
}

func (v *View) motionPage() fyne.CanvasObject {
	return widgets.Column(2,
		v.section("LFO", "lfo.wave", "lfo.rate", "lfo.fade", "lfo.sync", "", ""),
		v.section("LFO MOVES", "", "lfo.pitch", "lfo.cutoff", "lfo.width", "lfo.level", "lfo.wheel"),
		v.section("LFO 2", "lfo2.wave", "lfo2.rate", "lfo2.fade", "lfo2.sync", "", ""),
		v.section("PRESSURE", "", "pressure.cutoff", "pressure.level", "pressure.vibrato", "MPE", "timbre.cutoff"))
}

func (v *View) effectPage() fyne.CanvasObject {
	return widgets.Column(2,
		v.section("CHORUS", "", "chorus.mix", "chorus.rate", "chorus.depth", "", ""),
		v.section("DELAY", "delay.sync", "delay.mix", "delay.time", "delay.feedback", "delay.damping", "delay.pingpong"),
		v.section("REVERB", "", "reverb.mix", "reverb.time", "reverb.damping", "reverb.predelay", ""),
		v.section("OUTPUT", "", "master.volume", "", "", "", ""))
}

func (v *View) playPage() fyne.CanvasObject {
	return widgets.Column(2,
		v.headed("ARPEGGIO", "arp.mode", widgets.Row(0,
			widgets.Grow(0, 4, v.knobs(theme.Neutral, false, "arp.rate", "arp.octaves", "arp.gate", "arp.swing")), widgets.Flex(centred(v.toggle("arp.latch"))))),
		v.section("KEYS", "play.mode", "play.voices", "play.glide", "play.bend_range", "play.spread", ""),
		v.section("EACH NOTE", "", "voice.pitch", "voice.level", "voice.pan", "pitch.envelope", ""),
		widgets.Flex(centred(widgets.Row(6,
			widgets.Flex(v.selector("play.priority")), widgets.Flex(v.selector("play.pedal")), widgets.Flex(v.selector("play.restrike"))))))
}

// centred gives a line of buttons its usual height in a row of knobs.
func centred(buttons fyne.CanvasObject) fyne.CanvasObject {
	return widgets.Column(0, widgets.Space(), widgets.Fixed(theme.ControlHeight-2, buttons), widgets.Space())
}
