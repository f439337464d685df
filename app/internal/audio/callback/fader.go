package callback

import (
	"math"
	"sync/atomic"

	"morendo/internal/smooth"
)

const faderSeconds = 0.008

// fader is the level in the room, which no preset changes. It comes after the
// meters and the recording.
type fader struct {
	goal atomic.Uint32 // the bits of a float32
	gain smooth.Knob
}

func (f *fader) apply(frames []float32, wasSilent bool) {
	if f.gain.Goal = float64(math.Float32frombits(f.goal.Load())); wasSilent {
		f.gain.Jump(f.gain.Goal)
	}
	for i := 0; i < len(frames); i += 2 {
		gain := f.gain.Next()
		frames[i] *= gain
		frames[i+1] *= gain
	}
}

// SetGain sets the output's, from 0 to 1.
func (p *Player) SetGain(gain float32) { p.fader.goal.Store(math.Float32bits(gain)) }
