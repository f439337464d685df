package ui

import (
	"math"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

// number joins a knob to a value that is no parameter of the sound.
type number struct {
	view *View
	synth.Info
	// grain is the step between values.
	grain float64
	get   func() float64
	// set is given a turner for a small turn, as Editor.EditScene takes one.
	set  func(turner string, value float64)
	knob *widgets.Knob
}

func (n *number) dial() widgets.Cell {
	n.knob = widgets.NewKnob(lookOf(n.Info, theme.Neutral, false), n)
	n.knob.OnHover = n.view.hint(n.Help)
	return widgets.Flex(n.knob)
}

func (n *number) text() string { return paramtext.FormatNumber(n.Info, n.get()) }

func (n *number) show() {
	n.knob.SetReading(widgets.Reading{Position: max(0, min(1, paramtext.NumberPosition(n.Info, n.get()))), Text: n.text()})
}

func (n *number) tidy(value float64) float64 {
	return max(n.Min, min(n.Max, math.Round(value/n.grain)/(1/n.grain))) + 0 // not -0
}

func (n *number) put(turner string, value float64) {
	n.set(turner, n.tidy(value))
	n.view.showEdits()
	n.show()
}

func (n *number) Drag(started bool)       { n.view.instrument.Editor.Drag(started) }
func (n *number) MoveTo(position float64) { n.put("", paramtext.NumberAt(n.Info, position)) }
func (n *number) Reset()                  { n.put("", n.Default) }
func (n *number) Menu(fyne.Position)      {}

// Step is by a grain, or by a two-hundredth of the travel if that is more.
func (n *number) Step(clicks int, fine bool) {
	now, size := n.get(), n.grain
	if !fine {
		size = max(size, math.Abs(paramtext.NumberAt(n.Info, paramtext.NumberPosition(n.Info, now)+0.005)-now))
	}
	n.put(n.ID, now+size*float64(clicks))
}

func (n *number) Type() {
	n.view.valueBox.open(n.knob, n.text(), func(text string) {
		value, err := paramtext.ParseNumber(n.Info, text)
		if n.view.report(err) {
			n.put("", value)
		}
	})
}

// turns are the gestures that a stray touch cannot set off.
type turns interface {
	Drag(started bool)
	MoveTo(position float64)
	Step(clicks int, fine bool)
}

// turnOnly leaves a knob no others.
type turnOnly struct{ turns }

func (turnOnly) Reset()             {}
func (turnOnly) Type()              {}
func (turnOnly) Menu(fyne.Position) {}
