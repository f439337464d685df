// Package keyboard is the on-screen piano with its wheels and the bars of the scene's
// parts. It also plays from the computer's keys.
package keyboard

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

const lowestOctave, usualOctave, highestOctave = 1, 4, 6

// Needs is what the panel uses.
type Needs struct {
	Layout   *shell.Layout
	Messages *shell.Messages
	Kit      *controls.Kit
	Editor   *editor.Editor
	// NewSource adds a keyboard to the instrument's inputs.
	NewSource func() *inputs.Source
}

// Panel is the keyboard. The mouse, the computer's keys and the wheels are each a source of their own,
// so that one never releases what another holds. The wheels play no notes, so they act on a controller's too.
type Panel struct {
	layout   *shell.Layout
	messages *shell.Messages
	controls *controls.Group
	typist   typist
	parts    *partBars
	octave   int
	panics   int64

	look        widgets.PianoLook
	piano       *widgets.Piano
	bend, mod   *widgets.Wheel
	hold        *widgets.Button
	octaveLabel *widgets.Label
	content     fyne.CanvasObject
}

func note(key, velocity uint8) synth.Event {
	return synth.Event{Status: midi.NoteOn, Data1: key, Data2: velocity}
}

// New builds it.
func New(needs Needs) *Panel {
	p := &Panel{layout: needs.Layout, messages: needs.Messages, controls: needs.Kit.NewGroup(), octaveLabel: caption("")}
	mouse := needs.NewSource()
	p.piano = widgets.NewPiano(func(key, velocity uint8) { mouse.Receive(note(key, velocity)) })
	p.typist = typist{source: needs.NewSource(), held: map[Position]uint8{}}
	p.makeWheels(needs.NewSource())
	p.parts = newPartBars(p.piano, needs.Editor)
	p.parts.bars.OnHover = p.messages.Hint("The scene's parts. Click one to edit its sound, or drag an end to move a split point.")
	p.hold = p.controls.Action(editor.Hold, "Keep notes sounding, like a pedal that stays down.", widgets.NewButton("Hold", nil))
	p.setOctave(usualOctave)

	wheel := func(name string, wheel *widgets.Wheel) widgets.Cell {
		return widgets.Fixed(30, widgets.Column(2, widgets.Flex(wheel), widgets.Fixed(14, caption(name))))
	}
	octave := widgets.Column(2,
		widgets.Fixed(theme.ControlHeight, widgets.Row(4,
			widgets.Flex(p.messages.IconButton("Octave down", fynetheme.ContentRemoveIcon(), "An octave down (Z).", func() { p.setOctave(p.octave - 1) })),
			widgets.Flex(p.messages.IconButton("Octave up", fynetheme.ContentAddIcon(), "An octave up (X).", func() { p.setOctave(p.octave + 1) })))),
		widgets.Fixed(18, p.octaveLabel), widgets.Space(), widgets.Fixed(theme.ControlHeight, p.hold))
	keys := widgets.Column(0, widgets.Varying(p.parts.bars.Height, p.parts.bars), widgets.Flex(p.piano))
	p.content = widgets.Panel(widgets.Row(theme.Gap, wheel("Bend", p.bend), wheel("Mod", p.mod), widgets.Fixed(72, octave), widgets.Flex(keys)))
	return p
}

func caption(text string) *widgets.Label {
	return widgets.NewLabel(text, theme.Dim).Styled(theme.SmallText, false).Aligned(fyne.TextAlignCenter)
}

func (p *Panel) makeWheels(source *inputs.Source) {
	p.bend = widgets.NewWheel(0.5, func(position float32) {
		source.Receive(synth.Event(midi.Bend.Message(0, int(math.Round(float64(position)*midi.WideTop)))))
	})
	p.mod = widgets.NewWheel(0, func(position float32) {
		source.Receive(synth.Event{Status: midi.Control, Data1: midi.Wheel, Data2: uint8(position * 127)})
	})
	p.bend.OnHover = p.messages.Hint("Pitch bend. It springs back.")
	p.mod.OnHover = p.messages.Hint("The mod wheel adds vibrato, and moves any knob that you drag Mod wheel onto.")
}

// Content is the panel.
func (p *Panel) Content() fyne.CanvasObject { return p.content }

// Height is what the panel asks for. The keys give up half of the room that the bars need, but not on stage, where fingers may play them.
func (p *Panel) Height() float32 {
	usual := widgets.Choose[float32](p.layout.Narrow(), 96, 112)
	if p.layout.OnStage() {
		return usual + 16 + p.parts.bars.Height()
	}
	return usual + p.parts.bars.Height()/2
}

// setOctave moves the piano, and the computer's keys with it.
func (p *Panel) setOctave(octave int) {
	p.octave = max(lowestOctave, min(highestOctave, octave))
	p.look.Lowest, p.look.LettersFrom = uint8(12*(p.octave-widgets.Choose(p.look.Short, 0, 1))), uint8(12*(p.octave+1))
	p.octaveLabel.SetText(fmt.Sprint("Octave ", p.octave))
	p.piano.SetLook(&p.look)
	p.parts.bars.Refresh()
}

// LetGo releases every key and the bend wheel. It is for when the window will hear of no release.
func (p *Panel) LetGo() {
	p.piano.Release()
	p.typist.releaseAll()
	p.bend.Rest()
}

// Show lights the keys and moves the wheels. After a panic it lets go of all that the window holds.
func (p *Panel) Show(now *snapshot.Snapshot) {
	if now.Panics != p.panics {
		p.panics = now.Panics
		p.LetGo()
		p.mod.Rest()
	}
	if p.parts.bars.Locked = now.Window.OnStage; p.controls.Show(now) && p.parts.show(now) {
		p.layout.Update()
	}
	if p.look.Short != now.Window.Narrow {
		p.look.Short = now.Window.Narrow
		p.setOctave(p.octave)
	}
	light(&p.look, now)
	p.look.Unlettered = now.Window.LettersSearch
	p.piano.SetLook(&p.look)
	p.piano.ReleaseCrossed()
	p.bend.Follow(float32(1+now.Influences.Bend.Amount) / 2)
	p.mod.Follow(float32(now.Influences.Wheel.Amount))
	p.hold.SetLit(now.Holding)
}
