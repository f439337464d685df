package ui

import (
	"fmt"
	"slices"
	"strings"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"

	"fyne.io/fyne/v2/widget"
)

// KeyPosition is a key of the computer, named by what it types on a US layout.
type KeyPosition rune

// PianoRow plays semitones from C.
var PianoRow = []KeyPosition("awsedftgyhujkolp;")

// The keys that are not letters.
const (
	Space    KeyPosition = ' '
	Escape   KeyPosition = 0x1B
	PageUp   KeyPosition = '⇞'
	PageDown KeyPosition = '⇟'
)

// SetLetters labels the piano with what the keys of PianoRow type on this layout, or else on a US one.
func (v *View) SetLetters(letters []string) {
	for i, position := range PianoRow {
		letter := strings.ToUpper(letters[i])
		v.keys.look.Letters[i] = widgets.Choose(letter != "" && theme.CanDraw(letter), letter, strings.ToUpper(string(position)))
	}
}

func (v *View) typing() bool {
	_, isText := v.canvas.Focused().(interface{ SelectedText() string })
	return isText
}

// KeyDown is for a first press without Ctrl, Cmd or Alt, before any widget sees
// it. It reports whether the key was taken.
func (v *View) KeyDown(position KeyPosition) bool {
	switch position {
	case Escape:
		return v.escape()
	case PageUp:
		v.instrument.Do(editor.Previous)
		return true
	case PageDown:
		v.instrument.Do(editor.Next)
		return true
	default:
		return v.play(position)
	}
}

func (v *View) play(position KeyPosition) (taken bool) {
	k := &v.keys
	if _, repeated := k.held[position]; repeated || v.typing() || v.choice.isOpen() {
		return repeated
	}
	switch semitone := slices.Index(PianoRow, position); {
	case semitone >= 0:
		k.held[position] = k.look.LettersFrom + uint8(semitone)
		k.typed.Receive(note(k.held[position], k.velocity()))
	case position == Space:
		k.held[position] = 0
		k.typed.Pedal(true)
	case position == 'b':
		v.instrument.Do(editor.Tap)
	case position == 'z':
		k.shift(-1)
	case position == 'x':
		k.shift(1)
	case position == 'c':
		v.changeVelocity(-1)
	case position == 'v':
		v.changeVelocity(1)
	default:
		return false
	}
	return true
}

// KeyHeld reports whether a key is playing, so that its auto-repeat types nothing.
func (v *View) KeyHeld(position KeyPosition) bool {
	_, held := v.keys.held[position]
	return held
}

// KeyUp is for every release, whatever has the focus.
func (v *View) KeyUp(position KeyPosition) { v.keys.release(position) }

// FocusLost lets go of all that the window holds, because it will hear of no release.
func (v *View) FocusLost() {
	v.keys.releaseAll()
	v.keys.bend.Rest()
}

func (k *keys) release(position KeyPosition) {
	key, held := k.held[position]
	if delete(k.held, position); !held {
		return
	}
	for _, other := range k.held {
		if other == key { // the same note, from either side of an octave shift
			return
		}
	}
	if position == Space {
		k.typed.Pedal(false)
	} else {
		k.typed.Receive(note(key, 0))
	}
}

func (k *keys) releaseAll() {
	k.piano.Release()
	for position := range k.held {
		k.release(position)
	}
}

func (k *keys) velocity() uint8 { return uint8(min(127, usualVelocity+k.velocitySteps*velocityStep)) }

func (v *View) changeVelocity(steps int) {
	const softest, loudest = -6, 2
	v.keys.velocitySteps = max(softest, min(loudest, v.keys.velocitySteps+steps))
	v.instrument.Tell(fmt.Sprint("The computer keyboard plays at velocity ", v.keys.velocity()))
}

// escape leaves a menu, a text or a sheet before it panics.
func (v *View) escape() (taken bool) {
	_, learning := v.instrument.Controls.Learning()
	_, inMenuBar := v.canvas.Focused().(interface{ Child() *widget.Menu })
	switch {
	case v.choice.isOpen():
		v.choice.end()
	case v.canvas.Overlays().Top() != nil || inMenuBar:
		return false
	case v.valueBox.entry.Visible():
		v.valueBox.cancel()
		v.canvas.Unfocus()
	case v.card.isOpen():
		v.closeCard()
	case v.typing() && !v.sheet.forTyping:
		v.canvas.Unfocus()
	case v.keyWait.use != nil:
		v.keyWait = keyWait{}
	case learning:
		v.instrument.Controls.CancelLearn()
	case v.sheet.isOpen():
		v.sheet.leave()
	default:
		v.panic()
		return false
	}
	return true
}
