package effects_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"morendo/dsp/internal/effects"
	"morendo/dsp/internal/kernel"
)

func TestDelayDampsAsOnePoleDoes(t *testing.T) {
	const frames, feedback, damping = 480, 0.8, 0.6
	random, input := rand.New(rand.NewPCG(3, 4)), []float64{}
	left, _, _ := process(t, effects.Settings{Delay: effects.Delay{Mix: 1, Seconds: 0.01, Feedback: feedback, Damping: damping}}, 0.2, func(frame int) float64 {
		if frame == len(input) {
			input = append(input, 0.1*random.NormFloat64())
		}
		return input[frame]
	})
	pole, dulled, line := math.Exp(-2*math.Pi*1000/rate)*math.Sqrt(damping), 0.0, make([]float64, frames)
	for i, got := range left.Samples {
		if math.Abs(got-line[i]) > 1e-6 {
			t.Fatalf("frame %d is %g, want %g", i, got, line[i])
		}
		dulled = line[i] + pole*(dulled-line[i])
		line = append(line, input[i]+feedback*dulled)
	}
}

func TestChorusReadsBetweenSamples(t *testing.T) {
	left, right, _ := process(t, effects.Settings{Chorus: effects.Chorus{Mix: 1, RateHz: 8, Depth: 1}}, 0.3, sine(440, 0.5))
	for i := 1000; i < len(left.Samples); i++ {
		sweep := 2 * math.Pi * 8 * float64(i) / rate // it starts with the first frame that is not silent
		for side, swing := range [...]float64{math.Sin(sweep), math.Cos(sweep)} {
			want := 0.5 * math.Sin(2*math.Pi*440*(float64(i+1)/rate-0.009-0.005*swing))
			if got := [...]float64{left.Samples[i], right.Samples[i]}[side]; math.Abs(got-want) > 1e-4 {
				t.Fatalf("frame %d of side %d is %g, want %g", i, side, got, want)
			}
		}
	}
}

func drawSettings(t *rapid.T) effects.Settings {
	knob := func(low, high float64) float64 {
		return max(low, rapid.Float64Range(low-(high-low)/2, high).Draw(t, "knob"))
	}
	return effects.Settings{
		Chorus: effects.Chorus{Mix: knob(0, 1), RateHz: knob(0.05, 8), Depth: knob(0, 1)},
		Delay:  effects.Delay{Mix: knob(0, 1), Seconds: knob(0.01, 0.1), Feedback: knob(0, 0.9), Damping: knob(0, 1), PingPong: knob(0, 1)},
		Reverb: effects.Reverb{Mix: knob(0, 1), Seconds: knob(0.3, 1), Damping: knob(0, 1), PreDelaySeconds: knob(0, 0.25)},
		Gain:   knob(0, 1),
	}
}

func TestOutputDependsOnNeitherBufferSizeNorKernels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sampleRate, settings := rapid.SampledFrom([]float64{8000, 11025, 44100}).Draw(t, "rate"), drawSettings(t)
		whole, cut := effects.New(sampleRate, &settings, kernel.Fastest()), effects.New(sampleRate, &settings, kernel.Fastest())
		portable, random := effects.New(sampleRate, &settings, kernel.Portable()), rand.New(rand.NewPCG(5, 6))
		for range 6 {
			n, level := rapid.IntRange(1, 6000).Draw(t, "frames"), float32(rapid.IntRange(0, 1).Draw(t, "level"))
			want := make([]float32, 2*n)
			for i := range want {
				want[i] = level * float32(math.Sin(0.05*float64(i)))
			}
			got, reference := slices.Clone(want), slices.Clone(want)
			whole.Process(want[:n], want[n:])
			portable.Process(reference[:n], reference[n:])
			for from, to := 0, 0; from < n; from = to {
				to = min(n, from+1+random.IntN(1<<random.IntN(9)))
				cut.Process(got[from:to], got[n+from:n+to])
			}
			for i := range want {
				if got[i] != want[i] || math.Abs(float64(reference[i]-want[i])) > 1e-4 {
					t.Fatalf("sample %d is %g, but %g in small buffers and %g in Go", i, want[i], got[i], reference[i])
				}
			}
			hush := rapid.IntRange(0, 4).Draw(t, "hush") == 0
			settings = drawSettings(t)
			for _, chain := range []*effects.Chain{whole, cut, portable} {
				if chain.Set(&settings); hush {
					chain.Hush()
				}
			}
		}
	})
}
