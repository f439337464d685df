package main

import (
	"math"

	"morendo/dsp/internal/lanes"
)

const (
	flatDamping  = math.Sqrt2 // Butterworth
	leastDamping = 0.05       // a Q of 20
	// faint can be squared without becoming a denormal.
	faint = 1e-15
)

func design() {
	f, integrators := pointer[lanes.Filter]("filter"), pointer[lanes.Integrators]("state")
	cutoff, resonance := load(pointer[lanes.Vec]("cutoff")), load(pointer[lanes.Vec]("resonance"))
	taps, perSample := pointer[[lanes.Taps]float32]("taps"), load(pointer[float32]("perSample"))

	angle := exp2(cutoff).times(number(math.Pi))
	dampingOctaves := number(float32(math.Log2(flatDamping))).plusProduct(resonance.within(0, 1), number(float32(math.Log2(leastDamping/flatDamping))))
	damping := exp2(dampingOctaves)
	// The tangent is Padé's fraction, within 0.04% at the highest cutoff. It stays one, so that one division serves for all.
	square := angle.times(angle)
	above := angle.times(polynomial([]float32{945, -105, 1}, 1.0/945, square))
	below := polynomial([]float32{945, -420, 15}, 1.0/945, square)
	keep, cross, drive := below.times(below), above.times(below), above.times(above)
	scale := number(2).over(keep.plus(drive).plusProduct(damping, cross))
	aim(&f.Keep, number(-1).plusProduct(keep, scale), perSample)
	aim(&f.Cross, cross.times(scale), perSample)
	aim(&f.Drive, drive.times(scale), perSample)

	aim(&f.Taps[lanes.InputTap], load(&taps[lanes.InputTap]), perSample)
	aim(&f.Taps[lanes.BandTap], load(&taps[lanes.BandTap]).times(number(0.5)).times(damping), perSample)
	aim(&f.Taps[lanes.LowTap], load(&taps[lanes.LowTap]).times(number(0.5)), perSample)
	store(&integrators.Band, load(&integrators.Band).flushed(faint))
	store(&integrators.Low, load(&integrators.Low).flushed(faint))
}

// integrate returns a function for the loop that takes a sample, and gives twice the band and the low-pass:
// a trapezoidal integrator's output is the mean of its old and new state.
func integrate(f *lanes.Filter, integrators *lanes.Integrators) func(x float) (band, low float) {
	keep, nextCross, drive := moving.follow(&f.Keep), moving.follow(&f.Cross), moving.follow(&f.Drive)
	oldBand, oldLow := state(&integrators.Band), state(&integrators.Low)
	return func(x float) (band, low float) {
		gap, cross := x.minus(oldLow), nextCross()
		newBand := oldBand.times(keep()).plusProduct(cross, gap)
		newLow := oldLow.plusProduct(cross, oldBand).plusProduct(drive(), gap)
		band, low = oldBand.plus(newBand), oldLow.plus(newLow)
		oldBand.set(newBand)
		oldLow.set(newLow)
		return band, low
	}
}

func filter() {
	out, in := slice[lanes.Vec]("out"), slice[lanes.Vec]("in")
	f := pointer[lanes.Filter]("filter")
	next := integrate(f, pointer[lanes.Integrators]("state"))
	inputTap, bandTap, lowTap := moving.follow(&f.Taps[lanes.InputTap]), moving.follow(&f.Taps[lanes.BandTap]), moving.follow(&f.Taps[lanes.LowTap])
	loop(func() {
		x := load(in)
		band, low := next(x)
		store(out, x.times(inputTap()).plusProduct(band, bandTap()).plusProduct(low, lowTap()))
	})
}

func placeSides() {
	sides, targets := pointer[[2]lanes.Ramp]("sides"), pointer[lanes.Targets]("targets")
	perSample, gain := load(pointer[float32]("perSample")), load(&targets.Gain)
	gain = gain.plusProduct(gain, fixed(&targets.Tremolo))
	half := load(&targets.Pan).within(-1, 1).times(number(0.5))
	aim(&sides[0], gain.times(quarterSine(number(0.5).minus(half), math.Sqrt2)), perSample)
	aim(&sides[1], gain.times(quarterSine(number(0.5).plus(half), math.Sqrt2)), perSample)
}

// amplifyAfter describes a kernel from a first stage, which runs before the loop and returns the function for one sample.
func amplifyAfter(prepare func() func(x float) float) {
	in, left, right := slice[lanes.Vec]("in"), slice[lanes.Vec]("left"), slice[lanes.Vec]("right")
	envelope := pointer[lanes.Piece]("envelope")
	samples, sides := sinceBegan(envelope, pointer[int32]("time")), pointer[[2]lanes.Ramp]("sides")
	leftGain, rightGain, first := moving.follow(&sides[0]), moving.follow(&sides[1]), prepare()
	loop(func() {
		x := first(fixed(in))
		samples.set(samples.plus(number(1)))
		shaped := pieceAt(envelope, samples).times(x)
		store(left, fixed(left).plusProduct(shaped, leftGain()))
		store(right, fixed(right).plusProduct(shaped, rightGain()))
	})
}

func amplify() {
	amplifyAfter(func() func(float) float { return func(x float) float { return x } })
}

func amplifyLowPass() {
	amplifyAfter(func() func(float) float {
		next := integrate(pointer[lanes.Filter]("filter"), pointer[lanes.Integrators]("state"))
		return func(x float) float {
			_, low := next(x)
			return low.times(number(0.5))
		}
	})
}

func sum() {
	inLeft, inRight := slice[lanes.Vec]("inLeft"), slice[lanes.Vec]("inRight")
	left, right := slice[float32]("left"), slice[float32]("right")
	loop(func() {
		storeSum(left, load(inLeft))
		storeSum(right, load(inRight))
	})
}
