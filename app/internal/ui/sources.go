package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/ui/graph"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

type sourceEntry struct {
	routing.Source
	help string
}

// sourceGroups is the order of the strip and of the menus. The strip shows one at a time, or in a wide window the first two.
var sourceGroups = [...][]sourceEntry{
	{
		{"wheel", "The mod wheel"}, {"velocity", "How hard the key was struck"}, {"pressure", "Aftertouch"}, {"key", "The note, in octaves from middle C"},
		{"mod", "The mod envelope"}, {"aux", "The aux envelope"}, {"lfo", "The LFO that all notes share"}, {"lfo2", "An LFO that starts with each note"},
	},
	{{"macro1", "The first macro knob"}, {"macro2", "The second macro knob"}, {"macro3", "The third macro knob"}, {"macro4", "The fourth macro knob"}},
	{
		{"amp", "The amp envelope"}, {"lift", "How fast the key rose"}, {"random", "A new value for each note"}, {"bend", "The pitch bend wheel"}, {"timbre", "MPE's slide, CC 74"},
		{"breath", "A breath controller, CC 2"}, {"foot", "A foot controller, CC 4"}, {"expression", "An expression pedal, CC 11"},
	},
}

var envelopeAccents = map[routing.Source]color.Color{"amp": theme.Amp, "mod": theme.Mod, "aux": theme.Aux}

func accentOf(source routing.Source) color.Color {
	if accent, isEnvelope := envelopeAccents[source]; isEnvelope {
		return accent
	}
	return theme.Route
}

// carrier is a source on its way to a knob.
type carrier struct {
	area *fyne.Container
	tag  *widgets.Tag
	over *widgets.Knob
}

func (c *carrier) layer() fyne.CanvasObject {
	c.tag = widgets.NewTag("", theme.Route)
	c.tag.Hidden = true
	c.tag.SetLit(true)
	c.area = container.NewWithoutLayout(c.tag)
	return c.area
}

func (v *View) sourceStrip() fyne.CanvasObject {
	page := 0
	together := func(a, b int) bool { return a == b || !v.narrow && max(a, b) < 2 }
	cells := []widgets.Cell{v.sized(8, 0, nil), v.sized(104, 100, widgets.NewLabel("Drag onto a knob:", theme.Dim).Styled(theme.SmallText, false))}
	for group, entries := range sourceGroups {
		for _, entry := range entries {
			width := fyne.MeasureText(entry.Label(), theme.SmallText, fyne.TextStyle{}).Width
			cells = append(cells, widgets.Grow(width, 1, v.sourceTag(entry)).When(func() bool { return together(group, page) }))
		}
	}
	var others *widgets.Button
	others = v.button("Others", "Show the other things that can move a knob.", func() {
		for shown := page; together(page, shown); {
			page = (page + 1) % len(sourceGroups)
		}
		others.SetLit(page != 0)
		v.layOut()
	}).Small()
	others.Accent = theme.Neutral
	return widgets.Row(2, append(cells, widgets.Fixed(2, nil), widgets.Fixed(52, others))...)
}

func (v *View) sourceTag(entry sourceEntry) *widgets.Tag {
	tag := widgets.NewTag(entry.Label(), accentOf(entry.Source))
	tag.OnHover = v.hint(entry.help + ". Drag it onto a knob to move that, or click to choose from a list.")
	tag.OnTap = func() { widgets.ShowMenu(tag, widgets.PositionOf(tag), v.connectItems(entry.Source)) }
	tag.OnCarry = func(at fyne.Position) {
		c, corner := &v.carrier, at.Subtract(widgets.PositionOf(v.carrier.area))
		c.tag.SetText(entry.Label())
		widgets.Place(c.tag, corner.X+12, corner.Y+10, 72, widgets.ChipHeight) // beside the pointer, so that it hides nothing
		widgets.SetVisible(c.tag, true)
		v.invite(at)
	}
	tag.OnDrop = func(at fyne.Position) {
		widgets.SetVisible(v.carrier.tag, false)
		v.carrier.highlight(nil)
		if knob, target := v.knobAt(at); knob != nil {
			v.connect(entry.Source, target)
		}
	}
	v.onEdit = append(v.onEdit, func(*editor.State) { tag.SetLit(v.moves(entry.Source)) })
	return tag
}

// invite lights the knob that a drop would reach, and turns to the page whose tab is under the pointer.
func (v *View) invite(at fyne.Position) {
	tabs, _ := widgets.At[*widgets.Switch](v.rows, at.Subtract(widgets.PositionOf(v.rows)))
	if tabs == v.pages || tabs == v.narrowTabs || tabs == v.envelopeTabs {
		tabs.Tapped(&fyne.PointEvent{Position: at.Subtract(widgets.PositionOf(tabs))})
	}
	if knob, target := v.knobAt(at); routing.CanMove(target) {
		v.carrier.highlight(knob)
	} else {
		v.carrier.highlight(nil)
	}
}

func (c *carrier) highlight(knob *widgets.Knob) {
	if c.over != nil && c.over != knob {
		c.over.SetInvited(false)
	}
	if c.over = knob; knob != nil {
		knob.SetInvited(true)
	}
}

func (v *View) knobAt(at fyne.Position) (*widgets.Knob, synth.Param) {
	at = at.Subtract(widgets.PositionOf(v.rows))
	knob, found := widgets.At[*widgets.Knob](v.rows, at)
	if _, onPicture := widgets.At[*graph.Response](v.rows, at); onPicture {
		knob, found = v.controls[filterCutoff].(*widgets.Knob)
	}
	if found {
		for param, control := range v.controls {
			if control == knob {
				return knob, param
			}
		}
	}
	return nil, synth.Param{}
}

// editPatch makes one step of several changes.
func (v *View) editPatch(edit func(*synth.Patch)) {
	v.instrument.Editor.EditScene("", func(_ *setlist.Scene, edited *setlist.Part) { edit(&edited.Patch) })
	v.showEdits()
}

func (v *View) connect(source routing.Source, target synth.Param) {
	var err error
	v.dropped, v.seen = routing.Route{Source: source, Target: target}, revisions{} // the dot may change, also with no edit
	v.editPatch(func(patch *synth.Patch) { err = routing.Connect(patch, source, target) })
	switch {
	case !v.report(err):
	case target.Info().Unit == "s" && v.state.Sound.Patch.Get(target) == 0:
		v.instrument.Tell(source.Label() + " can move " + paramtext.Title(target) + " once you turn that up from Off.")
	default:
		v.instrument.Tell(source.Label() + " moves " + paramtext.Title(target) + ". Drag the dot beside the knob to set how far.")
	}
}
