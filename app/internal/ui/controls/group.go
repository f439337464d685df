package controls

import (
	"cmp"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/snapshot"
	"morendo/dsp/synth"
)

// Group makes the controls of one panel, and keeps them up to date.
type Group struct {
	kit   *Kit
	now   *snapshot.Snapshot
	edits snapshot.Watch
	// controls each show the sound after an edit. Knobs also have a mark, which moves in every frame.
	controls []func(now *snapshot.Snapshot)
	knobs    []*ParamKnob
}

// NewGroup returns an empty one.
func (k *Kit) NewGroup() *Group { return &Group{kit: k} }

// Show brings the group's controls up to date. It reports whether anything has been edited since the last call.
func (g *Group) Show(now *snapshot.Snapshot) (edited bool) {
	g.now = now
	if edited = g.edits.Changed(now); edited {
		for _, show := range g.controls {
			show(now)
		}
	}
	for _, knob := range g.knobs {
		knob.showMark(now)
		knob.Knob.SetHardware(now.Mappings.HardwareOf(knob.target))
	}
	return edited
}

// Explain returns the OnHover of a parameter's control. The hint has its mapping, its routes, and what it does or why it is idle.
func (g *Group) Explain(param synth.Param) func(over bool) {
	return func(over bool) { g.kit.needs.Messages.Hint(explanation(g.now, param))(over) }
}

func explanation(now *snapshot.Snapshot, param synth.Param) string {
	patch, title := &now.Patch, paramtext.Title(param)
	if mapping, mapped := now.Mappings.Of(editor.Knob(param)); mapped {
		title += " (" + mapping.Name() + ")"
	}
	if _, stretched := patch.Stretch(param); stretched {
		title += ", stretched so that the loop keeps the beat"
	} else if patch.WithOffset(param) != patch.Value(param) {
		title += fmt.Sprintf(" is %s, and a controller offsets it", paramtext.Format(param, patch.Value(param)))
	}
	parts := []string{title}
	for route := range patch.Routes.To(param) {
		parts = append(parts, "["+route.String()+"]")
	}
	return strings.Join(parts, " ") + ": " + cmp.Or(patch.IdleBecause(param.Info().ID), param.Info().Help)
}

// add makes an object the control of a parameter.
func (g *Group) add(param synth.Param, object fyne.CanvasObject, show func(now *snapshot.Snapshot)) {
	g.kit.byParam[param], g.controls = object, append(g.controls, show)
}
