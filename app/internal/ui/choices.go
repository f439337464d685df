package ui

import (
	"slices"
	"strings"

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
	button := v.menuOf(param, func() []*fyne.MenuItem {
		return foldNoteValues(radioItems(choiceLabels(param), int(v.instrument.Editor.Value(param)), func(choice int) { v.set(param, float64(choice)) }))
	})
	v.onEdit = append(v.onEdit, func(*editor.State) { button.SetFaint(v.idleBecause(id) != "") })
	return button
}

// foldNoteValues moves the dotted and the triplet ones into menus of their own: all of them would not fit the window.
func foldNoteValues(items []*fyne.MenuItem) []*fyne.MenuItem {
	for _, kind := range [...]struct{ name, suffix string }{{"Dotted", "d"}, {"Triplet", "t"}} {
		folded := &fyne.MenuItem{Label: kind.name, ChildMenu: new(fyne.Menu)}
		items = slices.DeleteFunc(items, func(item *fyne.MenuItem) bool {
			belongs := strings.Contains(item.Label, "/") && strings.HasSuffix(item.Label, kind.suffix)
			if belongs {
				folded.ChildMenu.Items, folded.Checked = append(folded.ChildMenu.Items, item), folded.Checked || item.Checked
			}
			return belongs
		})
		if folded.ChildMenu.Items != nil {
			items = append(items, folded)
		}
	}
	return items
}

// toggle is a button for a parameter that is off or on.
func (v *View) toggle(id string) *widgets.Button {
	param := paramtext.MustLookup(id)
	button := widgets.NewButton(param.Info().Name, func() { v.set(param, 1-v.instrument.Editor.Value(param)) })
	button.OnHover, v.controls[param] = v.explains(param), button
	button.OnMenu = func(at fyne.Position) { widgets.ShowMenu(button, at, v.learnItems(editor.Knob(param))) }
	v.onEdit = append(v.onEdit, func(*editor.State) {
		button.SetLit(v.is(id, "on"))
		button.SetFaint(v.idleBecause(id) != "")
	})
	return button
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
