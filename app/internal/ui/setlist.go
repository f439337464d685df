package ui

import (
	"cmp"
	"fmt"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

const setTitle = "Set list"

func scenePlace(state *editor.State) string {
	return fmt.Sprint(state.Scene+1, " of ", len(state.Scenes))
}

// sceneBar is there while a set list is open.
func (v *View) sceneBar() widgets.Cell {
	previous := v.learnable(editor.Previous, "The previous scene (Page Up).", widgets.NewIconButton("", fynetheme.MoveUpIcon(), nil))
	next := v.learnable(editor.Next, "The next scene (Page Down).", widgets.NewIconButton("", fynetheme.MoveDownIcon(), nil))
	place, name, note := widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignCenter), widgets.NewLabel("", theme.Text).Styled(theme.LargeText, true), widgets.NewLabel("", theme.Dim)
	name.OnTap, note.OnHover = v.showSet, func(over bool) { v.hint(note.Text())(over) }
	bar := widgets.Plate(widgets.Row(4, widgets.Fixed(34, previous), widgets.Fixed(34, next), widgets.Fixed(76, place), widgets.Flex(name), widgets.Grow(0, 1.5, note).When(func() bool { return note.Text() != "" }),
		widgets.Fixed(76, v.saveSetButton("Save set", func(show func(*editor.State)) { v.onEdit = append(v.onEdit, show) })),
		widgets.Fixed(60, v.button("Stage", "Fill the screen with what a gig needs (F11).", v.ToggleStage))))
	shown := false
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		if text := tomltext.CleanName(state.Playing.Note); shown != state.Listed || text != note.Text() {
			shown = state.Listed
			note.SetText(text)
			v.layOut()
		}
		place.SetText(scenePlace(state))
		name.SetText(state.Playing.Title())
	})
	return widgets.Fixed(barHeight, bar).When(func() bool { return shown })
}

func (v *View) saveSet() { v.report(v.instrument.SaveSet()) }

func (v *View) saveSetButton(text string, follow func(func(*editor.State))) *widgets.Button {
	button := v.button(text, "Write the set list and its sounds to its file. A dot marks unsaved edits, which outlast a restart.", v.saveSet)
	follow(func(*editor.State) {
		if v.instrument.Editor.Unsaved() {
			button.SetText(text + editedMark)
		} else {
			button.SetText(text)
		}
	})
	return button
}

func (v *View) showSet() { v.showLiveSheet(setTitle, v.setSheet) }

func (v *View) setSheet(follow func(func(*editor.State))) fyne.CanvasObject {
	menu := func(text string) *widgets.Button {
		button := widgets.NewSelect(v.setItems)
		button.SetText(text)
		return button
	}
	start := widgets.NewButton("New set list", v.instrument.NewSet)
	start.SetLit(true)
	pages, turnTo := widgets.Pages(
		widgets.Column(theme.Gap, line(widgets.Flex(start), widgets.Flex(menu("Open")),
			widgets.Flex(v.button("See an example", "A built-in set list of splits and layers.", v.instrument.OpenTour))), remark(widgets.NewParagraph(
			"A set list has a scene for each song: its sounds, its splits and layers, and a note.\n\n"+
				"Step through it with Page Down, a footswitch or a program change. What you have played rings on."))),
		v.sceneList(menu("Set lists"), follow))
	follow(func(state *editor.State) {
		if state.Listed {
			turnTo(1)
		} else {
			turnTo(0)
		}
	})
	return pages
}

// sceneDetail has the sounds of a scene that is not named after them.
func sceneDetail(scene *setlist.Scene) string {
	if scene.Name == "" {
		return tomltext.CleanName(scene.Note)
	}
	return fmt.Sprintf("%.16s", scene.Parts[0].Name) + textIf(len(scene.Parts) > 1, fmt.Sprintf(" +%d", len(scene.Parts)-1))
}

func (v *View) sceneList(menu *widgets.Button, follow func(func(*editor.State))) fyne.CanvasObject {
	e := v.instrument.Editor
	list := widgets.NewList(e.SelectScene)
	follow(func(state *editor.State) {
		items := make([]widgets.Item, len(state.Scenes))
		for i, scene := range state.Scenes {
			items[i] = widgets.Item{Number: fmt.Sprint(i + 1), Name: scene.Title(), Detail: sceneDetail(scene), Chosen: i == state.Scene}
		}
		list.SetItems(items)
	})
	button := func(text, hint string, do func() error) widgets.Cell {
		return widgets.Flex(v.button(text, hint, func() { v.report(do()) }))
	}
	name := v.liveEntry("", follow, func(s *editor.State) string { return s.Name }, func(text string) { e.NameSet(cmp.Or(text, v.state.Name)) })
	sceneName := v.liveEntry("Named after its sounds", follow, func(s *editor.State) string { return s.Playing.Name }, func(text string) {
		e.EditScene("the scene's name", func(scene *setlist.Scene, _ *setlist.Part) { scene.Name = text })
	})
	note := v.liveEntry("Shown on stage", follow, func(s *editor.State) string { return s.Playing.Note }, func(text string) {
		e.EditScene("the scene's note", func(scene *setlist.Scene, _ *setlist.Part) { scene.Note = text })
	})
	add := func() error {
		err := e.AddScene()
		if v.showEdits(); err == nil {
			sceneName.Edit(v.canvas, "")
		}
		return err
	}
	sound := v.button("Sound", "Choose this scene's preset. For a split or a layer, use Parts.", v.showBrowser)
	return widgets.Column(6,
		line(widgets.Flex(name), widgets.Fixed(88, menu), widgets.Fixed(64, v.saveSetButton("Save", follow))),
		widgets.Flex(list),
		line(button("Add", "Add a scene with just the sound being edited.", add), button("Duplicate", "Add a copy of this scene.", e.DuplicateScene),
			button("Up", "Move this scene earlier.", func() error { return e.MoveScene(-1) }), button("Down", "Move this scene later.", func() error { return e.MoveScene(1) }),
			button("Delete", "Take this scene out. Undo brings it back.", e.DeleteScene)),
		field("Scene", widgets.Flex(sceneName), widgets.Fixed(76, sound)), field("Note", widgets.Flex(note), widgets.Fixed(76, v.sceneTempoButton(follow))),
	)
}

// liveEntry passes each key on at once, so that a footswitch cannot move a half-typed text to another scene.
func (v *View) liveEntry(placeHolder string, follow func(func(*editor.State)), get func(*editor.State) string, set func(text string)) *widgets.Entry {
	entry, shown := widgets.NewEntry(placeHolder), ""
	show := func() {
		changed := entry.OnChanged
		entry.OnChanged = nil
		entry.SetText(shown)
		entry.OnChanged = changed
	}
	follow(func(state *editor.State) {
		if now := tomltext.CleanName(get(state)); now != shown {
			if shown = now; now != tomltext.CleanName(entry.Text) {
				show()
			}
		}
	})
	entry.OnChanged = func(text string) {
		set(tomltext.CleanName(text))
		v.showEdits()
	}
	entry.OnSubmitted, entry.OnLeave = func(string) { v.canvas.Unfocus() }, show
	return entry
}

func (v *View) setItems() []*fyne.MenuItem {
	own, rescued := v.instrument.Sets()
	open := func(set store.SetFile, label string) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Checked: set.Path == v.state.File, Action: func() { v.Open(set.Path) }}
	}
	var items, earlier []*fyne.MenuItem
	for _, set := range own {
		items = append(items, open(set, fmt.Sprintf("%.40s", set.Name)))
	}
	for _, set := range rescued {
		earlier = append(earlier, open(set, fmt.Sprintf("%.24s, %s", set.Name, set.Written.Format("2 Jan 15:04"))))
	}
	return append(items, fyne.NewMenuItem("The built-in tour", v.instrument.OpenTour), fyne.NewMenuItem("From a file…", func() { v.pickFile("Open a set list", "Set lists", setlist.Extension) }),
		&fyne.MenuItem{Label: "Unsaved and earlier versions…", Disabled: earlier == nil, Action: func() { widgets.ShowMenu(v.sheet.title, widgets.PositionOf(v.sheet.body), earlier) }},
		fyne.NewMenuItemSeparator(), fyne.NewMenuItem("New set list", v.instrument.NewSet), fyne.NewMenuItem("Export…", v.showSetExport),
		&fyne.MenuItem{Label: "Close", Disabled: !v.state.Listed, Action: v.instrument.Editor.CloseSet})
}

func (v *View) showSetExport() {
	name := store.FileName(cmp.Or(v.state.Name, v.state.Playing.Title())) + setlist.Extension
	v.askPath("Export the set list", "Set lists", name, v.instrument.ExportSet)
}
