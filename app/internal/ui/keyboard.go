package ui

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

const (
	lowestOctave, usualOctave, highestOctave = 1, 4, 6
	usualVelocity, velocityStep              = 100, 16
)

// keys is the on-screen keyboard and the computer's. Each way of playing is a
// source of its own, so that one never releases what another holds. The wheels
// play no notes, so they act on a controller's too.
type keys struct {
	mouse, typed, wheels  *inputs.Source
	octave, velocitySteps int
	// held has the note that each position struck, because the octave may have changed since.
	held map[KeyPosition]uint8

	look        widgets.PianoLook
	piano       *widgets.Piano
	bars        *widgets.Bars
	bend, mod   *widgets.Wheel
	hold        *widgets.Button
	octaveLabel *widgets.Label
}

func note(key, velocity uint8) synth.Event {
	return synth.Event{Status: midi.NoteOn, Data1: key, Data2: velocity}
}

func (v *View) keyboardPanel() fyne.CanvasObject {
	k := &v.keys
	k.mouse, k.typed, k.wheels = v.instrument.Keyboard(), v.instrument.Keyboard(), v.instrument.Keyboard()
	k.held = map[KeyPosition]uint8{}
	k.piano = widgets.NewPiano(func(key, velocity uint8) { k.mouse.Receive(note(key, velocity)) })
	k.bend = widgets.NewWheel(0.5, func(position float32) {
		k.wheels.Receive(synth.Event(midi.Bend.Message(0, int(math.Round(float64(position)*midi.WideTop)))))
	})
	k.mod = widgets.NewWheel(0, func(position float32) {
		k.wheels.Receive(synth.Event{Status: midi.Control, Data1: midi.Wheel, Data2: uint8(position * 127)})
	})
	k.bend.OnHover, k.mod.OnHover = v.hint("Pitch bend. It springs back."), v.hint("The mod wheel adds vibrato, and moves any knob that you drag Mod wheel onto.")
	k.hold = v.learnable(editor.Hold, "Keep notes sounding, like a pedal that stays down.", widgets.NewButton("Hold", nil))
	k.bars = v.partBars(k.piano)
	column := widgets.Column(0, widgets.Varying(k.bars.Height, k.bars), widgets.Flex(k.piano))
	caption := func(text string) *widgets.Label {
		return widgets.NewLabel(text, theme.Dim).Styled(theme.SmallText, false).Aligned(fyne.TextAlignCenter)
	}
	k.octaveLabel = caption("")
	k.shift(usualOctave)
	v.onFrame = append(v.onFrame, v.lightKeys)

	wheel := func(name string, wheel *widgets.Wheel) widgets.Cell {
		return widgets.Fixed(30, widgets.Column(2, widgets.Flex(wheel), widgets.Fixed(14, caption(name))))
	}
	octave := widgets.Column(2,
		widgets.Fixed(theme.ControlHeight, widgets.Row(4,
			widgets.Flex(v.iconButton("Octave down", fynetheme.ContentRemoveIcon(), "An octave down (Z).", func() { k.shift(-1) })),
			widgets.Flex(v.iconButton("Octave up", fynetheme.ContentAddIcon(), "An octave up (X).", func() { k.shift(1) })))),
		widgets.Fixed(18, k.octaveLabel), widgets.Space(), widgets.Fixed(theme.ControlHeight, k.hold))
	return widgets.Panel(widgets.Row(theme.Gap, wheel("Bend", k.bend), wheel("Mod", k.mod), widgets.Fixed(72, octave), widgets.Flex(column)))
}

// keyboardHeight has the keys give up some of the room that the bars need, but not on stage, where fingers may play them.
func (v *View) keyboardHeight() float32 {
	usual := widgets.Choose[float32](v.narrow, 96, 112)
	if v.stage.shown {
		return usual + 16 + v.keys.bars.Height()
	}
	return usual + v.keys.bars.Height()/2
}

func (k *keys) shift(octaves int) {
	k.octave = max(lowestOctave, min(highestOctave, k.octave+octaves))
	k.look.Lowest, k.look.LettersFrom = uint8(12*(k.octave-widgets.Choose(k.look.Short, 0, 1))), uint8(12*(k.octave+1))
	k.octaveLabel.SetText(fmt.Sprint("Octave ", k.octave))
	k.piano.SetLook(&k.look)
	k.bars.Refresh()
}

// rest is the window's share of a panic.
func (k *keys) rest() {
	k.releaseAll()
	k.bend.Rest()
	k.mod.Rest()
}

func (v *View) lightKeys() {
	if v.keys.look.Short != v.narrow {
		v.keys.look.Short = v.narrow
		v.keys.shift(0)
	}
	lights, tuning := &v.keys.look.Lights, v.instrument.Tuning()
	transposition := v.instrument.Settings().Transpose
	for key := range lights {
		lights[key] = widgets.Unmapped
		for i := range v.state.Playing.Parts {
			part := &v.state.Playing.Parts[i]
			if moved := key + transposition + part.Transpose; key >= int(part.Keys[0]) && key <= int(part.Keys[1]) && tuning.Plays(uint8(moved)) && moved >= 0 {
				lights[key] = widgets.Unlit
			}
		}
	}
	for _, voice := range v.meters.Voices[:v.meters.VoiceCount] {
		if voice.Pedalled {
			lights[voice.Key] = widgets.Pedalled
		}
	}
	for key, down := range &v.meters.KeysDown {
		if down {
			lights[key] = widgets.Down
		}
	}
	for key := range lights { // an arpeggio's chord is dim, so that its steps stand out
		if v.meters.Steps[key] {
			lights[key] = widgets.Down
		} else if v.meters.Chords[key] {
			lights[key] = widgets.Pedalled
		}
	}
	v.keys.piano.SetLook(&v.keys.look)
	v.keys.piano.ReleaseCrossed()
	v.keys.bend.Follow(float32(1+v.influences.Bend.Amount) / 2)
	v.keys.mod.Follow(float32(v.influences.Wheel.Amount))
	v.keys.hold.SetLit(v.instrument.Holding())
}
