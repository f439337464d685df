package bank

import "math"

// LFOWave is the shape of the low-frequency oscillator.
type LFOWave uint8

// The LFO's shapes.
const (
	LFOSine LFOWave = iota
	LFOTriangle
	LFOSaw
	LFOSquare
	LFORandom
)

// LFO is the low-frequency oscillator that all voices share.
type LFO struct {
	Wave                                        LFOWave
	RateHz                                      float64
	FadeSeconds                                 float64 // each note brings it in over this time
	PitchSemitones, CutoffOctaves, Width, Level float64
}

const lfoEdgeSeconds, lfoEdgeEnded = 0.003, 1e-6

// lfoState holds the values for the end of the current block.
type lfoState struct {
	phase  float64
	random uint32
	// The value is the wave plus a decaying rest of its jumps, which rounds the
	// edges of a square without dulling a sine.
	value, rest float64
	vibrato     float64 // always a sine
	wave        LFOWave
	// The same for the block's start.
	lastValue, lastVibrato float64
}

// before gives the values when a share of the block is left.
func (l *lfoState) before(left float32) (value, vibrato float32) {
	return float32(l.value + float64(left)*(l.lastValue-l.value)), float32(l.vibrato + float64(left)*(l.lastVibrato-l.vibrato))
}

func (l *lfoState) restart(wave LFOWave) {
	*l = lfoState{random: nextRandom(l.random), wave: wave}
	l.value = l.shape()
}

func (l *lfoState) advance(lfo *LFO, seconds float64) {
	l.lastValue, l.lastVibrato = l.value, l.vibrato
	l.phase += lfo.RateHz * seconds
	halfTurned := l.phase >= 0.5 && l.phase-lfo.RateHz*seconds < 0.5
	wrapped := l.phase >= 1
	if wrapped {
		l.phase--
		l.random = nextRandom(l.random)
	}
	jumps := l.wave != lfo.Wave || wrapped && l.wave >= LFOSaw || halfTurned && l.wave == LFOSquare
	l.wave = lfo.Wave
	l.vibrato = math.Sin(2 * math.Pi * l.phase)
	shape := l.shape()
	if jumps {
		l.rest = l.value - shape
	}
	if math.Abs(l.rest) < lfoEdgeEnded {
		l.rest = 0
	} else {
		l.rest *= math.Exp(-seconds / lfoEdgeSeconds)
	}
	l.value = shape + l.rest
}

func (l *lfoState) shape() float64 {
	switch l.wave {
	case LFOTriangle:
		return 1 - math.Abs(4*math.Mod(l.phase+0.25, 1)-2)
	case LFOSaw:
		return 1 - 2*l.phase
	case LFOSquare:
		return 1 - 2*math.Floor(2*l.phase)
	case LFORandom:
		return float64(int32(l.random)) / (1 << 31)
	default:
		return l.vibrato
	}
}

// nextRandom steps a linear congruential generator with Marsaglia's multiplier.
func nextRandom(x uint32) uint32 { return x*69069 + 0x9e3779b9 }
