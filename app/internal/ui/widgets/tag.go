package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"morendo/app/internal/ui/theme"
)

// Tag is a word that can be carried across the window. Its positions are in the window.
type Tag struct {
	control
	OnCarry, OnDrop func(at fyne.Position)
	OnTap           func()
	text            string
	lit             bool
	carriedTo       fyne.Position
}

// NewTag returns one that is in an accent while it is lit.
func NewTag(text string, accent color.Color) *Tag {
	t, box, label := &Tag{text: text}, Box(nil, theme.Radius-2), Text(theme.SmallText, nil, false)
	t.Init(t, func(size fyne.Size) {
		box.FillColor = choose(t.hovered, theme.Hover, choose(t.lit, theme.Mix(theme.Panel, accent, 0.14), theme.Panel))
		label.Color = choose(t.lit, accent, choose(t.hovered, theme.Text, theme.Dim))
		t.ring(box)
		Place(box, 0, 0, size.Width, size.Height)
		Write(label, t.text, 0, 0, size.Width, size.Height)
	}, box, label)
	return t
}

// Text returns its word.
func (t *Tag) Text() string { return t.text }

// SetText changes it.
func (t *Tag) SetText(text string) { update(&t.Drawing, &t.text, text) }

// Lit reports whether it is.
func (t *Tag) Lit() bool { return t.lit }

// SetLit shows that it is in use.
func (t *Tag) SetLit(lit bool) { update(&t.Drawing, &t.lit, lit) }

// Cursor is for Fyne.
func (t *Tag) Cursor() desktop.Cursor { return desktop.PointerCursor }

// Dragged is for Fyne.
func (t *Tag) Dragged(event *fyne.DragEvent) {
	t.carriedTo = event.AbsolutePosition
	t.OnCarry(t.carriedTo)
}

// DragEnd is for Fyne.
func (t *Tag) DragEnd() { t.OnDrop(t.carriedTo) }

// Tapped is for Fyne.
func (t *Tag) Tapped(*fyne.PointEvent) { t.OnTap() }

// TypedKey is for Fyne.
func (t *Tag) TypedKey(key *fyne.KeyEvent) {
	if isEnter(key) {
		t.OnTap()
	}
}

// KnobAt returns the knob in view at a position in a container.
func KnobAt(in *fyne.Container, at fyne.Position) *Knob {
	for _, object := range in.Objects {
		within, size := at.Subtract(object.Position()), object.Size()
		if !object.Visible() || within.X < 0 || within.Y < 0 || within.X >= size.Width || within.Y >= size.Height {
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
