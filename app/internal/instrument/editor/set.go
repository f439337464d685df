package editor

import (
	"errors"
	"slices"

	"morendo/app/internal/format/setlist"
)

// ErrNoSet is for what needs a set list while none is open.
var ErrNoSet = errors.New("no set list is open")

// file is where a set list is saved, and what is saved there. All of the list's history shares it.
type file struct {
	origin setlist.Origin
	saved  setlist.List
}

func momentOf(work setlist.Work, saved setlist.List) moment {
	m := moment{list: work.List, sceneIndex: work.Scene}
	if work.Listed {
		m.file = &file{work.Origin, saved}
	}
	return m
}

func (m moment) work() setlist.Work {
	work := setlist.Work{List: m.list, Place: setlist.Place{Scene: m.sceneIndex, Part: m.scene().Selected, Listed: m.file != nil}}
	if work.Listed {
		work.Origin = m.file.origin
	}
	return work
}

func (m moment) unsaved() bool { return m.file != nil && !m.list.Equal(m.file.saved) }

func (m moment) at(index int) moment {
	if index >= 0 && index < len(m.list.Scenes) {
		m.sceneIndex = index
	}
	return m
}

// Open replaces everything, as New starts it.
func (e *Editor) Open(work setlist.Work, saved setlist.List) {
	_ = e.change(func(moment) (moment, error) { return momentOf(work, saved), nil })
}

// NewSet starts a set list with the scene that plays, and a tempo for the songs that will have none.
func (e *Editor) NewSet(name string, bpm float64) {
	_ = e.change(func(now moment) (moment, error) {
		return moment{list: setlist.List{Name: name, Tempo: bpm, Scenes: []*setlist.Scene{now.scene()}}, file: new(file)}, nil
	})
}

// CloseSet leaves the scene's parts playing.
func (e *Editor) CloseSet() {
	_ = e.change(func(now moment) (moment, error) {
		return moment{list: setlist.List{Scenes: []*setlist.Scene{{Parts: now.scene().Parts, Selected: now.scene().Selected}}}}, nil
	})
}

// Unsaved reports whether the set list differs from its file.
func (e *Editor) Unsaved() bool {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.unsaved()
}

// FileSet has the set list saved, renamed or deleted, with no lock held. Write returns where
// the list is stored afterwards, and what is stored there. The list and its history take that name.
func (e *Editor) FileSet(write func(work setlist.Work) (setlist.Origin, setlist.List, error)) error {
	e.mutex.Lock()
	work, file := e.work(), e.file
	e.unshared = false
	if e.mutex.Unlock(); file == nil {
		return ErrNoSet
	}
	origin, saved, err := write(work)
	if err != nil {
		return err
	}
	e.mutex.Lock()
	defer e.mutex.Unlock()
	file.origin, file.saved = origin, saved
	e.rewriteHistory(func(m *moment) {
		if m.file == file {
			m.list.Name = saved.Name
		}
	})
	return nil
}

// SetTempo sets the tempo of the songs that have none.
func (e *Editor) SetTempo(bpm float64) error {
	return e.changeList(func(m *moment) error {
		m.list.Tempo = bpm
		return nil
	})
}

// SelectScene plays one, if the list has it.
func (e *Editor) SelectScene(index int) {
	_ = e.change(func(now moment) (moment, error) { return now.at(index), nil })
}

// StepScene stops at the ends of the list. It returns false if none is open.
func (e *Editor) StepScene(by int) (listed bool) {
	return e.changeList(func(m *moment) error {
		*m = m.at(m.sceneIndex + by)
		return nil
	}) == nil
}

// StepSong plays the first scene of a later or an earlier song, if there is one.
func (e *Editor) StepSong(by int) {
	_ = e.changeList(func(m *moment) error {
		songs := m.list.Songs()
		if next := slices.Index(songs, m.list.SongAt(m.sceneIndex)) + by; next >= 0 && next < len(songs) {
			m.sceneIndex = songs[next].First
		}
		return nil
	})
}

// changeList is given a list that it may reorder.
func (e *Editor) changeList(change func(*moment) error) error {
	return e.change(func(now moment) (moment, error) {
		if now.file == nil {
			return now, ErrNoSet
		}
		now.list.Scenes = slices.Clone(now.list.Scenes)
		err := change(&now)
		return now, err
	})
}
