package widgets

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
)

// Wheel is a bend or mod wheel, from 0 at the bottom to 1 at the top.
type Wheel struct {
	control
	onMove         func(position float32)
	position, rest float32
}

const wheelGrip = 14

// NewWheel returns a wheel that springs back to its rest, unless that is 0.
func NewWheel(rest float32, onMove func(position float32)) *Wheel {
	w := &Wheel{onMove: onMove, position: rest, rest: rest}
	slot, grip := Box(theme.Background, theme.Radius), Box(nil, 4)
	w.Init(w, func(size fyne.Size) {
		w.ring(slot)
		grip.FillColor = Choose(w.position != w.rest, theme.Amp, Choose(w.hovered, theme.Text, theme.Dim))
		Place(slot, 0, 0, size.Width, size.Height)
		Place(grip, 3, 3+(1-w.position)*(size.Height-wheelGrip-6), size.Width-6, wheelGrip)
	}, slot, grip)
	return w
}

func (w *Wheel) moveTo(position float32) {
	if position = max(0, min(1, position)); position != w.position {
		update(&w.Drawing, &w.position, position)
		w.onMove(position)
	}
}

// Rest returns the wheel to its rest.
func (w *Wheel) Rest() { w.moveTo(w.rest) }

// Dragged is for Fyne.
func (w *Wheel) Dragged(event *fyne.DragEvent) {
	w.moveTo(w.position - event.Dragged.DY/(w.Size().Height-wheelGrip))
}

// DragEnd is for Fyne.
func (w *Wheel) DragEnd() {
	if w.rest != 0 {
		w.Rest()
	}
}

// TypedKey is for Fyne.
func (w *Wheel) TypedKey(key *fyne.KeyEvent) { w.moveTo(w.position + float32(arrow(key))/16) }

// KeyDown is for Fyne.
func (w *Wheel) KeyDown(*fyne.KeyEvent) {}

// KeyUp is for Fyne.
func (w *Wheel) KeyUp(key *fyne.KeyEvent) {
	if arrow(key) != 0 {
		w.DragEnd()
	}
}

// FocusLost is for Fyne.
func (w *Wheel) FocusLost() {
	w.control.FocusLost()
	w.DragEnd()
}
