package bank

import (
	"math"

	"morendo/dsp"
)

const (
	// strayLevel is the furthest that a piece may be from its curve.
	strayLevel = 4e-6
	// A cubic through four even points of h samples strays by h⁴/1944 of the fourth derivative.
	strayFactor = 1944
	// exactSamples can each have a point of their own, however sharp the curve.
	exactSamples = 4
)

// curve is a level in closed form, from one time up to another.
type curve struct {
	began, ends int64
	base, scale float64
	// After n samples the level is base + scale·f(n). With an exponent f is (offset + n)^exponent,
	// with a logGrowth it is e^(logGrowth·n), and with neither it is n.
	offset, exponent, logGrowth float64
	// One piece starts where the last has ended, so that level is kept.
	knownTime  int64
	knownLevel float64
}

// line stays at its end.
func line(from, to float64, began, samples int64) curve {
	if samples <= 0 {
		return curve{began: began, ends: began, base: to}
	}
	return curve{began: began, ends: began + samples, base: from, scale: (to - from) / float64(samples)}
}

// stageCurve is the rest of an envelope's stage, but for its last sample.
func stageCurve(e *dsp.Envelope, now int64) curve {
	if base, scale, offset, exponent, samples := e.PowerTrajectory(); samples > 0 {
		return curve{began: now, ends: now + samples, base: base, scale: scale, offset: offset, exponent: exponent}
	}
	level, step, growth, samples := e.Trajectory()
	c := curve{began: now, ends: now + samples, base: level, scale: step}
	if math.Abs(growth-1)*float64(samples) > strayLevel && step != 0 {
		c.scale, c.logGrowth = step/(growth-1), math.Log(growth)
		c.base -= c.scale
	}
	return c
}

func (c *curve) at(time float64) float64 {
	switch n := min(time, float64(c.ends)) - float64(c.began); {
	case c.exponent != 0:
		return c.base + c.scale*math.Exp(c.exponent*math.Log(c.offset+n))
	case c.logGrowth != 0:
		return c.base + c.scale*math.Exp(c.logGrowth*n)
	default:
		return c.base + c.scale*n
	}
}

// points is four levels of a curve, evenly apart.
type points [4]float64

// between is true up to the curve's end, and for a line beyond it.
func (c *curve) between(first, last int64) (p points) {
	apart := float64(last-first) * (1.0 / 3)
	if p[0] = c.level(first); c.logGrowth != 0 {
		distance, ratio := p[0]-c.base, math.Exp(c.logGrowth*apart)
		p[1], p[2], p[3] = c.base+distance*ratio, c.base+distance*ratio*ratio, c.base+distance*ratio*ratio*ratio
	} else {
		p[1], p[2], p[3] = c.at(float64(first)+apart), c.at(float64(last)-apart), c.at(float64(last))
	}
	c.knownTime, c.knownLevel = last, p[3]
	return p
}

func (c *curve) level(time int64) float64 {
	if time == c.knownTime && time > c.began {
		return c.knownLevel
	}
	return c.at(float64(time))
}

// smoothUntil returns how far from now a cubic can follow the curve. Up to some leeway of samples, it may stray by 1/1944 of the way.
func (c *curve) smoothUntil(now, leeway int64) int64 {
	if now >= c.ends {
		return never
	}
	if c.ends-now <= exactSamples {
		return c.ends
	}
	// Over a horizon the fourth derivative is at most steepest/horizon⁴.
	var horizon, steepest float64
	switch p := c.exponent; {
	case p != 0:
		horizon = (c.offset + float64(now-c.began)) / 2
		steepest = (c.level(now) - c.base) * p * (p - 1) * (p - 2) * (p - 3) / 16 * max(1, 1+(p-4)/2)
	case c.logGrowth != 0:
		horizon = 1 / math.Abs(c.logGrowth)
		if steepest = c.level(now) - c.base; c.logGrowth > 0 {
			steepest *= math.E
		}
	default:
		return c.ends
	}
	samples := horizon
	if excess := math.Abs(steepest) * (1 / (strayLevel * strayFactor)); excess > 1 {
		samples = max(min(horizon, float64(leeway)), horizon/math.Sqrt(math.Sqrt(excess)))
	}
	return now + int64(min(max(samples, exactSamples), float64(c.ends-now)))
}
