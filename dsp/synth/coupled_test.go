package synth_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"morendo/internal/testkit/measure"
)

const twoSines = plainSine + "osc2.wave=sine osc2.cents=0 "

func held(t *testing.T, settings string, key float64) measure.Signal {
	t.Helper()
	return heldAt(t, rate, settings, key)
}

func heldAt(t *testing.T, sampleRate int, settings string, key float64) measure.Signal {
	t.Helper()
	p := playAt(t, sampleRate, settings).do(fmt.Sprint("+", key))
	p.listen(0.3)
	return p.listen(1)
}

// idealSynced is a harmonic of a wave that is cut off after some turns, by the Fourier integral.
func idealSynced(wave string, turns, n float64) float64 {
	const steps = 20000
	var sum complex128
	for i := range steps {
		at := (float64(i) + 0.5) / steps
		phase := math.Mod(at*turns, 1)
		y := map[string]float64{"sine": math.Sin(2 * math.Pi * phase), "triangle": 1 - math.Abs(4*math.Mod(phase+0.25, 1)-2), "saw": 2*phase - 1, "pulse": math.Copysign(1, 0.3-phase)}[wave]
		sum += cmplx.Rect(y, -2*math.Pi*n*at)
	}
	return 2 * cmplx.Abs(sum) / steps
}

func TestSyncIsBandLimitedAndTrue(t *testing.T) {
	for _, wave := range []string{"sine", "triangle", "saw", "pulse"} {
		t.Run(wave, func(t *testing.T) {
			t.Parallel()
			worstAlias, worstError := math.Inf(-1), 0.0
			for key, sampleRate := range map[float64]int{48: rate, 72: rate, 83: rate, 84: 44100} {
				for _, semitones := range []float64{-7, 0.2, 7, 11.9, 12.1, 17, 19.3, 20.5, 23} {
					settings := fmt.Sprint(twoSines, "osc1.level=0 osc2.level=1 osc2.sync=on osc2.width=0.3 osc2.wave=", wave, " osc2.semitones=", semitones)
					sound, hz, strongest := heldAt(t, sampleRate, settings, key), measure.Hz(key), 0.0
					for n := 1.0; n <= 4; n++ {
						strongest = max(strongest, sound.Amplitude(n*hz))
						if key == 72 {
							worstError = max(worstError, math.Abs(sound.Amplitude(n*hz)/fullLevel-idealSynced(wave, math.Exp2(semitones/12), n)))
						}
					}
					worstAlias = max(worstAlias, measure.Decibels(strongestAlias(sound, hz, 10000)/strongest))
				}
			}
			if t.Logf("aliases %.1f dB, harmonics within %.4f", worstAlias, worstError); worstAlias > -70 || worstError > 0.01 {
				t.Error("that misses -70 dB or 1%")
			}
		})
	}
}

func TestPhaseModulationGivesBesselsSidebands(t *testing.T) {
	worst := 0.0
	for _, index := range []float64{0.5, 1, 2.405, 5, 10} {
		for _, semitones := range []float64{-17, 5} {
			sound := held(t, fmt.Sprint(twoSines, "osc1.fm=", index, " osc2.semitones=", semitones), 72)
			for n := -12; n <= 12; n++ {
				if hz := math.Abs(measure.Hz(72) + float64(n)*measure.Hz(72+semitones)); hz > 40 {
					worst = max(worst, math.Abs(sound.Amplitude(hz)/fullLevel-math.Abs(math.Jn(n, index))))
				}
			}
		}
	}
	t.Logf("within %.2f%% of full level", 100*worst)
	near(t, "the sidebands' error", worst, 0, 0.02)
}

func TestTheIndexEasesOffWhereSidebandsWouldFold(t *testing.T) {
	worst := math.Inf(-1)
	for _, harmonic := range []float64{1, 3, 14} {
		for key := 72.0; key <= 108; key += 4 {
			sound := held(t, fmt.Sprint(twoSines, "osc1.fm=10 osc2.harmonic=", harmonic), key)
			worst = max(worst, measure.Decibels(strongestAlias(sound, measure.Hz(key), 20000)/fullLevel))
			if carrier := sound.Amplitude(measure.Hz(key)); (1+4*harmonic)*measure.Hz(key) < 20000 && carrier > 0.9*fullLevel {
				t.Errorf("harmonic %v at key %v has room, and is nearly pure", harmonic, key)
			}
		}
	}
	if t.Logf("aliases %.1f dB", worst); worst > -60 {
		t.Error("that is above -60 dB")
	}
}

func TestRingAndSub(t *testing.T) {
	ring := held(t, twoSines+"osc1.level=0 ring.level=0.8 osc2.semitones=7", 69)
	for hz, want := range map[float64]float64{440: 0, measure.Hz(76): 0, measure.Hz(76) - 440: 0.4, measure.Hz(76) + 440: 0.4} {
		near(t, fmt.Sprint("ring at ", hz), ring.Amplitude(hz)/fullLevel, want, 0.002)
	}
	near(t, "DC of a squared sine", held(t, twoSines+"osc1.level=0 ring.level=1", 69).Amplitude(0), 0, 1e-5)

	sub := held(t, plainSine+"osc1.level=0 sub.level=0.5 unison.voices=5", 69)
	for n := 1.0; n <= 5; n++ {
		near(t, fmt.Sprint("the sub's harmonic ", n), sub.Amplitude(220*n)/fullLevel, 0.5*idealHarmonic("pulse", 0.5, n), 0.002)
	}
}

func TestCouplingComesAndGoesWithoutAClick(t *testing.T) {
	for _, id := range []string{"osc1.fm", "ring.level", "osc2.sync"} {
		for _, unison := range []string{"1", "4"} {
			p := midNote(t, busySines+"osc2.cents=0 osc2.semitones=12 unison.voices="+unison)
			wantNoClick(t, id+" on", p.across(func() { p.set(id + "=1") }))
			wantNoClick(t, id+" off", p.across(func() { p.set(id + "=0") }).Then(p.listen(0.1)))
		}
	}
}
