package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"morendo/app/internal/ui/theme"
)

// Tag is a small button that can be carried across the window. Its positions are in the window.
type Tag struct {
	Button
	OnCarry, OnDrop func(at fyne.Position)
	carriedTo       fyne.Position
}

// NewTag returns one that is in an accent while it is lit.
func NewTag(text string, accent color.Color) *Tag {
	t, box, label := &Tag{Button: Button{text: text}}, Box(nil, theme.Radius-2), Text(theme.SmallText, nil, false)
	t.Init(t, func(size fyne.Size) {
		box.FillColor = Choose(t.hovered, theme.Hover, theme.Panel)
		label.Color = Choose(t.lit, accent, Choose(t.hovered, theme.Text, theme.Dim))
		t.ring(box)
		Place(box, 0, 0, size.Width, size.Height)
		Write(label, t.text, 0, 0, size.Width, size.Height)
	}, box, label)
	return t
}

// Cursor is for Fyne.
func (t *Tag) Cursor() desktop.Cursor { return desktop.PointerCursor }

// Dragged is for Fyne.
func (t *Tag) Dragged(event *fyne.DragEvent) {
	t.carriedTo = event.AbsolutePosition
	t.OnCarry(t.carriedTo)
}

// DragEnd is for Fyne.
func (t *Tag) DragEnd() { t.OnDrop(t.carriedTo) }

// covers reports whether a position, counted from an object's corner, is on it.
func covers(object fyne.CanvasObject, at fyne.Position) bool {
	return at.X >= 0 && at.Y >= 0 && at.X < object.Size().Width && at.Y < object.Size().Height
}

// At returns the object of a type that is in view at a position in a container.
func At[T fyne.CanvasObject](in *fyne.Container, at fyne.Position) (match T, found bool) {
	for _, object := range in.Objects {
		within := at.Subtract(object.Position())
		if !object.Visible() || !covers(object, within) {
			continue
		}
		if inner, nested := object.(*fyne.Container); nested {
			match, found = At[T](inner, within)
		} else {
			match, found = object.(T)
		}
		if found {
			break
		}
	}
	return match, found
}
