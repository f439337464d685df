package eq

import "math"

// band mixes the three outputs of a filter, which at gains of 1 add up to its input.
type band struct {
	tangent, damping, scale     float64
	highGain, bandGain, lowGain float64
	sides                       [2]struct{ band, low float64 }
}

func (b *band) tune(tangent, damping, highGain, bandGain, lowGain float64) {
	b.tangent, b.damping, b.scale = tangent, damping, 1/(1+tangent*(tangent+damping))
	b.highGain, b.bandGain, b.lowGain = highGain, bandGain*damping, lowGain
}

func (b *band) next(side int, x float64) float64 {
	state := &b.sides[side]
	high := (x - (b.damping+b.tangent)*state.band - state.low) * b.scale
	middle := state.band + b.tangent*high
	low := state.low + b.tangent*middle
	state.band, state.low = 2*middle-state.band, 2*low-state.low
	return b.highGain*high + b.bandGain*middle + b.lowGain*low
}

func (b *band) ringing() bool { return b.sides != new(band).sides }

func (b *band) flush(below float64) {
	for i := range b.sides {
		if state := &b.sides[i]; math.Abs(state.band)+math.Abs(state.low) < below {
			state.band, state.low = 0, 0
		}
	}
}
