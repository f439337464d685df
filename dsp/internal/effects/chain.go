// Package effects is what follows the voices: chorus, delay, reverb and the
// volume. They work on spans of frames, in vectors, and the size of a buffer
// never changes the result.
package effects

import "morendo/dsp/internal/kernel"

// loudestSample is beyond any true sound, and leaves room to add chains up.
const loudestSample = 1e30

// Settings is the part of a patch that the chain depends on.
type Settings struct {
	Chorus Chorus
	Delay  Delay
	Reverb Reverb
	Gain   float64
	// Ducked is set for each effect whose mix may come back from 0 by itself. It stays fed, and keeps its tail.
	Ducked [3]bool
}

// Chain runs the effects in order.
type Chain struct {
	kernels *kernel.Set
	chorus  *chorus
	delay   *delay
	reverb  *reverb
	sends   [3]send
	volume  volume
}

// New returns a silent chain. It allocates all that it will ever need.
func New(sampleRate float64, settings *Settings, k *kernel.Set) *Chain {
	c := &Chain{
		kernels: k, chorus: newChorus(k, sampleRate), delay: newDelay(k, sampleRate), reverb: newReverb(k, sampleRate),
		volume: volume{gain: newControl(knobSeconds, sampleRate)},
	}
	for i, unit := range [...]unit{c.chorus, c.delay, c.reverb} {
		c.sends[i] = newSend(unit, k, sampleRate)
	}
	c.Set(settings)
	return c
}

// Set moves smoothly to new settings.
func (c *Chain) Set(s *Settings) {
	c.chorus.set(s.Chorus)
	c.delay.set(s.Delay)
	c.reverb.set(s.Reverb)
	for i, mix := range [...]float64{s.Chorus.Mix, s.Delay.Mix, s.Reverb.Mix} {
		c.sends[i].mix.Goal, c.sends[i].ducked = mix, s.Ducked[i]
	}
	c.volume.gain.Goal = s.Gain
}

// Process works on two signals of one length in place, and returns their peak.
// It leaves silence if it met a sample that was not finite.
func (c *Chain) Process(left, right []float32) (peak float32, finite bool) {
	for i := range c.sends {
		c.sends[i].process(stereo{left, right})
	}
	if peak = c.volume.process(c.kernels, stereo{left, right}); peak < loudestSample {
		return peak, true
	}
	clear(left)
	clear(right)
	for i := range c.sends {
		c.sends[i].sleep()
	}
	return 0, false
}

// Ringing reports whether any tail has yet to end.
func (c *Chain) Ringing() bool { return c.sends[0].awake || c.sends[1].awake || c.sends[2].awake }

// Idle reports that processing silence would change nothing, and may be left out.
func (c *Chain) Idle() bool {
	return c.sends[0].idle() && c.sends[1].idle() && c.sends[2].idle() && !c.volume.soundPassed
}

// Sweep empties up to some samples of the lines whose tails have ended, and returns what is left
// of that allowance. It changes no output: it spreads out what the next note would have to do at once.
func (c *Chain) Sweep(allowance int) int {
	return c.sends[2].sweep(c.sends[1].sweep(c.sends[0].sweep(allowance)))
}

// Hush fades every tail out within a few milliseconds.
func (c *Chain) Hush() {
	for i := range c.sends {
		c.sends[i].startHush()
	}
}
