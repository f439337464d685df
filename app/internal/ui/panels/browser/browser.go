// Package browser is the sheet that lists and searches the presets, and the forms that save, rename and number them.
package browser

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/library"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/files"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
)

// Title is the sheet's.
const Title = "Presets"

const deletedShelf = "Deleted, unsaved"

// Needs is what the browser uses.
type Needs struct {
	Canvas   fyne.Canvas
	Sheets   *shell.Sheets
	Messages *shell.Messages
	Files    *files.Dialogs
	Editor   *editor.Editor
	Presets  *library.Presets
	Shelf    *library.Shelf
	Forms    *Forms
}

// Browser is the sheet. Choosing a row loads its sound into the part being edited.
type Browser struct {
	needs Needs
	now   *snapshot.Snapshot
	shown listing

	search                          *widgets.Entry
	shelfMenu                       *widgets.Button
	list                            *widgets.List
	empty                           *widgets.Label
	details                         *details
	rename, remove, number, restore *widgets.Button
	turnActionsTo                   func(page int)
	content                         fyne.CanvasObject

	// deleted is listed in place of the presets while showsDeleted is set. It is read from the disk as that begins.
	showsDeleted bool
	deleted      store.Catalog
	// entries are those of the rows, and chosen is the index of the sound's, or -1.
	entries store.Catalog
	chosen  int
}

// listing is what the rows were last made from. It is zero while the sheet is closed.
type listing struct {
	revision     int64
	showsDeleted bool
	scene, part  int
}

// New builds it, closed.
func New(needs Needs) *Browser {
	b, messages := &Browser{needs: needs}, needs.Messages
	b.search, b.list, b.shelfMenu = widgets.NewEntry("Search: piano, organ, arp…"), widgets.NewList(b.load), widgets.NewSelect(b.shelfItems)
	b.empty = widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignCenter)
	b.details = newDetails(needs.Forms.Rename)
	b.search.OnChanged, b.search.OnSubmitted, b.search.OnKey = needs.Shelf.Search, func(string) { b.enterList() }, b.steer
	b.rename = messages.Button("Rename", "Change the name, category, tags or description of one of your own presets.", needs.Forms.Rename)
	b.remove = messages.Button("Delete", "Move one of your own presets to the Deleted list.", func() { messages.Report(needs.Presets.Delete(b.now.Sound.Name)) })
	b.number = messages.Button("Program", "Choose the program change that selects this preset.", needs.Forms.Number)
	b.restore = messages.Button("Restore", "Make the chosen sound a preset again.", b.restoreChosen)
	var actions *fyne.Container
	actions, b.turnActionsTo = widgets.Pages(widgets.Row(4,
		widgets.Flex(messages.Button("Save as", "Save the sound under a new name.", needs.Forms.SaveAs)), widgets.Flex(b.rename), widgets.Flex(b.remove), widgets.Flex(b.number),
		widgets.Flex(messages.Button("Import", "Add a .morendo file to your presets.", b.Import)),
		widgets.Flex(messages.Button("Export", "Write the sound to a .morendo file.", b.Export))), b.restore)
	b.content = widgets.Column(theme.Gap, widgets.Line(widgets.Flex(b.search), widgets.Fixed(150, b.shelfMenu)),
		widgets.Flex(widgets.Stack{}.Of(b.empty, b.list)), b.details.cell(), widgets.Line(widgets.Flex(actions)))
	return b
}

// Open shows the sheet, with the cursor in its search box.
func (b *Browser) Open() {
	if b.needs.Sheets.OpenOver(shell.Sheet{Title: Title, Content: b.content, Show: b.show, OnClose: b.closed, ForTyping: true}) {
		b.showsDeleted = false
		b.needs.Presets.Rescan()
		b.needs.Shelf.Reveal()
		b.search.Edit(b.needs.Canvas, b.needs.Shelf.Filter().Words)
	}
}

// closed ends the search. A chosen category stays, for Previous and Next.
func (b *Browser) closed() {
	b.shown = listing{}
	b.needs.Shelf.Search("")
}

// enterList loads the first sound that a search has found, and takes the keyboard to the list, where it plays again.
func (b *Browser) enterList() {
	if b.needs.Canvas.Focus(b.list); len(b.entries) > 0 && (b.search.Text != "" || b.chosen < 0) {
		b.load(0)
	}
}

// steer handles Down in the search box: it focuses the list, and loads the row after the present sound's, or else the first.
func (b *Browser) steer(key fyne.KeyName) (taken bool) {
	if key == fyne.KeyDown {
		b.needs.Canvas.Focus(b.list)
		b.list.TypedKey(&fyne.KeyEvent{Name: key})
	}
	return key == fyne.KeyDown
}

func (b *Browser) load(index int) {
	load := b.needs.Editor.Choose
	if b.showsDeleted || b.now.Catalog.Holds(b.now.Sound) { // with no edits to keep, an old copy gains its macros
		load = b.needs.Editor.Load
	}
	b.changeSound(func() { load(b.entries[index].Preset) })
}

// Step loads the next preset that the browser would show for 1, and the previous for -1.
func (b *Browser) Step(by int) { b.changeSound(func() { b.needs.Shelf.Step(by) }) }

// changeSound runs a load. In a set list that edits the scene, so it says so.
func (b *Browser) changeSound(load func()) {
	before := b.needs.Editor.State()
	load()
	if after := b.needs.Editor.State().Sound.Name; before.Listed && after != before.Sound.Name {
		b.needs.Messages.Confirm(fmt.Sprintf("Scene %d now has %s in place of %s. Undo takes that back.", before.Scene+1, after, before.Sound.Name))
	}
}

func (b *Browser) show(now *snapshot.Snapshot) {
	before, latest := b.shown, listing{now.Revision, b.showsDeleted, now.Scene, now.Part}
	if b.now, b.shown = now, latest; latest == before {
		return
	}
	if before.revision != 0 && (latest.scene != before.scene || latest.part != before.part) {
		b.search.SetText("") // a search was for one part's sound
	} else if b.search.Text != now.Filter.Words {
		b.search.SetText(now.Filter.Words)
	}
	if b.showsDeleted {
		b.entries, b.list.OnStar = b.deleted.Only(store.Filter{Words: now.Filter.Words}), nil
		b.chosen = slices.IndexFunc(b.entries, func(e store.Entry) bool { return e.Preset == now.Sound })
	} else {
		b.entries, b.list.OnStar = now.Catalog.Browse(now.Filter), b.toggleFavourite
		b.chosen = b.entries.Index(now.Sound.Name)
	}
	b.list.SetItems(itemsOf(b.entries, b.chosen))
	b.empty.SetText(words.If(len(b.entries) == 0, "No sounds here"))
	b.shelfMenu.SetText(widgets.Choose(b.showsDeleted, deletedShelf, words.ShelfName(now.Filter)))
	b.needs.Sheets.SetAside(whoseSound(&now.State))

	own := b.chosen >= 0 && now.Catalog.Owns(now.Sound.Name)
	if b.chosen < 0 {
		b.details.show(patchfile.Preset{}, false)
	} else {
		b.details.show(b.entries[b.chosen].Preset, own && !b.showsDeleted)
	}
	b.turnActionsTo(widgets.Choose(b.showsDeleted, 1, 0))
	b.rename.SetEnabled(own)
	b.remove.SetEnabled(own)
	b.number.SetEnabled(b.chosen >= 0)
	b.restore.SetEnabled(b.chosen >= 0)
}

func itemsOf(entries store.Catalog, chosen int) []widgets.Item {
	items := make([]widgets.Item, len(entries))
	for i, entry := range entries {
		items[i] = widgets.Item{Number: entry.Number.String(), Name: entry.Name, Detail: entry.Category, Chosen: i == chosen, Starred: entry.Favourite}
		if entry.Path != "" {
			items[i].Detail = cmp.Or(entry.Category, "Sound") + " · yours"
		}
	}
	return items
}

// whoseSound says which part or scene a choice is for. It is empty for a plain sound.
func whoseSound(state *editor.State) string {
	if len(state.Playing.Parts) > 1 {
		return fmt.Sprintf("For part %d, %s", state.Part+1, setlist.Keys.Get(state.Edited()))
	}
	return words.If(state.Listed, fmt.Sprint("For scene ", state.Scene+1))
}
