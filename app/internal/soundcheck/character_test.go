package soundcheck

import (
	"math"
	"slices"
	"testing"
	"unicode/utf8"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/instrument/store"
	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

// figure has a leap for a glide, a chord, and a release.
var figure = []cue{{0, 0x90, 48, 100}, {0.25, 0x90, 67, 100}, {1.1, 0x80, 48, 64}, {1.1, 0x80, 67, 64}}

const (
	figureSeconds = 1.6
	// Fine bands show vibrato and beats. Broad ones show only the tone and its course.
	fineBands, broadBands = 48, 3
	// leastChange is a distance between portraits.
	leastChange = 0.1
	mostJumpDB  = 4
)

// portrait has the strength of each band in each 85 ms of the left side.
type portrait []float64

// portray keeps one transform for all its frames, which is several times as fast as a Spectrum for each.
func portray(sound measure.Signal, bandsPerOctave float64) (p portrait) {
	const size, lowestHz, octaves = 4096, 50, 8
	var bandOf []int
	for hz := 0.0; hz < lowestHz<<octaves; hz += sound.Rate / size {
		bandOf = append(bandOf, int(bandsPerOctave*math.Log2(max(1, hz/lowestHz))))
	}
	transform, taper := fourier.NewFFT(size), window.NewValues(window.BlackmanHarris, size)
	frame, bins, powers := make([]float64, size), make([]complex128, size/2+1), make([]float64, int(octaves*bandsPerOctave))
	for from := 0; from+size <= len(sound.Samples); from += size {
		taper.TransformTo(frame, sound.Samples[from:from+size])
		transform.Coefficients(bins, frame)
		clear(powers)
		for bin, band := range bandOf {
			powers[band] += real(bins[bin])*real(bins[bin]) + imag(bins[bin])*imag(bins[bin])
		}
		for _, power := range powers {
			p = append(p, math.Pow(power, 0.3)) // as loudness grows
		}
	}
	return p
}

// distance is 0 for sounds that differ only in level, and 1.41 for those with nothing in common.
func (p portrait) distance(q portrait) float64 {
	var pp, qq, pq float64
	for i := range p {
		pp, qq, pq = pp+p[i]*p[i], qq+q[i]*q[i], pq+p[i]*q[i]
	}
	return math.Sqrt(max(0, 2-2*pq/math.Sqrt(pp*qq)))
}

type take struct {
	portrait
	loudness float64
}

// playFigure sets some controllers first.
func playFigure(t *testing.T, patch synth.Patch, controllers ...cue) take {
	t.Helper()
	left, right := perform(t, patch, append(controllers, figure...), figureSeconds)
	return take{portray(left, fineBands), measure.Loudness(left, right)}
}

func with(t *testing.T, patch synth.Patch, id string, value float64) synth.Patch {
	t.Helper()
	if err := patch.Set(paramtext.MustLookup(id), value); err != nil {
		t.Fatal(err)
	}
	return patch
}

// forPresets runs a check on each of some presets, in parallel.
func forPresets(t *testing.T, presets store.Catalog, check func(*testing.T, store.Entry)) {
	t.Helper()
	for _, entry := range presets {
		t.Run(entry.Name, func(t *testing.T) {
			t.Parallel()
			check(t, entry)
		})
	}
}

// forLaterPresets leaves out those of the first release, whose sound is fixed.
func forLaterPresets(t *testing.T, check func(*testing.T, store.Entry)) {
	t.Helper()
	forPresets(t, store.Factory()[len(releasedPrograms):], check)
}

// wantChange checks that a control's two ends sound different, and that both are about as loud as the preset.
func wantChange(t *testing.T, name string, plain, down, up take) {
	t.Helper()
	change, jump := down.distance(up.portrait), max(math.Abs(down.loudness-plain.loudness), math.Abs(up.loudness-plain.loudness))
	if t.Logf("%s: a change of %.2f, and %.1f dB", name, change, jump); !(change >= leastChange && jump <= mostJumpDB) {
		t.Errorf("%s is out of line", name)
	}
}

func TestTheWheelChangesTheSoundButNotItsLoudness(t *testing.T) {
	forLaterPresets(t, func(t *testing.T, entry store.Entry) {
		t.Helper()
		plain := playFigure(t, entry.Patch)
		wantChange(t, "The wheel", plain, plain, playFigure(t, entry.Patch, cue{0, 0xB0, 1, 127}))
	})
}

func TestMacrosChangeTheSoundButNotItsLoudness(t *testing.T) {
	forPresets(t, store.Factory(), func(t *testing.T, entry store.Entry) {
		t.Helper()
		plain := playFigure(t, entry.Patch)
		for i, id := range []string{"macro1.value", "macro2.value", "macro3.value", "macro4.value"} {
			name := entry.Macros[i]
			if name == "" || utf8.RuneCountInString(name) > 11 || slices.Index(entry.Macros[:], name) != i {
				t.Errorf("macro %d is named %q", i+1, name)
			}
			var breath []cue
			if name == "Breath" { // it is silent without
				breath = []cue{{0, 0xB0, 2, 100}}
			}
			down := plain
			if entry.Patch.Get(paramtext.MustLookup(id)) != 0 {
				down = playFigure(t, with(t, entry.Patch, id, 0))
			}
			wantChange(t, name, plain, down, playFigure(t, with(t, entry.Patch, id, 1), breath...))
		}
	})
}

// A route to the drive, FM or ring modulation fails this: it switches that stage in, even while its macro is at 0.
func TestMacrosAtRestLeaveTheFirstPresetsAsTheyWere(t *testing.T) {
	forPresets(t, store.Factory()[:len(releasedPrograms)], func(t *testing.T, entry store.Entry) {
		t.Helper()
		bare := entry.Patch
		for _, slot := range routing.Slots {
			slot.Clear(&bare)
		}
		left, right := perform(t, entry.Patch, phrase, phraseSeconds)
		bareLeft, bareRight := perform(t, bare, phrase, phraseSeconds)
		if !slices.Equal(left.Samples, bareLeft.Samples) || !slices.Equal(right.Samples, bareRight.Samples) {
			t.Error("the macros' routes change the samples")
		}
	})
}

func mono(left, right measure.Signal) measure.Signal {
	sum := measure.Signal{Samples: make([]float64, len(left.Samples)), Rate: left.Rate}
	for i := range sum.Samples {
		sum.Samples[i] = (left.Samples[i] + right.Samples[i]) / 2
	}
	return sum
}

// partial gives the power between two frequencies, and its mean frequency.
func partial(spectrum measure.Spectrum, lowHz, highHz float64) (power, hz float64) {
	for bin := int(lowHz / spectrum.BinHz); bin < int(highHz/spectrum.BinHz); bin++ {
		share := spectrum.Amplitudes[bin] * spectrum.Amplitudes[bin]
		power, hz = power+share, hz+share*float64(bin)*spectrum.BinHz
	}
	return power, hz / power
}

func TestLaterPresetsSoundTheKeyThatIsPlayed(t *testing.T) {
	const reach, mostCents = 0.12, 6 // the reach is a share of the key's frequency
	forLaterPresets(t, func(t *testing.T, entry store.Entry) {
		t.Helper()
		// On a low key a unison beats so slowly that one harmonic alone leans to one side.
		harmonics := 1.0
		if entry.Patch.Get(paramtext.MustLookup("unison.voices")) > 1 {
			harmonics = 6
		}
		// Within one octave, each step of an arpeggio is the key that is held.
		patch := with(t, dry(entry.Patch), "arp.octaves", 1)
		for key := uint8(36); key <= 84; key += 12 {
			sound := mono(perform(t, patch, []cue{{0, 0x90, key, 100}}, 1.3))
			spectrum, keyHz := sound.Spectrum(), measure.Hz(float64(key))
			var sum, weights float64
			for n := 1.0; n <= harmonics; n++ {
				power, hz := partial(spectrum, (n-reach)*keyHz, (n+reach)*keyHz)
				sum, weights = sum+n*n*power*1200*math.Log2(hz/n/keyHz), weights+n*n*power
			}
			own, _ := partial(spectrum, (1-reach)*keyHz, (1+reach)*keyHz)
			below, _ := partial(spectrum, 0, (1-reach)*keyHz)
			all, _ := partial(spectrum, 0, rate/2)
			cents, shareDB := sum/weights, 10*math.Log10(own/all)
			t.Logf("key %d: %+.1f cents, with %.1f dB of the power", key, cents, shareDB)
			if !(math.Abs(cents) <= mostCents && shareDB > -15 && own > below) {
				t.Errorf("key %d is not the pitch that is heard", key)
			}
		}
	})
}

func TestLaterPresetsLoseLessThan3dBInMono(t *testing.T) {
	forLaterPresets(t, func(t *testing.T, entry store.Entry) {
		t.Helper()
		for _, key := range []uint8{36, 60, 84} {
			left, right := perform(t, entry.Patch, []cue{{0, 0x90, key, 100}}, 1.5)
			lossDB := measure.Decibels(math.Hypot(left.RMS(), right.RMS()) / math.Sqrt2 / mono(left, right).RMS())
			if t.Logf("key %d: %.1f dB less in mono", key, lossDB); !(lossDB < 3) {
				t.Errorf("key %d loses too much", key)
			}
		}
	})
}

func TestThereAreManyPresetsAndNoNearTwins(t *testing.T) {
	t.Parallel()
	const leastDistance = 0.25 // the nearest two of the first release are 0.28 apart
	presets, portraits := store.Factory(), []portrait{}
	if len(presets) < 72 {
		t.Errorf("only %d presets", len(presets))
	}
	for i, entry := range presets {
		left, _ := perform(t, entry.Patch, figure, figureSeconds)
		portraits = append(portraits, portray(left, broadBands))
		for j, other := range presets[:i] {
			if distance := portraits[i].distance(portraits[j]); !(distance >= leastDistance) {
				t.Errorf("%s is only %.3f from %s", entry.Name, distance, other.Name)
			}
		}
	}
}

func TestLivingReedHandsItsLevelOverToBreath(t *testing.T) {
	blown := with(t, preset("Living Reed"), "macro4.value", 1)
	if left, right := perform(t, blown, figure, figureSeconds); max(left.Peak(), right.Peak()) > 1e-5 {
		t.Errorf("without breath it peaks at %v", left.Peak())
	}
	soft, loud := playFigure(t, blown, cue{0, 0xB0, 2, 30}), playFigure(t, blown, cue{0, 0xB0, 2, 127})
	if loud.loudness-soft.loudness < 10 {
		t.Errorf("breath takes it from %.1f to %.1f LUFS", soft.loudness, loud.loudness)
	}
}

func TestTouchPadsAnswerPressureTimbreAndLift(t *testing.T) {
	for _, name := range []string{"Touch Silk", "Touch Glass", "Touch Embers"} {
		plain := playFigure(t, preset(name))
		for _, controller := range []cue{{0, 0xD0, 127, 0}, {0, 0xB0, 74, 127}} {
			if change := plain.distance(playFigure(t, preset(name), controller).portrait); !(change >= leastChange) {
				t.Errorf("%v changes %s by %.2f", controller, name, change)
			}
		}
		tail := func(lift uint8) float64 {
			left, _ := perform(t, dry(preset(name)), []cue{{0, 0x90, 60, 100}, {0.5, 0x80, 60, lift}}, 1)
			return measure.Decibels(left.Between(0.8, 1).RMS())
		}
		if slow, fast := tail(10), tail(120); slow-fast < 6 {
			t.Errorf("%s has a tail of %.1f dB after a slow lift, and %.1f dB after a fast one", name, slow, fast)
		}
	}
}

func TestVelvetTinesAnswersEachKnobOfTheAmpEnvelope(t *testing.T) {
	patch := preset("Velvet Tines")
	plain := playFigure(t, patch)
	for id, value := range map[string]float64{"amp.attack": 0.5, "amp.decay": 2, "amp.sustain": 1, "amp.release": 3, "amp.curve": -0.5, "amp.velocity": 0} {
		turned := playFigure(t, with(t, patch, id, value))
		if change, dB := plain.distance(turned.portrait), turned.loudness-plain.loudness; change < leastChange && math.Abs(dB) < 1 {
			t.Errorf("%s makes a change of %.2f, and %.1f dB", id, change, dB)
		}
	}
}
