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
		box.FillColor = choose(t.hovered, theme.Hover, choose(t.lit, theme.Mix(theme.Panel, accent, 0.14), theme.Panel))
		label.Color = choose(t.lit, accent, choose(t.hovered, theme.Text, theme.Dim))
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

// Covers reports whether a position, counted from an object's corner, is on it.
func Covers(object fyne.CanvasObject, at fyne.Position) bool {
	return at.X >= 0 && at.Y >= 0 && at.X < object.Size().Width && at.Y < object.Size().Height
}

// KnobAt returns the knob in view at a position in a container.
func KnobAt(in *fyne.Container, at fyne.Position) *Knob {
	for _, object := range in.Objects {
		within := at.Subtract(object.Position())
		if !object.Visible() || !Covers(object, within) {
			continue
		}
		if knob, found := object.(*Knob); found {
			return knob
		} else if inner, nested := object.(*fyne.Container); nested {
			if knob := KnobAt(inner, within); knob != nil {
				return knob
			}
		}
	}
	return nil
}
