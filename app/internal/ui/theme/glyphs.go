package theme

import (
	"sync"

	"fyne.io/fyne/v2/theme"
	"golang.org/x/image/font/sfnt"
)

var fonts = sync.OnceValue(func() (faces [2]*sfnt.Font) {
	faces[0], _ = sfnt.Parse(theme.DefaultTextFont().Content())
	faces[1], _ = sfnt.Parse(theme.DefaultTextBoldFont().Content())
	return faces
})

// CanDraw reports whether the embedded fonts have all of a text. Anything else is a box on a system that lacks it too.
func CanDraw(text string) bool {
	for _, face := range fonts() {
		for _, character := range text {
			if index, _ := face.GlyphIndex(nil, character); index == 0 {
				return false
			}
		}
	}
	return true
}
