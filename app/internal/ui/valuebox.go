package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"morendo/app/internal/ui/widgets"
)

// valueBox is where a value is typed over a knob's read-out.
type valueBox struct {
	canvas fyne.Canvas
	entry  *widgets.Entry
	area   *fyne.Container
	shown  string
	commit func(text string)
}

// anchor is a knob or a button.
type anchor interface {
	fyne.CanvasObject
	fyne.Focusable
}

func (b *valueBox) layer(canvas fyne.Canvas) fyne.CanvasObject {
	b.canvas, b.entry = canvas, widgets.NewEntry("")
	b.entry.Hidden = true
	b.area = container.NewWithoutLayout(b.entry)
	return b.area
}

func (b *valueBox) open(knob anchor, shown string, commit func(text string)) {
	const width, height = 84, 30
	corner := widgets.PositionOf(knob).Subtract(widgets.PositionOf(b.area))
	widgets.Place(b.entry, corner.X+(knob.Size().Width-width)/2, corner.Y+knob.Size().Height-height+4, width, height)
	b.shown, b.commit = shown, commit
	b.entry.OnLeave, b.entry.OnSubmitted = b.close, func(string) { b.canvas.Focus(knob) }
	b.entry.Show()
	b.entry.Edit(b.canvas, shown)
}

// close leaves an untouched value exact, though its read-out is rounded.
func (b *valueBox) close() {
	commit := b.commit
	b.commit = nil
	if b.entry.Hide(); commit != nil && b.entry.Text != b.shown {
		commit(b.entry.Text)
	}
}

func (b *valueBox) cancel() { b.commit = nil }
