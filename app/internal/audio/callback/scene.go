package callback

import (
	"morendo/app/internal/audio/lockfree"
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
)

// sceneQueueLength holds what a MIDI knob can send during the longest buffer.
const sceneQueueLength = 256

// sceneQueue holds a scene for each NextScene command. So a change of sound has
// its place among the notes, and no note lands on the wrong side of it.
type sceneQueue struct {
	*lockfree.Ring[automation.Scene]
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
	engine.SetScene(waiting[last].InUse())
	q.Drop(last + 1)
	q.early += last + 1
	return true
}

// catchUp goes before a song starts or returns to the player's scene. Its notes would otherwise overtake the sound that was chosen for them.
func (q *sceneQueue) catchUp(engine *tape.Deck) {
	for range sceneQueueLength {
		if !q.adopt(engine) {
			return
		}
	}
}

// QueueScene reports false, and does nothing, if the queue is full. Follow it with a NextScene command.
func (p *Player) QueueScene(scene *automation.Scene) bool { return p.scenes.Write(*scene) }
