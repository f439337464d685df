package desktop

import (
	"unicode"

	"github.com/go-gl/glfw/v3.4/glfw"

	"morendo/app/internal/ui"
	"morendo/app/internal/ui/panels/keyboard"
)

// takeKeys listens ahead of Fyne, where a focused widget or an open menu would
// swallow a key's release and stick its note. GLFW names keys by position.
func takeKeys(native *glfw.Window, keys *ui.Keys) {
	var toFyne glfw.KeyCallback
	taken := false
	toFyne = native.SetKeyCallback(func(w *glfw.Window, key glfw.Key, scanCode int, action glfw.Action, modifiers glfw.ModifierKey) {
		if taken = offer(keys, key, action, modifiers); !taken {
			toFyne(w, key, scanCode, action, modifiers)
		}
	})
	// A key that was down before a text took the focus must not type into it.
	var charToFyne glfw.CharCallback
	charToFyne = native.SetCharCallback(func(w *glfw.Window, char rune) {
		if !taken && !keys.Type(char) {
			charToFyne(w, char)
		}
	})

	// Only a keyboard gives the focus. Without one, asking Wayland for a key's name crashes.
	var focusToFyne glfw.FocusCallback
	focusToFyne = native.SetFocusCallback(func(w *glfw.Window, focused bool) {
		if focusToFyne(w, focused); focused {
			readLetters(keys)
		}
	})
	if native.GetAttrib(glfw.Focused) == glfw.True {
		readLetters(keys)
	}
}

func readLetters(keys *ui.Keys) {
	letters := make([]string, len(keyboard.PianoRow))
	for i, position := range keyboard.PianoRow {
		letters[i] = glfw.GetKeyName(glfw.Key(unicode.ToUpper(rune(position))), 0)
	}
	keys.SetLetters(letters)
}

func offer(keys *ui.Keys, key glfw.Key, action glfw.Action, modifiers glfw.ModifierKey) (taken bool) {
	switch position := positionOf(key); {
	case action == glfw.Release:
		keys.Up(position)
		return false
	case action == glfw.Repeat || modifiers&(glfw.ModControl|glfw.ModSuper|glfw.ModAlt) != 0:
		return keys.Held(position)
	default:
		return keys.Down(position)
	}
}

var namedKeys = map[glfw.Key]keyboard.Position{
	glfw.KeyEscape: ui.Escape, glfw.KeyPageUp: ui.PageUp, glfw.KeyPageDown: ui.PageDown, glfw.KeyF1: ui.F1, glfw.KeyF11: ui.F11,
	glfw.KeyLeft: ui.Left, glfw.KeyUp: ui.Up, glfw.KeyRight: ui.Right, glfw.KeyDown: ui.Down,
	glfw.KeyEnter: ui.Enter, glfw.KeyKPEnter: ui.Enter, glfw.KeyBackspace: ui.Erase,
}

// positionOf relies on GLFW numbering the printable keys as in ASCII.
func positionOf(key glfw.Key) keyboard.Position {
	if key >= glfw.KeySpace && key <= glfw.KeyZ {
		return keyboard.Position(unicode.ToLower(rune(key)))
	}
	return namedKeys[key]
}
