package controls

import (
	"math"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

// Number joins a knob to a value that is no parameter of the sound. It takes the knob's gestures.
type Number struct {
	synth.Info
	// Knob is made by Dial, or by the panel if it is of another kind.
	Knob *widgets.Knob
	// Get reads the value for a gesture, which may follow another within one frame.
	Get func() float64

	needs *Needs
	// grain is the step between values. Typed ones keep to it too, unless typedExactly is set.
	grain        float64
	typedExactly bool
	set          func(turner string, value float64)
}

// Number returns one that moves in steps of a grain. Set is given a turner for small turns, as Editor.EditScene takes one.
func (k *Kit) Number(info synth.Info, grain float64, get func() float64, set func(turner string, value float64)) *Number {
	return &Number{Info: info, Get: get, needs: &k.needs, grain: grain, set: set}
}

// Dial makes a small round knob for the number.
func (n *Number) Dial() widgets.Cell { return n.dial(n, n.Help) }

func (n *Number) dial(gestures widgets.Gestures, hint string) widgets.Cell {
	n.Knob = widgets.NewKnob(LookOf(n.Info, theme.Neutral, false), gestures)
	n.Knob.OnHover = n.needs.Messages.Hint(hint)
	return widgets.Flex(n.Knob)
}

// Show points the knob at a value from a snapshot.
func (n *Number) Show(value float64) { n.Knob.SetReading(n.reading(value)) }

func (n *Number) reading(value float64) widgets.Reading {
	return widgets.Reading{Position: max(0, min(1, paramtext.NumberPosition(n.Info, value))), Text: paramtext.FormatNumber(n.Info, value)}
}

// Tidy brings a value into range, and onto the grain.
func (n *Number) Tidy(value float64) float64 {
	return max(n.Min, min(n.Max, math.Round(value/n.grain)/(1/n.grain))) + 0 // not -0
}

// Set changes the value, in a step of undo of its own or as part of a drag.
func (n *Number) Set(value float64) { n.set("", n.Tidy(value)) }

// Drag starts or ends one step of undo.
func (n *Number) Drag(started bool) { n.needs.Editor.Drag(started) }

// MoveTo turns to a position.
func (n *Number) MoveTo(position float64) { n.Set(paramtext.NumberAt(n.Info, position)) }

// Reset returns to the default.
func (n *Number) Reset() { n.Set(n.Default) }

// Menu does nothing: a number has none.
func (n *Number) Menu(fyne.Position) {}

// Step turns by a grain for each click, or by a two-hundredth of the travel if that is more.
func (n *Number) Step(clicks int, fine bool) {
	now, size := n.Get(), n.grain
	if !fine {
		size = max(size, math.Abs(paramtext.NumberAt(n.Info, paramtext.NumberPosition(n.Info, now)+0.005)-now))
	}
	n.set(n.ID, n.Tidy(now+size*float64(clicks)))
}

// Type opens the value box.
func (n *Number) Type() {
	n.needs.ValueBox.Open(n.Knob, paramtext.FormatNumber(n.Info, n.Get()), func(text string) {
		if value, err := paramtext.ParseNumber(n.Info, text); n.needs.Messages.Report(err) {
			n.set("", widgets.Choose(n.typedExactly, value, n.Tidy(value)))
		}
	})
}

// Turns are the gestures that a stray touch cannot set off.
type Turns interface {
	Drag(started bool)
	MoveTo(position float64)
	Step(clicks int, fine bool)
}

// TurnOnly leaves a knob no other gestures.
type TurnOnly struct{ Turns }

// Reset does nothing.
func (TurnOnly) Reset() {}

// Type does nothing.
func (TurnOnly) Type() {}

// Menu does nothing.
func (TurnOnly) Menu(fyne.Position) {}
