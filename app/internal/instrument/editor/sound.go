package editor

import (
	"slices"
	"strings"

	"morendo/app/internal/automation"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
)

// Value returns a parameter's.
func (e *Editor) Value(param synth.Param) float64 {
	value, _ := e.PartValue(0, automation.Of(param))
	return value
}

// Set changes a parameter in a step of its own, or as part of a drag.
func (e *Editor) Set(param synth.Param, value float64) { e.turn("", param, value) }

// Turn is Set for wheels and arrow keys: turns that follow closely make one step.
func (e *Editor) Turn(param synth.Param, value float64) { e.turn(param.Info().ID, param, value) }

func (e *Editor) turn(turner string, param synth.Param, value float64) {
	e.SetPartValue(turner, 0, automation.Of(param), value)
}

// Load gives the part that is being edited another sound. The notes of the old one ring on.
func (e *Editor) Load(sound patchfile.Preset) {
	_ = e.change(func(now moment) (moment, error) { return e.reload(now, sound), nil })
	// The part may have had this very sound, under the moves of a performance.
	e.EditScene("", func(_ *setlist.Scene, edited *setlist.Part) {
		if edited.Name == sound.Name {
			edited.Patch = sound.Patch
		}
	})
}

// Choose is Load, but a preset that the part has already keeps its edits.
func (e *Editor) Choose(preset patchfile.Preset) {
	_ = e.change(func(now moment) (moment, error) {
		if strings.EqualFold(now.part().Name, preset.Name) {
			return now, nil
		}
		return e.reload(now, preset), nil
	})
}

// reload is withSound, after which the part's fader and mute stay where a performance has left them.
func (e *Editor) reload(now moment, sound patchfile.Preset) moment {
	next := now.withSound(sound)
	e.performance.handOver(now.part().ID, next.part().ID)
	return next
}

func (m moment) withSound(sound patchfile.Preset) moment {
	if m.part().Sound() == sound {
		return m
	}
	scene := m.scene().Clone()
	part := &scene.Parts[scene.Selected]
	if part.Patch != sound.Patch { // or else it is only renamed, as by Save As
		*part = part.Twin()
	}
	part.SetSound(sound)
	return m.withScene(scene)
}

// Program selects a scene of the set list, or else makes a preset the whole scene.
// The program that is playing already changes nothing.
func (e *Editor) Program(bank, program uint8, presets func(bank, program uint8) (patchfile.Preset, bool)) {
	_ = e.change(func(now moment) (moment, error) {
		if now.file != nil {
			if index, found := now.list.Program(bank, program); found {
				now = now.at(index)
			}
		} else if preset, found := presets(bank, program); found && (len(now.scene().Parts) > 1 || !strings.EqualFold(now.part().Name, preset.Name)) {
			now = moment{list: setlist.Plain(preset)}
		}
		return now, nil
	})
}

// Rename follows a change of a preset's name, category, tags or description, through all of history.
func (e *Editor) Rename(from string, to patchfile.Preset) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	renamed := map[*setlist.Scene]*setlist.Scene{}
	rename := func(m *moment) {
		m.list.Scenes = slices.Clone(m.list.Scenes)
		for i, scene := range m.list.Scenes {
			if renamed[scene] == nil {
				renamed[scene] = scene.Clone()
				for j := range scene.Parts {
					if part := &renamed[scene].Parts[j]; part.Name == from {
						part.Name, part.Category, part.Tags, part.Description = to.Name, to.Category, to.Tags, to.Description
					}
				}
			}
			m.list.Scenes[i] = renamed[scene]
		}
	}
	e.rewriteHistory(rename)
}
