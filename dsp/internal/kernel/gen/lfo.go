package main

import "morendo/dsp/internal/lanes"

func oscillate() {
	const settled = 1e-6
	exact()
	lfo, value, sine := pointer[lanes.LFO]("lfo"), pointer[lanes.Lag]("value"), pointer[lanes.Lag]("sine")
	shares, kept := pointer[[lanes.LFOShapes]float32]("shares"), scalar("kept")
	turnsOf := func(phase ints) float { return phase.shifted(shiftingRight, 8).float().times(number(1.0 / (1 << 24))) }
	lead := func(lag *lanes.Lag, to float) {
		store(&lag.Rise, to.minus(load(&lag.Target)))
		store(&lag.Target, to)
	}

	before := loadInts(&lfo.Phase)
	phase := before.plus(exp2(load(&lfo.Speed)).times(number(lanes.Turn)).truncated())
	turns := turnsOf(phase)
	wrapped, random := turnsOf(before).above(turns), loadInts(&lfo.Random)
	random = random.plus(random.times(whole(lanes.RandomFactor - 1)).plus(whole(lanes.RandomAddend)).and(wrapped))
	depth := load(&lfo.Depth).plus(fixed(&lfo.Entry)).atMost(number(1))
	storeInts(&lfo.Phase, phase)
	storeInts(&lfo.Random, random)
	store(&lfo.Depth, depth)
	share := func(shape int) float { return depth.times(fixed(&shares[shape])) }

	square := number(1).minusProduct(phase.shifted(shiftingRight, 31).float(), number(2))
	stepped := square.times(share(lanes.LFOSquare)).plusProduct(random.float().times(number(1.0/crest)), share(lanes.LFORandom))
	jump := stepped.minus(load(&lfo.Stepped)).plusProduct(share(lanes.LFOSaw).where(wrapped), number(2))
	rest := load(&lfo.Rest).minus(jump).times(kept).flushed(settled)
	store(&lfo.Stepped, stepped)
	store(&lfo.Rest, rest)

	triangle := number(1).minusProduct(fromCrest(phase.plus(whole(lanes.StartPhase))), number(4.0/lanes.Turn))
	pure := quarterSine(triangle, 1)
	lead(sine, pure)
	lead(value, stepped.plus(rest).plusProduct(pure, share(lanes.LFOSine)).plusProduct(triangle, share(lanes.LFOTriangle)).
		plusProduct(number(1).minusProduct(turns, number(2)), share(lanes.LFOSaw)))
}
