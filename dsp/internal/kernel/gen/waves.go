package main

import (
	"math"

	"morendo/dsp/internal/lanes"
)

// crest is the height of every wave, and of a phase.
const crest = lanes.Turn / 2

// edgeEnd is where an edge ends, in a phase times its sharpness. At this scale the step's
// highest coefficient is 1, which turns one of the multiplications that limit the saw's speed into a sum.
var edgeEnd = float32(math.Pow(crest*float64(lanes.Edge[len(lanes.Edge)-1]), 1/float64(2*len(lanes.Edge)-1)))

// stretched returns the terms in x² of height·p((x/edgeEnd)²).
func stretched(p []float32, height float64) (terms []float) {
	for i, c := range p {
		terms = append(terms, number(float32(height*float64(c)/math.Pow(float64(edgeEnd), float64(2*i)))))
	}
	return terms
}

func tune() {
	exact()
	osc, tuning := pointer[lanes.Oscillator]("osc"), pointer[lanes.OscillatorTargets]("tuning")
	shares, perSample := pointer[[lanes.Waves]float32]("shares"), load(pointer[float32]("perSample"))

	octaves, width := load(&tuning.Octaves), load(&tuning.Width)
	speed := exp2(octaves)
	aimInts(&osc.Increment, speed.times(number(lanes.Turn)).truncated(), perSample)
	aimInts(&osc.HalfWidth, width.times(number(lanes.Turn/2)).truncated(), perSample)
	aim(&osc.Sharpness, number(edgeEnd/lanes.EdgeSamples/lanes.Turn).over(speed.atMost(number(lanes.FastestEdge))), perSample)

	// Near the top, edges have no room to be band-limited. A wave turns into its fundamental, which then fades out.
	purity := between(octaves, 0.85*lanes.FastestEdge, lanes.FastestEdge)
	presence := between(octaves, math.Exp2(lanes.HighestOctave), 0.45)
	narrowness := width.atMost(number(1).minus(width))
	fundamentals := [lanes.Waves]float{
		lanes.Triangle: number(8 / (math.Pi * math.Pi)), lanes.Saw: number(2 / math.Pi),
		lanes.Pulse: quarterSine(narrowness.plus(narrowness), 4/math.Pi),
	}
	level := load(&tuning.Level).times(number(1.0 / crest))
	pure := level.times(fixed(&shares[lanes.Sine]))
	for wave := lanes.Triangle; wave < lanes.Waves; wave++ {
		gain := level.times(fixed(&shares[wave]))
		purified := gain.times(purity)
		pure = pure.plusProduct(purified, fundamentals[wave])
		aim(&osc.Gains[wave], gain.minus(purified), perSample)
	}
	aim(&osc.Gains[lanes.Sine], pure.times(presence), perSample)
}

// wave describes a kernel from a shape, which runs before the loop and returns the function for one sample.
func (m motion) wave(which int, prepare func(osc *lanes.Oscillator) func(phase ints) float) {
	out, in := slice[lanes.Vec]("out"), slice[lanes.Vec]("in")
	phase, osc := stateInts(pointer[lanes.Ints]("phase")), pointer[lanes.Oscillator]("osc")
	increment, gain, shape := m.followInts(&osc.Increment), m.follow(&osc.Gains[which]), prepare(osc)
	loop(func() {
		phase.set(phase.plus(increment()))
		store(out, fixed(in).plusProduct(shape(phase), gain()))
	})
}

func (m motion) sine() {
	m.wave(lanes.Sine, func(*lanes.Oscillator) func(ints) float {
		return func(phase ints) float { return sineAt(phase, crest) }
	})
}

func (m motion) triangle() {
	m.wave(lanes.Triangle, func(osc *lanes.Oscillator) func(ints) float {
		nextSharpness := m.follow(&osc.Sharpness)
		return func(phase ints) float {
			sharpness, distance := nextSharpness(), fromCrest(phase)
			rounding := cornerRounding(distance.times(sharpness)).minus(cornerRounding(number(lanes.Turn / 2).minus(distance).times(sharpness)))
			return number(crest).minusProduct(distance.plus(rounding.over(sharpness)), number(2))
		}
	})
}

func (m motion) saw() {
	m.wave(lanes.Saw, func(osc *lanes.Oscillator) func(ints) float {
		sharpness := m.follow(&osc.Sharpness)
		return func(phase ints) float { return sawAt(phase, sharpness()) }
	})
}

// pulse is the difference of two saws, so it has no DC at any width. Its edges
// move in opposite directions, so a changing width does not bend the pitch.
func (m motion) pulse() {
	m.wave(lanes.Pulse, func(osc *lanes.Oscillator) func(ints) float {
		nextSharpness, nextHalf := m.follow(&osc.Sharpness), m.followInts(&osc.HalfWidth)
		return func(phase ints) float {
			sharpness, half := nextSharpness(), nextHalf()
			return sawAt(phase.minus(half), sharpness).minus(sawAt(phase.plus(half), sharpness))
		}
	})
}

func noise() {
	out, in := slice[lanes.Vec]("out"), slice[lanes.Vec]("in")
	x, gain := stateInts(pointer[lanes.Ints]("random")), moving.follow(pointer[lanes.Ramp]("gain"))
	loop(func() {
		x.set(x.xor(x.shifted(shiftingLeft, 13)))
		x.set(x.xor(x.shifted(shiftingRight, 17)))
		x.set(x.xor(x.shifted(shiftingLeft, 5)))
		store(out, fixed(in).plusProduct(x.float().times(number(1.0/crest)), gain()))
	})
}

func sineAt(phase ints, height float32) float {
	return quarterSine(number(1).minusProduct(fromCrest(phase), number(4.0/lanes.Turn)), height)
}

// sawAt is a line minus a band-limited step.
func sawAt(phase ints, sharpness float) float {
	line := phase.float()
	x := line.times(sharpness)
	return shortCut(x, number(edgeEnd), func() float { return line.minus(number(crest)) }, func() float {
		return shortCut(number(-edgeEnd), x, func() float { return line.plus(number(crest)) }, func() float {
			x := x.within(-edgeEnd, edgeEnd)
			square, terms := x.times(x), stretched(lanes.Edge[:len(lanes.Edge)-1], crest/float64(edgeEnd))
			terms[len(terms)-1] = square.plus(terms[len(terms)-1])
			return line.minusProduct(x, horner(terms, square))
		})
	})
}

// cornerRounding is what band-limiting adds to |x|.
func cornerRounding(x float) float {
	return shortCut(x, number(edgeEnd), func() float { return number(0) }, func() float {
		x := x.atMost(number(edgeEnd))
		return horner(stretched(lanes.Corner[:], float64(edgeEnd)), x.times(x)).minus(x)
	})
}

// fromCrest is the distance of a phase from the top of the sine and the triangle.
func fromCrest(phase ints) float { return phase.plus(whole(lanes.Turn / 4)).float().magnitude() }
