package scenes

import (
	"cmp"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/widgets"
)

// Filing saves, copies, renames and exports the set list, and asks on the card for any name that this needs.
type Filing struct{ needs SheetNeeds }

// Save writes the set list to its file, or asks for a name if it has none.
func (f *Filing) Save() {
	f.needs.Canvas.Unfocus() // which commits a song's name
	if f.needs.Editor.State().File == "" {
		f.SaveAs()
	} else {
		f.needs.Messages.Report(f.needs.Sets.Save())
	}
}

// SaveAs goes on in a new set list, and leaves the old one as it was saved.
func (f *Filing) SaveAs() {
	f.askName("Save the set list as", "Save", f.needs.Sets.FreeName, f.needs.Sets.SaveAs)
}

func (f *Filing) duplicate() {
	f.askName("Save a copy of the set list as", "Duplicate", f.needs.Sets.FreeName, f.needs.Sets.Duplicate)
}

func (f *Filing) rename() {
	f.askName("Rename the set list", "Rename", func(name string) string { return name }, f.needs.Sets.Rename)
}

// askName offers the name that suggest makes of the present one.
func (f *Filing) askName(title, verb string, suggest func(name string) string, do func(name string) error) {
	state, entry := f.needs.Editor.State(), widgets.NewEntry("")
	form := shell.Form{Title: title, Verb: verb, Lines: []widgets.Cell{widgets.Field("Name", widgets.Flex(entry))}, Entries: []*widgets.Entry{entry}}
	form.Do = func() error { return do(entry.Text) }
	if !state.Listed {
		f.needs.Messages.Report(editor.ErrNoSet)
	} else if f.needs.Card.Ask(form) {
		entry.Edit(f.needs.Canvas, suggest(state.Name))
	}
}

// Export asks where to write a copy of the set list.
func (f *Filing) Export() {
	state := f.needs.Editor.State()
	f.needs.Files.AskPath("Export the set list", "Set lists", store.FileName(cmp.Or(state.Name, state.Playing.Title()))+setlist.Extension, f.needs.Sets.Export)
}
