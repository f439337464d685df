package callback

import (
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/app/internal/tempo"
)

// Selection is a scene of the player's set list that a song has asked for.
type Selection struct {
	// Count numbers the selections, from 1.
	Count int64
	Scene int
}

// accompanist gives a song the sounds that its script asks for. A take has its own from start to end.
// Any other song has a scene that it selects only until the instrument has followed it there.
type accompanist struct {
	engine    *tape.Deck
	conductor *tempo.Conductor
	scene     automation.Scene
	selection Selection
	// playersTempo comes back when a take ends.
	playersTempo tempo.Setting
}

// begin notes the player's tempo, and whether the song is a take. Call it before the song's first change.
func (a *accompanist) begin(isTake bool) {
	a.engine.Replaying, a.playersTempo = isTake, a.conductor.Setting()
}

// change makes some of a script's changes at once.
func (a *accompanist) change(script *automation.Script, changes []automation.Change) {
	for i := range changes {
		script.Apply(&changes[i], &a.scene)
		if !changes[i].Selects || a.engine.Replaying {
			continue
		}
		if a.selection = (Selection{a.selection.Count + 1, changes[i].Listed}); a.scene.Edits(a.engine.Scene()) {
			a.scene = *a.engine.Scene() // it is playing already, perhaps with moves
		} else {
			a.conductor.Choose(tempo.Setting{Source: tempo.Scene, BPM: changes[i].BPM})
		}
	}
	if len(changes) > 0 {
		a.engine.SetAccompaniment(a.scene.InUse())
	}
}

// followed ends the accompaniment once the instrument has caught up with the song's latest selection.
func (a *accompanist) followed(count int64) {
	if count == a.selection.Count && !a.engine.Replaying {
		a.engine.SetAccompaniment(nil)
	}
}

// end lets the song's sounds ring out.
func (a *accompanist) end() {
	if a.engine.SetAccompaniment(nil); a.engine.Replaying {
		a.engine.Replaying = false
		a.conductor.Choose(a.playersTempo)
	}
}
