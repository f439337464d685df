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
		v.instrument.Warn(v.instrument.Save())
	} else {
		v.showSaveAs()
	}
}

// showSaveAs follows the knobs while it is open, but not a program change.
func (v *View) showSaveAs() {
	sound := v.instrument.Editor.State().Sound
	follow := func() {
		if now := v.instrument.Editor.State().Sound; now.Name == sound.Name {
			sound = now
		}
	}
	v.askName("Save as", "Save", v.instrument.Catalog().FreeName(sound.Name), func(name, category string) error {
		follow()
		named := sound
		named.Name, named.Category = name, category
		return v.instrument.SaveAs(named)
	})
	v.sheet.update = follow
}

func (v *View) showRename() {
	old := v.instrument.Editor.State().Sound.Name
	v.askName("Rename", "Rename", old, func(name, category string) error { return v.instrument.Rename(old, name, category) })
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
	entry.Edit(v.window.Canvas(), preset.Number.String())
}

func (v *View) askName(title, verb, suggestion string, do func(name, category string) error) {
	name, category := widgets.NewEntry(""), widgets.NewEntry("Pad, Lead, or your own")
	category.SetText(v.instrument.Editor.State().Sound.Category)
	known := widgets.NewSelect(func() []*fyne.MenuItem {
		names := v.categories()
		return radioItems(names, -1, func(index int) { category.SetText(names[index]) })
	})
	v.ask(title, verb, func() error { return do(name.Text, category.Text) }, []*widgets.Entry{name, category},
		field("Name", widgets.Flex(name)), field("Category", widgets.Flex(category), widgets.Fixed(theme.ControlHeight, known)))
	name.Edit(v.window.Canvas(), suggestion)
}

// ask shows a form that stays, with the reason, until what it does succeeds.
func (v *View) ask(title, verb string, do func() error, entries []*widgets.Entry, lines ...widgets.Cell) {
	back := v.sheet.close
	if v.sheet.title.Text() == presetsTitle {
		back = v.showBrowser
	}
	reason := widgets.NewParagraph("")
	submit := func() {
		if err := do(); err != nil {
			reason.SetText(sentence(err.Error()) + ".")
		} else {
			back()
		}
	}
	for _, entry := range entries {
		entry.OnSubmitted = func(string) { submit() }
	}
	confirm := widgets.NewButton(verb, submit)
	confirm.SetLit(true)
	buttons := line(widgets.Space(), widgets.Fixed(84, widgets.NewButton("Cancel", back)), widgets.Fixed(84, confirm))
	v.sheet.show(title, widgets.Column(theme.Gap, append(lines, buttons, remark(reason))...), nil)
}
