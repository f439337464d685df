package effects

import (
	"math"

	"morendo/internal/limiter"
	"morendo/internal/smooth"
)

// Chorus is a short delay that is swept in quadrature on the two sides.
type Chorus struct{ Mix, RateHz, Depth float64 }

const chorusCentreSeconds, chorusSweepSeconds = 0.009, 0.005

type chorus struct {
	settings     Chorus
	sampleRate   float64
	lines        [2]line
	depth        smooth.Knob
	sine, cosine float64
}

func newChorus(sampleRate float64) *chorus {
	// Depth moves a read position, so it moves slowly enough not to be heard as a bend.
	c := &chorus{sampleRate: sampleRate, depth: smooth.New(0.1, sampleRate)}
	c.lines = [2]line{newLine(c.memory()), newLine(c.memory())}
	return c
}

func (c *chorus) wake() {
	c.sine, c.cosine = 0, 1
	c.depth.Jump(c.settings.Depth)
}

func (c *chorus) next(left, right float32) (wetLeft, wetRight, stored float32) {
	turn := 2 * math.Pi * c.settings.RateHz / c.sampleRate
	c.sine += turn * c.cosine
	c.cosine -= turn * c.sine // with the new sine, which keeps the amplitude for ever
	c.depth.Goal = c.settings.Depth
	centre, sweep := float32(chorusCentreSeconds*c.sampleRate), c.depth.Next()*float32(chorusSweepSeconds*c.sampleRate)
	c.lines[0].write(left)
	c.lines[1].write(right)
	return c.lines[0].readBetween(centre + sweep*float32(c.sine)), c.lines[1].readBetween(centre + sweep*float32(c.cosine)), limiter.Larger(left, right)
}

func (c *chorus) memory() int {
	return int((chorusCentreSeconds+1.1*chorusSweepSeconds)*c.sampleRate) + 3
}

func (c *chorus) everyLine() []*line { return []*line{&c.lines[0], &c.lines[1]} }
