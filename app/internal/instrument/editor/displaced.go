package editor

import (
	"slices"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
)

// Displaced is what changes have left only in the undo history, which ends with the run.
type Displaced struct {
	Sounds []patchfile.Preset
	Lists  []setlist.List
}

// add keeps a set list or a scene whole if it goes whole, and otherwise the sounds that go.
func (d *Displaced) add(before, after moment) {
	scene := before.scene()
	switch {
	case len(d.Sounds)+len(d.Lists) >= maxSteps:
	case before.file != nil && after.file != before.file:
		if before.unsaved() {
			d.Lists = append(d.Lists, before.list)
		}
	case before.file == nil && len(scene.Parts) > 1 && !sharesParts(scene, after.scene()):
		d.Lists = append(d.Lists, setlist.List{Name: scene.Title(), Scenes: before.list.Scenes})
	default:
		for _, part := range scene.Parts {
			if !slices.ContainsFunc(after.list.Scenes, func(s *setlist.Scene) bool { return hasPart(s, part.ID) }) {
				d.Sounds = append(d.Sounds, part.Sound())
			}
		}
	}
}

// TakeDisplaced returns what has been displaced since the last call.
func (e *Editor) TakeDisplaced() (taken Displaced) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	taken, e.displaced = e.displaced, Displaced{}
	return taken
}
