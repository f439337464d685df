package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/routing"
	"morendo/dsp/synth"
)

func (v *View) connectItems(source routing.Source) []*fyne.MenuItem {
	return targetItems(func(target synth.Param) bool { return v.connects(source, target) }, func(target synth.Param) { v.connect(source, target) })
}

func (v *View) connects(source routing.Source, target synth.Param) bool {
	return slices.ContainsFunc(v.routes, func(r routing.Route) bool { return r.Source == source && r.Target == target })
}

func sourceItem(source routing.Source, checked func(routing.Source) bool, choose func(routing.Source)) *fyne.MenuItem {
	return &fyne.MenuItem{Label: source.Label(), Checked: checked(source), Action: func() { choose(source) }}
}

// sourceMenu folds the rare ones away: all of them would not fit the window.
func sourceMenu(checked func(routing.Source) bool, choose func(routing.Source)) []*fyne.MenuItem {
	var groups [len(sourceGroups)][]*fyne.MenuItem
	for i, group := range sourceGroups {
		for _, entry := range group {
			groups[i] = append(groups[i], sourceItem(entry.Source, checked, choose))
		}
	}
	others := &fyne.MenuItem{Label: "Others", ChildMenu: fyne.NewMenu("", groups[2]...), Checked: slices.ContainsFunc(groups[2], func(item *fyne.MenuItem) bool { return item.Checked })}
	return append(slices.Concat(groups[0], groups[1]), others)
}

// targetGroups has the starts of their ids.
var targetGroups = []struct{ name, starts string }{
	{"Filter", "filter."}, {"Each note", "voice. pitch. play. arp."}, {"Oscillators", "osc1. osc2. ring. sub. noise. unison."},
	{"Amp envelope", "amp."}, {"Mod envelope", "mod."}, {"Aux envelope", "aux."}, {"LFOs and pressure", "lfo pressure. timbre."},
	{"Effects", "chorus. delay. reverb. master."}, {"Macros", "macro"},
}

func targetItems(checked func(synth.Param) bool, choose func(synth.Param)) (items []*fyne.MenuItem) {
	for _, group := range targetGroups {
		item := &fyne.MenuItem{Label: group.name, ChildMenu: new(fyne.Menu)}
		for start := range strings.FieldsSeq(group.starts) {
			for _, param := range synth.Params() {
				if strings.HasPrefix(param.Info().ID, start) && routing.CanMove(param) {
					item.ChildMenu.Items = append(item.ChildMenu.Items, &fyne.MenuItem{Label: paramtext.Title(param), Checked: checked(param), Action: func() { choose(param) }})
				}
			}
		}
		items = append(items, item)
	}
	return items
}
