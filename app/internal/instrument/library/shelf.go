package library

import (
	"sync"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/store"
)

// Shelf is the presets that the browser shows, which Previous and Next step through.
type Shelf struct {
	index  *Index
	editor *editor.Editor
	news   *news.Board

	mutex  sync.Mutex
	filter store.Filter
}

// NewShelf returns one with all the presets on it.
func NewShelf(index *Index, work *editor.Editor, board *news.Board) *Shelf {
	return &Shelf{index: index, editor: work, news: board}
}

// Filter returns what picks the shelf's presets.
func (s *Shelf) Filter() store.Filter {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.filter
}

// SetFilter changes it.
func (s *Shelf) SetFilter(filter store.Filter) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.filter = filter
}

// Search changes only the filter's words.
func (s *Shelf) Search(words string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.filter.Words = words
}

// Reveal drops a filter that hides the sound being edited.
func (s *Shelf) Reveal() {
	if s.index.Catalog().Only(s.Filter()).Index(s.editor.State().Sound.Name) < 0 {
		s.SetFilter(store.Filter{})
	}
}

// Step loads the nearest preset on the shelf: the next for 1, and the previous for -1. A search that has found only this one is over.
func (s *Shelf) Step(by int) {
	filter := s.Filter()
	presets := s.index.Catalog().Browse(store.Filter{Words: filter.Words}) // the words also set the order
	from := presets.Index(s.editor.State().Sound.Name)
	start := max(0, from)
	if from < 0 && by > 0 && filter.Words != "" {
		start = -1 // so that Next begins with the best match
	}
	for step := 1; step <= len(presets); step++ {
		if index := (start + by*step + len(presets)) % len(presets); index != from && filter.Shows(&presets[index]) {
			s.editor.Load(presets[index].Preset)
			return
		}
	}
	if filter.Words == "" {
		s.news.Tell("The list that the browser shows has no other preset.")
		return
	}
	s.Search("")
	s.Step(by)
}
