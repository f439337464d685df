package ui

import (
	"fmt"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

func (v *View) save() {
	if v.instrument.Owns(v.instrument.Editor.State().Sound.Name) {
		v.report(v.instrument.Save())
	} else {
		v.showSaveAs()
	}
}

func (v *View) showSaveAs() {
	state := v.instrument.Editor.State()
	title := "Save as a preset"
	var others []widgets.Cell
	if len(state.Playing.Parts) > 1 {
		title = fmt.Sprintf("Save only part %d as a preset", state.Part+1)
		others = append(others, field("Or", widgets.Flex(widgets.NewButton("Save all the parts, in a set list", v.saveParts))))
	}
	v.askName(title, "Save", v.instrument.Catalog().FreeName(state.Sound.Name), others, func(name, category string) error {
		named := v.instrument.Editor.State().Sound
		named.Name, named.Category = name, category
		return v.instrument.SaveAs(named)
	})
}

func (v *View) showRename() {
	old := v.instrument.Editor.State().Sound.Name
	if !v.instrument.Owns(old) {
		v.instrument.Tell("Only a preset of your own can be renamed: Save makes one.")
		return
	}
	v.askName(fmt.Sprintf("Rename %.30s", old), "Rename", old, nil, func(name, category string) error {
		err := v.instrument.Rename(old, name, category)
		if err == nil && v.sheet.title.Text() == presetsTitle {
			v.showBrowser() // which drops a search that no longer finds it
		}
		return err
	})
}

func (v *View) showNumber() {
	catalog, entry, warnedOf := v.instrument.Catalog(), widgets.NewEntry("None"), store.NoNumber
	index := catalog.Index(v.state.Sound.Name)
	if index < 0 {
		return
	}
	preset := catalog[index]
	v.ask(fmt.Sprintf("Program for %.30s", preset.Name), "Set", func() error {
		var number store.Number
		if err := number.UnmarshalText([]byte(entry.Text)); err != nil {
			return err
		}
		if other := catalog.At(number); other >= 0 && other != index && number != warnedOf {
			warnedOf = number
			return fmt.Errorf("%s has program %s. Set it again to exchange the two numbers", catalog[other].Name, number)
		}
		return v.instrument.SetNumber(preset.Name, number)
	}, []*widgets.Entry{entry}, field("Program", widgets.Fixed(90, entry), widgets.Flex(widgets.NewLabel("0 to 127, or with a bank: 2:15", theme.Dim))))
	entry.Edit(v.canvas, preset.Number.String())
}

func (v *View) askName(title, verb, suggestion string, others []widgets.Cell, do func(name, category string) error) {
	name, category := widgets.NewEntry(""), widgets.NewEntry("Pad, Lead, or your own")
	category.SetText(v.instrument.Editor.State().Sound.Category)
	known := widgets.NewSelect(func() []*fyne.MenuItem {
		names := v.categories()
		return radioItems(names, -1, func(index int) { category.SetText(names[index]) })
	})
	v.ask(title, verb, func() error { return do(name.Text, category.Text) }, []*widgets.Entry{name, category},
		append([]widgets.Cell{field("Name", widgets.Flex(name)), field("Category", widgets.Flex(category), widgets.Fixed(theme.ControlHeight, known))}, others...)...)
	name.Edit(v.canvas, suggestion)
}
