package ui

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/midiio"
)

const (
	lowestOctave, usualOctave, highestOctave = 1, 4, 6
	usualVelocity, velocityStep              = 100, 16
)

// keys is the on-screen keyboard and the computer's. Each way of playing is a
// source of its own, so that one never releases what another holds. The wheels
// and Hold play no notes, so they act on a controller's too.
type keys struct {
	mouse, typed, wheels  midiio.Input
	octave, velocitySteps int
	// held has the note that each position struck, because the octave may have changed since.
	held map[KeyPosition]uint8

	look        widgets.PianoLook
	piano       *widgets.Piano
	bend, mod   *widgets.Wheel
	hold        *widgets.Button
	octaveLabel *widgets.Label
}

func note(key, velocity uint8) synth.Event {
	return synth.Event{Status: midi.NoteOn, Data1: key, Data2: velocity}
}

// pedal acts on every channel, so that it also holds a controller's notes.
func pedal(source midiio.Input, down bool) {
	event := synth.Event{Data1: midi.Sustain}
	if down {
		event.Data2 = 127
	}
	for event.Status = midi.Control; event.Status < midi.Control+16; event.Status++ {
		source.Receive(event)
	}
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
	k.bend.OnHover, k.mod.OnHover = v.hint("Pitch bend. It springs back."), v.hint("The mod wheel adds vibrato.")
	k.hold = v.button("Hold", "Keep notes sounding, like a pedal that stays down.", func() { k.setHold(!k.hold.Lit()) })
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
			widgets.Flex(v.button("−", "An octave down.", func() { k.shift(-1) })), widgets.Flex(v.button("+", "An octave up.", func() { k.shift(1) })))),
		widgets.Fixed(18, k.octaveLabel), widgets.Space(), widgets.Fixed(theme.ControlHeight, k.hold))
	return widgets.Panel(widgets.Row(theme.Gap, wheel("Bend", k.bend), wheel("Mod", k.mod), widgets.Fixed(72, octave), widgets.Flex(k.piano)))
}

func (k *keys) shift(octaves int) {
	k.octave = max(lowestOctave, min(highestOctave, k.octave+octaves))
	k.look.Lowest, k.look.LettersFrom = uint8(12*(k.octave-1)), uint8(12*(k.octave+1))
	k.octaveLabel.SetText(fmt.Sprint("Octave ", k.octave))
	k.piano.SetLook(&k.look)
}

func (k *keys) setHold(on bool) {
	k.hold.SetLit(on)
	pedal(k.wheels, on)
}

func (v *View) lightKeys() {
	lights, tuning := &v.keys.look.Lights, v.instrument.Tuning()
	for key := range lights {
		if lights[key] = widgets.Unlit; !tuning.Plays(uint8(key)) {
			lights[key] = widgets.Unmapped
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
	v.keys.piano.SetLook(&v.keys.look)
	v.keys.piano.ReleaseCrossed()
}
