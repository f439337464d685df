package bank

// Source is what a [Route] follows.
type Source uint8

// The sources. Off is 1, so that it changes nothing as a route's Via.
const (
	Off Source = iota
	Velocity
	Lift
	AmpEnvelope
	ModEnvelope
	AuxEnvelope
	Wheel
	Breath
	Foot
	ExpressionPedal
	Pressure
	FirstMacro // and the others after it
)

// Macros is how many there are.
const Macros = 4

// The sources that can be negative.
const (
	SharedLFO = FirstMacro + Macros + iota
	OwnLFO
	Random
	Bend
	Timbre
	Key
	sourceCount
)

var sourceRows = [sourceCount]row{
	Off: rowOne, Velocity: rowLags + lagVelocity, Lift: rowLags + lagLift,
	AmpEnvelope: rowCourses + bareAmp, ModEnvelope: rowCourses + mod, AuxEnvelope: rowCourses + aux,
	Wheel: rowLags + lagWheel, Breath: rowLags + lagBreath, Foot: rowLags + lagFoot, ExpressionPedal: rowLags + lagExpression, Pressure: rowLags + lagPressure,
	FirstMacro: Macro, Macro + 1, Macro + 2, Macro + 3,
	SharedLFO: rowFadedLFO, OwnLFO: rowLags + lagLFO2, Random: rowLags + lagRandom, Bend: rowLags + lagBend, Timbre: rowLags + lagTimbre, Key: rowLags + lagKey,
}

type sourceSet uint32

const (
	// restless sources move with no event.
	restless sourceSet = 1<<AmpEnvelope | 1<<ModEnvelope | 1<<AuxEnvelope | 1<<SharedLFO | 1<<OwnLFO
	macros   sourceSet = (1<<Macros - 1) << FirstMacro
)

func (s sourceSet) has(source Source) bool { return s>>source&1 != 0 }

// Sources is where each stands for one note. Unlike the rows they are not
// smoothed, so what is worked out from them is exact from the note's first sample.
type Sources [sourceCount]float64

// Controllers is the sources that are played by hand, mouth and foot.
type Controllers struct{ Wheel, Breath, Foot, Expression, Pressure, Bend, Timbre float64 }

// complete adds the controllers and the macros to a note's own sources.
func (b *Bank) complete(s Sources, c *Controllers) Sources {
	s[Off], s[Wheel], s[Breath], s[Foot], s[ExpressionPedal] = 1, c.Wheel, c.Breath, c.Foot, c.Expression
	s[Pressure], s[Bend], s[Timbre] = c.Pressure, c.Bend, c.Timbre
	knobs := [Macros]float64(b.sound.Knobs[Macro:])
	copy(s[FirstMacro:], knobs[:])
	for i := range knobs { // a macro that moves a macro counts as its knob stands, so there is no loop
		knobs[i] = b.routed(Macro+Target(i), knobs[i], &s)
	}
	copy(s[FirstMacro:], knobs[:])
	return s
}

func (b *Bank) sources(v *voice) Sources {
	left := float32(b.leftInBlock()) / blockSize
	s := Sources{
		Velocity: v.accent, Lift: v.lift, Random: v.random, Key: v.pitch - middleC,
		SharedLFO: lagAt(&b.lfoLags[0], 0, left) * v.lfoEntry.level(b.now), OwnLFO: lagAt(&b.groupOf(v).lags[lagLFO2], v.column(), left),
	}
	for i := range v.envelopes {
		s[AmpEnvelope+Source(i)] = v.envelopes[i].snapshot(b.now).Level
	}
	return b.complete(s, &v.expression.Controllers)
}

// NextSources are those that a note would start with.
func (b *Bank) NextSources(note Note, controllers Controllers) Sources {
	return b.complete(Sources{Velocity: note.Velocity, Random: scatter(b.strikes), Key: note.Pitch - middleC}, &controllers)
}

// scatter gives each number another from -1 to 1, with no pattern among neighbours.
func scatter(n uint32) float64 {
	const goldenRatio = 0x9e3779b9
	for range 3 {
		n = (n ^ n>>15 + 1) * goldenRatio
	}
	return float64(int32(n)) / (1 << 31)
}
