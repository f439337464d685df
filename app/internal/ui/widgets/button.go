package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"morendo/app/internal/ui/theme"
)

// Button is a push button, or a latch that lights up.
type Button struct {
	control
	OnTap func()
	// OnMenu, if set, is for a right-click.
	OnMenu func(at fyne.Position)
	// Ink is the text's colour, and Accent the button's when it is lit.
	Ink, Accent                  color.Color
	text                         string
	lit, disabled, faint, dotted bool
	large, wordless              bool
	dot                          *canvas.Circle
	box                          *canvas.Rectangle
	label                        *canvas.Text
	icon                         *canvas.Image
	iconSide                     float32
}

// NewButton returns one with a text.
func NewButton(text string, onTap func()) *Button { return NewIconButton(text, nil, onTap) }

// NewIconButton returns one with an icon after its text, which may be empty.
func NewIconButton(text string, icon fyne.Resource, onTap func()) *Button {
	b := &Button{OnTap: onTap, Ink: theme.Text, Accent: theme.Amp, text: text, iconSide: 18, box: Box(nil, theme.Radius), label: Text(theme.BodyText, nil, false)}
	b.dot = new(canvas.Circle)
	objects := []fyne.CanvasObject{b.box, b.label, b.dot}
	if icon != nil {
		b.icon = canvas.NewImageFromResource(icon)
		objects = append(objects, b.icon)
	}
	b.Init(b, b.draw, objects...)
	return b
}

// NewSelect returns a button that opens a menu, which is made afresh each time.
func NewSelect(items func() []*fyne.MenuItem) *Button {
	b := NewIconButton("", fynetheme.MenuDropDownIcon(), nil)
	b.OnTap = func() { ShowMenu(b, PositionOf(b).AddXY(0, b.Size().Height+2), items()) }
	return b
}

// ShowMenu opens a menu at a position in an object's window.
func ShowMenu(over fyne.CanvasObject, at fyne.Position, items []*fyne.MenuItem) {
	menu := widget.NewPopUpMenu(fyne.NewMenu("", items...), canvasOf(over))
	menu.ShowAtPosition(at)
	menu.Resize(fyne.NewSize(max(over.Size().Width, menu.MinSize().Width+theme.Gap), menu.Size().Height))
}

// Bold makes a new button's text stand out.
func (b *Button) Bold() *Button {
	b.label.TextStyle.Bold, b.label.TextSize = true, theme.BodyText+1
	return b
}

// Small is for a new button in a table.
func (b *Button) Small() *Button {
	b.label.TextSize, b.iconSide, b.box.CornerRadius = theme.SmallText, 13, theme.Radius-2
	return b
}

// Wordless has a new button show only its icon. Its text is still its name.
func (b *Button) Wordless() *Button {
	b.wordless = true
	return b
}

// SetDot marks a button that has something active behind it.
func (b *Button) SetDot(dotted bool) { update(&b.Drawing, &b.dotted, dotted) }

// SetFaint is for a menu that stands at nothing.
func (b *Button) SetFaint(faint bool) { update(&b.Drawing, &b.faint, faint) }

// Large makes a new button's text as large as fits, to be read from afar.
func (b *Button) Large() *Button {
	b.label.TextStyle.Bold, b.large = true, true
	return b
}

func (b *Button) draw(size fyne.Size) {
	b.box.FillColor, b.label.Color = Choose(b.hovered, theme.Hover, theme.Control), Choose(b.faint, theme.Disabled, b.Ink)
	if b.disabled {
		b.box.FillColor, b.label.Color = theme.Control, theme.Disabled
	} else if b.lit {
		b.box.FillColor, b.label.Color = b.Accent, theme.Background
	}
	b.ring(b.box)
	Place(b.box, 0, 0, size.Width, size.Height)
	b.dot.FillColor, b.dot.Hidden = Choose(b.lit, theme.Background, theme.Route), !b.dotted
	Centre(b.dot, fyne.NewPos(size.Width-6, 6), 4)
	const margin = 3
	text, width := Choose(b.wordless, "", b.text), size.Width-2*margin
	if b.icon != nil {
		width -= b.iconSide - margin
		b.icon.Translucency = Choose(b.disabled, 0.7, 0)
		Centre(b.icon, fyne.NewPos(Choose(text == "", size.Width/2, size.Width-margin-b.iconSide/2), size.Height/2), b.iconSide)
	}
	if b.large {
		for b.label.TextSize = 28; b.label.TextSize > 16 && (WidthOf(b.label, text) > width-theme.Gap || b.label.TextSize*lineHeight > size.Height); {
			b.label.TextSize -= 4
		}
	}
	Write(b.label, text, margin, 0, width, size.Height)
}

// Text returns the whole text.
func (b *Button) Text() string { return b.text }

// SetText changes the text.
func (b *Button) SetText(text string) { update(&b.Drawing, &b.text, text) }

// Lit reports whether the button is.
func (b *Button) Lit() bool { return b.lit }

// SetLit fills the button with its accent.
func (b *Button) SetLit(lit bool) { update(&b.Drawing, &b.lit, lit) }

// SetEnabled greys out a button that has nothing to do.
func (b *Button) SetEnabled(enabled bool) { update(&b.Drawing, &b.disabled, !enabled) }

// Tapped is for Fyne.
func (b *Button) Tapped(*fyne.PointEvent) {
	if !b.disabled {
		b.OnTap()
	}
}

// TappedSecondary is for Fyne.
func (b *Button) TappedSecondary(event *fyne.PointEvent) {
	if b.OnMenu != nil {
		b.OnMenu(event.AbsolutePosition)
	}
}

// TypedKey is for Fyne. Space is the pedal, so Enter presses a button.
func (b *Button) TypedKey(key *fyne.KeyEvent) {
	if isEnter(key) {
		b.Tapped(nil)
	}
}
