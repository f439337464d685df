package lanes

// An effect's vectors are eight frames in a row of one signal.
const (
	// Span is the most frames that an effect takes at once.
	Span = 128
	// History is the frames before a span that a Row keeps for a recursive filter.
	History = Width
	// Row is the length of one of the reverb's signals. They lie one after the other.
	Row = History + Span

	// TankLines is the number of the reverb's delay lines.
	TankLines = 16
	// TankGain is what mixing them does to their level.
	TankGain = 4
)

// Loss is a one-pole low-pass whose settings can move: a share of each change is added. Gain is at 0 Hz.
type Loss struct{ Gain, GainChange, Pole, PoleChange float32 }

// Swing is a sine around a centre.
type Swing struct {
	Phase, Increment int32
	Centre, Reach    float32
}
