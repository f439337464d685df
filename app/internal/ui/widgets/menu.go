package widgets

import (
	"runtime"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
)

// undrawn is a shortcut that Fyne obeys, and cannot draw.
type undrawn struct{ fyne.Shortcut }

// NewMenu returns one for the menu bar. Fyne draws shortcuts at a fifth of the text's strength, whatever the theme,
// so they go in the labels, behind enough space to line them up. macOS draws its own.
func NewMenu(title string, items ...*fyne.MenuItem) *fyne.Menu {
	const hairSpace, leastGap = "\u200a", 24
	width := func(text string) float32 { return fyne.MeasureText(text, theme.BodyText, fyne.TextStyle{}).Width }
	column := float32(0)
	for _, item := range items {
		column = max(column, width(item.Label)+leastGap)
	}
	for _, item := range items {
		if keys, has := item.Shortcut.(fyne.KeyboardShortcut); has && runtime.GOOS != "darwin" {
			spaces := (column - width(item.Label)) * 100 / width(strings.Repeat(hairSpace, 100))
			item.Label, item.Shortcut = item.Label+strings.Repeat(hairSpace, int(spaces+0.5))+keyNames(keys)+"  ", undrawn{keys}
		}
	}
	return fyne.NewMenu(title, items...)
}

func keyNames(keys fyne.KeyboardShortcut) string {
	return Choose(keys.Mod()&fyne.KeyModifierControl != 0, "Ctrl+", "") + Choose(keys.Mod()&fyne.KeyModifierShift != 0, "Shift+", "") + string(keys.Key())
}
