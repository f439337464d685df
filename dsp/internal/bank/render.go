package bank

import (
	"math/bits"

	"morendo/dsp/internal/lanes"
)

type signal [blockSize]lanes.Vec

// signals is allocated by itself, which keeps its vectors from straddling cache lines.
type signals struct{ silence, voice, left, right signal }

func (b *Bank) renderGroups(left, right []float32) {
	s, end := b.signals, b.now+int64(len(left))
	clear(s.left[:len(left)])
	clear(s.right[:len(left)])
	groups := b.playingGroups()
	for i := range groups {
		for g, now := &groups[i], b.now; now < end; now = g.until {
			if now == g.until {
				b.plan(g, now)
			}
			from, to := now-b.now, min(end, g.until)-b.now
			b.renderVoices(g, now, s.left[from:to], s.right[from:to])
		}
	}
	b.kernels.Sum(s.left[:len(left)], s.right[:len(left)], left, right)
}

// renderVoices adds a part of a stretch to both sides.
func (b *Bank) renderVoices(g *group, now int64, left, right []lanes.Vec) {
	c, k, out := b.controls, b.kernels, b.signals.voice[:len(left)]
	in := b.renderSources(g, out)
	c.time = int32(now)
	for i := range g.filters {
		if i == c.lowPass {
			k.AmplifyLowPass(in, left, right, &g.pieces[amp], &c.time, &g.sides, &g.filters[i], &g.integrators[i])
			return
		}
		if c.filters[i] {
			k.Filter(out, in, &g.filters[i], &g.integrators[i])
			in = out
		}
	}
	k.Amplify(in, left, right, &g.pieces[amp], &c.time, &g.sides)
}

// renderSources returns out, or silence.
func (b *Bank) renderSources(g *group, out []lanes.Vec) []lanes.Vec {
	k, in := b.kernels, b.signals.silence[:len(out)]
	waves := &k.Moving
	if g.still {
		waves = &k.Still
	}
	for i, heard := range g.waves {
		for ; heard != 0; heard &= heard - 1 {
			wave, osc, phase := bits.TrailingZeros8(heard), &g.oscillators[i], &g.phases[i]
			if heard>>wave == 1 {
				waves[wave](out, in, phase, osc)
			} else {
				// A further wave is to start from the same place.
				startPhase, increment, sharpness := *phase, osc.Increment.Value, osc.Sharpness.Value
				waves[wave](out, in, phase, osc)
				*phase, osc.Increment.Value, osc.Sharpness.Value = startPhase, increment, sharpness
			}
			in = out
		}
	}
	if b.controls.noise {
		k.Noise(out, in, &g.random, &g.noise)
		in = out
	}
	return in
}
