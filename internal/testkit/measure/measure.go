// Package measure is the ear of the tests. It shares no code with the sound path.
package measure

import (
	"math"
	"slices"
)

// Signal is one channel of sound.
type Signal struct {
	Samples []float64
	Rate    float64
}

// Split takes interleaved stereo frames apart.
func Split(frames []float32, rate int) (left, right Signal) {
	left = Signal{make([]float64, len(frames)/2), float64(rate)}
	right = Signal{make([]float64, len(frames)/2), float64(rate)}
	for i := range left.Samples {
		left.Samples[i], right.Samples[i] = float64(frames[2*i]), float64(frames[2*i+1])
	}
	return left, right
}

// Hz returns the equal-tempered frequency of a key.
func Hz(key float64) float64 { return 440 * math.Pow(2, (key-69)/12) }

// Decibels converts an amplitude ratio.
func Decibels(ratio float64) float64 { return 20 * math.Log10(ratio) }

// Seconds returns the length.
func (s Signal) Seconds() float64 { return float64(len(s.Samples)) / s.Rate }

// Between returns a part, cut short at the signal's end.
func (s Signal) Between(fromSeconds, toSeconds float64) Signal {
	to := min(int(toSeconds*s.Rate), len(s.Samples))
	return Signal{s.Samples[min(int(fromSeconds*s.Rate), to):to], s.Rate}
}

// Then returns this signal followed by another.
func (s Signal) Then(next Signal) Signal {
	return Signal{slices.Concat(s.Samples, next.Samples), s.Rate}
}

// Peak returns the largest magnitude.
func (s Signal) Peak() (peak float64) {
	for _, x := range s.Samples {
		peak = max(peak, math.Abs(x))
	}
	return peak
}

// RMS returns the root of the mean square.
func (s Signal) RMS() float64 {
	sum := 0.0
	for _, x := range s.Samples {
		sum += x * x
	}
	return math.Sqrt(sum / float64(len(s.Samples)))
}

// Audible returns the times of the first and last samples above a level, or zeros.
func (s Signal) Audible(level float64) (fromSeconds, toSeconds float64) {
	first, last := -1, 0
	for i, x := range s.Samples {
		if math.Abs(x) > level {
			if first < 0 {
				first = i
			}
			last = i
		}
	}
	return float64(max(first, 0)) / s.Rate, float64(last) / s.Rate
}

// Onsets returns the frames at which a sound follows at least ten of exact silence, or starts the signal.
func (s Signal) Onsets() (frames []int) {
	const leastSilence = 10
	silent := leastSilence
	for i, x := range s.Samples {
		if x != 0 && silent >= leastSilence {
			frames = append(frames, i)
		}
		if silent++; x != 0 {
			silent = 0
		}
	}
	return frames
}

// Key returns the pitch of a wave that rises through zero once a cycle, as a
// fractional key number.
func (s Signal) Key() float64 {
	var first, last, cycles float64
	for i := 1; i < len(s.Samples); i++ {
		if a, b := s.Samples[i-1], s.Samples[i]; a < 0 && b >= 0 {
			last = float64(i) - b/(b-a)
			if cycles == 0 {
				first = last
			}
			cycles++
		}
	}
	return 69 + 12*math.Log2((cycles-1)*s.Rate/(last-first)/440)
}

// DecaySeconds returns the time to fall by 60 dB, from the slope of the
// backward-integrated energy between -5 and -35 dB (T30).
func (s Signal) DecaySeconds() float64 {
	left := s.RMS() * s.RMS() * float64(len(s.Samples))
	total, from := left, 0
	for i, x := range s.Samples {
		if left -= x * x; left > total*math.Pow(10, -0.5) {
			from = i
		} else if left < total*math.Pow(10, -3.5) {
			return 2 * float64(i-from) / s.Rate
		}
	}
	return math.Inf(1)
}
