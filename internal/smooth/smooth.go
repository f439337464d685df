// Package smooth moves a control from sample to sample without a click.
package smooth

import "morendo/dsp"

// Knob follows its goal through two poles, so with neither steps nor corners.
type Knob struct {
	Goal  float64
	poles [2]dsp.Smoother
	value float64
}

// New returns a knob at 0. The sample rate must be one that the engine accepts.
func New(seconds, sampleRate float64) (k Knob) {
	for i := range k.poles {
		_ = k.poles[i].SetTime(seconds, sampleRate)
	}
	return k
}

// Next returns the value for the next sample.
func (k *Knob) Next() float32 {
	if k.value != k.Goal {
		k.move()
	}
	return float32(k.value)
}

// Moving reports whether the goal has yet to be reached.
func (k *Knob) Moving() bool { return k.value != k.Goal }

func (k *Knob) move() { k.value = k.poles[1].Next(k.poles[0].Next(k.Goal)) }

// Jump sets the value at once, and leaves the goal.
func (k *Knob) Jump(value float64) {
	k.value = value
	k.poles[0].Reset(value)
	k.poles[1].Reset(value)
}
