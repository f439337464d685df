package callback

import (
	"morendo/app/internal/audio/eq"
	"morendo/internal/limiter"
	"morendo/internal/smooth"
)

const faderSeconds = 0.008

// Room suits the output to the place that it plays in. No preset changes it,
// and it comes after the meters and the recording.
type Room struct {
	// Gain runs from 0 to 1.
	Gain float64
	EQ   eq.Settings
}

type room struct {
	eq      eq.EQ
	gain    smooth.Knob
	limiter limiter.Limiter
}

func newRoom(rate float64) room {
	return room{eq.New(rate), smooth.New(faderSeconds, rate), limiter.New(rate)}
}

func (r *room) set(to *Room) {
	r.gain.Goal = to.Gain
	r.eq.Set(to.EQ)
}

func (r *room) apply(frames []float32, wasSilent bool) {
	if wasSilent && !r.eq.Ringing() {
		r.gain.Jump(r.gain.Goal)
	}
	shaped := r.eq.Process(frames)
	for i := 0; i < len(frames); i += 2 {
		gain := r.gain.Next()
		frames[i] *= gain
		frames[i+1] *= gain
	}
	// Only the EQ can take what the engine has limited beyond full scale.
	if shaped || r.limiter.Engaged() {
		r.limiter.Process(frames)
	}
}

// SetRoom moves smoothly to another level and EQ.
func (p *Player) SetRoom(to Room) { p.rooms.Put(to) }
