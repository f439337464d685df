package automation

import (
	"slices"
	"sort"

	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
)

// Scene is a list of parts with no pointer in it.
type Scene struct {
	Count int
	// Parts is last, so that the unused ones need not be sent.
	Parts [synth.MaxParts]synth.Part
}

// SceneOf copies some parts.
func SceneOf(parts []synth.Part) (scene Scene) {
	scene.Count = copy(scene.Parts[:], parts)
	return scene
}

// InUse returns the parts that the scene has.
func (s *Scene) InUse() []synth.Part { return s.Parts[:s.Count] }

// Edits reports whether a scene has the same parts as another, whatever their settings.
func (s *Scene) Edits(other *Scene) bool {
	return slices.EqualFunc(s.InUse(), other.InUse(), func(a, b synth.Part) bool { return a.ID == b.ID })
}

// Script is a track with the scenes of a set list filled in. Render and live play both follow one.
type Script struct {
	Scenes  []Scene
	Changes []Change
}

// Change selects a scene, or else makes a move. It has no pointer in it.
type Change struct {
	Place
	Selects bool
	// Scene is an index into the script's scenes, and Listed that scene's index in the set list.
	Scene, Listed int
	// BPM is the scene's tempo, or 0 for none.
	BPM  float64
	Move Move
}

// Apply makes a change to the scene that plays. It does not allocate.
func (s *Script) Apply(change *Change, playing *Scene) {
	if change.Selects {
		*playing = s.Scenes[change.Scene]
	} else {
		change.Move.Param.Set(&playing.Parts[change.Move.Part], change.Move.To)
	}
}

// From returns the index of the first change at or after some time.
func (s *Script) From(seconds float64) int {
	return sort.Search(len(s.Changes), func(i int) bool { return s.Changes[i].Seconds >= seconds })
}

// Chase returns the fewest changes that bring the sound to where it stands just before some time.
func (s *Script) Chase(seconds float64) (changes []Change) {
	seen := firstMoves{}
	for _, change := range slices.Backward(s.Changes[:s.From(seconds)]) {
		if change.Selects {
			changes = append(changes, change)
			break
		} else if seen.add(change.Move) {
			changes = append(changes, change)
		}
	}
	slices.Reverse(changes)
	return changes
}

// firstMoves has the parameters that have been seen to move.
type firstMoves map[Move]bool

func (f firstMoves) add(m Move) (first bool) {
	key := Move{Part: m.Part, Param: m.Param}
	first, f[key] = !f[key], true
	return first
}

// Selections returns the script of just the program changes, for a set list that someone else is playing too.
func (t Track) Selections(list setlist.List, transpose int) Script {
	w := scriptWriter{list: list, transpose: transpose}
	w.write(slices.DeleteFunc(slices.Clone(t), func(s step) bool { return s.isMove }))
	return w.Script
}

// Whole returns the script of the program changes and the moves. Its first change selects the scene to start in.
func (t Track) Whole(list setlist.List, opening, transpose int) Script {
	w := scriptWriter{list: list, transpose: transpose}
	w.enter(Place{}, opening)
	w.write(t)
	return w.Script
}

type scriptWriter struct {
	Script
	list      setlist.List
	transpose int
	// unmoved maps a scene's index in the list to the index in the script of its copy with no moves.
	unmoved map[int]int
	// entry is the index of the latest selection, and moved has the parameters that have moved since.
	entry int
	moved firstMoves
}

func (w *scriptWriter) write(track Track) {
	for _, s := range track {
		if s.isMove {
			w.move(s.Place, s.move)
		} else if listed, found := w.list.Program(s.bank, s.program); found {
			w.enter(s.Place, listed)
		}
	}
}

func (w *scriptWriter) enter(at Place, listed int) {
	if w.unmoved == nil {
		w.unmoved = map[int]int{}
	}
	if _, known := w.unmoved[listed]; !known {
		w.unmoved[listed], w.Scenes = len(w.Scenes), append(w.Scenes, SceneOf(w.list.Scenes[listed].AppendParts(nil, w.transpose)))
	}
	w.entry, w.moved = len(w.Changes), firstMoves{}
	w.Changes = append(w.Changes, Change{Place: at, Selects: true, Scene: w.unmoved[listed], Listed: listed, BPM: w.list.TempoAt(listed)})
}

// move appends a move. A parameter's first also sets its value at the scene's start, so a take
// plays as it was heard even from its patch file, which has the knobs as they were left.
func (w *scriptWriter) move(at Place, m Move) {
	entry := &w.Changes[w.entry]
	if int(m.Part) >= w.Scenes[entry.Scene].Count {
		return
	}
	if w.moved.add(m) && m.Param.Get(&w.Scenes[entry.Scene].Parts[m.Part]) != m.From {
		if entry.Scene == w.unmoved[entry.Listed] {
			entry.Scene, w.Scenes = len(w.Scenes), append(w.Scenes, w.Scenes[entry.Scene])
		}
		m.Param.Set(&w.Scenes[entry.Scene].Parts[m.Part], m.From)
	}
	w.Changes = append(w.Changes, Change{Place: at, Move: m})
}
