package library

import (
	"cmp"
	"math"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/store"
)

// Sets opens, saves, copies, renames and deletes set lists, and says what it has done.
type Sets struct {
	folder store.Folder
	index  *Index
	editor *editor.Editor
	news   *news.Board
	bpm    func() float64
}

// NewSets returns those in an index's folder, whose scenes may name its presets. A new set list takes the tempo that bpm returns.
func NewSets(index *Index, work *editor.Editor, bpm func() float64) *Sets {
	return &Sets{index.folder, index, work, index.news, bpm}
}

// List reads the user's set lists, and those that were closed unsaved or saved over.
func (s *Sets) List() (own, rescued []store.SetFile) { return s.folder.Sets(), s.folder.RescuedSets() }

// Deleted reads the set lists that Delete has taken away. Opening one and saving it brings it back.
func (s *Sets) Deleted() []store.SetFile { return s.folder.DeletedSets() }

// FreeName returns a name, with a number if one of the user's set lists has it.
func (s *Sets) FreeName(name string) string { return s.folder.FreeSetName(name) }

// Owns reports whether a file is one of the user's set lists, which can be renamed and deleted.
func (s *Sets) Owns(path string) bool { return s.folder.OwnsSet(path) }

// Read reads a set list without playing it.
func (s *Sets) Read(path string) (setlist.List, error) {
	work, err := s.folder.ReadSet(path, s.index.Catalog())
	return work.List, err
}

// Start begins a new set list with the scene that plays.
func (s *Sets) Start() { s.editor.NewSet(s.FreeName("My set"), math.Round(10*s.bpm())/10) }

// OpenTour plays the built-in set list.
func (s *Sets) OpenTour() {
	tour := store.Tour()
	s.editor.Open(tour, tour.List)
}

// Open plays a set list's first scene.
func (s *Sets) Open(path string) error {
	work, err := s.folder.OpenSet(path, s.index.Catalog())
	if err != nil {
		return err
	}
	var saved setlist.List
	if work.File != "" {
		saved = work.List
	}
	s.editor.Open(work, saved)
	return nil
}

// Save writes the set list to the file that it came from, or else among the user's own, under a name that is free.
func (s *Sets) Save() error {
	state := s.editor.State()
	if state.File == "" {
		return s.SaveAs(s.FreeName(state.Name))
	}
	changed := store.OriginOf(state.File) != state.Origin
	err := s.editor.FileSet(func(work setlist.Work) (setlist.Origin, setlist.List, error) {
		origin, err := s.folder.SaveSet(work.File, work.List)
		return origin, work.List, err
	})
	path := s.editor.State().File
	text := "Saved to " + path
	if changed && path == state.File {
		text += ". The file had changed: the earlier versions have it as it was"
	}
	return s.conclude(err, text)
}

// SaveAs writes the set list among the user's own under a new name, and goes on in that one. Its old file stays as it is.
func (s *Sets) SaveAs(name string) error {
	err := s.editor.FileSet(func(work setlist.Work) (setlist.Origin, setlist.List, error) {
		work.Name = tomltext.CleanName(name)
		origin, err := s.folder.AddSet(work.List)
		return origin, work.List, err
	})
	return s.conclude(err, "Saved to "+s.editor.State().File)
}

// Duplicate is SaveAs, but goes on in the set list that is open.
func (s *Sets) Duplicate(name string) error {
	state := s.editor.State()
	if !state.Listed {
		return editor.ErrNoSet
	}
	twin := state.List
	twin.Name = tomltext.CleanName(name)
	_, err := s.folder.AddSet(twin)
	return s.conclude(err, "Saved a copy as "+twin.Name+". You are still in "+state.Name+".")
}

// Rename changes the name of the set list and of its file. Unsaved edits stay unsaved.
func (s *Sets) Rename(name string) error {
	name = tomltext.CleanName(name)
	return s.conclude(s.editor.FileSet(func(work setlist.Work) (setlist.Origin, setlist.List, error) {
		renamed, err := s.folder.RenameSet(work.File, name, s.index.Catalog())
		return renamed.Origin, renamed.List, err
	}), "Renamed to "+name)
}

// Delete moves the set list's file among the deleted ones, and closes it. The scene plays on.
func (s *Sets) Delete() error {
	name := s.editor.State().Name
	err := s.editor.FileSet(func(work setlist.Work) (setlist.Origin, setlist.List, error) {
		return setlist.Origin{}, setlist.List{Name: work.Name}, s.folder.DeleteSet(work.File)
	})
	if err == nil {
		s.editor.CloseSet()
	}
	return s.conclude(err, "Deleted "+name+". Undo brings it back, and so does Open, then Deleted.")
}

// conclude says a text, unless there is an error.
func (s *Sets) conclude(err error, text string) error {
	if err == nil {
		s.news.Confirm(text)
	}
	return err
}

// Export writes a copy of the set list, or of the scene if none is open.
func (s *Sets) Export(path string) error {
	state := s.editor.State()
	state.Name = cmp.Or(state.Name, state.Playing.Title())
	err := store.Write(path, state.List.Encode())
	if err == nil {
		s.news.Tell("Exported to " + path)
	}
	return err
}
