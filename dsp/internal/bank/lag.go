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

// lagAt is a lane's value when a share of the block is left.
func lagAt(lag *lanes.Lag, column int, left float32) float64 {
	return float64(lag.Target[column] + lag.Gap[column] - lag.Rise[column]*left)
}

func settled(lags []lanes.Lag) bool {
	for i := range lags {
		if lag := &lags[i]; !isZero(&lag.Gap) || !isZero(&lag.InnerGap) || !isZero(&lag.Rise) {
			return false
		}
	}
	return true
}

// lagGoals are in the order of the lags, up to the last that has a goal.
func (b *Bank) lagGoals(v *voice) [lagLFO2]float64 {
	e := &v.expression
	return [...]float64{
		lagGain: voiceGain * e.Gain, lagPlace: v.place, lagKey: v.glide.level(b.now) - middleC, lagPan: e.Pan,
		lagBendShare: e.BendShare, lagWheelShare: e.WheelShare, lagBendOctaves: e.BendSemitones / 12, lagVibratoOctaves: e.VibratoSemitones / 12,
		lagZoneTimbre: e.ZoneTimbre, lagCutoff: e.CutoffOctaves, lagResonance: e.Resonance,
		lagVelocity: v.accent, lagLift: v.lift, lagRandom: v.random,
		lagWheel: e.Wheel, lagBreath: e.Breath, lagFoot: e.Foot, lagExpression: e.Expression, lagPressure: e.Pressure, lagBend: e.Bend, lagTimbre: e.Timbre,
	}
}

// aimLags sends a voice's lags toward their goals. Those of a voice that has yet to be heard start there.
func (b *Bank) aimLags(v *voice) {
	g, column, stirred := b.interrupt(v), v.column(), b.controls.stirred
	for i, goal := range b.lagGoals(v) {
		switch lag, target := &g.lags[i], audible(goal); {
		case target == lag.Target[column]:
			continue
		case v.startedAt == b.now:
			lag.Target[column] = target
		default:
			b.expressionLag.set(lag, column, target, b.leftInBlock())
			g.lagging = max(g.lagging, i+1)
		}
		stirred |= 1 << i
	}
	if stirred != b.controls.stirred {
		b.controls.stirred = stirred
		b.reconnect()
	}
}

// settleLags moves a group's on by a block.
func (b *Bank) settleLags(g *group) {
	if g.lagging == 0 {
		return
	}
	if b.kernels.Settle(g.lags[:g.lagging], &b.expressionLag[blockSize]); settled(g.lags[g.lagging-1 : g.lagging]) {
		g.lagging--
	}
}
