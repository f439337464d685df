package midi

// HalfPedalDown is where a half pedal has lifted the dampers clear. Many pedals never quite reach 127.
const HalfPedalDown = 112

// Channel is what the messages of one channel have said. Its zero value is at rest.
type Channel struct {
	// Each slider's value, exclusive-or its rest.
	moves [sliderCount]uint16
	// eased is set once the sustain pedal has been part-way down since it was last up.
	eased     bool
	selection selection
	registers [ZoneSize]register
}

type register struct {
	value Pair
	set   bool
}

// Value returns a slider's.
func (c *Channel) Value(s Slider) int { return int(c.moves[s]) ^ s.Rest() }

// On reports whether a switch or a pedal is.
func (c *Channel) On(s Slider) bool { return c.Value(s) >= Centre && c.Value(s) != Unsent }

func (c *Channel) set(s Slider, value int) {
	c.moves[s] = uint16(value ^ s.Rest())
	switch s {
	case Wheel:
		c.moves[WheelFine] = 0
	case Sustain:
		c.eased = value > 0 && (c.eased || value < HalfPedalDown)
	default:
	}
}

// Damper returns how far a continuous pedal has lifted the dampers, 0 to 1. A
// pedal that jumps between its ends is a switch: it catches nothing, and gives 0.
func (c *Channel) Damper() float64 {
	if !c.eased {
		return 0
	}
	return min(1, float64(c.Value(Sustain))/HalfPedalDown)
}

// Register returns a registered parameter, and whether a message has set it.
func (c *Channel) Register(number RPN) (value Pair, set bool) {
	return c.registers[number].value, c.registers[number].set
}

// Transposition is that of RPN 1 and 2, in semitones.
func (c *Channel) Transposition() (semitones float64) {
	if fine, set := c.Register(FineTuning); set {
		semitones = float64(fine.Value()-WideCentre) / WideCentre
	}
	if coarse, set := c.Register(CoarseTuning); set {
		semitones += float64(coarse.Coarse) - Centre
	}
	return semitones
}

func (c *Channel) resetControllers() {
	for _, s := range Sliders {
		if !s.Lasts() {
			c.set(s, s.Rest())
		}
	}
	c.selection.selected = false
}
