package effects

import (
	"math"

	"morendo/internal/limiter"
	"morendo/internal/smooth"
)

// volume is the last stage of a chain.
type volume struct {
	gain        smooth.Knob
	soundPassed bool // the previous frame was not silent
}

// process returns the largest magnitude that it leaves, which is NaN if any sample is.
func (v *volume) process(frames []float32) (peak float32) {
	var peakBits uint32
	scale := func(frame *[2]float32, gain float32) {
		frame[0], frame[1] = gain*frame[0], gain*frame[1]
		peakBits = max(peakBits, math.Float32bits(limiter.Larger(frame[0], frame[1])))
	}
	for ; len(frames) >= 2 && v.gain.Moving(); frames = frames[2:] {
		if !v.soundPassed {
			v.gain.Jump(v.gain.Goal)
		}
		v.soundPassed = frames[0] != 0 || frames[1] != 0
		scale((*[2]float32)(frames), v.gain.Next())
	}
	if last := len(frames) - 2; last >= 0 {
		v.soundPassed = frames[last] != 0 || frames[last+1] != 0
	}
	for gain := float32(v.gain.Goal); len(frames) >= 2; frames = frames[2:] {
		scale((*[2]float32)(frames), gain)
	}
	return math.Float32frombits(peakBits)
}
