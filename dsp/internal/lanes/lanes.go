// Package lanes is the data that the kernels work on. For voices that is eight
// of them side by side, one in each lane of a vector. The kernels' generator
// reads its layouts and coefficients from here.
package lanes

// Width is the number of voices in a vector.
const Width = 8

// Vec holds one value for each of eight voices. A slice of them is a signal.
type Vec [Width]float32

// Ints is a Vec of whole numbers, which wrap exactly and so never drift.
type Ints [Width]int32

// Ramp is a control that moves in a line, Value += Step before each sample, and is at Goal when a stretch ends.
type Ramp struct{ Value, Step, Goal Vec }

// IntRamp is a Ramp of whole numbers.
type IntRamp struct{ Value, Step, Goal Ints }

// Piece is a cubic in the number of samples since Began, lowest power first.
type Piece struct {
	Terms [4]Vec
	Began Ints
}

// Lag is two one-pole smoothers in a row: unlike one, it starts to move without
// a corner, which would be a faint tick. It is at Target + Gap when the
// present block ends, and gets there on a line that gains Rise in a whole block.
type Lag struct{ Target, Gap, InnerGap, Rise Vec }

// Decay is what some time does to a Lag: each gap keeps a share of itself, and Gap gains one of InnerGap.
type Decay struct{ Kept, Passed float32 }

// Route adds Amount·Source·Via to Target.
type Route struct {
	Target, Source, Via *Vec
	Amount              *float32
}

// Targets is what routes add up to. Frequencies are in octaves above the sample rate.
type Targets struct {
	Pitch             Vec
	Oscillators       [2]OscillatorTargets
	Noise             Vec
	Cutoff, Resonance Vec
	// The level is Gain·(1 + Tremolo).
	Gain, Tremolo, Pan Vec
}

// OscillatorTargets has Octaves above the voice's pitch, or in a Tuning above the sample rate.
type OscillatorTargets struct{ Octaves, Level, Width Vec }

// Tuning is the targets whose change decides what has to be done, within their ranges.
type Tuning struct {
	Oscillators [2]OscillatorTargets
	Cutoff      Vec
}

// Change is from one Tuning to the next.
type Change struct {
	// Octaves is the move of the frequency that went furthest.
	Octaves Vec
	// Oscillators is other than 0 if any of theirs has moved.
	Oscillators Vec
}

// The waves, in the order of an Oscillator's gains.
const (
	Sine = iota
	Triangle
	Saw
	Pulse
	Waves
)

// Oscillator moves a phase, in 2^-32 turns with the saw's edge at 0.
type Oscillator struct {
	Increment, HalfWidth IntRamp
	// Sharpness scales a phase so that a band-limited edge spans -1 to 1.
	Sharpness Ramp
	// Gains are for waves that swing as far as a phase does, which spares the saw a multiplication.
	Gains [Waves]Ramp
}

// StartPhase is where sine, triangle and saw rise through 0, and where a pulse
// is in the middle of its low part and so starts without a thump.
const StartPhase = -1 << 31

// The signals of a filter that can be mixed to its output. The band peaks at unity, so the high-pass is input - band - low.
const (
	InputTap = iota
	BandTap
	LowTap
	Taps
)

// Filter sets a state-variable filter. With g the tangent of the cutoff, k the
// damping and d = 1 + g·k + g²: Keep is 2/d - 1, Cross is 2g/d and Drive is 2g²/d.
type Filter struct {
	Keep, Cross, Drive Ramp
	Taps               [Taps]Ramp
}

// Integrators is the state of a state-variable filter.
type Integrators struct{ Band, Low Vec }
