package recorder

import (
	"slices"

	"morendo/app/internal/audio/tape"
	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
)

// Of the sounds that were only passed through, a few stay, because their notes may still be on the way.
const mostSounds, mostUnplayed = 256, 16

// sounds has each scene as it was last heard, the latest last.
type sounds struct {
	list []sound
	// draft is the latest with the edits that have been made since, which no one may ever hear.
	draft  setlist.Scene
	edited bool
}

type sound struct {
	*setlist.Scene
	cast   uint64
	played bool
}

// Follow is told of each change to the scene that plays, and of its parts as the engine has them.
func (m *Memory) Follow(scene *setlist.Scene, parts []synth.Part) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	s, cast := &m.sounds, tape.Cast(parts)
	copyScene(&s.draft, scene)
	for i := range parts {
		s.draft.Parts[i].Transpose = max(int(setlist.Transpose.Min), min(int(setlist.Transpose.Max), parts[i].Transpose))
	}
	latest := sound{cast: cast}
	if index := s.index(cast); index >= 0 {
		latest = s.list[index]
		s.list = slices.Delete(s.list, index, index+1)
	} else {
		latest.Scene = s.draft.Clone()
	}
	s.list, s.edited = append(s.list, latest), true
	if old := len(s.list) - mostUnplayed - 1; old >= 0 && !s.list[old].played {
		s.list = slices.Delete(s.list, old, old+1)
	} else if len(s.list) > mostSounds {
		s.list = slices.Delete(s.list, 0, 1)
	}
}

// copyScene makes no garbage while a knob turns.
func copyScene(to, from *setlist.Scene) {
	room := to.Parts[:0]
	*to = *from
	to.Parts = slices.Insert(room, 0, from.Parts...)
}

func (s *sounds) index(cast uint64) int {
	return slices.IndexFunc(s.list, func(other sound) bool { return other.cast == cast })
}

func (s *sounds) play(cast uint64) {
	if index := s.index(cast); index >= 0 {
		s.list[index].played = true
	}
}

func (s *sounds) adoptEdits() {
	if s.edited {
		copyScene(s.list[len(s.list)-1].Scene, &s.draft)
		s.edited = false
	}
}

// scene returns a copy of a cast's, or nil if that has been forgotten.
func (m *Memory) scene(cast uint64) *setlist.Scene {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if index := m.sounds.index(cast); index >= 0 {
		return m.sounds.list[index].Clone()
	}
	return nil
}
