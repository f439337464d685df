package editor

import (
	"errors"
	"slices"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
)

// arrange is changeList for adding, removing, grouping and moving scenes. A song's tempo is that
// of one of its scenes, so any scene whose tempo would change with that is given it as its own.
func (e *Editor) arrange(change func(*moment) error) error {
	return e.changeList(func(m *moment) error {
		before := map[*setlist.Scene]float64{}
		for i, scene := range m.list.Scenes {
			before[scene] = m.list.TempoAt(i)
		}
		if err := change(m); err != nil {
			return err
		}
		if len(m.list.Scenes) > setlist.MaxScenes {
			return setlist.ErrTooManyScenes
		}
		for i, scene := range m.list.Scenes {
			if bpm, known := before[scene]; known && bpm != m.list.TempoAt(i) {
				m.unshare(i).Tempo = bpm
			}
		}
		return nil
	})
}

// unshare replaces the scene at an index with a copy, and returns that for editing. The history keeps the original.
func (m *moment) unshare(index int) *setlist.Scene {
	m.list.Scenes[index] = m.list.Scenes[index].Clone()
	return m.list.Scenes[index]
}

// insert adds scenes at an index, and plays the first of them.
func (m *moment) insert(index int, scenes ...*setlist.Scene) {
	m.list.Scenes, m.sceneIndex = slices.Insert(m.list.Scenes, index, scenes...), index
}

func (m *moment) song() setlist.Song { return m.list.SongAt(m.sceneIndex) }

// freeSongName returns the name, with a number if a song has it.
func (m *moment) freeSongName(name string) string {
	return tomltext.FreeName(name, func(name string) bool {
		return name != "" && slices.ContainsFunc(m.list.Scenes, func(s *setlist.Scene) bool { return s.Song == name })
	})
}

// soundAlone returns a new scene of a song, with just the sound being edited.
func (m *moment) soundAlone(song string) *setlist.Scene {
	return &setlist.Scene{Song: song, Parts: []setlist.Part{setlist.NewPart(m.part().Sound())}}
}

// AddScene puts a new scene after the scene that plays, in its song and with just the sound being edited, and plays it.
func (e *Editor) AddScene() error {
	return e.arrange(func(m *moment) error {
		m.insert(m.sceneIndex+1, m.soundAlone(m.scene().Song))
		return nil
	})
}

// AddSong is AddScene for the start of a new song, after the present one.
func (e *Editor) AddSong() error {
	return e.arrange(func(m *moment) error {
		m.insert(m.song().End, m.soundAlone(m.freeSongName("New song")))
		return nil
	})
}

// DuplicateScene is AddScene for a whole copy.
func (e *Editor) DuplicateScene() error {
	return e.arrange(func(m *moment) error {
		m.insert(m.sceneIndex+1, m.scene().Twin())
		return nil
	})
}

// CopySong puts a song of another list after the present one, at the tempo that it has there, and plays it.
func (e *Editor) CopySong(from setlist.List, song setlist.Song) error {
	return e.arrange(func(m *moment) error {
		var copies []*setlist.Scene
		name := m.freeSongName(from.Scenes[song.First].Song)
		for _, scene := range from.Scenes[song.First:song.End] {
			copies = append(copies, scene.Twin())
			copies[len(copies)-1].Song = name
		}
		copies[0].Tempo = from.TempoAt(song.First)
		m.insert(m.song().End, copies...)
		return nil
	})
}

// DeleteScene removes the scene that plays, and plays the next.
func (e *Editor) DeleteScene() error {
	return e.arrange(func(m *moment) error {
		if len(m.list.Scenes) == 1 {
			return errors.New("a set list needs one scene")
		}
		m.list.Scenes = slices.Delete(m.list.Scenes, m.sceneIndex, m.sceneIndex+1)
		m.sceneIndex = min(m.sceneIndex, len(m.list.Scenes)-1)
		return nil
	})
}

// NameSong renames the song of the scene with some part's ID. No name takes just that scene out of its song.
func (e *Editor) NameSong(part uint64, name string) error {
	return e.arrange(func(m *moment) error {
		index := slices.IndexFunc(m.list.Scenes, func(s *setlist.Scene) bool { return hasPart(s, part) })
		if index < 0 || m.list.Scenes[index].Song == name {
			return nil
		}
		bpm, song := m.list.TempoAt(index), m.list.SongAt(index)
		if name == "" {
			song = setlist.Song{First: index, End: index + 1}
		}
		for i := song.First; i < song.End; i++ {
			m.unshare(i).Song = name
		}
		if name == "" && m.list.TempoAt(index) != bpm {
			m.list.Scenes[index].Tempo = bpm
		}
		return nil
	})
}

// SetSceneTempo gives the scene that plays its own tempo, or none for 0. Only a song's first scene changes the tempo of the others.
func (e *Editor) SetSceneTempo(bpm float64) error {
	return e.changeList(func(m *moment) error {
		setTempo := func(index int, bpm float64) {
			if m.list.Scenes[index].Tempo != bpm {
				m.unshare(index).Tempo = bpm
			}
		}
		if first := m.song().First; first != m.sceneIndex {
			setTempo(first, m.list.TempoAt(first))
		}
		setTempo(m.sceneIndex, bpm)
		return nil
	})
}

// move puts a run of scenes before the one at an index, which may be the list's end. The scene that plays goes on playing.
func (m *moment) move(run setlist.Song, before int) {
	playing, moved := m.scene(), slices.Clone(m.list.Scenes[run.First:run.End])
	if before > run.First {
		before = max(run.First, before-len(moved))
	}
	m.list.Scenes = slices.Insert(slices.Delete(m.list.Scenes, run.First, run.End), before, moved...)
	m.sceneIndex = slices.Index(m.list.Scenes, playing)
}

// MoveSong puts the song of a scene before or after that of another.
func (e *Editor) MoveSong(scene, beside int, after bool) error {
	return e.arrange(func(m *moment) error {
		if max(scene, beside) < len(m.list.Scenes) {
			m.moveSong(scene, beside, after)
		}
		return nil
	})
}

func (m *moment) moveSong(scene, beside int, after bool) {
	if other := m.list.SongAt(beside); after {
		m.move(m.list.SongAt(scene), other.End)
	} else {
		m.move(m.list.SongAt(scene), other.First)
	}
}

// MoveScene puts a scene before the one at an index, and into a song. With none, a song's only scene takes its song along.
func (e *Editor) MoveScene(scene, before int, song string) error {
	return e.arrange(func(m *moment) error {
		if scene >= len(m.list.Scenes) || before > len(m.list.Scenes) {
			return nil
		}
		alone := setlist.Song{First: scene, End: scene + 1}
		if song != m.list.Scenes[scene].Song && (song != "" || m.list.SongAt(scene) != alone) {
			m.unshare(scene).Song = song
		}
		m.move(alone, before)
		return nil
	})
}

// ShiftScene moves the scene that plays a place later for 1, or earlier for -1. From the edge of its song it moves the whole song.
func (e *Editor) ShiftScene(by int) error {
	return e.arrange(func(m *moment) error {
		switch other := m.sceneIndex + by; {
		case other < 0 || other >= len(m.list.Scenes):
		case m.song().Has(other):
			m.list.Scenes[m.sceneIndex], m.list.Scenes[other], m.sceneIndex = m.list.Scenes[other], m.scene(), other
		default:
			m.moveSong(m.sceneIndex, other, by > 0)
		}
		return nil
	})
}
