package editor

import (
	"slices"

	"morendo/app/internal/automation"
	"morendo/app/internal/format/setlist"
)

// performance is the moves of knobs and faders that were made on stage. They are heard on
// top of the scene as it was prepared, and are no part of the set list until they are kept.
type performance struct {
	// on is set on stage, where a change of a knob, a level or a mute is a move and not an edit.
	on    bool
	moves []move
}

// move is where a parameter of the part with some ID was left.
type move struct {
	part  uint64
	param automation.Param
	value float64
	// lapsed is set once its scene has been left. It is no longer heard, but can still be kept.
	lapsed bool
}

func partIndex(scene *setlist.Scene, id uint64) int {
	for i := range scene.Parts {
		if scene.Parts[i].ID == id {
			return i
		}
	}
	return -1
}

func hasPart(scene *setlist.Scene, id uint64) bool { return partIndex(scene, id) >= 0 }

// enter lets the moves of every other scene lapse.
func (p *performance) enter(scene *setlist.Scene) {
	for i := range p.moves {
		p.moves[i].lapsed = p.moves[i].lapsed || !hasPart(scene, p.moves[i].part)
	}
}

func (p *performance) isHeard() bool {
	return slices.ContainsFunc(p.moves, func(m move) bool { return !m.lapsed })
}

// applyTo makes the moves in a copy of their scene, with or without those that have lapsed.
func (p *performance) applyTo(scene *setlist.Scene, lapsedToo bool) {
	for _, m := range p.moves {
		if i := partIndex(scene, m.part); i >= 0 && (lapsedToo || !m.lapsed) {
			m.param.Set(&scene.Parts[i].Part, m.value)
		}
	}
}

func (p *performance) forget(gone func(move) bool) { p.moves = slices.DeleteFunc(p.moves, gone) }

// handOver gives the moves of a part's level and mute to the part that takes its place.
func (p *performance) handOver(from, to uint64) {
	for _, m := range p.moves {
		if _, ofSound := m.param.Sound(); m.part == from && from != to && !ofSound {
			m.part = to
			p.moves = append(p.moves, m)
		}
	}
}

// sift sorts the differences between the played scene and a draft into moves and edits. While taking is set, changed parameters
// become moves, and replace the scene's lapsed ones. The draft is left as the prepared scene plus the edits.
func (p *performance) sift(played, draft, prepared *setlist.Scene, taking bool) {
	for i := range draft.Parts {
		part := &draft.Parts[i].Part
		for param := range automation.Differences(&played.Parts[i].Part, part) {
			p.forget(func(m move) bool {
				return m.part == part.ID && m.param == param || taking && m.lapsed && hasPart(draft, m.part)
			})
			if value := param.Get(part); taking && value != param.Get(&prepared.Parts[i].Part) {
				p.moves = append(p.moves, move{part: part.ID, param: param, value: value})
			}
		}
	}
	for _, m := range p.moves {
		if i := partIndex(draft, m.part); i >= 0 && !m.lapsed {
			m.param.Set(&draft.Parts[i].Part, m.param.Get(&prepared.Parts[i].Part))
		}
	}
}

// touches reports whether a scene has any moves.
func (p *performance) touches(scene *setlist.Scene) bool {
	return slices.ContainsFunc(p.moves, func(m move) bool { return hasPart(scene, m.part) })
}

// Perform says whether the player is on stage. There, while a set list is open, a move lasts only until its scene is left.
func (e *Editor) Perform(on bool) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.performance.on, e.stepOpen = on, false
}

// movedScenes counts the scenes that have moves to keep.
func (e *Editor) movedScenes() (count int) {
	for _, scene := range e.list.Scenes {
		if e.performance.touches(scene) {
			count++
		}
	}
	return count
}

// KeepMoves makes edits of each scene's last performance, in one step.
func (e *Editor) KeepMoves() {
	_ = e.change(func(now moment) (moment, error) {
		now.list.Scenes = slices.Clone(now.list.Scenes)
		for i, scene := range now.list.Scenes {
			if e.performance.touches(scene) {
				e.performance.applyTo(now.unshare(i), true)
			}
		}
		e.performance.moves = nil
		return now, nil
	})
}

// DropMoves forgets every move, so the scene sounds as it was prepared.
func (e *Editor) DropMoves() {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.performance.moves = nil
	e.adopt(e.moment)
}
