package ui

import (
	"fmt"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

const partsTitle = "Parts"

// keyWait is a question that the next key answers.
type keyWait struct {
	// asker is the text of the button that is lit meanwhile.
	asker, prompt string
	since         uint64
	use           func(key uint8)
}

func (v *View) askKey(asker, prompt string, use func(key uint8)) {
	v.showParts()
	_, count := v.instrument.Struck()
	v.keyWait = keyWait{asker, prompt + " Esc cancels.", count, use}
}

func (v *View) takeKey() {
	wait := v.keyWait
	if key, count := v.instrument.Struck(); v.sheet.title.Text() != partsTitle {
		v.keyWait = keyWait{}
	} else if wait.use != nil && count != wait.since {
		v.keyWait = keyWait{}
		wait.use(key)
	}
}

// keyButton asks for a key, and says so while it waits.
func (v *View) keyButton(text, hint string, ask func()) *widgets.Button {
	button := v.button(text, hint, ask)
	button.Accent = theme.Good
	v.onFrame = append(v.onFrame, func() {
		button.SetLit(v.keyWait.asker == text)
		button.SetText(widgets.Choose(button.Lit(), "Play a key", text))
	})
	return button
}

func (v *View) saveParts() {
	if !v.state.Listed {
		v.instrument.NewSet()
	}
	v.saveSet()
	v.showSet()
}

func (v *View) split() {
	v.askKey("Split", "Split: play the lowest key of the upper sound.", func(key uint8) { v.addedPart(v.instrument.Editor.Split(key)) })
}

func (v *View) layer() { v.addedPart(v.instrument.Editor.Layer()) }

func (v *View) addedPart(err error) {
	if v.report(err) {
		v.showEdits()
		v.showBrowser()
		v.instrument.Tell("Choose a sound for the new part. Its bar above the keys is the bright one.")
	}
}

func (v *View) editPart(turner string, edit func(*setlist.Part)) {
	v.instrument.Editor.EditScene(turner, func(_ *setlist.Scene, edited *setlist.Part) { edit(edited) })
}

func (v *View) showParts() { v.showLiveSheet(partsTitle, v.partsSheet) }

func (v *View) partsSheet(follow func(func(*editor.State))) fyne.CanvasObject {
	list := widgets.NewList(v.instrument.Editor.SelectPart)
	split := v.keyButton("Split", "Give the keys below one that you play to a new part.", v.split)
	layer := v.button("Layer", "Add a part on the same keys.", v.layer)
	remove := v.button("Remove", "Take this part out of the scene.", func() { v.report(v.instrument.Editor.RemovePart()) })
	follow(func(state *editor.State) {
		items := make([]widgets.Item, len(state.Playing.Parts))
		for i := range items {
			part := &state.Playing.Parts[i]
			items[i] = widgets.Item{Number: fmt.Sprint(i + 1), Name: partName(part), Detail: setlist.Keys.Get(part), Chosen: i == state.Part, Accent: theme.Parts[i]}
		}
		list.SetItems(items)
		split.SetEnabled(len(items) < synth.MaxParts)
		layer.SetEnabled(len(items) < synth.MaxParts)
		remove.SetEnabled(len(items) > 1)
	})
	text := func(field setlist.Field) widgets.Cell { return widgets.Flex(v.partEntry(field, follow)) }
	latch := func(text, hint string, flag func(*setlist.Part) *bool) widgets.Cell {
		button := v.button(text, hint, func() { v.editPart("", func(p *setlist.Part) { *flag(p) = !*flag(p) }) })
		follow(func(state *editor.State) { button.SetLit(*flag(state.Edited())) })
		return widgets.Flex(button)
	}
	dial := func(n *number) widgets.Cell {
		cell := n.dial()
		follow(func(*editor.State) { n.show() })
		return cell
	}
	return widgets.Column(6,
		line(widgets.Flex(split), widgets.Flex(layer), widgets.Flex(v.button("Sound", "Choose this part's preset.", v.showBrowser)), widgets.Flex(remove),
			widgets.Flex(v.button("Save all", "Save all the parts, as a scene of a set list. A preset holds only one.", v.saveParts))),
		widgets.Flex(list),
		field("Keys", text(setlist.Keys), v.endButton("lowest", editor.LowEnd), v.endButton("highest", editor.HighEnd)),
		field("Velocities", text(setlist.Velocities), widgets.Fixed(62, widgets.NewLabel("Channels", theme.Dim).Aligned(fyne.TextAlignTrailing)), text(setlist.Channels)),
		widgets.Fixed(70, widgets.Row(6, dial(v.partTransposition()), dial(v.partLevel(func() int { return v.state.Part })), widgets.Flex(widgets.Column(6,
			latch("Mute", "Silence this part.", func(p *setlist.Part) *bool { return &p.Muted }),
			latch("Ignore pedal", "The sustain pedal and Hold do not hold this part's notes.", func(p *setlist.Part) *bool { return &p.IgnoresPedal }))))),
	)
}

// partName says what the keys alone do not show.
func partName(p *setlist.Part) string {
	name, whole := p.Name, synth.NewPart(0, p.Patch)
	if p.Transpose != 0 {
		name += fmt.Sprintf(" %+d", p.Transpose)
	}
	if p.Velocities != whole.Velocities {
		name += " · velocity " + setlist.Velocities.Get(p)
	}
	if p.Channels != whole.Channels {
		name += " · channel " + setlist.Channels.Get(p)
	}
	if p.Muted {
		name += " · muted"
	}
	return name
}

func (v *View) endButton(which string, end int) widgets.Cell {
	return widgets.Fixed(88, v.keyButton("Set "+which, "Set this end by playing its key. At a split point the other side follows.", func() {
		v.askKey("Set "+which, "Play this part's "+which+" key.", func(key uint8) { v.instrument.Editor.MoveEnd(v.state.Playing, v.state.Part, end, key) })
	}))
}

// partEntry takes its text when it is left, and drops it if another part has come up meanwhile.
func (v *View) partEntry(field setlist.Field, follow func(func(*editor.State))) *widgets.Entry {
	entry, shown, part := widgets.NewEntry(""), "", uint64(0)
	follow(func(state *editor.State) {
		if now := field.Get(state.Edited()); now != shown || state.Edited().ID != part {
			shown, part = now, state.Edited().ID
			entry.SetText(shown)
		}
	})
	entry.OnSubmitted = func(string) { v.canvas.Unfocus() }
	entry.OnLeave = func() {
		if entry.Text == shown {
			return
		}
		var err error
		v.editPart("", func(p *setlist.Part) {
			if p.ID == part {
				err = field.Set(p, entry.Text)
			}
		})
		v.report(err)
		entry.SetText(shown)
		v.showEdits()
	}
	return entry
}

func (v *View) partTransposition() *number {
	n := &number{view: v, Info: setlist.Transpose, grain: 1, get: func() float64 { return float64(v.state.Edited().Transpose) }}
	n.Help, n.set = "Moves this part's notes. Its range stays on the same keys.", func(turner string, keys float64) {
		v.editPart(turner, func(p *setlist.Part) { p.Transpose = int(keys) })
	}
	return n
}

// partLevel is for a part that the scene may not have.
func (v *View) partLevel(index func() int) *number {
	n := &number{view: v, Info: setlist.Level, grain: 0.5}
	n.Min, n.Help = -60, "This part's level in the scene, on top of its sound's Volume."
	n.get = func() float64 { return v.state.Playing.Parts[min(index(), len(v.state.Playing.Parts)-1)].LevelDB }
	n.set = func(turner string, decibels float64) {
		v.instrument.Editor.EditScene(turner, func(scene *setlist.Scene, _ *setlist.Part) {
			if index() < len(scene.Parts) {
				scene.Parts[index()].LevelDB = decibels
			}
		})
	}
	return n
}
