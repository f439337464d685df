package callback

import (
	"slices"

	"morendo/app/internal/audio/lockfree"
	"morendo/app/internal/audio/tape"
	"morendo/dsp/synth"
)

// sceneQueueLength holds what a MIDI knob can send during the longest buffer.
const sceneQueueLength = 256

// Scene is a list of parts with no pointer in it.
type Scene struct {
	Count int
	// Parts is last, so that the unused ones need not be sent.
	Parts [synth.MaxParts]synth.Part
}

// Edits reports whether a scene has the same parts as another, whatever their settings.
func (s *Scene) Edits(other *Scene) bool {
	return slices.EqualFunc(s.Parts[:s.Count], other.Parts[:other.Count], func(a, b synth.Part) bool { return a.ID == b.ID })
}

// sceneQueue holds a scene for each NextScene command. So a change of sound has
// its place among the notes, and no note lands on the wrong side of it.
type sceneQueue struct {
	*lockfree.Ring[Scene]
	// early counts the commands whose scenes have been adopted ahead of them.
	early int
}

// obey answers a NextScene command.
func (q *sceneQueue) obey(engine *tape.Deck) {
	if q.early == 0 {
		q.adopt(engine)
	}
	q.early = max(0, q.early-1)
}

// adopt takes the next scene, and the edits that wait behind it, which bounds the work that a knob can cause.
func (q *sceneQueue) adopt(engine *tape.Deck) (found bool) {
	waiting, last := q.Peek(), 0
	if len(waiting) == 0 {
		return false
	}
	for last+1 < len(waiting) && waiting[last+1].Edits(&waiting[0]) {
		last++
	}
	engine.SetScene(waiting[last].Parts[:waiting[last].Count])
	q.Drop(last + 1)
	q.early += last + 1
	return true
}

// catchUp goes before a song's start, whose first notes would otherwise overtake the sound that was chosen for them.
func (q *sceneQueue) catchUp(engine *tape.Deck) {
	for range sceneQueueLength {
		if !q.adopt(engine) {
			return
		}
	}
}

// QueueScene reports false, and does nothing, if the queue is full. Follow it with a NextScene command.
func (p *Player) QueueScene(scene *Scene) bool { return p.scenes.Write(*scene) }
