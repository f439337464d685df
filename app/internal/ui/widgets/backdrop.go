package widgets

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
)

// Backdrop is the plate of something that floats. It keeps the pointer from what lies under it.
type Backdrop struct{ Hint }

// NewBackdrop returns one with a light edge.
func NewBackdrop() *Backdrop {
	b, plate := new(Backdrop), Box(theme.Panel, theme.Radius+3)
	plate.StrokeColor, plate.StrokeWidth = theme.Dim, 1
	b.Init(b, plate.Resize, plate)
	return b
}

// Tapped is for Fyne.
func (*Backdrop) Tapped(*fyne.PointEvent) {}

// Dragged is for Fyne.
func (*Backdrop) Dragged(*fyne.DragEvent) {}

// DragEnd is for Fyne.
func (*Backdrop) DragEnd() {}

// Scrolled is for Fyne.
func (*Backdrop) Scrolled(*fyne.ScrollEvent) {}
