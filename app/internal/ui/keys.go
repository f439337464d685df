package ui

import (
	"fyne.io/fyne/v2/widget"

	"morendo/app/internal/instrument/actions"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/panels/help"
	"morendo/app/internal/ui/panels/keyboard"
	"morendo/app/internal/ui/panels/stage"
	"morendo/app/internal/ui/widgets"
)

// The keys that type nothing.
const (
	Escape   keyboard.Position = 0x1B
	PageUp   keyboard.Position = '⇞'
	PageDown keyboard.Position = '⇟'
	Left     keyboard.Position = '←'
	Up       keyboard.Position = '↑'
	Right    keyboard.Position = '→'
	Down     keyboard.Position = '↓'
	Enter    keyboard.Position = '↵'
	Erase    keyboard.Position = '⌫'
	F1       keyboard.Position = 0xE001
	F11      keyboard.Position = 0xE00B
)

// Keys takes the computer's keys before any widget sees them. Those with Ctrl or Cmd are the menus'.
type Keys struct {
	view     *View
	actions  *actions.Actions
	mappings *editor.Controls
}

// Down is for a first press without Ctrl, Cmd or Alt. It reports whether the key was taken.
func (k *Keys) Down(position keyboard.Position) (taken bool) {
	switch v := k.view; {
	case position == Escape:
		return k.escape()
	case position == PageUp:
		k.actions.Do(editor.Previous)
	case position == PageDown:
		k.actions.Do(editor.Next)
	case position == F1:
		v.sheets.Open(help.Keys())
	case position == F11:
		v.toggleStage()
	case v.keyboard.KeyHeld(position):
	case k.steersSongs(position):
		songKeys[position](v.songs)
	case v.songs.TakesLetters() && (position != ' ' && position != '.' || v.songs.IsTyping()):
		return false // Type gets its letter
	case widgets.Typing(v.window.Canvas()) || v.files.Waiting():
		return false
	case position == 'b', position == '.':
		k.actions.Do(editor.Tap)
	default:
		return v.keyboard.KeyDown(position)
	}
	return true
}

// songKeys are those that find a song on stage.
var songKeys = map[keyboard.Position]func(*stage.Songs){
	Left: func(s *stage.Songs) { s.Arrow(-1, 0) }, Right: func(s *stage.Songs) { s.Arrow(1, 0) },
	Up: func(s *stage.Songs) { s.Arrow(0, -1) }, Down: func(s *stage.Songs) { s.Arrow(0, 1) },
	Enter: (*stage.Songs).Enter, Erase: (*stage.Songs).Erase,
}

// steersSongs is false while a menu is open, which needs those keys itself.
func (k *Keys) steersSongs(position keyboard.Position) bool {
	return songKeys[position] != nil && k.view.songs.TakesKeys() && k.view.window.Canvas().Overlays().Top() == nil
}

// Type is for the letter of a key that Down has not taken. It reports whether that was taken.
func (k *Keys) Type(letter rune) (taken bool) {
	if taken = k.view.songs.TakesLetters(); taken {
		k.view.songs.Type(letter)
	}
	return taken
}

// Held reports whether a key is playing or has stepped, so that its auto-repeat does nothing.
func (k *Keys) Held(position keyboard.Position) bool {
	return k.view.keyboard.KeyHeld(position) || k.steersSongs(position)
}

// Up is for every release, whatever has the focus.
func (k *Keys) Up(position keyboard.Position) { k.view.keyboard.KeyUp(position) }

// FocusLost lets go of all that the window holds, because it will hear of no release.
func (k *Keys) FocusLost() { k.view.keyboard.LetGo() }

// SetLetters labels the piano with what the keys of [keyboard.PianoRow] type on this layout.
func (k *Keys) SetLetters(letters []string) { k.view.keyboard.SetLetters(letters) }

// escape leaves the innermost thing that is open. With nothing open it is Panic.
func (k *Keys) escape() (taken bool) {
	v, canvas := k.view, k.view.window.Canvas()
	_, inMenuBar := canvas.Focused().(interface{ Child() *widget.Menu })
	switch {
	case v.files.Waiting():
		v.files.Cancel()
	case canvas.Overlays().Top() != nil || inMenuBar:
		return false // Fyne closes its own menus
	case v.valueBox.IsOpen():
		v.valueBox.Cancel()
	case v.card.IsOpen():
		v.card.Close()
	case widgets.Typing(canvas) && !v.sheets.Current().ForTyping:
		canvas.Unfocus()
	case v.parts.Prompt() != "":
		v.parts.CancelWait()
	case k.mappings.Learning().Waiting:
		k.mappings.CancelLearn()
	case v.sheets.IsOpen():
		v.sheets.Leave()
	case v.songs.IsOpen():
		v.songs.Close()
	default:
		k.actions.Do(editor.Panic)
		return false
	}
	return true
}
