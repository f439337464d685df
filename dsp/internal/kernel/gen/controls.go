package main

import (
	"math"

	"morendo/dsp/internal/lanes"
)

func trace() {
	exact()
	out, piece, time := slice[lanes.Vec]("out"), slice[lanes.Piece]("pieces"), pointer[int32]("time")
	loop(func() { store(out, pieceAt(piece, sinceBegan(piece, time))) })
}

func sinceBegan(piece *lanes.Piece, time *int32) float {
	return fixedInts(time).minus(fixedInts(&piece.Began)).float()
}

func pieceAt(piece *lanes.Piece, samples float) float {
	t := &piece.Terms
	return horner([]float{fixed(&t[0]), fixed(&t[1]), fixed(&t[2]), fixed(&t[3])}, samples)
}

func smooth() {
	exact()
	out, lag, left := slice[lanes.Vec]("out"), slice[lanes.Lag]("lags"), pointer[float32]("left")
	loop(func() {
		store(out, load(&lag.Gap).minusProduct(fixed(&lag.Rise), fixed(left)).plus(fixed(&lag.Target)))
	})
}

func settle() {
	const settled = 1e-6
	exact()
	lag, decay := slice[lanes.Lag]("lags"), pointer[lanes.Decay]("decay")
	loop(func() {
		gap, innerGap := load(&lag.Gap), load(&lag.InnerGap)
		newGap := gap.times(fixed(&decay.Kept)).plusProduct(innerGap, fixed(&decay.Passed)).flushed(settled)
		store(&lag.Gap, newGap)
		store(&lag.Rise, newGap.minus(gap))
		store(&lag.InnerGap, innerGap.times(fixed(&decay.Kept)).flushed(settled))
	})
}

func route() {
	exact()
	r := slice[lanes.Route]("routes")
	loop(func() {
		store(r.Target, load(r.Target).plusProduct(load(r.Amount).times(fixed(r.Source)), fixed(r.Via)))
	})
}

func compare() {
	tuning, before := pointer[lanes.Tuning]("tuning"), pointer[lanes.Tuning]("before")
	change, targets := pointer[lanes.Change]("change"), pointer[lanes.Targets]("targets")
	moved := func(to, from *lanes.Vec, target float, low, high float32) float {
		target = target.within(low, high)
		store(to, target)
		return target.minus(fixed(from)).magnitude()
	}
	octaves, others := number(0), number(0)
	for i := range targets.Oscillators {
		to, from, osc := &tuning.Oscillators[i], &before.Oscillators[i], &targets.Oscillators[i]
		octaves = octaves.atLeast(moved(&to.Octaves, &from.Octaves, load(&targets.Pitch).plus(fixed(&osc.Octaves)), lanes.LowestOctave, lanes.HighestOctave))
		others = others.plus(moved(&to.Level, &from.Level, load(&osc.Level), 0, 1)).plus(moved(&to.Width, &from.Width, load(&osc.Width), 0.05, 0.95))
	}
	store(&change.Oscillators, octaves.plus(others))
	store(&change.Octaves, octaves.atLeast(moved(&tuning.Cutoff, &before.Cutoff, load(&targets.Cutoff), lanes.LowestOctave, lanes.HighestOctave)))
}

// aim starts a ramp from its last goal, which takes out the rounding of its steps.
func aim(ramp *lanes.Ramp, goal, perSample float) {
	from := load(&ramp.Goal)
	store(&ramp.Value, from)
	store(&ramp.Step, goal.minus(from).times(perSample))
	store(&ramp.Goal, goal)
}

func aimInts(ramp *lanes.IntRamp, goal ints, perSample float) {
	from := loadInts(&ramp.Goal)
	storeInts(&ramp.Value, from)
	storeInts(&ramp.Step, goal.minus(from).float().times(perSample).truncated())
	storeInts(&ramp.Goal, goal)
}

func aimAny() {
	aim(pointer[lanes.Ramp]("ramp"), load(pointer[lanes.Vec]("goal")), load(pointer[float32]("perSample")))
}

// motion is whether a kernel's ramps move, or stand at their goals.
type motion bool

const moving, still motion = true, false

// follow returns a function for the loop that gives a ramp's next value.
func (m motion) follow(ramp *lanes.Ramp) func() float {
	if m == still {
		return func() float { return fixed(&ramp.Goal) }
	}
	value := state(&ramp.Value)
	return func() float {
		value.set(value.plus(fixed(&ramp.Step)))
		return value
	}
}

func (m motion) followInts(ramp *lanes.IntRamp) func() ints {
	if m == still {
		return func() ints { return fixedInts(&ramp.Goal) }
	}
	value := stateInts(&ramp.Value)
	return func() ints {
		value.set(value.plus(fixedInts(&ramp.Step)))
		return value
	}
}

// exp2 has a polynomial for the fraction, and adds the whole number to the exponent.
func exp2(x float) float {
	biased := x.plus(number(lanes.RoundingBias))
	fraction := x.minus(biased.minus(number(lanes.RoundingBias)))
	return polynomial(lanes.Exp[:], 1, fraction).asBits().plus(biased.asBits().shifted(shiftingLeft, 23)).asFloat()
}

// quarterSine is height·sin(πx/2), for |x| ≤ 1.
func quarterSine(x float, height float32) float {
	return x.times(polynomial(lanes.Sin[:], height, x.times(x)))
}

// between goes from 0 to 1 as x goes from one frequency to another, given in cycles per sample.
func between(octaves float, from, to float64) float {
	return octaves.minus(number(float32(math.Log2(from)))).times(number(float32(1/math.Log2(to/from)))).within(0, 1)
}
