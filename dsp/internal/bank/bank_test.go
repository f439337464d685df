package bank

import (
	"math"
	"testing"

	"morendo/dsp"
	"morendo/dsp/internal/kernel"
	"morendo/internal/filters"
	"morendo/internal/testkit/measure"
)

func chord(t *testing.T, kernels *kernel.Set, sound Sound, notes int) []float32 {
	t.Helper()
	b, err := New(48000, &sound, kernels)
	if err != nil {
		t.Fatal(err)
	}
	frames := make([]float32, 2*2400*notes)
	left, right := frames[:2400*notes], frames[2400*notes:]
	for slot := range notes {
		b.Start(slot, Note{Pitch: 5.5 + 0.37*float64(slot), Velocity: 0.8, GlideFrom: 8, GlideSeconds: 0.1}, Expression{Gain: 1})
		b.Render(left[777*slot:][:777], right[777*slot:][:777])
	}
	b.Cut(3)
	b.Release(7, 0, 0, 0)
	sound.Knobs[Resonance], sound.Waves[1] = 0.3, Triangle
	b.SetSound(&sound)
	b.Render(left[777*notes:], right[777*notes:])
	return frames
}

func TestFastestKernelsMatchThePortableOnes(t *testing.T) {
	if kernel.Fastest() == kernel.Portable() {
		t.Skip("this processor has only the portable kernels")
	}
	envelope, worst := Envelope{Settings: dsp.DefaultSettings()}, math.Inf(-1)
	for wave := range Pulse + 1 {
		for filter := range filters.Notch + 1 {
			sound := Sound{
				Knobs: [KnobCount]float64{
					Level1: 1, Width1: 0.3, Level2: 0.5, Width2: 0.5, Semitones2: 7, Cents2: 2, Noise: 0.1, Spread: 1, Cutoff: 400, Resonance: 0.8, LFO2Rate: 3,
					ModToCutoff: 4, ModToPitch: float64(filter % 2), LFOToWidth: 0.5, LFOToPitch: float64(wave % 2),
				},
				Envelopes: [...]Envelope{envelope, envelope, envelope}, Waves: [...]Wave{wave, Saw}, Harmonic: 1, Filter: filter, LFORateHz: 6,
			}
			notes := 20
			if filter > filters.HighPass12 { // the dearest of sounds, which is slow under emulation
				notes = 8
				k := &sound.Knobs
				k[Detune], k[Breadth], k[Drift], k[SubLevel], k[Drive], k[Ring], k[Index] = 20, 0.7, 5, 0.3, 6, 0.2, 0.2
				sound.Unison, sound.Sync, sound.Waves = int(filter)-3, filter != filters.Notch, [...]Wave{Pulse - wave, wave}
				sound.Routes = Routes{{Source: OwnLFO, Via: AuxEnvelope, Target: Semitones2, Amount: 3, Low: -24, High: 24}}
			}
			fast, portable := chord(t, kernel.Fastest(), sound, notes), chord(t, kernel.Portable(), sound, notes)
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
