package widgets

import (
	"image/color"
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// Gestures is what can be done to a knob. Positions run from 0 to 1.
type Gestures interface {
	Drag(started bool)
	MoveTo(position float64)
	// Step is by clicks of the wheel or the arrow keys.
	Step(clicks int, fine bool)
	Reset()
	Type()
	Menu(at fyne.Position)
}

// Reading is what a knob shows.
type Reading struct {
	Position float64
	// Offset is from Position to what is heard. Text is then of what is heard.
	Offset           float64
	Text             string
	Mapped, Learning bool
	// Skipped dims a knob that has no effect just now.
	Skipped bool
	Ring    Ring
}

// Ring is the positions that a knob's routes can reach. It has no accent if there are none.
type Ring struct {
	From, To float64
	Accent   color.Color
}

// NoMark is the position of one that is not shown.
const NoMark = -1

const (
	dragUnitsPerTurn = 200
	fineShare        = 0.1
	wheelClick       = 10 // of Fyne's scroll units
	doubleClickTime  = 400 * time.Millisecond
)

// Knob turns by drag, wheel and arrow keys.
type Knob struct {
	control
	// OnDepth, if set, takes the drags that start on the dot of a ring, as the whole turn so far.
	OnDepth  func(started bool, turn float64)
	gestures Gestures
	reading  Reading
	name     string
	// mark, hardware and meter are positions that change without an edit.
	mark, hardware, meter float64
	invited               bool
	dot                   fyne.Position
	// A fader is dragged sideways, and has no read-out to click.
	sideways                   bool
	readOutHeight, leastTravel float32

	dragging, deepening bool
	dragged             float64 // finer than the reading, which may be in steps
	scrolled            float32
	lastClick           time.Time
}

// Reading returns what the knob shows.
func (k *Knob) Reading() Reading { return k.reading }

// SetReading changes it.
func (k *Knob) SetReading(reading Reading) { update(&k.Drawing, &k.reading, reading) }

// Name returns what stands above the knob.
func (k *Knob) Name() string { return k.name }

// SetName changes it.
func (k *Knob) SetName(name string) { update(&k.Drawing, &k.name, name) }

// Mark returns the position of what the newest note hears.
func (k *Knob) Mark() float64 { return k.mark }

// SetMark moves it, in steps, so that one that has come to rest repaints nothing.
func (k *Knob) SetMark(position float64) {
	const steps = 200
	update(&k.Drawing, &k.mark, math.Round(position*steps)/steps)
}

// Hardware returns the position of a controller that has yet to pick up the value, or NoMark.
func (k *Knob) Hardware() float64 { return k.hardware }

// SetHardware shows or hides the mark for such a controller.
func (k *Knob) SetHardware(position float64, shown bool) {
	update(&k.Drawing, &k.hardware, Choose(shown, position, NoMark))
}

// Meter returns the share of a slider's level meter that is lit.
func (k *Knob) Meter() float64 { return k.meter }

// SetMeter sets the level meter, in steps, so that a steady level repaints nothing.
func (k *Knob) SetMeter(share float32) {
	const steps = 60
	update(&k.Drawing, &k.meter, math.Round(float64(min(1, share))*steps)/steps)
}

// SetInvited lights a knob that a source is about to be dropped on.
func (k *Knob) SetInvited(invited bool) { update(&k.Drawing, &k.invited, invited) }

// Dot is where that of the ring is.
func (k *Knob) Dot() fyne.Position { return k.dot }

func (k *Knob) onDot(at fyne.Position) bool {
	const reach = 9
	return k.OnDepth != nil && k.reading.Ring.Accent != nil && math.Hypot(float64(at.X-k.dot.X), float64(at.Y-k.dot.Y)) < reach
}

// DoubleClick notes a click, and reports whether it is the second of two.
func DoubleClick(last *time.Time) bool {
	second := time.Since(*last) < doubleClickTime
	if *last = time.Now(); second {
		*last = time.Time{}
	}
	return second
}

// Precision is the share of a drag that counts: less while Shift is down.
func Precision() float32 {
	driver, ok := fyne.CurrentApp().Driver().(desktop.Driver)
	return Choose[float32](ok && driver.CurrentKeyModifiers()&fyne.KeyModifierShift != 0, fineShare, 1)
}

// Tapped is for Fyne. Its own double tap would delay the single one.
func (k *Knob) Tapped(event *fyne.PointEvent) {
	k.focusByMouse()
	if event.Position.Y > k.Size().Height-k.readOutHeight {
		k.gestures.Type()
	} else if DoubleClick(&k.lastClick) {
		k.gestures.Reset()
	}
}

func (k *Knob) focusByMouse() {
	if c := canvasOf(k); c != nil {
		c.Focus(k)
		k.FocusLost() // the ring is for those who steer by keys
	}
}

// TappedSecondary is for Fyne.
func (k *Knob) TappedSecondary(event *fyne.PointEvent) { k.gestures.Menu(event.AbsolutePosition) }

// Dragged is for Fyne.
func (k *Knob) Dragged(event *fyne.DragEvent) {
	turn := float64(Precision() * Choose(k.sideways, event.Dragged.DX/max(k.Size().Width, k.leastTravel), -event.Dragged.DY/dragUnitsPerTurn))
	started := !k.dragging
	if started {
		k.dragging, k.deepening = true, k.onDot(event.Position.Subtract(event.Dragged))
		k.dragged = Choose(k.deepening, 0, k.reading.Position)
		k.focusByMouse()
		k.gestures.Drag(true)
	}
	if k.deepening {
		k.dragged += turn / 2
		k.OnDepth(started, k.dragged)
		return
	}
	k.dragged = max(0, min(1, k.dragged+turn))
	k.gestures.MoveTo(k.dragged)
}

// DragEnd is for Fyne.
func (k *Knob) DragEnd() {
	k.dragging = false
	k.gestures.Drag(false)
}

// Scrolled is for Fyne, which turns the wheel sideways while Shift is down.
func (k *Knob) Scrolled(event *fyne.ScrollEvent) {
	if k.scrolled += event.Scrolled.DY + event.Scrolled.DX; k.scrolled >= wheelClick || k.scrolled <= -wheelClick {
		k.gestures.Step(int(math.Copysign(1, float64(k.scrolled))), Precision() < 1)
		k.scrolled = 0
	}
}

// TypedKey is for Fyne.
func (k *Knob) TypedKey(key *fyne.KeyEvent) {
	switch {
	case arrow(key) != 0:
		k.gestures.Step(arrow(key), Precision() < 1)
	case isEnter(key):
		k.gestures.Type()
	case key.Name == fyne.KeyDelete || key.Name == fyne.KeyBackspace:
		k.gestures.Reset()
	case key.Name == desktop.KeyMenu:
		k.gestures.Menu(PositionOf(k).Add(k.Size()))
	default:
		return
	}
	if c := canvasOf(k); c != nil && c.Focused() == k {
		k.FocusGained()
	}
}
