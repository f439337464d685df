package main

import (
	"math"

	"morendo/dsp/internal/lanes"
)

func placeSides() {
	sides, gain := pointer[[2]lanes.Ramp]("sides"), load(vector("gain")).times(exp2(load(vector("boost"))))
	gain = gain.plusProduct(gain, fixed(vector("tremolo")))
	pan, width := load(vector("pan")).within(-1, 1), load(vector("width"))
	bus, perSample := pointer[lanes.Bus]("bus"), scalar("perSample")
	gain = gain.times(fixed(&bus.Gain))
	// The nearer a voice is to one side, the less room its unison has.
	half := pan.plusProduct(width.times(fixed(&bus.Side)), number(1).minus(pan.magnitude())).times(number(0.5))
	aim(&sides[0], gain.times(quarterSine(number(0.5).minus(half), math.Sqrt2)), perSample)
	aim(&sides[1], gain.times(quarterSine(number(0.5).plus(half), math.Sqrt2)), perSample)
}

func weigh() {
	out, in, other := vectors("out"), vectors("in"), vectors("other")
	gain, s := pointer[lanes.Ramp]("gain"), moving()
	s.loop(func() { store(out, fixed(in).plusProduct(load(other), s.at(gain))) })
}

// amplifyAfter describes a kernel from a first stage, which runs before the loop and returns the function for one sample.
func amplifyAfter(prepare func(stretch) func(x float) float) {
	in, left, right := vectors("in"), vectors("left"), vectors("right")
	envelope, sides, s := pointer[lanes.Piece]("envelope"), pointer[[2]lanes.Ramp]("sides"), moving()
	samples, first := sinceBegan(envelope, &s.clock.Time), prepare(s)
	s.loop(func() {
		x := first(fixed(in))
		samples.set(samples.plus(number(1)))
		shaped := pieceAt(envelope, samples).times(x)
		store(left, fixed(left).plusProduct(shaped, s.at(&sides[0])))
		store(right, fixed(right).plusProduct(shaped, s.at(&sides[1])))
	})
}

func amplify() {
	amplifyAfter(func(stretch) func(float) float { return func(x float) float { return x } })
}

func amplifyLowPass() {
	amplifyAfter(func(s stretch) func(float) float {
		next := integrate(pointer[lanes.Filter]("filter"), pointer[lanes.Integrators]("state"))
		return func(x float) float {
			_, low := next(s, x)
			return low.times(number(0.5))
		}
	})
}

func sum() {
	inLeft, inRight := vectors("inLeft"), vectors("inRight")
	left, right := slice[float32]("left"), slice[float32]("right")
	loop(func() {
		storeSum(left, load(inLeft))
		storeSum(right, load(inRight))
	})
}
