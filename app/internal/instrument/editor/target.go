package editor

import (
	"fmt"

	"morendo/app/internal/automation"
	"morendo/dsp/synth"
)

// Target is what a controller works: a parameter, by its id, or else an action.
type Target struct {
	Param  string `toml:"param,omitempty"`
	Action Action `toml:"action,omitempty"`
	// Part ties it to that part, counted from 1, of whichever scene is playing. At 0 it follows the selected part.
	Part int `toml:"part,omitempty"`
}

// Knob returns the target that is a parameter of the selected part's sound.
func Knob(param synth.Param) Target { return Target{Param: param.Info().ID} }

// Fader returns the target that is the level of a part, counted from 1.
func Fader(part int) Target { return Target{Param: automation.Level.Info().ID, Part: part} }

// Turns returns the parameter of a target that has one. It must be of a mapping that passes Check.
func (t Target) Turns() automation.Param {
	param, _ := automation.Lookup(t.Param)
	return param
}

// OfPart reports whether the target belongs to a part, and so can be tied to one.
func (t Target) OfPart() bool { return t.Action == "" || t.Action == Mute }

// On returns the target as it works while the part at an index is selected.
func (t Target) On(selected int) Target {
	if t.OfPart() && t.Part == 0 {
		t.Part = selected + 1
	}
	return t
}

// Untied returns the target for whichever part is selected.
func (t Target) Untied() Target {
	t.Part = 0
	return t
}

// Title names a target for the window: "Level of part 2".
func (t Target) Title() string {
	switch {
	case t.Part != 0:
		return fmt.Sprint(t.Untied().Title(), " of part ", t.Part)
	case t.Action != "":
		return t.Action.Title()
	default:
		return t.Turns().Title()
	}
}
