package scenes

import (
	"fmt"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/tempo"
	"morendo/app/internal/ui/chooser"
	"morendo/app/internal/ui/widgets"
)

const tourLabel, fileLabel = "The built-in tour", "From a file…"

var line, item = fyne.NewMenuItemSeparator, fyne.NewMenuItem

// openMenu makes a button for the menu of set lists to open.
func (s *Sheet) openMenu() *widgets.Button {
	button := widgets.NewSelect(s.openItems)
	button.SetText("Open")
	return button
}

func (s *Sheet) openItems() (items []*fyne.MenuItem) {
	sets, playing := s.needs.Sets, s.needs.Editor.State().File
	own, rescued := sets.List()
	for _, set := range own {
		items = append(items, &fyne.MenuItem{Label: fmt.Sprintf("%.40s", set.Name), Checked: set.Path == playing, Action: func() { s.needs.Files.Open(set.Path) }})
	}
	return append(items, item(tourLabel, sets.OpenTour), item(fileLabel, func() { s.needs.Files.Pick("Open a set list", "Set lists", setlist.Extension) }), line(),
		s.keptItem("Unsaved and earlier versions…", rescued), s.keptItem("Deleted…", sets.Deleted()))
}

// keptItem leads to a menu of set lists that Morendo has kept, with their dates.
func (s *Sheet) keptItem(label string, kept []store.SetFile) *fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, set := range kept {
		items = append(items, item(fmt.Sprintf("%.24s, %s", set.Name, set.Written.Format("2 Jan 15:04")), func() { s.needs.Files.Open(set.Path) }))
	}
	return &fyne.MenuItem{Label: label, Disabled: items == nil, Action: func() { s.showMenu(items) }}
}

// showMenu is for one that may be too long for a submenu, which cannot scroll.
func (s *Sheet) showMenu(items []*fyne.MenuItem) {
	widgets.ShowMenu(s.content, widgets.PositionOf(s.content), items)
}

// setItems is the menu of the set list that is open.
func (s *Sheet) setItems() []*fyne.MenuItem {
	f, state := s.filing, s.needs.Editor.State()
	foreign := !s.needs.Sets.Owns(state.File)
	return []*fyne.MenuItem{
		item("Copy a song from…", func() { s.showMenu(s.sourceItems()) }), item("Tempo of songs with none: "+bpmText(state.Tempo)+"…", s.typeSetTempo), line(),
		item("Save As…", f.SaveAs), item("Duplicate…", f.duplicate), {Label: "Rename…", Disabled: foreign, Action: f.rename},
		{Label: "Delete", Disabled: foreign, Action: func() { s.needs.Messages.Report(s.needs.Sets.Delete()) }}, item("Export…", f.Export), line(),
		item("New set list", s.start), item("Close", s.needs.Editor.CloseSet),
	}
}

func (s *Sheet) typeSetTempo() {
	s.needs.ValueBox.Open(s.setMenu, bpmText(s.needs.Editor.State().Tempo), func(text string) {
		if bpm, err := paramtext.ParseNumber(tempo.Info, text); s.needs.Messages.Report(err) {
			s.needs.Messages.Report(s.needs.Editor.SetTempo(bpm))
		}
	})
}

// sourceItems is the menu of set lists to copy a song from. Each leads to a menu of its songs.
func (s *Sheet) sourceItems() (items []*fyne.MenuItem) {
	offer := func(path string) error {
		list, err := s.needs.Sets.Read(path)
		if err == nil {
			s.offerSongs(list)
		}
		return err
	}
	own, _ := s.needs.Sets.List()
	for _, set := range own {
		items = append(items, item(fmt.Sprintf("%.40s", set.Name), func() { s.needs.Messages.Report(offer(set.Path)) }))
	}
	return append(items, item(tourLabel, func() { s.offerSongs(store.Tour().List) }), item(fileLabel, func() {
		s.needs.Files.Choose(chooser.Request{Title: "Copy a song from a set list", Kind: "Set lists", Extensions: []string{setlist.Extension}}, func(path string) error {
			s.Open() // the chooser may have taken its place
			return offer(path)
		})
	}))
}

func (s *Sheet) offerSongs(from setlist.List) {
	var items []*fyne.MenuItem
	for _, song := range from.Songs() {
		items = append(items, item(fmt.Sprintf("%.40s", from.SongTitle(song)), func() { s.needs.Messages.Report(s.needs.Editor.CopySong(from, song)) }))
	}
	s.showMenu(items)
}
