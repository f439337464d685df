package recorder

import (
	"slices"

	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

const (
	mostSounds = 256
	// A few scenes stay after they have given way, because their notes may still be on the way.
	mostOffered = 8
)

var latch = automation.Of(paramtext.MustLookup("arp.latch"))

// sounds has the scenes that keys were played on. In the memory's marks, a scene is its number here and not its cast.
type sounds struct {
	// offered are the editor's latest, as they stand, and played are copies from when they were marked. Each has its latest last.
	offered, played []sound
	// heard is the latest as it last sounded.
	heard setlist.Scene
	// cast is the engine's, and number is that of the scene in the marks.
	cast, number, count uint64
	// marked is set while that scene and the moves since are what the engine has. Latched has those of its parts that latch.
	marked  bool
	latched [synth.MaxParts]bool
}

type sound struct {
	*setlist.Scene
	cast, number uint64
}

// Follow is told of each change to the scene that plays, and of its parts as the engine has them.
func (m *Memory) Follow(scene *setlist.Scene, parts []synth.Part) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	s, cast := &m.sounds, tape.Cast(parts)
	if len(s.offered) == 0 || s.offered[len(s.offered)-1].cast != cast {
		s.offered = appendWithin(s.offered, sound{Scene: new(setlist.Scene), cast: cast}, mostOffered)
	}
	latest := s.offered[len(s.offered)-1].Scene
	scene.CopyTo(latest)
	for i := range parts {
		latest.Parts[i].Transpose = max(int(setlist.Transpose.Min), min(int(setlist.Transpose.Max), parts[i].Transpose))
	}
}

func appendWithin(list []sound, added sound, most int) []sound {
	return append(slices.Delete(list, 0, max(0, len(list)+1-most)), added)
}

func latches(scene *setlist.Scene) bool {
	return scene != nil && slices.ContainsFunc(scene.Parts, func(p setlist.Part) bool { return latch.Get(&p.Part) == 1 })
}

// playing returns the editor's latest scene that has the engine's cast, or nil.
func (s *sounds) playing() *setlist.Scene {
	for _, candidate := range slices.Backward(s.offered) {
		if candidate.cast == s.cast {
			return candidate.Scene
		}
	}
	return nil
}

func (s *sounds) numbered(number uint64) *setlist.Scene {
	if index := slices.IndexFunc(s.played, func(other sound) bool { return other.number == number }); index >= 0 {
		return s.played[index].Scene
	}
	return nil
}

// follow takes one of the tape's marks, and reports whether the scene is to be marked before it. A change of
// scene waits until it matters, so that browsing leaves no trace: for a key, or for a move of CC 70 to 75,
// which acts only on the new scene and not on the old one's tails. One that lets go of a latched chord matters at once.
func (s *sounds) follow(m *tape.Mark) (marksScene bool) {
	switch message := midi.Message(m.Event); {
	case m.Kind == tape.Scene:
		letsGo := m.Scene != s.cast && s.latched != [synth.MaxParts]bool{}
		s.cast, s.marked = m.Scene, false
		return letsGo && s.mark()
	case m.Kind == tape.Move && m.Move.Param == latch && s.marked:
		s.latched[m.Move.Part] = m.Move.To == 1
	case message.Strikes(), message.MovesOffset() && s.number != 0:
		return !s.marked && s.mark()
	}
	return false
}

// mark gives the engine's scene a number: a new one, unless it has been played just as it is.
func (s *sounds) mark() (found bool) {
	now := s.playing()
	if now == nil {
		return false
	}
	index := slices.IndexFunc(s.played, func(earlier sound) bool { return earlier.cast == s.cast && earlier.Equal(now) })
	if index < 0 {
		s.count++
		s.played = appendWithin(s.played, sound{now.Clone(), s.cast, s.count}, mostSounds)
		index = len(s.played) - 1
	}
	s.number, s.marked, s.latched = s.played[index].number, true, [synth.MaxParts]bool{}
	for i := range now.Parts {
		s.latched[i] = latch.Get(&now.Parts[i].Part) == 1
	}
	return true
}

// hear is for each stretch of sound. The tail of one scene says nothing of the next.
func (s *sounds) hear() {
	if now := s.playing(); now != nil && s.marked {
		now.CopyTo(&s.heard)
	}
}

// scene returns a copy of one that the marks name, or nil if that has been forgotten.
func (m *Memory) scene(number uint64) *setlist.Scene {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if scene := m.sounds.numbered(number); scene != nil {
		return scene.Clone()
	}
	return nil
}

// lastHeard returns a copy, or nil before the first sound.
func (m *Memory) lastHeard() *setlist.Scene {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.sounds.heard.Parts == nil {
		return nil
	}
	return m.sounds.heard.Clone()
}
