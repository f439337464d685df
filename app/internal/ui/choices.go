package ui

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

func choiceLabels(param synth.Param) (labels []string) {
	for choice := range param.Info().Choices {
		labels = append(labels, paramtext.Label(param, choice))
	}
	return labels
}

// selector is a menu of a parameter's choices.
func (v *View) selector(id string) *widgets.Button {
	param := paramtext.MustLookup(id)
	return v.menuOf(param, func() []*fyne.MenuItem {
		return radioItems(choiceLabels(param), int(v.instrument.Editor.Value(param)), func(choice int) { v.set(param, float64(choice)) })
	})
}

// menuOf bears a parameter's present choice.
func (v *View) menuOf(param synth.Param, items func() []*fyne.MenuItem) *widgets.Button {
	button, shown := widgets.NewSelect(items), -1
	button.OnHover, v.controls[param] = v.explains(param), button
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		if choice := int(state.Sound.Patch.Get(param)); choice != shown {
			shown = choice
			button.SetText(paramtext.Label(param, choice))
		}
	})
	return button
}

func radioItems(labels []string, chosen int, choose func(index int)) (items []*fyne.MenuItem) {
	for i, label := range labels {
		items = append(items, &fyne.MenuItem{Label: label, Checked: i == chosen, Action: func() { choose(i) }})
	}
	return items
}
