package effects

import (
	"math"

	"morendo/internal/limiter"
	"morendo/internal/smooth"
)

// Delay is a stereo echo whose repeats grow darker.
type Delay struct {
	Mix, Seconds, Feedback, Damping float64
	// PingPong at 1 starts on the left and changes sides with every repeat.
	PingPong float64
}

// LongestDelaySeconds is the limit of Delay.Seconds.
const LongestDelaySeconds = 2

type delay struct {
	settings                 Delay
	sampleRate               float64
	lines                    [2]line
	tap                      tap
	dulled                   [2]float32
	feedback, pole, pingPong smooth.Knob
	darkestPole              float64
}

func newDelay(sampleRate float64) *delay {
	longest, smoothed := int(LongestDelaySeconds*sampleRate)+1, smooth.New(knobSeconds, sampleRate)
	return &delay{
		sampleRate: sampleRate, lines: [2]line{newLine(longest), newLine(longest)}, tap: newTap(sampleRate),
		feedback: smoothed, pole: smoothed, pingPong: smoothed,
		darkestPole: math.Exp(-2 * math.Pi * 1000 / sampleRate),
	}
}

func (d *delay) frames() int { return int(d.settings.Seconds*d.sampleRate + 0.5) }

func (d *delay) aimKnobs() {
	d.feedback.Goal, d.pingPong.Goal = d.settings.Feedback, d.settings.PingPong
	d.pole.Goal = d.darkestPole * math.Sqrt(d.settings.Damping)
}

func (d *delay) wake() {
	d.aimKnobs()
	for _, k := range [...]*smooth.Knob{&d.feedback, &d.pole, &d.pingPong} {
		k.Jump(k.Goal)
	}
	d.tap.jump(d.frames())
	d.dulled = [2]float32{}
}

func (d *delay) next(left, right float32) (wetLeft, wetRight, stored float32) {
	d.aimKnobs()
	d.tap.advance(d.frames())
	wetLeft, wetRight = d.tap.read(&d.lines[0]), d.tap.read(&d.lines[1])
	feedback, pole, cross := d.feedback.Next(), d.pole.Next(), d.pingPong.Next()
	d.dulled[0] = flush(wetLeft + pole*(d.dulled[0]-wetLeft))
	d.dulled[1] = flush(wetRight + pole*(d.dulled[1]-wetRight))
	swapped := cross * (d.dulled[1] - d.dulled[0])
	intoLeft := left + cross*(right-left)/2 + feedback*(d.dulled[0]+swapped)
	intoRight := (1-cross)*right + feedback*(d.dulled[1]-swapped)
	d.lines[0].write(intoLeft)
	d.lines[1].write(intoRight)
	return wetLeft, wetRight, limiter.Larger(intoLeft, intoRight)
}

func (d *delay) memory() int {
	if d.tap.fadeLeft > 0 {
		return max(d.tap.from, d.tap.to)
	}
	return d.tap.to
}

func (d *delay) everyLine() []*line { return []*line{&d.lines[0], &d.lines[1]} }
