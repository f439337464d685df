package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

const presetsTitle = "Presets"

const deletedShelf = "Deleted, unsaved"

// shelfName is that of a filter without its words.
func shelfName(filter store.Filter) string {
	return cmp.Or(textIf(filter.Favourites, "Favourites"), textIf(filter.Own, "Your own"), filter.Category, "All presets")
}

// filterName is empty for all presets.
func filterName(filter store.Filter) string {
	if words := strings.TrimSpace(filter.Words); words != "" {
		return fmt.Sprintf("Presets: “%.16s”", words)
	}
	return textIf(filter != store.Filter{Words: filter.Words}, fmt.Sprintf("Presets: %.16s", shelfName(filter)))
}

type browser struct {
	content                         fyne.CanvasObject
	search                          *widgets.Entry
	shelfMenu                       *widgets.Button
	list                            *widgets.List
	empty                           *widgets.Label
	rename, remove, number, restore *widgets.Button
	showActions                     func(page int)

	showsDeleted     bool
	deleted, entries store.Catalog
}

func (v *View) showBrowser() {
	if v.browser.content == nil {
		v.buildBrowser()
	}
	v.instrument.Rescan()
	back := map[string]func(){partsTitle: v.showParts, setTitle: v.showSet, presetsTitle: v.sheet.back}[v.sheet.title.Text()]
	v.sheet.show(presetsTitle, v.browser.content, nil)
	v.sheet.back = back
	if v.setFilter(v.instrument.Filter()); v.chosenEntry() < 0 {
		v.setFilter(store.Filter{})
	}
}

// changeSound says what it has done to a set list, where a look at the presets changes a song.
func (v *View) changeSound(load func()) {
	before := v.instrument.Editor.State()
	load()
	if v.showEdits(); before.Listed && v.state.Sound.Name != before.Sound.Name {
		v.instrument.Tell(fmt.Sprintf("Scene %d now has %s in place of %s. Undo takes that back.", before.Scene+1, v.state.Sound.Name, before.Sound.Name))
	}
}

func (v *View) stepPreset(by int) { v.changeSound(func() { v.instrument.Step(by) }) }

func (v *View) findPreset() {
	v.showBrowser()
	v.browser.search.Edit(v.canvas, v.browser.search.Text)
}

func (v *View) buildBrowser() {
	b := &v.browser
	load := func(index int) {
		v.changeSound(func() {
			if b.showsDeleted {
				v.instrument.Editor.Load(b.entries[index].Preset)
			} else {
				v.instrument.Editor.Choose(b.entries[index].Preset)
			}
		})
	}
	b.search, b.list, b.shelfMenu = widgets.NewEntry("Search"), widgets.NewList(load), widgets.NewSelect(v.shelfItems)
	b.empty = widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignCenter)
	b.search.OnChanged = func(words string) {
		filter := v.instrument.Filter()
		filter.Words = words
		v.instrument.SetFilter(filter)
		v.listPresets()
	}
	b.search.OnSubmitted = func(string) {
		if v.canvas.Focus(b.list); len(b.entries) > 0 {
			load(0)
		}
	}
	b.rename = v.button("Rename", "Change the name or category of one of your own presets.", v.showRename)
	b.remove = v.button("Delete", "Move one of your own presets to the Deleted list.", v.deletePreset)
	b.number = v.button("Program", "Choose the program change that selects this preset.", v.showNumber)
	b.restore = v.button("Restore", "Make the chosen sound a preset again.", func() {
		if index := v.chosenEntry(); index >= 0 {
			v.report(v.instrument.Restore(b.entries[index]))
			v.setFilter(store.Filter{Own: true})
		}
	})
	var actions *fyne.Container
	actions, b.showActions = widgets.Pages(widgets.Row(4,
		widgets.Flex(v.button("Save as", "Save the sound under a new name.", v.showSaveAs)), widgets.Flex(b.rename), widgets.Flex(b.remove), widgets.Flex(b.number),
		widgets.Flex(v.button("Import", "Add a .morendo file to your presets.", v.importPreset)),
		widgets.Flex(v.button("Export", "Write the sound to a .morendo file.", v.showPresetExport))), b.restore)
	b.content = widgets.Column(theme.Gap, line(widgets.Flex(b.search), widgets.Fixed(150, b.shelfMenu)), widgets.Flex(widgets.Stack{}.Of(b.empty, b.list)), line(widgets.Flex(actions)))
	place := [...]int{v.state.Scene, v.state.Part}
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		if now := [...]int{state.Scene, state.Part}; now != place { // a search was for one part's sound
			place = now
			b.search.SetText("")
		}
		if v.sheet.title.Text() == presetsTitle {
			v.listPresets()
		}
	})
}

func (v *View) categories() (names []string) {
	for _, entry := range v.instrument.Catalog() {
		if entry.Category != "" && !slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, entry.Category) }) {
			names = append(names, entry.Category)
		}
	}
	return names
}

func (v *View) shelfItems() []*fyne.MenuItem {
	now := v.instrument.Filter()
	item := func(filter store.Filter) *fyne.MenuItem {
		filter.Words = now.Words
		return &fyne.MenuItem{Label: shelfName(filter), Checked: filter == now && !v.browser.showsDeleted, Action: func() { v.setFilter(filter) }}
	}
	items := []*fyne.MenuItem{item(store.Filter{}), item(store.Filter{Favourites: true}), item(store.Filter{Own: true}), fyne.NewMenuItemSeparator()}
	for _, category := range v.categories() {
		items = append(items, item(store.Filter{Category: category}))
	}
	return append(items, fyne.NewMenuItemSeparator(), &fyne.MenuItem{Label: deletedShelf, Checked: v.browser.showsDeleted, Action: v.browseDeleted})
}

// setFilter is for a browser that has been built, as any filter but the first comes from there.
func (v *View) setFilter(filter store.Filter) {
	b := &v.browser
	v.instrument.SetFilter(filter)
	b.showsDeleted, b.list.OnStar = false, v.toggleFavourite
	b.shelfMenu.SetText(shelfName(filter))
	b.search.SetText(filter.Words)
	b.showActions(0)
	v.listPresets()
}

func (v *View) browseDeleted() {
	b := &v.browser
	b.showsDeleted, b.deleted, b.list.OnStar = true, v.instrument.Deleted(), nil
	b.shelfMenu.SetText(deletedShelf)
	b.showActions(1)
	v.listPresets()
}

func (v *View) toggleFavourite(index int) {
	entry := v.browser.entries[index]
	v.report(v.instrument.SetFavourite(entry.Name, !entry.Favourite))
}

func (v *View) chosenEntry() int {
	sound := v.instrument.Editor.State().Sound
	if v.browser.showsDeleted {
		return slices.IndexFunc(v.browser.entries, func(e store.Entry) bool { return e.Preset == sound })
	}
	return v.browser.entries.Index(sound.Name)
}

func (v *View) listPresets() {
	b, filter := &v.browser, v.instrument.Filter()
	if b.showsDeleted {
		b.entries = b.deleted.Only(store.Filter{Words: filter.Words})
	} else {
		b.entries = v.instrument.Catalog().Browse(filter)
	}
	items, chosen := make([]widgets.Item, len(b.entries)), v.chosenEntry()
	for i, entry := range b.entries {
		items[i] = widgets.Item{Number: entry.Number.String(), Name: entry.Name, Detail: entry.Category, Chosen: i == chosen, Starred: entry.Favourite}
		if entry.Path != "" {
			items[i].Detail = cmp.Or(entry.Category, "Sound") + " · yours"
		}
	}
	b.list.SetItems(items)
	v.sheet.aside.SetText(textIf(v.sheet.title.Text() == presetsTitle, whoseSound(v.instrument.Editor.State())))
	if b.empty.SetText(""); len(items) == 0 {
		b.empty.SetText("No sounds here")
	}
	own := chosen >= 0 && v.instrument.Owns(v.instrument.Editor.State().Sound.Name)
	b.rename.SetEnabled(own)
	b.remove.SetEnabled(own)
	b.number.SetEnabled(chosen >= 0)
	b.restore.SetEnabled(chosen >= 0)
}

func whoseSound(state editor.State) string {
	if len(state.Playing.Parts) > 1 {
		return fmt.Sprintf("For part %d, %s", state.Part+1, setlist.Keys.Get(state.Edited()))
	}
	return textIf(state.Listed, fmt.Sprint("For scene ", state.Scene+1))
}

func (v *View) deletePreset() {
	v.report(v.instrument.Delete(v.instrument.Editor.State().Sound.Name))
}
