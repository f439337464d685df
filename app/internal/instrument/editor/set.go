package editor

import (
	"errors"
	"slices"

	"morendo/app/internal/format/setlist"
)

var errNoSet = errors.New("no set list is open")

// file is where a set list is saved, and what is saved there. All of the list's history shares it.
type file struct {
	origin setlist.Origin
	saved  setlist.List
}

func momentOf(work setlist.Work, saved setlist.List) moment {
	m := moment{list: work.List, sceneIndex: work.Scene, partIndex: work.Part}
	if work.Listed {
		m.file = &file{work.Origin, saved}
	}
	return m
}

func (m moment) work() setlist.Work {
	work := setlist.Work{List: m.list, Place: setlist.Place{Scene: m.sceneIndex, Part: m.partIndex, Listed: m.file != nil}}
	if work.Listed {
		work.Origin = m.file.origin
	}
	return work
}

func (m moment) unsaved() bool { return m.file != nil && !m.list.Equal(m.file.saved) }

func (m moment) at(index int) moment {
	if index != m.sceneIndex && index >= 0 && index < len(m.list.Scenes) {
		m.sceneIndex, m.partIndex = index, 0
	}
	return m
}

// Open replaces everything, as New starts it.
func (e *Editor) Open(work setlist.Work, saved setlist.List) {
	_ = e.change(func(moment) (moment, error) { return momentOf(work, saved), nil })
}

// NewSet starts a set list with the scene that plays.
func (e *Editor) NewSet(name string) {
	_ = e.change(func(now moment) (moment, error) {
		return moment{list: setlist.List{Name: name, Scenes: []*setlist.Scene{now.scene()}}, partIndex: now.partIndex, file: new(file)}, nil
	})
}

// CloseSet leaves the scene's parts playing.
func (e *Editor) CloseSet() {
	_ = e.change(func(now moment) (moment, error) {
		return moment{list: setlist.List{Scenes: []*setlist.Scene{{Parts: now.scene().Parts}}}, partIndex: now.partIndex}, nil
	})
}

// Unsaved reports whether the set list differs from its file.
func (e *Editor) Unsaved() bool {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.unsaved()
}

// SaveSet has the list written, with no lock held, to its path or to one that write chooses.
func (e *Editor) SaveSet(write func(path string, list setlist.List) (setlist.Origin, error)) error {
	e.mutex.Lock()
	work, file := e.work(), e.file
	e.unshared = false
	if e.mutex.Unlock(); file == nil {
		return errNoSet
	}
	origin, err := write(work.File, work.List)
	if err == nil {
		e.mutex.Lock()
		defer e.mutex.Unlock()
		file.origin, file.saved = origin, work.List
		e.revision++
	}
	return err
}

// NameSet is for each key as the name is typed.
func (e *Editor) NameSet(name string) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if next := e.moment; next.file != nil && name != next.list.Name {
		next.list.Name = name
		e.joinStep("the set's name")
		e.step(next)
		e.stepOpen = true
	}
}

// SelectScene plays one, if the list has it.
func (e *Editor) SelectScene(index int) {
	_ = e.change(func(now moment) (moment, error) { return now.at(index), nil })
}

// StepScene stops at the ends of the list. It returns false if none is open.
func (e *Editor) StepScene(by int) (listed bool) {
	return e.changeScenes(func(m *moment) error {
		*m = m.at(m.sceneIndex + by)
		return nil
	}) == nil
}

// changeScenes is given a list that it may reorder.
func (e *Editor) changeScenes(change func(*moment) error) error {
	return e.change(func(now moment) (moment, error) {
		if now.file == nil {
			return now, errNoSet
		}
		now.list.Scenes = slices.Clone(now.list.Scenes)
		err := change(&now)
		return now, err
	})
}

// AddScene puts one after the scene that plays, with just the sound being edited, and plays it.
func (e *Editor) AddScene() error {
	return e.changeScenes(func(m *moment) error { return m.insert(setlist.Plain(m.part().Sound()).Scenes[0]) })
}

// DuplicateScene is AddScene for a whole copy.
func (e *Editor) DuplicateScene() error {
	return e.changeScenes(func(m *moment) error {
		twin := m.scene().Clone()
		for i := range twin.Parts {
			twin.Parts[i] = twin.Parts[i].Twin()
		}
		return m.insert(twin)
	})
}

func (m *moment) insert(scene *setlist.Scene) error {
	if len(m.list.Scenes) == setlist.MaxScenes {
		return setlist.ErrTooManyScenes
	}
	m.list.Scenes = slices.Insert(m.list.Scenes, m.sceneIndex+1, scene)
	*m = m.at(m.sceneIndex + 1)
	return nil
}

// DeleteScene removes the one that plays, and plays the next.
func (e *Editor) DeleteScene() error {
	return e.changeScenes(func(m *moment) error {
		if len(m.list.Scenes) == 1 {
			return errors.New("a set list needs one scene")
		}
		m.list.Scenes = slices.Delete(m.list.Scenes, m.sceneIndex, m.sceneIndex+1)
		m.sceneIndex, m.partIndex = min(m.sceneIndex, len(m.list.Scenes)-1), 0
		return nil
	})
}

// MoveScene moves the one that plays by some places, as far as the list goes.
func (e *Editor) MoveScene(by int) error {
	return e.changeScenes(func(m *moment) error {
		scene, to := m.scene(), max(0, min(len(m.list.Scenes)-1, m.sceneIndex+by))
		m.list.Scenes, m.sceneIndex = slices.Insert(slices.Delete(m.list.Scenes, m.sceneIndex, m.sceneIndex+1), to, scene), to
		return nil
	})
}
