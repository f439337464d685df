package bank

import (
	"math"

	"morendo/dsp/internal/lanes"
)

// The time constant of each of a lag's two poles.
const (
	knobLagSeconds       = 0.005
	expressionLagSeconds = 0.003
)

// lagTime holds the decay for 0 to blockSize samples.
type lagTime [blockSize + 1]lanes.Decay

func newLagTime(timeConstantSamples float64) (decays lagTime) {
	for samples := range decays {
		t := float64(samples) / timeConstantSamples
		decays[samples] = lanes.Decay{Kept: float32(math.Exp(-t)), Passed: float32(t * math.Exp(-t))}
	}
	return decays
}

// set changes a lane's target when some samples of the block are left. A lag is
// linear, so the answer to that step is added to what it was doing.
func (t *lagTime) set(lag *lanes.Lag, column int, target float32, left int) {
	step, decay := target-lag.Target[column], t[left]
	if step == 0 {
		return
	}
	lag.Target[column] = target
	lag.Gap[column] -= step * (decay.Kept + decay.Passed)
	lag.InnerGap[column] -= step * decay.Kept
	lag.Rise[column] += step * (1 - decay.Kept - decay.Passed) * blockSize / float32(left)
}
