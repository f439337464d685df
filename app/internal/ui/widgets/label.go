package widgets

import (
	"image/color"
	"sort"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"morendo/app/internal/ui/theme"
)

// Text returns centred text.
func Text(size float32, ink color.Color, bold bool) *canvas.Text {
	return &canvas.Text{TextSize: size, Color: ink, TextStyle: fyne.TextStyle{Bold: bold}, Alignment: fyne.TextAlignCenter}
}

// WidthOf measures a text in an object's style.
func WidthOf(object *canvas.Text, text string) float32 {
	return fyne.MeasureText(text, object.TextSize, object.TextStyle).Width
}

// Write places text in a box, and cuts it short if it would not fit.
func Write(object *canvas.Text, text string, x, y, width, height float32) {
	tooWide := func(text string) bool { return WidthOf(object, text) > width }
	if width <= 0 {
		text = ""
	} else if tooWide(text) {
		runes := []rune(text)
		fitting := sort.Search(min(len(runes), 400), func(n int) bool { return tooWide(string(runes[:n+1]) + "…") })
		text = string(runes[:fitting]) + "…"
	}
	object.Text = text
	Place(object, x, y, width, height)
}

// Label is one line of text, set to the left.
type Label struct {
	Hint
	OnTap             func()
	text              string
	object            *canvas.Text
	keepsEnd, shrinks bool
}

// NewLabel returns a label of body text.
func NewLabel(text string, ink color.Color) *Label {
	l := &Label{text: text, object: Text(theme.BodyText, ink, false)}
	l.object.Alignment = fyne.TextAlignLeading
	l.Init(l, l.draw, l.object)
	return l
}

func (l *Label) draw(size fyne.Size) {
	text := l.text
	if l.shrinks {
		for l.object.TextSize = theme.BodyText; l.object.TextSize > theme.SmallText && WidthOf(l.object, text) > size.Width; {
			l.object.TextSize--
		}
	}
	if l.keepsEnd && WidthOf(l.object, text) > size.Width {
		runes := []rune(text)
		text = "…" + string(runes[sort.Search(len(runes), func(n int) bool { return WidthOf(l.object, "…"+string(runes[n:])) <= size.Width }):])
	}
	Write(l.object, text, 0, 0, size.Width, size.Height)
}

// Shrinking has a new label try smaller letters before it cuts its text.
func (l *Label) Shrinking() *Label {
	l.shrinks = true
	return l
}

// KeepingEnd has a new label cut its start, as suits a path.
func (l *Label) KeepingEnd() *Label {
	l.keepsEnd = true
	return l
}

// NewHeading returns a panel's title.
func NewHeading(text string) *Label {
	return NewLabel(text, theme.Dim).Styled(theme.SmallText+0.5, true)
}

// Styled sets the size and weight of a new label.
func (l *Label) Styled(size float32, bold bool) *Label {
	l.object.TextSize, l.object.TextStyle.Bold = size, bold
	return l
}

// Aligned sets the alignment of a new label.
func (l *Label) Aligned(alignment fyne.TextAlign) *Label {
	l.object.Alignment = alignment
	return l
}

// Text returns the whole text.
func (l *Label) Text() string { return l.text }

// SetText changes the text.
func (l *Label) SetText(text string) { update(&l.Drawing, &l.text, text) }

// SetInk changes the colour.
func (l *Label) SetInk(ink color.Color) { update(&l.Drawing, &l.object.Color, ink) }

// Tapped is for Fyne.
func (l *Label) Tapped(*fyne.PointEvent) {
	if l.OnTap != nil {
		l.OnTap()
	}
}
