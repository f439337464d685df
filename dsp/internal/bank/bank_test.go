package bank

import (
	"math"
	"testing"

	"morendo/dsp"
	"morendo/dsp/internal/kernel"
	"morendo/internal/testkit/measure"
)

func chord(t *testing.T, kernels *kernel.Set, sound Sound) []float32 {
	t.Helper()
	b, err := New(48000, &sound, kernels)
	if err != nil {
		t.Fatal(err)
	}
	frames := make([]float32, 2*48000)
	left, right := frames[:48000], frames[48000:]
	for slot := range 20 {
		b.Start(slot, Note{Pitch: 5.5 + 0.37*float64(slot), Velocity: 0.8, GlideFrom: 8, GlideSeconds: 0.1}, Expression{Gain: 1})
		b.Render(left[777*slot:][:777], right[777*slot:][:777])
	}
	b.Cut(3)
	b.Release(7, 0, 0)
	sound.Resonance, sound.Oscillators[1].Wave = 0.3, Triangle
	b.SetSound(&sound)
	b.Render(left[777*20:], right[777*20:])
	return frames
}

func TestFastestKernelsMatchThePortableOnes(t *testing.T) {
	if kernel.Fastest() == kernel.Portable() {
		t.Skip("this processor has only the portable kernels")
	}
	envelope, worst := Envelope{Settings: dsp.DefaultSettings()}, math.Inf(-1)
	for wave := range Pulse + 1 {
		for filter := FilterOff; filter <= HighPass12; filter++ {
			sound := Sound{
				Envelopes: [2]Envelope{envelope, envelope}, NoiseLevel: 0.1, Spread: 1,
				Oscillators: [2]Oscillator{{wave, 1, 0.3, 0}, {Saw, 0.5, 0.5, 7.02}},
				Filter:      filter, CutoffHz: 400, Resonance: 0.8, ModToCutoffOctaves: 4, ModToPitchSemitones: float64(filter % 2),
				LFO: LFO{RateHz: 6, Width: 0.5, PitchSemitones: float64(wave % 2)},
			}
			fast, portable := chord(t, kernel.Fastest(), sound), chord(t, kernel.Portable(), sound)
			var peak, difference float64
			for i := range fast {
				peak, difference = max(peak, float64(portable[i])), max(difference, math.Abs(float64(fast[i]-portable[i])))
			}
			worst = max(worst, measure.Decibels(difference/peak))
		}
	}
	t.Logf("the largest difference is %.1f dB", worst)
	if math.IsNaN(worst) || worst > -90 {
		t.Error("that is above -90 dB")
	}
}
