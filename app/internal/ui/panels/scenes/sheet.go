package scenes

import (
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/library"
	"morendo/app/internal/tempo"
	"morendo/app/internal/ui/files"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
)

// Title is the sheet's.
const Title = "Set list"

// SheetNeeds is what the sheet uses.
type SheetNeeds struct {
	Canvas   fyne.Canvas
	Sheets   *shell.Sheets
	Messages *shell.Messages
	ValueBox *shell.ValueBox
	Card     *shell.Card
	Files    *files.Dialogs
	Editor   *editor.Editor
	Sets     *library.Sets
	// ChooseSound opens the browser.
	ChooseSound func()
}

// Sheet lists and edits the scenes, or with no set list open says how to start one.
type Sheet struct {
	needs SheetNeeds
	edits snapshot.Watch

	filing *Filing

	rows            []row
	list            *widgets.List
	song            *songEntry
	sceneName, note *liveEntry
	setMenu, tempo  *widgets.Button
	save            saveButton
	turnTo          func(page int)
	content         fyne.CanvasObject
}

// NewSheet builds it, closed.
func NewSheet(needs SheetNeeds) *Sheet {
	s := &Sheet{needs: needs, filing: &Filing{needs: needs}}
	s.content, s.turnTo = widgets.Pages(s.invitation(), s.sceneList())
	return s
}

// Filing has the commands for the set list's file.
func (s *Sheet) Filing() *Filing { return s.filing }

// SaveAndOpen shows the sheet, and saves the scene that plays. That goes in a new set list if none is open.
func (s *Sheet) SaveAndOpen() {
	if !s.needs.Editor.State().Listed {
		s.needs.Sets.Start()
	}
	s.Open()
	s.filing.Save()
}

// Open shows the sheet.
func (s *Sheet) Open() {
	s.needs.Sheets.Open(shell.Sheet{Title: Title, Content: s.content, Show: s.show, Resumes: true})
}

func (s *Sheet) invitation() fyne.CanvasObject {
	start := widgets.NewButton("New set list", s.start)
	start.SetLit(true)
	example := s.needs.Messages.Button("See an example", "A built-in set list of splits and layers.", s.needs.Sets.OpenTour)
	return widgets.Column(theme.Gap, widgets.Line(widgets.Flex(start), widgets.Flex(s.openMenu()), widgets.Flex(example)),
		widgets.Remark(widgets.NewParagraph("A set list has the songs of a gig. Each has one scene or more: its sounds, its splits and layers, and a note.\n\n"+
			"Step through it with Page Down, a footswitch or a program change. What you have played rings on.")))
}

func (s *Sheet) sceneList() fyne.CanvasObject {
	work, messages := s.needs.Editor, s.needs.Messages
	s.list = widgets.NewSortableList(func(index int) { work.SelectScene(s.rows[index].scene) }, func(drop widgets.Drop) {
		messages.Report(s.rows[drop.From].dropOn(s.rows[drop.On], drop.Below, work))
	})
	s.setMenu, s.save = widgets.NewSelect(s.setItems).Bold(), newSaveButton("Save", messages, s.filing.Save)
	s.setMenu.OnHover = messages.Hint("Save as, duplicate, rename or delete this set list, or copy a song into it.")
	s.song = newSongEntry(s.needs.Canvas, func(part uint64, song string) { messages.Report(work.NameSong(part, song)) })
	s.sceneName = newLiveEntry(s.needs.Canvas, "Its sounds' names", func(text string) {
		work.EditScene("the scene's name", func(scene *setlist.Scene, _ *setlist.Part) { scene.Name = text })
	})
	s.note = newLiveEntry(s.needs.Canvas, "Shown on stage", func(text string) {
		work.EditScene("the scene's note", func(scene *setlist.Scene, _ *setlist.Part) { scene.Note = text })
	})
	s.tempo = messages.Button("", "Click to type this scene's tempo. In brackets it is the song's, which its first scene sets.", s.typeTempo)
	button := func(share float32, text, hint string, do func() error) widgets.Cell {
		return widgets.Grow(0, share, messages.Button(text, hint, func() {
			s.needs.Canvas.Unfocus() // which commits a song's name
			messages.Report(do())
		}))
	}
	sound := messages.Button("Sound", "Choose this scene's preset. For a split or a layer, use Parts.", s.needs.ChooseSound)
	label := func(text string) widgets.Cell { return widgets.Fixed(38, widgets.NewLabel(text, theme.Dim)) }
	return widgets.Column(6,
		widgets.Line(widgets.Flex(s.setMenu), widgets.Fixed(72, s.openMenu()), widgets.Fixed(64, s.save.Button)),
		widgets.Flex(s.list),
		widgets.Line(button(7, "Add song", "Start a new song after this one, with just the sound being edited.", s.addSong),
			button(7.5, "Add scene", "Add a scene to this song, with just the sound being edited.", s.naming(work.AddScene)), button(7, "Duplicate", "Add a copy of this scene.", s.naming(work.DuplicateScene)),
			button(3.5, "Up", "Move this scene earlier, or from the top of its song the whole song. You can also drag them.", func() error { return work.ShiftScene(-1) }),
			button(5, "Down", "Move this scene later, or from the end of its song the whole song. You can also drag them.", func() error { return work.ShiftScene(1) }),
			button(5.5, "Delete", "Take this scene out. Undo brings it back.", work.DeleteScene)),
		widgets.Line(label("Song"), widgets.Flex(s.song.entry), label("Scene"), widgets.Flex(s.sceneName.entry)),
		widgets.Line(label("Note"), widgets.Flex(s.note.entry), widgets.Fixed(88, s.tempo), widgets.Fixed(60, sound)),
	)
}

// start begins a set list, and leaves the cursor in its first song's name.
func (s *Sheet) start() {
	s.needs.Sets.Start()
	s.turnTo(1)
	s.song.edit(s.needs.Canvas, s.needs.Editor.State().Playing)
}

// addSong leaves the cursor in the new song's name.
func (s *Sheet) addSong() error {
	err := s.needs.Editor.AddSong()
	if err == nil {
		s.song.edit(s.needs.Canvas, s.needs.Editor.State().Playing)
	}
	return err
}

// naming returns a way to add a scene that leaves the cursor in its name.
func (s *Sheet) naming(add func() error) func() error {
	return func() error {
		err := add()
		if err == nil {
			s.sceneName.edit(s.needs.Canvas, s.needs.Editor.State().Playing.Name)
		}
		return err
	}
}

// typeTempo takes an empty text for none.
func (s *Sheet) typeTempo() {
	own := s.needs.Editor.State().Playing.Tempo
	s.needs.ValueBox.Open(s.tempo, words.If(own != 0, s.tempo.Text()), func(text string) {
		if bpm, err := paramtext.ParseNumber(tempo.Info, text); err == nil || strings.TrimSpace(text) == "" {
			s.needs.Messages.Report(s.needs.Editor.SetSceneTempo(bpm))
		} else {
			s.needs.Messages.Report(err)
		}
	})
}

func (s *Sheet) show(now *snapshot.Snapshot) {
	if !s.edits.Changed(now) {
		return
	}
	if s.turnTo(widgets.Choose(now.Listed, 1, 0)); !now.Listed {
		return
	}
	var items []widgets.Item
	s.rows, items = rowsOf(now.List, now.Scene)
	s.list.SetItems(items)
	s.setMenu.SetText(now.Name)
	s.song.show(now.Playing)
	s.sceneName.show(now.Playing.Name)
	s.note.show(now.Playing.Note)
	bpm := bpmText(now.TempoAt(now.Scene))
	s.tempo.SetText(widgets.Choose(now.Playing.Tempo == 0, "("+bpm+")", bpm))
	s.save.show(now)
}
