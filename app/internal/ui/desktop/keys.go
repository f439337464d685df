package desktop

import (
	"unicode"

	"github.com/go-gl/glfw/v3.4/glfw"

	"morendo/app/internal/ui"
)

// takeKeys listens ahead of Fyne, where a focused widget or an open menu would
// swallow a key's release and stick its note. GLFW names keys by position.
func takeKeys(native *glfw.Window, view *ui.View) {
	var toFyne glfw.KeyCallback
	taken := false
	toFyne = native.SetKeyCallback(func(w *glfw.Window, key glfw.Key, scanCode int, action glfw.Action, modifiers glfw.ModifierKey) {
		if taken = offer(view, key, action, modifiers); !taken {
			toFyne(w, key, scanCode, action, modifiers)
		}
	})
	// A key that was down before a text took the focus must not type into it.
	var charToFyne glfw.CharCallback
	charToFyne = native.SetCharCallback(func(w *glfw.Window, char rune) {
		if !taken {
			charToFyne(w, char)
		}
	})

	// Only a keyboard gives the focus. Without one, asking Wayland for a key's name crashes.
	var focusToFyne glfw.FocusCallback
	focusToFyne = native.SetFocusCallback(func(w *glfw.Window, focused bool) {
		if focusToFyne(w, focused); focused {
			readLetters(view)
		}
	})
	if native.GetAttrib(glfw.Focused) == glfw.True {
		readLetters(view)
	}
}

func readLetters(view *ui.View) {
	letters := make([]string, len(ui.PianoRow))
	for i, position := range ui.PianoRow {
		letters[i] = glfw.GetKeyName(glfw.Key(unicode.ToUpper(rune(position))), 0)
	}
	view.SetLetters(letters)
}

func offer(view *ui.View, key glfw.Key, action glfw.Action, modifiers glfw.ModifierKey) (taken bool) {
	switch position := positionOf(key); {
	case action == glfw.Release:
		view.KeyUp(position)
		return false
	case action == glfw.Repeat || modifiers&(glfw.ModControl|glfw.ModSuper|glfw.ModAlt) != 0:
		return view.KeyHeld(position)
	case key == glfw.KeyF1:
		view.ShowHelp()
		return true
	case key == glfw.KeyF11:
		view.ToggleStage()
		return true
	default:
		return view.KeyDown(position)
	}
}

// positionOf relies on GLFW numbering the printable keys as in ASCII.
func positionOf(key glfw.Key) ui.KeyPosition {
	switch {
	case key == glfw.KeyEscape:
		return ui.Escape
	case key == glfw.KeyPageUp:
		return ui.PageUp
	case key == glfw.KeyPageDown:
		return ui.PageDown
	case key >= glfw.KeySpace && key <= glfw.KeyZ:
		return ui.KeyPosition(unicode.ToLower(rune(key)))
	default:
		return 0
	}
}
