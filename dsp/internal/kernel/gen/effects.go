package main

import "morendo/dsp/internal/lanes"

func signal(name string) *float32 { return slice[float32](name) }

func addSignal() {
	out, in := signal("out"), signal("in")
	loop(func() { store(out, load(out).plus(load(in))) })
}

func scale() {
	out, in, gain := signal("out"), signal("in"), signal("gain")
	loop(func() { store(out, load(in).times(load(gain))) })
}

func crossfade() {
	out, other, share := signal("out"), signal("other"), signal("share")
	loop(func() {
		x := load(out)
		store(out, x.plusProduct(load(share), load(other).minus(x)))
	})
}

func returnWet() {
	out, wet, mix := signal("out"), signal("wet"), signal("mix")
	loop(func() {
		m := load(mix)
		store(out, load(out).times(number(1).minusProduct(m, m)).plusProduct(load(wet), m.times(number(2).minus(m))))
	})
}

func volume() {
	left, right, gain := signal("left"), signal("right"), signal("gain")
	peaks := stateInts(pointer[lanes.Ints]("peaks"))
	loop(func() {
		g := load(gain)
		l, r := load(left).times(g), load(right).times(g)
		store(left, l)
		store(right, r)
		peaks.set(peaks.atLeast(l.magnitudeBits().atLeast(r.magnitudeBits())))
	})
}

func swing() {
	out, depth, count, s := signal("out"), signal("depth"), slice[int32]("counts"), pointer[lanes.Swing]("swing")
	loop(func() {
		phase := loadInts(count).times(fixedInts(&s.Increment)).plus(fixedInts(&s.Phase))
		store(out, fixed(&s.Centre).plusProduct(load(depth).times(fixed(&s.Reach)), sineAt(phase, 1)))
	})
}

// interpolate is Catmull and Rom's spline.
func interpolate() {
	out, in, distance, whole := signal("out"), signal("in"), signal("distances"), pointer[float32]("whole")
	loop(func() {
		a, b, c, d := load(ahead(in, 3)), load(ahead(in, 2)), load(ahead(in, 1)), load(in)
		t := load(distance).minus(fixed(whole))
		cubic := d.minus(a).plusProduct(b.minus(c), number(3))
		square := a.minus(b).plus(c.minus(b)).minus(cubic)
		store(out, b.plusProduct(t.times(number(0.5)), horner([]float{c.minus(a), square, cubic}, t)))
	})
}

// damp unrolls y[n] = (1-p)·x[n] + p·y[n-1] eight times, so that no frame waits for
// another of its vector. It still waits for the vector before, and does the other row meanwhile.
func damp() {
	share, out, in, losses := signal("share"), signal("out"), signal("in"), pointer[[2]lanes.Loss]("losses")
	loop(func() {
		changed := load(share)
		for i := range losses {
			loss, now := &losses[i], i*lanes.Row+lanes.History
			pole := fixed(&loss.Pole).plusProduct(changed, fixed(&loss.PoleChange))
			gain := fixed(&loss.Gain).plusProduct(changed, fixed(&loss.GainChange))
			square := pole.times(pole)
			fourth := square.times(square)
			pair := func(ago int) float { return load(ahead(in, now-ago)).plusProduct(load(ahead(in, now-ago-1)), pole) }
			fresh := pair(0).plusProduct(pair(2), square).plusProduct(pair(4).plusProduct(pair(6), square), fourth)
			fourth = fourth.atLeast(number(1e-9)) // clear of the denormals
			fresh = fresh.times(gain.minusProduct(gain, pole))
			store(ahead(out, now), fresh.plusProduct(fourth.times(fourth), load(ahead(out, now-lanes.History))).flushed(faint))
		}
	})
}

func echo() {
	left, right, echoLeft, echoRight := signal("left"), signal("right"), signal("echoLeft"), signal("echoRight")
	feedback, cross := signal("feedback"), signal("cross")
	loop(func() {
		l, r, el, er, back, x := load(left), load(right), load(echoLeft), load(echoRight), load(feedback), load(cross)
		swapped := x.times(er.minus(el))
		store(left, l.plusProduct(x.times(number(0.5)), r.minus(l)).plusProduct(back, el.plus(swapped)))
		store(right, r.minusProduct(x, r).plusProduct(back, er.minus(swapped)))
	})
}

func diffuse() {
	const diffusion = 0.62
	x, line := signal("signal"), signal("line")
	loop(func() {
		delayed := load(line)
		stored := load(x).plusProduct(delayed, number(diffusion)).flushed(faint)
		store(line, stored)
		store(x, delayed.minusProduct(stored, number(diffusion)))
	})
}

// No pattern is a row of the Hadamard matrix, and left and right are orthogonal. Both start with a plus.
const (
	inputSigns = "++-++---+++--+-+"
	leftSigns  = "+---++-++++-+-++"
	rightSigns = "++-+-++++---++-+"
)

func (x float) withSigned(sign byte, y float) float {
	if sign == '-' {
		return x.minus(y)
	}
	return x.plus(y)
}

// reflectLines sends every line into every other by a Hadamard matrix, in two rounds of four at a time.
func reflectLines() {
	left, right, lines, damped := signal("left"), signal("right"), signal("lines"), signal("damped")
	row := func(rows *float32, i int) *float32 { return ahead(rows, i*lanes.Row+lanes.History) }
	loop(func() {
		first := load(row(lines, 0))
		in, wetLeft, wetRight := [2]float{load(left), load(right)}, first, first
		for i := 1; i < lanes.TankLines; i++ {
			heard := load(row(lines, i))
			wetLeft, wetRight = wetLeft.withSigned(leftSigns[i], heard), wetRight.withSigned(rightSigns[i], heard)
		}
		store(left, wetLeft)
		store(right, wetRight)
		for i := 0; i < lanes.TankLines; i += 4 {
			for n, x := range butterfly(func(n int) float { return load(row(damped, i+n)) }) {
				store(row(lines, i+n), x)
			}
		}
		for i := range 4 {
			for n, x := range butterfly(func(n int) float { return load(row(lines, i+4*n)) }) {
				store(row(lines, i+4*n), x.withSigned(inputSigns[i+4*n], in[i%2]))
			}
		}
	})
}

func butterfly(input func(n int) float) [4]float {
	a, b, c, d := input(0), input(1), input(2), input(3)
	a, b, c, d = a.plus(b), a.minus(b), c.plus(d), c.minus(d)
	return [4]float{a.plus(c), b.plus(d), a.minus(c), b.minus(d)}
}
