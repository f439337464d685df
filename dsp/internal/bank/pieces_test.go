package bank

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"morendo/dsp"
	"morendo/dsp/internal/kernel"
)

func drawSettings(t *rapid.T) dsp.Settings {
	seconds := func(name string) float64 { return math.Pow(10, rapid.Float64Range(-4, 0).Draw(t, name)) }
	bend := func(name string) float64 { return rapid.Float64Range(-1, 1).Draw(t, name) }
	return dsp.Settings{
		AttackSeconds: seconds("attack"), HoldSeconds: max(0, seconds("hold")-0.1), DecaySeconds: seconds("decay"), ReleaseSeconds: seconds("release"),
		Sustain: max(0, bend("sustain")), Curve: bend("curve"), AttackBend: bend("attack bend"), ReleaseBend: bend("release bend"),
		Mode: dsp.Mode(rapid.IntRange(0, 2).Draw(t, "mode")), Law: dsp.Law(rapid.IntRange(0, 1).Draw(t, "law")), Timing: dsp.Timing(rapid.IntRange(0, 1).Draw(t, "timing")),
	}
}

func square(settings dsp.Settings) *Sound {
	return &Sound{
		Knobs:     [KnobCount]float64{Level1: 1, Width1: 0.5, Cutoff: 1000, LFO2Rate: 1},
		Envelopes: [...]Envelope{{Settings: settings}, {Settings: settings}, {}}, Waves: [2]Wave{Pulse}, Harmonic: 1, LFORateHz: 1,
	}
}

// The same note under an envelope that is always 1 is the carrier.
func TestPiecesFollowAnyEnvelope(t *testing.T) {
	worst := 0.0
	rapid.Check(t, func(t *rapid.T) {
		rate := rapid.SampledFrom([]float64{8000, 48000}).Draw(t, "rate")
		start := func(settings dsp.Settings) (*Bank, *Sound) {
			sound := square(settings)
			b, _ := New(rate, sound, kernel.Fastest())
			b.Start(0, Note{Pitch: 5, Velocity: 1}, Expression{Gain: 1 / voiceGain})
			return b, sound
		}
		settings := drawSettings(t)
		shaped, sound := start(settings)
		carrier, _ := start(dsp.Settings{Sustain: 1})
		truth, _ := dsp.NewEnvelope(rate, settings)
		truth.GateOn(1)
		for _, action := range []func(){
			func() {},
			func() {
				sound.Envelopes[amp].Settings = drawSettings(t)
				shaped.SetSound(sound)
				_ = truth.Set(sound.Envelopes[amp].Settings)
			},
			func() {
				shaped.Release(0, 0, 0, 0)
				truth.GateOff()
			},
		} {
			if !truth.Active() {
				return
			}
			action()
			n := rapid.IntRange(1, 15000).Draw(t, "samples")
			got, wave, spare := make([]float32, n), make([]float32, n), make([]float32, n)
			shaped.Render(got, spare)
			carrier.Render(wave, spare)
			var progressBefore float64
			for i := range got {
				progressBefore = truth.Snapshot().Progress
				level := truth.Next()
				stray := math.Abs(float64(got[i]) - level*float64(wave[i]))
				if worst = max(worst, stray); !(stray < 1e-5) {
					t.Fatalf("sample %d is %g from a level of %g", i, stray, level)
				}
			}
			if want := truth.Snapshot(); truth.Active() {
				states, _ := shaped.Envelopes(0)
				if shown := states[amp]; shown.Stage != want.Stage || math.Abs(shown.Level-want.Level) > 1e-5 || math.Abs(shown.Progress-want.Progress) > math.Abs(want.Progress-progressBefore) {
					t.Fatalf("the window would show %+v for %+v", shown, want)
				}
			}
		}
	})
	t.Logf("within %.2g", worst)
}

func TestModEnvelopeIsTrueAtEverySampleThatAStretchCouldEndOn(t *testing.T) {
	for _, c := range []struct {
		law              dsp.Law
		seconds, mostOff float64
	}{{dsp.LawAnalog, 0.1, 1e-5}, {dsp.LawAnalog, 0.005, 1e-3}, {dsp.LawAnalog, 0.0005, 1e-3}, {dsp.LawPower, 0.1, 1e-3}} {
		worst := 0.0
		for _, curve := range []float64{-1, -0.3, 0.3, 1} {
			settings := dsp.Settings{AttackSeconds: c.seconds, DecaySeconds: c.seconds, Curve: curve, Mode: dsp.ModeLoop, Law: c.law}
			b, _ := New(48000, square(settings), kernel.Fastest())
			truth, _ := dsp.NewEnvelope(48000, settings)
			truth.GateOn(1)
			b.Start(0, Note{Pitch: 5, Velocity: 1}, Expression{})
			for range 20000 {
				b.groups[0].jumps = true
				b.Render(make([]float32, 1), make([]float32, 1))
				worst = max(worst, math.Abs(float64(b.controls.rows[rowCourses+mod][0])-truth.Next()))
			}
		}
		if t.Logf("%+v: within %.2g", c, worst); !(worst < c.mostOff) {
			t.Error("that is too far")
		}
	}
}
