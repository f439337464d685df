package editor

import (
	"math"
	"time"

	"morendo/app/internal/automation"
	"morendo/app/internal/format/paramtext"
	"morendo/internal/midi"
)

// click is one step of a 7-bit knob, as a share of its travel.
const click = 1.0 / 127

// control is a mapping in use.
type control struct {
	Mapping
	param automation.Param
	// The values at the controller's ends, and the positions of the parameter's knob there.
	ends, endPositions [2]float64

	// raw is what an absolute knob last sent, if seen is set. It is wide once it has sent a low byte.
	raw        midi.Pair
	joiner     midi.Joiner
	seen, wide bool
	// While the parameter still has the value that this control gave it, the
	// control has hold of it, at a share of its travel finer than the value shows.
	gave, travel float64
	holding      bool

	footswitch footswitch
}

func newControl(m Mapping) *control {
	if m.Action != "" {
		return &control{Mapping: m}
	}
	c := &control{Mapping: m, param: m.Turns()}
	c.ends[0], c.ends[1] = m.Range()
	for i, end := range c.ends {
		c.endPositions[i] = c.param.Position(end)
	}
	return c
}

// presses reports whether a turn is a button that is down, however long it has been so.
func presses(turn midi.Turn) bool { return turn.Part == midi.DataCoarse && turn.Value >= midi.Centre }

// fires reports whether a turn is a new press of an action's switch.
func (c *control) fires(turn midi.Turn) bool {
	return turn.Part == midi.DataCoarse && c.footswitch.press(turn.Value, c.Latching, time.Now())
}

// position is where the parameter's knob stands at some share of the controller's travel.
func (c *control) position(travel float64) float64 {
	return c.endPositions[0] + travel*(c.endPositions[1]-c.endPositions[0])
}

// follow lets go of a parameter that something else has moved, and notes where it now is.
func (c *control) follow(now float64) {
	from, span := c.endPositions[0], c.endPositions[1]-c.endPositions[0]
	if c.holding = c.holding && now == c.gave; !c.holding && span != 0 {
		c.travel = max(0, min(1, (c.param.Position(now)-from)/span))
	}
}

// isAway reports whether a knob that picks up is known to stand away from the value.
func (c *control) isAway(now float64) bool {
	c.follow(now)
	return c.Mode == PickUp && c.seen && !c.holding && math.Abs(c.hardware()-c.travel) > click
}

// turn returns the value that a parameter moves to from the present one.
func (c *control) turn(part, data uint8, now float64) (value float64, moved bool) {
	c.follow(now)
	switch {
	case part == midi.Increment:
		moved = c.step(1)
	case part == midi.Decrement:
		moved = c.step(-1)
	case c.Mode.relative():
		moved = part == midi.DataCoarse && c.step(c.Mode.clicks(data))
	default:
		moved = c.place(part, data)
	}
	if !moved {
		return 0, false
	}
	if c.gave, c.holding = c.param.AtPosition(c.position(c.travel)), true; c.travel == 0 || c.travel == 1 {
		c.gave = c.ends[int(c.travel)] // exact, where rounding might miss it
	}
	return c.gave, true
}

func (c *control) step(clicks int) (moved bool) {
	size := click
	if paramtext.Stepped(c.param.Info()) {
		size = max(click, 1/max(1, math.Abs(c.ends[1]-c.ends[0])))
	}
	c.travel = max(0, min(1, c.travel+size*float64(clicks)))
	return clicks != 0
}

// drift notes where the knob has got to, and moves no value.
func (c *control) drift(part, data uint8) {
	switch part {
	case midi.DataCoarse:
		c.raw, c.seen = c.joiner.Coarse(c.raw, data), true
	case midi.DataFine:
		c.raw, c.wide = c.joiner.Fine(c.raw, data), true
	}
}

func (c *control) place(part, data uint8) (moved bool) {
	was, wasSeen := c.hardware(), c.seen
	c.drift(part, data)
	at := c.hardware()
	crossed := math.Abs(at-c.travel) <= click || wasSeen && (was < c.travel) != (at < c.travel)
	// A low byte only refines: it may be another knob of the controller, and must not make a value jump.
	if moved = c.holding || part == midi.DataCoarse && (c.Mode == Absolute || crossed); moved {
		c.travel = at
	}
	return moved
}

// hardware is where the knob stands, with its centre value in the very middle.
func (c *control) hardware() float64 {
	if c.wide {
		return (1 + midi.Bipolar(c.raw.Value(), midi.WideCentre)) / 2
	}
	return (1 + midi.Bipolar(int(c.raw.Coarse), midi.Centre)) / 2
}
