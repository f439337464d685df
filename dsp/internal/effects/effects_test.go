package effects_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"morendo/dsp/internal/effects"
	"morendo/dsp/internal/kernel"
	"morendo/internal/testkit/measure"
)

const rate = 48000

// run processes interleaved frames.
func run(chain *effects.Chain, frames []float32) (finite bool) {
	var sides [2][]float32
	for i, x := range frames {
		sides[i%2] = append(sides[i%2], x)
	}
	_, finite = chain.Process(sides[0], sides[1])
	for i := range frames {
		frames[i] = sides[i%2][i/2]
	}
	return finite
}

func process(t *testing.T, settings effects.Settings, seconds float64, input func(frame int) float64) (left, right measure.Signal, chain *effects.Chain) {
	t.Helper()
	frames := make([]float32, 2*int(seconds*rate))
	for i := range frames {
		frames[i] = float32(input(i / 2))
	}
	settings.Gain = 1
	chain = effects.New(rate, &settings, kernel.Fastest())
	if finite := run(chain, frames); !finite {
		t.Fatal("not finite")
	}
	left, right = measure.Split(frames, rate)
	return left, right, chain
}

func impulse(frame int) float64 {
	if frame == 0 {
		return 0.5
	}
	return 0
}

func sine(hz, level float64) func(int) float64 {
	return func(frame int) float64 { return level * math.Sin(2*math.Pi*hz*float64(frame)/rate) }
}

func TestReverbDecaysInItsTime(t *testing.T) {
	for _, seconds := range []float64{0.3, 1, 3, 20} {
		for _, damping := range []float64{0, 0.4, 1} {
			left, _, _ := process(t, effects.Settings{Reverb: effects.Reverb{Mix: 1, Seconds: seconds, Damping: damping}}, seconds+0.2, impulse)
			middle, highs := left.Band(350, 1400).DecaySeconds(), left.Band(7000, 9000).DecaySeconds()
			t.Logf("%v s, damping %v: %+.1f%%, highs %.2f s", seconds, damping, 100*(middle/seconds-1), highs)
			if math.Abs(middle/seconds-1) > 0.15 || damping == 1 && highs > 0.8*middle {
				t.Errorf("%v s with damping %v takes %.2f s, and %.2f s in the highs", seconds, damping, middle, highs)
			}
		}
	}
}

// A smooth tail is Gaussian noise: 32% of its samples lie beyond one standard
// deviation, and no frequency stands further out than chance allows.
func TestReverbTailIsLikeNoise(t *testing.T) {
	left, right, _ := process(t, effects.Settings{Reverb: effects.Reverb{Mix: 1, Seconds: 3}}, 1.5, impulse)
	for from := 0.1; from < 1; from += 0.05 {
		part, beyond := left.Between(from, from+0.03), 0.0
		deviation := part.RMS()
		for _, x := range part.Samples {
			if math.Abs(x) > deviation {
				beyond++
			}
		}
		if density := beyond / float64(len(part.Samples)) / 0.3173; density < 0.85 {
			t.Errorf("echo density at %.2f s is %.2f", from, density)
		}
	}
	spectrum := left.Between(0.3, 1.3).Spectrum()
	band := measure.Signal{Samples: spectrum.Amplitudes[int(200/spectrum.BinHz):int(8000/spectrum.BinHz)]}
	if crest := measure.Decibels(band.Peak() / band.RMS()); crest > 14 {
		t.Errorf("a resonance stands %.1f dB out", crest)
	}
	product := 0.0
	for i, x := range left.Samples {
		product += x * right.Samples[i] / float64(len(left.Samples))
	}
	if correlation := product / left.RMS() / right.RMS(); math.Abs(correlation) > 0.2 {
		t.Errorf("the sides correlate by %.2f", correlation)
	}
}

func TestReverbLevelDoesNotDependOnItsTime(t *testing.T) {
	for _, seconds := range []float64{0.3, 5} {
		random := rand.New(rand.NewPCG(1, 2))
		left, _, _ := process(t, effects.Settings{Reverb: effects.Reverb{Mix: 1, Seconds: seconds}}, 4, func(int) float64 { return 0.05 * random.NormFloat64() })
		if gain := measure.Decibels(left.Between(3, 4).RMS() / 0.05); math.Abs(gain) > 3 {
			t.Errorf("%v s: the wet level is %+.1f dB", seconds, gain)
		}
	}
}

func TestDelayEchoesOnTimeAndChangesSides(t *testing.T) {
	left, right, _ := process(t, effects.Settings{Delay: effects.Delay{Mix: 1, Seconds: 0.1, Feedback: 0.5, PingPong: 1}}, 0.35, impulse)
	if got := []float64{left.Samples[4800], right.Samples[4800], left.Samples[9600], right.Samples[9600], left.Samples[14400]}; !slices.Equal(got, []float64{0.5, 0, 0, 0.25, 0.125}) {
		t.Errorf("echoes are %v", got)
	}
}

func TestChorusDetunesByItsDepth(t *testing.T) {
	left, _, _ := process(t, effects.Settings{Chorus: effects.Chorus{Mix: 1, RateHz: 1, Depth: 1}}, 1, sine(440, 0.5))
	want := 69 + 12*math.Log2(1+2*math.Pi*0.005)
	if got := left.Between(0.48, 0.52).Key(); math.Abs(got-want) > 0.01 {
		t.Errorf("key %.3f, want %.3f", got, want)
	}
}

func TestTailsEndInExactSilence(t *testing.T) {
	left, right, chain := process(t, effects.Settings{
		Chorus: effects.Chorus{Mix: 0.5, RateHz: 1, Depth: 1},
		Delay:  effects.Delay{Mix: 0.5, Seconds: 0.7, Feedback: 0.1, Damping: 0.5},
		Reverb: effects.Reverb{Mix: 0.5, Seconds: 0.5, PreDelaySeconds: 0.25},
	}, 10, impulse)
	_, end := left.Audible(0)
	if chain.Ringing() || left.Between(9, 10).Peak() != 0 || right.Between(9, 10).Peak() != 0 || end < 2.8 || left.Between(end-0.1, end).Peak() > 1e-6 {
		t.Errorf("the tail ends at %.2f s, ringing: %v", end, chain.Ringing())
	}
}

func TestEffectSwitchedOnInMidNoteEchoesNoClick(t *testing.T) {
	var settings effects.Settings
	chain, frames := effects.New(rate, &settings, kernel.Fastest()), make([]float32, rate)
	for i := range frames {
		frames[i] = float32(sine(220, 0.3)(i / 2))
	}
	run(chain, frames[:4900])
	settings.Delay = effects.Delay{Mix: 0.5, Seconds: 0.1}
	chain.Set(&settings)
	run(chain, frames[4900:])
	if left, _ := measure.Split(frames, rate); left.PeakAbove(5000) > 3e-4 {
		t.Errorf("click of %g", left.PeakAbove(5000))
	}
}

func TestNaNAndInfinityBecomeSilenceAndLeaveNoTrace(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		chain := effects.New(rate, &effects.Settings{Gain: 1, Reverb: effects.Reverb{Mix: 0.5, Seconds: 5}}, kernel.Fastest())
		frames := []float32{0.1, 0.1, 0.2, float32(bad), 0.1, 0.1}
		if finite := run(chain, frames); finite || !slices.Equal(frames, make([]float32, 6)) || chain.Ringing() {
			t.Errorf("%v gave %v", bad, frames)
		}
		frames = append([]float32{0.1, 0.1}, make([]float32, rate)...)
		if finite := run(chain, frames); !finite || frames[0] == 0 {
			t.Errorf("no sound after %v", bad)
		}
	}
}
