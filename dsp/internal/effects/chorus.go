package effects

import (
	"morendo/dsp/internal/kernel"
	"morendo/dsp/internal/lanes"
)

// Chorus is a short delay that is swept in quadrature on the two sides.
type Chorus struct{ Mix, RateHz, Depth float64 }

const chorusCentreSeconds, chorusSweepSeconds = 0.009, 0.005

// counts numbers the frames of a span from 1.
var counts = func() (counts [lanes.Span]int32) {
	for i := range counts {
		counts[i] = int32(i + 1)
	}
	return counts
}()

type chorus struct {
	sampleRate float64
	kernels    *kernel.Set
	lines      [2]line
	depth      control
	swings     [2]lanes.Swing

	distances span
	whole     float32
	around    [lanes.Span + 3]float32
}

func newChorus(k *kernel.Set, sampleRate float64) *chorus {
	// Depth moves a read position, so it moves slowly enough not to be heard as a bend.
	c := &chorus{sampleRate: sampleRate, kernels: k, depth: newControl(0.1, sampleRate)}
	for side := range c.lines {
		c.lines[side] = newLine(c.memory())
		c.swings[side] = lanes.Swing{Centre: float32(chorusCentreSeconds * sampleRate), Reach: float32(chorusSweepSeconds * sampleRate)}
	}
	return c
}

func (c *chorus) set(settings Chorus) {
	c.depth.Goal = settings.Depth
	for side := range c.swings {
		c.swings[side].Increment = int32(settings.RateHz/c.sampleRate*lanes.Turn + 0.5)
	}
}

func (c *chorus) wake() {
	c.swings[0].Phase, c.swings[1].Phase = lanes.StartPhase, lanes.StartPhase+lanes.Turn/4
	c.depth.jump(c.depth.Goal)
}

func (c *chorus) startSpan() (memory int) { return c.memory() }

func (c *chorus) process(signal stereo) (stirred bool) {
	n := len(signal[0])
	stirred, depth, distances := signal.audible(), c.depth.next(n), c.distances[:n]
	for side, out := range signal {
		c.lines[side].write(out)
		c.kernels.Swing(distances, depth, counts[:n], &c.swings[side])
		c.swings[side].Phase += int32(n) * c.swings[side].Increment
		// While the whole part of the distance stays the same, the samples to read lie side by side.
		for from, to := 0, 0; from < n; from = to {
			c.whole = float32(int(distances[from]))
			to = from + leadingWithin(distances[from:], c.whole, c.whole+1)
			around := c.around[:to-from+3]
			c.lines[side].read(around, int(c.whole)+1+n-from)
			c.kernels.Interpolate(out[from:to], around, distances[from:to], &c.whole)
		}
	}
	return stirred
}

// leadingWithin counts the values at the start that are from low to below high.
func leadingWithin(values []float32, low, high float32) int {
	for i, x := range values {
		if x < low || x >= high {
			return i
		}
	}
	return len(values)
}

func (c *chorus) memory() int { return int((chorusCentreSeconds+chorusSweepSeconds)*c.sampleRate) + 4 }

func (c *chorus) everyLine() []*line { return []*line{&c.lines[0], &c.lines[1]} }
