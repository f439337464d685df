package editor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"morendo/app/internal/automation"
	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
)

// EditScene changes a copy of the scene that plays, and must neither add parts nor remove any.
// Calls with one turner that follow closely make one step. With none, each is a step, or part of a drag.
// On stage, a change of a knob, a level or a mute is a move instead.
func (e *Editor) EditScene(turner string, edit func(scene *setlist.Scene, edited *setlist.Part)) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if e.dragLost && turner == "" {
		return
	}
	played, scene := e.played(), e.scene()
	played.CopyTo(&e.draft)
	if edit(&e.draft, &e.draft.Parts[scene.Selected]); e.draft.Equal(played) {
		return
	}
	if e.performance.sift(played, &e.draft, scene, e.performance.on && e.file != nil); e.draft.Equal(scene) {
		e.adopt(e.moment)
		return
	}
	if e.joinStep(turner); e.stepOpen && e.unshared {
		*scene, e.draft = e.draft, *scene
		e.adopt(e.moment)
	} else {
		e.step(e.withScene(e.draft.Clone()))
	}
	e.stepOpen, e.unshared = true, true
}

// SelectPart gives the knobs to a part. That is no step.
func (e *Editor) SelectPart(index int) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if index >= 0 && index < len(e.scene().Parts) && index != e.scene().Selected {
		scene := e.scene().Clone()
		scene.Selected, e.stepOpen = index, false
		e.adopt(e.withScene(scene))
	}
}

// numbered returns a scene's part by its number from 1, or the selected one for 0. It is nil if there is no such part.
func numbered(scene *setlist.Scene, number int) *synth.Part {
	if number > len(scene.Parts) {
		return nil
	}
	return &scene.Parts[cmp.Or(number, scene.Selected+1)-1].Part
}

// PartValue returns a parameter's value in a part of the scene that plays. Parts count from 1, and 0 is the selected one.
func (e *Editor) PartValue(number int, param automation.Param) (value float64, exists bool) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if part := numbered(e.played(), number); part != nil {
		return param.Get(part), true
	}
	return 0, false
}

// SetPartValue changes a parameter in a part, numbered as for PartValue, if the scene has that part. The turner is as for EditScene.
func (e *Editor) SetPartValue(turner string, number int, param automation.Param, value float64) {
	e.EditScene(turner, func(scene *setlist.Scene, _ *setlist.Part) {
		if part := numbered(scene, number); part != nil {
			param.Set(part, value)
		}
	})
}

// ToggleMute switches the mute of a part, numbered as for PartValue.
func (e *Editor) ToggleMute(number int) {
	e.EditScene("", func(scene *setlist.Scene, _ *setlist.Part) {
		if part := numbered(scene, number); part != nil {
			part.Muted = !part.Muted
		}
	})
}

// changeParts is given the index of the part being edited, and returns that of the next.
func (e *Editor) changeParts(change func(scene *setlist.Scene, edited int) (int, error)) error {
	return e.change(func(now moment) (_ moment, err error) {
		scene := now.scene().Clone()
		if scene.Selected, err = change(scene, scene.Selected); len(scene.Parts) > synth.MaxParts {
			err = setlist.ErrTooManyParts
		}
		return now.withScene(scene), err
	})
}

// Layer adds a copy of the part being edited, and goes on to edit that.
func (e *Editor) Layer() error {
	return e.changeParts(func(scene *setlist.Scene, edited int) (int, error) {
		scene.Parts = append(scene.Parts, scene.Parts[edited].Twin())
		return len(scene.Parts) - 1, nil
	})
}

// Split takes the keys below one from the parts that span it, gives them to a new part, and goes on to edit that.
func (e *Editor) Split(key uint8) error {
	return e.changeParts(func(scene *setlist.Scene, _ int) (int, error) {
		spans := func(p setlist.Part) bool { return p.Keys[0] < key && key <= p.Keys[1] }
		first := slices.IndexFunc(scene.Parts, spans)
		if first < 0 {
			return 0, fmt.Errorf("no part plays both %s and the key below it, so there is nothing to split", setlist.KeyName(key))
		}
		lower := scene.Parts[first].Twin()
		lower.Keys[1], lower.Muted = key-1, false
		for i, part := range scene.Parts {
			if spans(part) {
				lower.Keys[0], scene.Parts[i].Keys[0] = min(lower.Keys[0], part.Keys[0]), key
				lower.Velocities = [2]uint8{min(lower.Velocities[0], part.Velocities[0]), max(lower.Velocities[1], part.Velocities[1])}
				lower.Channels |= part.Channels
			}
		}
		scene.Parts = append(scene.Parts, lower) // last, so that each fader keeps its sound
		return len(scene.Parts) - 1, nil
	})
}

// MovePart moves a part to another index, which gives it another fader, and selects it.
func (e *Editor) MovePart(from, to int) error {
	return e.changeParts(func(scene *setlist.Scene, edited int) (int, error) {
		if max(from, to) >= len(scene.Parts) {
			return edited, nil
		}
		moved := scene.Parts[from]
		scene.Parts = slices.Insert(slices.Delete(scene.Parts, from, from+1), to, moved)
		return to, nil
	})
}

// RemovePart takes away the one being edited. The parts across its split points get any keys that would be left silent.
func (e *Editor) RemovePart() error {
	return e.changeParts(func(scene *setlist.Scene, edited int) (int, error) {
		if len(scene.Parts) == 1 {
			return 0, errors.New("a scene needs one part")
		}
		freed := scene.Parts[edited].Keys
		scene.Parts = slices.Delete(scene.Parts, edited, edited+1)
		if !slices.ContainsFunc(scene.Parts, func(p setlist.Part) bool { return p.Keys[0] <= freed[1] && freed[0] <= p.Keys[1] }) {
			closeGap(scene.Parts, freed)
		}
		return max(0, edited-1), nil
	})
}

func closeGap(parts []setlist.Part, gap [2]uint8) {
	above := func(p setlist.Part) bool { return p.Keys[0] == gap[1]+1 }
	fromAbove := slices.ContainsFunc(parts, above)
	for i := range parts {
		if above(parts[i]) {
			parts[i].Keys[0] = gap[0]
		} else if !fromAbove && parts[i].Keys[1]+1 == gap[0] {
			parts[i].Keys[1] = gap[1]
		}
	}
}

// The ends of a part's keys.
const (
	LowEnd = iota
	HighEnd
)

// MoveEnd puts one end of a part's keys on a key. If that end is a split point, the parts on both sides
// follow. Which those are is read from the scene as the gesture found it, so a drag picks up no others.
func (e *Editor) MoveEnd(found *setlist.Scene, part, end int, key uint8) {
	// An edge is named by the key above it.
	edge := func(p *setlist.Part, end int) int { return int(p.Keys[end]) + end }
	from, to := edge(&found.Parts[part], end), int(key)+end
	isSplit := slices.ContainsFunc(found.Parts, func(p setlist.Part) bool { return edge(&p, 1-end) == from })
	moving := map[uint64]int{}
	for i := range found.Parts {
		for _, its := range [...]int{LowEnd, HighEnd} {
			if p := &found.Parts[i]; edge(p, its) == from && (isSplit || i == part) {
				if moving[p.ID] = its; its == LowEnd {
					to = min(to, edge(p, HighEnd)-1) // each keeps a key
				} else {
					to = max(to, edge(p, LowEnd)+1)
				}
			}
		}
	}
	e.EditScene("", func(scene *setlist.Scene, _ *setlist.Part) {
		for i := range scene.Parts {
			if its, moves := moving[scene.Parts[i].ID]; moves {
				scene.Parts[i].Keys[its] = uint8(to - its)
			}
		}
	})
}
