package widgets

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
)

// Wheel is a bend or mod wheel, from 0 at the bottom to 1 at the top.
type Wheel struct {
	control
	onMove func(position float32)
	// position is where the wheel was put here, and shown may be a controller's.
	position, shown, rest float32
	dragging              bool
}

const wheelGrip = 14

// NewWheel returns a wheel that springs back to its rest, unless that is 0.
func NewWheel(rest float32, onMove func(position float32)) *Wheel {
	w := &Wheel{onMove: onMove, position: rest, shown: rest, rest: rest}
	slot, grip := Box(theme.Background, theme.Radius), Box(nil, 4)
	w.Init(w, func(size fyne.Size) {
		w.ring(slot)
		grip.FillColor = Choose(w.shown != w.rest, theme.Amp, Choose(w.hovered, theme.Text, theme.Dim))
		Place(slot, 0, 0, size.Width, size.Height)
		Place(grip, 3, 3+(1-w.shown)*(size.Height-wheelGrip-6), size.Width-6, wheelGrip)
	}, slot, grip)
	return w
}

func (w *Wheel) moveTo(position float32) {
	w.position = max(0, min(1, position))
	update(&w.Drawing, &w.shown, w.position)
	w.onMove(w.position)
}

// Follow shows what is heard, without reporting it.
func (w *Wheel) Follow(position float32) {
	if !w.dragging {
		update(&w.Drawing, &w.shown, position)
	}
}

// Shown returns the position on show.
func (w *Wheel) Shown() float32 { return w.shown }

// Rest undoes what was done here, and leaves a controller's wheel alone.
func (w *Wheel) Rest() {
	if w.position != w.rest {
		w.moveTo(w.rest)
	}
}

// Dragged is for Fyne.
func (w *Wheel) Dragged(event *fyne.DragEvent) {
	w.dragging = true
	w.moveTo(w.shown - event.Dragged.DY/(w.Size().Height-wheelGrip))
}

// DragEnd is for Fyne.
func (w *Wheel) DragEnd() {
	if w.dragging = false; w.rest != 0 {
		w.Rest()
	}
}

// TypedKey is for Fyne.
func (w *Wheel) TypedKey(key *fyne.KeyEvent) {
	if arrow(key) != 0 {
		w.moveTo(w.shown + float32(arrow(key))/16)
	}
}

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
