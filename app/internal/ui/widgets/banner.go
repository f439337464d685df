package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"morendo/app/internal/ui/theme"
)

// Banner is text as large as its space allows, to be read from afar.
type Banner struct {
	Drawing
	text  string
	lines [4]*canvas.Text
}

// lineHeight is that of a text of size 1.
const lineHeight = 1.36

// NewBanner returns one whose lines each take at most a share of its height.
func NewBanner(ink color.Color, bold bool, share float32) *Banner {
	b := new(Banner)
	var objects []fyne.CanvasObject
	for i := range b.lines {
		b.lines[i] = Text(theme.BodyText, ink, bold)
		b.lines[i].Alignment, objects = fyne.TextAlignLeading, append(objects, b.lines[i])
	}
	b.Init(b, func(size fyne.Size) {
		textSize, lines := b.fit(size, share)
		top := (size.Height - float32(len(lines))*textSize*lineHeight) / 2
		for i, line := range b.lines {
			if line.Text, line.TextSize = "", textSize; i < len(lines) {
				Write(line, lines[i], 0, top+float32(i)*textSize*lineHeight, size.Width, textSize*lineHeight)
			}
		}
	}, objects...)
	return b
}

// Trailing sets a new banner to the right.
func (b *Banner) Trailing() *Banner {
	for _, line := range b.lines {
		line.Alignment = fyne.TextAlignTrailing
	}
	return b
}

// fit shrinks the text until it fits. What is left over at the least size goes in the last line, which is cut short.
func (b *Banner) fit(size fyne.Size, share float32) (textSize float32, lines []string) {
	least := max(theme.SmallText, min(theme.LargeText, size.Height/lineHeight))
	for textSize = max(least, share*size.Height/lineHeight); ; textSize *= 0.88 {
		room := max(1, min(len(b.lines), int(size.Height/(textSize*lineHeight)+0.01)))
		lines, widest := wrap(b.text, float32(int(textSize)), b.lines[0].TextStyle, size.Width)
		if len(lines) <= room && widest <= size.Width {
			return float32(int(textSize)), lines
		}
		if textSize <= least {
			return float32(int(textSize)), atMost(room, lines)
		}
	}
}

// SetInk changes the colour.
func (b *Banner) SetInk(ink color.Color) {
	if b.lines[0].Color != ink {
		for _, line := range b.lines {
			line.Color = ink
		}
		b.Refresh()
	}
}

// Text returns the whole text.
func (b *Banner) Text() string { return b.text }

// SetText changes the text.
func (b *Banner) SetText(text string) { update(&b.Drawing, &b.text, startOf(text)) }
