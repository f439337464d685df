package effects

import (
	"morendo/internal/smooth"
)

// knobSeconds is how quickly the effects follow a knob.
const knobSeconds = 0.005

// control is a knob as a signal. At rest it costs nothing.
type control struct {
	smooth.Knob
	samples span
	// filled is set while every sample is the knob's value.
	filled bool
}

func newControl(seconds, sampleRate float64) control {
	return control{Knob: smooth.New(seconds, sampleRate)}
}

func (c *control) jump(value float64) {
	c.Jump(value)
	c.filled = false
}

func (c *control) next(frames int) []float32 {
	due := c.samples[:0]
	if c.Moving() {
		due, c.filled = c.samples[:frames], false
	} else if !c.filled {
		due, c.filled = c.samples[:], true
	}
	for i := range due {
		due[i] = c.Next()
	}
	return c.samples[:frames]
}

// fade falls from 1 to 0 with no corner at either end.
type fade struct{ left, frames int }

func (f *fade) fill(gains []float32) {
	for i := range gains {
		f.left = max(0, f.left-1)
		x := float32(f.left) / float32(f.frames)
		gains[i] = x * x * (3 - 2*x)
	}
}
