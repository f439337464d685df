package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

const presetsTitle = "Presets"

// shelf is a part of the presets: a category, or one of the special shelves.
type shelf struct {
	name    string
	special bool
}

var allShelf, ownShelf, deletedShelf = shelf{"All presets", true}, shelf{"Your own", true}, shelf{"Deleted, unsaved", true}

type browser struct {
	content                 fyne.CanvasObject
	search                  *widgets.Entry
	shelfMenu               *widgets.Button
	list                    *widgets.List
	empty                   *widgets.Label
	rename, remove, restore *widgets.Button
	showActions             func(page int)

	shelf            shelf
	deleted, entries store.Catalog
}

func (v *View) showBrowser() {
	if v.browser.content == nil {
		v.buildBrowser()
	}
	v.instrument.Rescan()
	v.sheet.show(presetsTitle, v.browser.content, nil)
	if v.browse(v.browser.shelf); v.browser.shelf == deletedShelf || v.chosenEntry() < 0 {
		v.browser.search.SetText("")
		v.browse(allShelf)
	}
}

func (v *View) findPreset() {
	v.showBrowser()
	v.browser.search.Edit(v.window.Canvas(), v.browser.search.Text)
}

func (v *View) buildBrowser() {
	b := &v.browser
	load := func(index int) {
		v.instrument.Editor.Load(b.entries[index].Preset)
		v.showEdits()
	}
	b.shelf, b.search, b.list, b.shelfMenu = allShelf, widgets.NewEntry("Search"), widgets.NewList(load), widgets.NewSelect(v.shelfItems)
	b.empty = widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignCenter)
	b.search.OnChanged = func(string) { v.listPresets() }
	b.search.OnSubmitted = func(string) {
		if v.window.Canvas().Focus(b.list); len(b.entries) > 0 {
			load(0)
		}
	}
	b.rename = v.button("Rename", "Change the name or category of one of your own presets.", v.showRename)
	b.remove = v.button("Delete", "Move one of your own presets to the Deleted list.", v.deletePreset)
	b.restore = v.button("Restore", "Make the chosen sound a preset again.", func() {
		if index := v.chosenEntry(); index >= 0 {
			v.instrument.Warn(v.instrument.Restore(b.entries[index]))
			v.browse(ownShelf)
		}
	})
	var actions *fyne.Container
	actions, b.showActions = widgets.Pages(widgets.Row(6,
		widgets.Flex(v.button("Save as", "Save the sound under a new name.", v.showSaveAs)), widgets.Flex(b.rename), widgets.Flex(b.remove),
		widgets.Flex(v.button("Import", "Add a .morendo file to your presets.", v.importPreset)),
		widgets.Flex(v.button("Export", "Write the sound to a .morendo file.", v.showPresetExport))), b.restore)
	b.content = widgets.Column(theme.Gap, line(widgets.Flex(b.search), widgets.Fixed(150, b.shelfMenu)), widgets.Flex(widgets.Stack{}.Of(b.empty, b.list)), line(widgets.Flex(actions)))
	v.onEdit = append(v.onEdit, func(*editor.State) {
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
	item := func(s shelf) *fyne.MenuItem {
		return &fyne.MenuItem{Label: s.name, Checked: s == v.browser.shelf, Action: func() { v.browse(s) }}
	}
	items := []*fyne.MenuItem{item(allShelf), item(ownShelf), fyne.NewMenuItemSeparator()}
	for _, category := range v.categories() {
		items = append(items, item(shelf{name: category}))
	}
	return append(items, fyne.NewMenuItemSeparator(), item(deletedShelf))
}

func (v *View) browse(s shelf) {
	b := &v.browser
	b.shelfMenu.SetText(s.name)
	if b.shelf = s; s == deletedShelf {
		b.deleted = v.instrument.Deleted()
		b.showActions(1)
	} else {
		b.showActions(0)
	}
	v.listPresets()
}

func (b *browser) shows(entry *store.Entry) bool {
	text := strings.ToLower(entry.Name + " " + entry.Category)
	for word := range strings.FieldsSeq(strings.ToLower(b.search.Text)) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	if b.shelf == ownShelf {
		return entry.Path != ""
	}
	return b.shelf.special || strings.EqualFold(entry.Category, b.shelf.name)
}

func (v *View) chosenEntry() int {
	sound := v.instrument.Editor.State().Sound
	if v.browser.shelf == deletedShelf {
		return slices.IndexFunc(v.browser.entries, func(e store.Entry) bool { return e.Preset == sound })
	}
	return v.browser.entries.Index(sound.Name)
}

func (v *View) listPresets() {
	b, source := &v.browser, v.instrument.Catalog()
	if b.shelf == deletedShelf {
		source = b.deleted
	}
	b.entries = b.entries[:0]
	var programs []string
	for i := range source {
		if b.shows(&source[i]) {
			b.entries, programs = append(b.entries, source[i]), append(programs, "")
			if b.shelf != deletedShelf && i < 128 {
				programs[len(programs)-1] = strconv.Itoa(i)
			}
		}
	}
	items, chosen := make([]widgets.Item, len(b.entries)), v.chosenEntry()
	for i, entry := range b.entries {
		if items[i] = (widgets.Item{Number: programs[i], Name: entry.Name, Detail: entry.Category, Chosen: i == chosen}); entry.Path != "" {
			items[i].Detail = cmp.Or(entry.Category, "Sound") + " · yours"
		}
	}
	b.list.SetItems(items)
	if b.empty.SetText(""); len(items) == 0 {
		b.empty.SetText("No sounds here")
	}
	own := chosen >= 0 && v.instrument.Owns(v.instrument.Editor.State().Sound.Name)
	b.rename.SetEnabled(own)
	b.remove.SetEnabled(own)
	b.restore.SetEnabled(chosen >= 0)
}

func (v *View) deletePreset() {
	v.instrument.Warn(v.instrument.Delete(v.instrument.Editor.State().Sound.Name))
}
