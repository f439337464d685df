package ui

import (
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/widgets"
)

// barEditor joins the bars above the keyboard to the scene.
type barEditor struct {
	*View
	// found is the scene as a drag found it.
	found *setlist.Scene
}

// partBars has none for a plain sound.
func (v *View) partBars(piano *widgets.Piano) *widgets.Bars {
	bars := widgets.NewBars(piano, &barEditor{View: v})
	bars.OnHover = v.hint("The scene's parts. Click one to edit its sound, or drag an end to move a split point.")
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		var shown []widgets.Bar
		for i := range state.Playing.Parts {
			if part := &state.Playing.Parts[i]; !state.Playing.Plain() {
				shown = append(shown, widgets.Bar{Name: partName(part), Keys: part.Keys, Chosen: i == state.Part, Muted: part.Muted})
			}
		}
		before := bars.Height()
		if bars.Set(shown); bars.Height() != before {
			v.layOut()
		}
	})
	return bars
}

func (b *barEditor) Choose(bar int) {
	b.instrument.Editor.SelectPart(bar)
	b.showEdits()
}

func (b *barEditor) Drag(started bool) {
	b.found = b.state.Playing
	b.instrument.Editor.Drag(started)
}

func (b *barEditor) MoveEnd(bar, end int, key uint8) {
	b.instrument.Editor.MoveEnd(b.found, bar, end, key)
	b.showEdits()
}
