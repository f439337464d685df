package browser

import (
	"fmt"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/library"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

// Forms asks for a preset's name, tags or program number, on the card. Each is about the sound being edited.
type Forms struct {
	Canvas   fyne.Canvas
	Card     *shell.Card
	Sheets   *shell.Sheets
	Messages *shell.Messages
	Editor   *editor.Editor
	Presets  *library.Presets
	Shelf    *library.Shelf
	// SaveParts saves the whole scene, in a set list.
	SaveParts func()
}

// Save writes over the user's preset of the sound's name, or else asks for a name.
func (f *Forms) Save() {
	if f.Presets.Catalog().Owns(f.Editor.State().Sound.Name) {
		f.Messages.Report(f.Presets.Save())
	} else {
		f.SaveAs()
	}
}

// SaveAs makes the sound a new preset. In a split or a layer it also offers to save all the parts.
func (f *Forms) SaveAs() {
	state := f.Editor.State()
	form := shell.Form{Title: "Save as a preset", Verb: "Save"}
	if len(state.Playing.Parts) > 1 {
		form.Title = fmt.Sprintf("Save only part %d as a preset", state.Part+1)
		form.Lines = append(form.Lines, widgets.Field("Or", widgets.Flex(widgets.NewButton("Save all the parts, in a set list", f.SaveParts))))
	}
	labels := library.LabelsOf(&state.Sound)
	labels.Name = f.Presets.Catalog().FreeName(labels.Name)
	f.askLabels(form, labels, func(typed library.Labels) error { return f.Presets.SaveAs(typed.On(f.Editor.State().Sound)) })
}

// Rename changes the name, category, tags and description of one of the user's presets.
func (f *Forms) Rename() {
	old, catalog := f.Editor.State().Sound.Name, f.Presets.Catalog()
	if !catalog.Owns(old) {
		f.Messages.Tell("Only a preset of your own can be renamed or tagged: Save makes one.")
		return
	}
	stored, _ := catalog.Find(old) // a set list's copy may have older tags
	f.askLabels(shell.Form{Title: fmt.Sprintf("Rename or tag %.24s", old), Verb: "Apply"}, library.LabelsOf(&stored), func(typed library.Labels) error {
		err := f.Presets.Relabel(old, typed)
		if err == nil && f.Sheets.Current().Title == Title {
			f.Shelf.Reveal() // a search may no longer find it
		}
		return err
	})
}

// askLabels puts a name, a category, tags and a description before a form's other lines.
func (f *Forms) askLabels(form shell.Form, suggested library.Labels, do func(typed library.Labels) error) {
	name, category := widgets.NewEntry(""), widgets.NewEntry("Pad, Lead, or your own")
	tags, description := widgets.NewEntry("Words to find it by, with commas"), widgets.NewEntry("One line, shown in the browser")
	category.SetText(suggested.Category)
	tags.SetText(suggested.Tags)
	description.SetText(suggested.Description)
	known := widgets.NewSelect(func() []*fyne.MenuItem {
		names := f.Presets.Catalog().Categories()
		return widgets.RadioItems(names, -1, func(index int) { category.SetText(names[index]) })
	})
	form.Lines = append([]widgets.Cell{
		widgets.Field("Name", widgets.Flex(name)), widgets.Field("Category", widgets.Flex(category), widgets.Fixed(theme.ControlHeight, known)),
		widgets.Field("Tags", widgets.Flex(tags)), widgets.Field("Description", widgets.Flex(description)),
	}, form.Lines...)
	form.Entries = []*widgets.Entry{name, category, tags, description}
	form.Do = func() error {
		return do(library.Labels{Name: name.Text, Category: category.Text, Tags: tags.Text, Description: description.Text})
	}
	if f.Card.Ask(form) {
		name.Edit(f.Canvas, suggested.Name)
	}
}

// Number sets the program change that selects the preset. A number that is taken needs a second Enter.
func (f *Forms) Number() {
	catalog, entry, warnedOf := f.Presets.Catalog(), widgets.NewEntry("None"), store.NoNumber
	index := catalog.Index(f.Editor.State().Sound.Name)
	if index < 0 {
		return
	}
	preset := catalog[index]
	form := shell.Form{Title: fmt.Sprintf("Program for %.30s", preset.Name), Verb: "Set", Entries: []*widgets.Entry{entry}}
	form.Lines = []widgets.Cell{widgets.Field("Program", widgets.Fixed(90, entry), widgets.Flex(widgets.NewLabel("0 to 127, or with a bank: 2:15", theme.Dim)))}
	form.Do = func() error {
		var number store.Number
		if err := number.UnmarshalText([]byte(entry.Text)); err != nil {
			return err
		}
		if other := catalog.At(number); other >= 0 && other != index && number != warnedOf {
			warnedOf = number
			return fmt.Errorf("%s has program %s. Set it again to exchange the two numbers", catalog[other].Name, number)
		}
		return f.Presets.SetNumber(preset.Name, number)
	}
	if f.Card.Ask(form) {
		entry.Edit(f.Canvas, preset.Number.String())
	}
}
