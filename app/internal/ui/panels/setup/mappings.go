package setup

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/automation"
	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

// mappingsPage learns footswitches, and has a row for each learned controller.
type mappingsPage struct {
	form
	mappings *editor.Controls
	learners map[editor.Action]*widgets.Button
	row      *widgets.Button
	rows     *fyne.Container
	// listed is the mappings' revision that the rows were made for.
	listed  int64
	content fyne.CanvasObject
}

func newMappingsPage(f form, mappings *editor.Controls) *mappingsPage {
	p := &mappingsPage{form: f, mappings: mappings, learners: map[editor.Action]*widgets.Button{}, rows: container.NewVBox(), listed: -1}
	var cells []widgets.Cell
	for _, action := range editor.Actions {
		if action == editor.Mute {
			continue // it is learned on its part
		}
		p.learners[action] = f.messages.Button(action.Title(), strings.TrimSpace("Learn a footswitch or a pad. "+controls.ActionHints[action]), func() { mappings.Learn(editor.Target{Action: action}) })
		cells = append(cells, widgets.Flex(p.learners[action]))
	}
	p.row = f.messages.Button("Faders", controls.RowOfFaders+", for the levels of parts 1 to 8.", mappings.LearnRow)
	cells = append(cells, widgets.Flex(p.row))
	p.content = widgets.Column(6, widgets.Field("Learn", cells[:5]...), widgets.Field("", cells[5:]...), widgets.Flex(container.NewVScroll(p.rows)))
	return p
}

func (p *mappingsPage) show(now *snapshot.Snapshot) {
	for action, button := range p.learners {
		button.SetLit(now.Mappings.Awaits(editor.Target{Action: action}))
	}
	if p.row.SetLit(now.Mappings.Learning.Row && now.Mappings.Learning.Waiting); now.Mappings.Revision == p.listed || widgets.Typing(p.canvas) { // new rows would take the text away
		return
	}
	p.listed, p.rows.Objects = now.Mappings.Revision, nil
	for _, mapping := range now.Mappings.All {
		if mapping.Action != "" {
			p.rows.Add(p.actionRow(mapping))
		} else {
			p.rows.Add(p.knobRow(mapping))
		}
	}
	p.rows.Add(widgets.Stack{X: -5, Min: fyne.NewSize(0, 70)}.Of(widgets.NewParagraph(
		"To map a knob, right-click it and choose MIDI learn. CC 70 to 75 need no mapping: they adjust the envelope and the filter without editing the preset.")))
}

func (p *mappingsPage) edit(m editor.Mapping, edit func(*editor.Mapping)) {
	p.messages.Report(p.mappings.Change(m.Address, edit))
}

// leavingText makes a button unfocus any text box before it acts. That commits a half-typed range, and lets the rows be rebuilt.
func (p *mappingsPage) leavingText(button *widgets.Button) *widgets.Button {
	tap := button.OnTap
	button.OnTap = func() {
		p.canvas.Unfocus()
		tap()
	}
	return button
}

func (p *mappingsPage) channelMenu(m editor.Mapping) widgets.Cell {
	labels := []string{"Any channel"}
	for number := range 16 {
		labels = append(labels, fmt.Sprint("Channel ", number+1))
	}
	menu := widgets.NewSelect(func() []*fyne.MenuItem {
		return widgets.RadioItems(labels, int(m.Channel), func(i int) { p.edit(m, func(m *editor.Mapping) { m.Channel = uint8(i) }) })
	})
	menu.SetText(labels[m.Channel])
	menu.OnHover = p.messages.Hint("The channel on which the controller is heard.")
	return widgets.Fixed(106, p.leavingText(menu))
}

// twoLines is the row of a part's mapping: what it works in which part, over its settings.
func (p *mappingsPage) twoLines(m editor.Mapping, verb string, settings ...widgets.Cell) fyne.CanvasObject {
	labels := []string{"Whichever part is selected"}
	for index := range synth.MaxParts {
		labels = append(labels, fmt.Sprint("Part ", index+1))
	}
	menu := widgets.NewSelect(func() []*fyne.MenuItem {
		return widgets.RadioItems(labels, m.Part, func(part int) { p.edit(m, func(m *editor.Mapping) { m.Part = part }) })
	})
	menu.SetText(widgets.Choose(m.Part == 0, "Selected part", labels[m.Part]))
	menu.OnHover = p.messages.Hint("The part that the controller works, in whichever scene is playing.")
	margin := widgets.Fixed(scrollBarWidth, nil)
	return widgets.Stack{Min: fyne.NewSize(0, 62)}.Of(widgets.Column(2,
		widgets.Fixed(22, widgets.Row(6, widgets.Flex(widgets.NewLabel(m.Knob()+verb+m.Untied().Title(), theme.Text)), widgets.Fixed(106, p.leavingText(menu)), p.forgetButton(m), margin)),
		widgets.Line(append(settings, margin)...)))
}

func (p *mappingsPage) forgetButton(m editor.Mapping) widgets.Cell {
	forget := p.messages.IconButton("Forget", fynetheme.DeleteIcon(), "Forget this mapping.", func() { p.mappings.Forget(m.Address) })
	return widgets.Fixed(theme.ControlHeight, p.leavingText(forget))
}

func (p *mappingsPage) actionRow(m editor.Mapping) fyne.CanvasObject {
	latching := p.messages.Button("Latching", "For a switch that sends on at one press and off at the next. Each of them then fires.", func() {
		p.edit(m, func(m *editor.Mapping) { m.Latching = !m.Latching })
	})
	latching.SetLit(m.Latching)
	latching.SetEnabled(!m.Program)
	if m.OfPart() {
		return p.twoLines(m, " does ", p.channelMenu(m), widgets.Fixed(80, p.leavingText(latching)), widgets.Space())
	}
	return widgets.Stack{Min: fyne.NewSize(0, theme.ControlHeight)}.Of(widgets.Row(6, widgets.Flex(widgets.NewLabel(m.Knob()+" does "+m.Title(), theme.Text)),
		widgets.Fixed(70, p.leavingText(latching)), p.channelMenu(m), p.forgetButton(m), widgets.Fixed(scrollBarWidth, nil)))
}

func (p *mappingsPage) knobRow(m editor.Mapping) fyne.CanvasObject {
	mode := widgets.NewSelect(func() []*fyne.MenuItem {
		return controls.ModeItems(m.Mode, func(mode editor.Mode) { p.edit(m, func(m *editor.Mapping) { m.Mode = mode }) })
	})
	mode.SetText(controls.ModeLabels[m.Mode].Short)
	mode.OnHover = p.messages.Hint(controls.ModeLabels[m.Mode].Long + ".")
	bottom, top := m.Range()
	return p.twoLines(m, " turns ", p.channelMenu(m), widgets.Fixed(80, p.leavingText(mode)),
		widgets.Flex(p.rangeEnd(m, bottom, func(m *editor.Mapping, end *float64) { m.Min = end })),
		widgets.Fixed(14, widgets.NewLabel("to", theme.Dim)),
		widgets.Flex(p.rangeEnd(m, top, func(m *editor.Mapping, end *float64) { m.Max = end })))
}

func parseEnd(param automation.Param, text string, shown float64) (float64, error) {
	if ofSound, is := param.Sound(); is {
		return controls.ParseTyped(ofSound, text, shown)
	}
	return paramtext.ParseNumber(param.Info(), text)
}

// rangeEnd is a box for the value at one end of a controller's travel. Emptying it gives the parameter's own end.
func (p *mappingsPage) rangeEnd(m editor.Mapping, shown float64, set func(m *editor.Mapping, end *float64)) fyne.CanvasObject {
	param, entry := m.Turns(), widgets.NewEntry("")
	entry.SetText(param.Format(shown))
	entry.OnSubmitted = func(string) { p.canvas.Unfocus() }
	entry.OnLeave = func() {
		switch text := strings.TrimSpace(entry.Text); text {
		case param.Format(shown):
		case "":
			p.edit(m, func(m *editor.Mapping) { set(m, nil) })
		default:
			if value, err := parseEnd(param, text, shown); p.messages.Report(err) {
				p.edit(m, func(m *editor.Mapping) { set(m, &value) })
				shown = value
			}
			entry.SetText(param.Format(shown))
		}
	}
	return entry
}
