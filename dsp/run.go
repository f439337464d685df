package dsp

import "math"

// forever is the length of a run that only a gate or a setting can end.
const forever = math.MaxInt64 / 2

// run is a stretch of samples that one multiply and one add can produce:
// level += step, step *= growth. An analog stage is a single run, and a power
// stage is a chain of them.
type run struct {
	step, growth float64
	logGrowth    float64
	left         int64   // samples, at least 1
	last         float64 // the exact level of the final sample

	// The sum and product of leapSamples growths: Skip is called with one
	// block size over and over.
	leapSamples         int64
	leapSum, leapGrowth float64
}

func newRun(step, logGrowth float64, samples int64, last float64) run {
	return run{step: step, growth: math.Exp(logGrowth), logGrowth: logGrowth, left: samples, last: last}
}

func flatRun(level float64, samples int64) run {
	return run{growth: 1, left: samples, last: level}
}

// fill advances by fewer samples than are left and returns the level reached.
func (r *run) fill(out []float64, level float64) float64 {
	r.left -= int64(len(out))
	step, growth := r.step, r.growth
	if step == 0 {
		steady := clampUnit(level)
		for i := range out {
			out[i] = steady
		}
		return level
	}
	for i := range out {
		level += step
		step *= growth
		out[i] = clampUnit(level)
	}
	r.step = step
	return level
}

// leap advances by fewer samples than are left and returns the distance moved.
func (r *run) leap(samples int64) float64 {
	r.left -= samples
	if r.step == 0 {
		return 0
	}
	if r.leapSamples != samples {
		r.leapSamples = samples
		r.leapSum = geometricSum(r.logGrowth, float64(samples))
		r.leapGrowth = math.Exp(r.logGrowth * float64(samples))
	}
	distance := r.step * r.leapSum
	r.step *= r.leapGrowth
	return distance
}

func geometricSum(logGrowth, terms float64) float64 {
	if math.Abs(logGrowth) < 1e-300 {
		return terms
	}
	return math.Expm1(logGrowth*terms) / math.Expm1(logGrowth)
}

// segment is the rest of a timed stage: level = end + span·remaining(progress).
type segment struct {
	curve       curve
	end, span   float64
	perSample   float64 // progress
	endProgress float64 // 1, give or take the rounding to whole samples
	left        int64   // samples not yet handed to a run
}

func (s *segment) progress(samplesLeft int64) float64 {
	return clampUnit(s.endProgress - float64(samplesLeft)*s.perSample)
}

// nextRun takes the next stretch off the segment.
func (s *segment) nextRun() run {
	from := s.progress(s.left)
	samples := s.left
	if s.span == 0 || samples == 1 {
		s.left = 0
		return flatRun(s.end, samples)
	}
	if s.curve.power != 0 {
		return s.nextPowerRun(from)
	}
	s.left = 0
	step := -s.span * s.perSample
	if k := s.curve.steepness; k != 0 {
		step = s.span * math.Exp(k*(1-from)) * math.Expm1(-k*s.perSample) / math.Expm1(k)
	}
	return newRun(step, -s.curve.steepness*s.perSample, samples, s.end)
}

// passOver takes off the runs of a power stage that lie within some samples, and
// returns their length. Of those it works out only the last level, for the run before them.
func (s *segment) passOver(before *run, samples int64) (passed int64) {
	if s.curve.power == 0 || s.span == 0 {
		return 0
	}
	if samples >= s.left {
		passed, s.left, before.last = s.left, 0, s.end
		return passed
	}
	for {
		length := max(1, 2*s.halfPowerRun(s.progress(s.left)))
		if passed+length > samples {
			break
		}
		passed, s.left = passed+length, s.left-length
	}
	if passed > 0 {
		before.last = s.levelAt(power(s.progress(s.left), s.curve.power))
	}
	return passed
}

func (s *segment) levelAt(covered float64) float64 { return s.end + s.span*(1-covered) }

func (s *segment) halfPowerRun(from float64) int64 {
	return min(int64(from/s.perSample/128), (s.left-1)/2)
}

// nextPowerRun fits an exponential through three points of the power curve.
// While a run spans at most 1/64 of the progress so far it strays less than
// 1e-6, and a long stage needs a few hundred powers instead of millions.
func (s *segment) nextPowerRun(from float64) run {
	half := s.halfPowerRun(from)
	if half == 0 {
		s.left--
		return flatRun(s.levelAt(power(from+s.perSample, s.curve.power)), 1)
	}
	s.left -= 2 * half
	stride := float64(half) * s.perSample
	start := power(from, s.curve.power)
	middle := power(from+stride, s.curve.power)
	end := power(from+2*stride, s.curve.power)
	if middle <= start || end <= middle {
		return flatRun(s.levelAt(end), 2*half)
	}
	logGrowth := math.Log((end-middle)/(middle-start)) / float64(half)
	step := -s.span * (middle - start) / geometricSum(logGrowth, float64(half))
	return newRun(step, logGrowth, 2*half, s.levelAt(end))
}

// power is math.Pow for a base from 0 to 1, at a third of the cost.
func power(base, exponent float64) float64 { return math.Exp(exponent * math.Log(base)) }
