package bank

import (
	"math"

	"morendo/dsp/internal/lanes"
)

const (
	// calmOctaves is a move over which a line stays within 0.2% of a filter's true coefficients, and a cent of a pitch.
	calmOctaves = 0.1
	// shortestSweep bounds the cost of a sweep that is never calm.
	shortestSweep = 8

	never = math.MaxInt64
)

// plan starts a group's next stretch. It ends with the block, with any lane's
// piece, or sooner if a frequency would move too far for a line.
func (b *Bank) plan(g *group, now int64) {
	if now >= g.due {
		b.renewPieces(g, now)
	}
	samples := min(g.due-now, blockSize-now%blockSize)
	if g.jumps {
		samples, g.jumps = 1, false
	}
	for {
		b.sense(g, now+samples)
		octaves := largest(&b.controls.change.Octaves)
		if !(octaves > calmOctaves) || samples <= shortestSweep {
			break
		}
		samples = max(shortestSweep, samples/(1+int64(octaves/calmOctaves)))
	}
	g.until = now + samples
	b.aim(g, 1/float32(samples))
}

// sense works out a group's sources and targets at some time in the block.
func (b *Bank) sense(g *group, time int64) {
	c, k := b.controls, b.kernels
	if c.sharedAt != time {
		b.senseShared(time)
	}
	c.targets, c.time = c.base, int32(time)
	k.Trace(c.courses[:], g.pieces[:], &c.time)
	k.Smooth(c.lags[:], g.lags[:], &c.left)
	k.Route(c.voiceRoutes.raised)
	k.Compare(&c.tuning, &g.tuning, &c.change, &c.targets)
}

func (b *Bank) senseShared(time int64) {
	c := b.controls
	c.left = float32(-time&(blockSize-1)) / blockSize
	lfo, vibrato := b.lfo.before(c.left)
	c.lfo, c.dip, c.vibrato = everyLane(lfo), everyLane((lfo-1)/2), everyLane(vibrato)
	if b.knobs.moving || c.sharedAt == never {
		b.kernels.Smooth(b.knobs.values[:], b.knobs.lags[:], &c.left)
		c.base = lanes.Targets{}
		b.kernels.Route(c.knobRoutes.raised)
	}
	c.sharedAt = time
}

// aim sets the ramps of all that is heard.
func (b *Bank) aim(g *group, perSample float32) {
	c, k, knobs := b.controls, b.kernels, b.controls.knobValues()
	c.perSample, g.tuning = perSample, c.tuning
	if g.still = !g.interrupted && !b.knobs.moving && isZero(&c.change.Oscillators); !g.still {
		b.tune(g)
	}
	g.interrupted = false
	// The second filter is flat: two resonances would multiply.
	for i, resonance := range [...]*lanes.Vec{&c.targets.Resonance, &c.zero} {
		if c.filters[i] {
			k.Design(&g.filters[i], &g.integrators[i], &c.tuning.Cutoff, resonance, (*[lanes.Taps]float32)(knobs[knobTaps+knob(i)*lanes.Taps:]), &c.perSample)
		} else {
			g.integrators[i] = lanes.Integrators{}
		}
	}
	if c.noise {
		k.Aim(&g.noise, &c.targets.Noise, &c.perSample)
	}
	k.Place(&g.sides, &c.targets, &c.perSample)
}

func (b *Bank) tune(g *group) {
	c := b.controls
	for i := range knob(2) {
		if g.waves[i] = 0; !c.oscillators[i] {
			continue
		}
		osc := &g.oscillators[i]
		b.kernels.Tune(osc, &c.tuning.Oscillators[i], (*[lanes.Waves]float32)(c.knobValues()[knobWaves+i*lanes.Waves:]), &c.perSample)
		for wave := range osc.Gains {
			if gain := &osc.Gains[wave]; !isZero(&gain.Value) || !isZero(&gain.Goal) {
				g.waves[i] |= 1 << wave
			}
		}
	}
}
