package synth_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

// idealHarmonic is the Fourier series of each wave at unit level.
func idealHarmonic(wave string, width, n float64) float64 {
	switch wave {
	case "saw":
		return 2 / (math.Pi * n)
	case "triangle":
		return 8 / (math.Pi * math.Pi * n * n) * math.Mod(n, 2)
	default:
		return 4 / (math.Pi * n) * math.Abs(math.Sin(math.Pi*n*width))
	}
}

// strongestAlias returns the amplitude of what is no harmonic, up to a frequency. DC counts too.
func strongestAlias(sound measure.Signal, fundamentalHz, topHz float64) (strongest float64) {
	spectrum := sound.Spectrum()
	for bin, amplitude := range spectrum.Amplitudes[:int(topHz/spectrum.BinHz)] {
		at := float64(bin) * spectrum.BinHz
		if harmonic := max(1, math.Round(at/fundamentalHz)); math.Abs(at-harmonic*fundamentalHz) > 8 {
			strongest = max(strongest, amplitude)
		}
	}
	return strongest
}

func TestWavesAreBandLimitedAndTrue(t *testing.T) {
	for _, c := range []struct {
		wave  string
		width float64
	}{{"saw", 0.5}, {"triangle", 0.5}, {"pulse", 0.5}, {"pulse", 0.08}, {"pulse", 0.05}} {
		worstAlias, worstError := math.Inf(-1), 0.0
		for _, key := range []float64{36, 60, 77, 84, 90, 93, 94, 95, 96} {
			p := play(t, fmt.Sprint(plainSine, "osc1.wave=", c.wave, " osc1.width=", c.width)).do(fmt.Sprint("+", key))
			p.listen(0.1)
			sound, hz := p.listen(1), measure.Hz(key)
			worstAlias = max(worstAlias, measure.Decibels(strongestAlias(sound, hz, 10000)/sound.Amplitude(hz)))
			for n := 1.0; n*hz <= 10000; n++ {
				if ideal := fullLevel * idealHarmonic(c.wave, c.width, n); ideal > 1e-6 {
					worstError = max(worstError, math.Abs(measure.Decibels(sound.Amplitude(n*hz)/ideal)))
				}
			}
		}
		t.Logf("%v: aliases %.1f dB, harmonics within %.2f dB", c, worstAlias, worstError)
		if worstAlias > -70 || worstError > 1 {
			t.Errorf("%v misses -70 dB or 1 dB", c)
		}
	}
}

func TestNotesBeyondBandLimitingTurnPureAndThenVanish(t *testing.T) {
	p := play(t, plainSine+"osc1.wave=saw").do("+127").hears(127)
	near(t, "aliases", p.settled().Band(0, 11000).Peak(), 0, 1e-5)
	p.set("play.bend_range=24")
	near(t, "above half the sample rate", p.do("bend=16383").settled().Peak(), 0, 0)
}

func TestPitchAtEverySampleRate(t *testing.T) {
	for _, sampleRate := range []int{8000, 44100, 192000} {
		for _, key := range []float64{21, 69, 96} {
			playAt(t, sampleRate, plainSine).do(fmt.Sprint("+", key)).pitch(key)
		}
	}
	play(t, plainSine+"osc1.level=0 osc2.level=1 osc2.wave=sine osc2.semitones=7 osc2.cents=-20").do("+60").pitch(66.8)
}

func TestNarrowPulseStartsWithoutAThump(t *testing.T) {
	sound := play(t, plainSine+"osc1.wave=pulse osc1.width=0.05 amp.attack=0.0001").do("+72").listen(0.2)
	area, meanArea := 0.0, 0.0
	for _, x := range sound.Samples {
		area += x
		meanArea += area / float64(len(sound.Samples))
	}
	pulseArea := 1.9 * fullLevel * 0.05 * rate / measure.Hz(72)
	near(t, "net push, in pulses", meanArea/pulseArea, 0, 0.05)
}

func TestBankEnvelopeFollowsTheClosedForm(t *testing.T) {
	const attack, release = 3.0, 2.0
	for law, shape := range map[string]func(u, k float64) float64{
		"analog": func(u, k float64) float64 { return (1 - math.Exp(-k*u)) / (1 - math.Exp(-k)) },
		"power":  func(u, _ float64) float64 { return math.Pow(u, 0.2) },
	} {
		p := play(t, plainSine+"amp.attack=3 amp.release=2 amp.curve=1 amp.law="+law).do("+69")
		sound := p.listen(3.5001).Then(p.do("-69").listen(2.1))
		// Dividing by the same oscillator under an instant attack leaves the envelope.
		carrier := play(t, plainSine+"amp.attack=0.0001").do("+69").listen(5.7).Samples
		worst := 0.0
		for i, x := range sound.Samples[5:] {
			level, seconds := 1.0, float64(i+6)/rate
			if sinceRelease := seconds - math.Round(3.5001*rate)/rate; sinceRelease > 1e-9 {
				level = 1 - shape(min(1, sinceRelease/release), math.Log(10001))
			} else if seconds < attack {
				level = shape(seconds/attack, math.Log(1.3/0.3))
			}
			worst = max(worst, math.Abs(x-level*carrier[i+5])/fullLevel)
		}
		t.Logf("%s: within %.2g", law, worst)
		near(t, law+" error", worst, 0, 1e-5)
		_, end := sound.Audible(0)
		near(t, law+" end, in samples", (end-release)*rate, math.Round(3.5001*rate)-1, 1.001)
	}
}

func TestMillisecondModEnvelope(t *testing.T) {
	const blip = "amp.attack=0.0001 mod.curve=0 mod.delay=0.0103 mod.attack=0.0001 mod.decay=0.001 mod.sustain=0 "
	from, to := play(t, plainSine+blip+"filter.type=lp12 filter.resonance=0 filter.cutoff=70 filter.envelope=8").do("+120").
		listen(0.03).Audible(fullLevel / 2)
	near(t, "the filter opens", from, 0.0104, 0.0001)
	near(t, "the filter closes", to, 0.0106, 0.0002)

	// A linear fall through one octave adds the integral of 2^x - 1 to the phase.
	bent := play(t, plainSine+blip+"pitch.envelope=12").do("+69").listen(0.02)
	gained := 0.0011 * (1/math.Ln2 - 1)
	for i := 600; i < 900; i += 50 {
		near(t, "phase after the blip", bent.Samples[i], fullLevel*math.Sin(2*math.Pi*440*(float64(i+1)/rate+gained)), 0.003)
	}
}

// busySines has everything switched on, so that each parameter has something to act on.
const busySines = "osc1.wave=sine osc2.wave=sine osc2.level=0.5 filter.cutoff=500 filter.envelope=1 pitch.envelope=1 " +
	"lfo.pitch=0.1 lfo.cutoff=0.3 lfo.level=0.3 chorus.mix=0.3 delay.mix=0.3 delay.time=0.05 reverb.mix=0.2 " +
	"amp.attack=0.05 amp.decay=2 mod.attack=0.05 mod.decay=2 amp.release=2 master.volume=-6 "

// addsHighs reports that a click could not be told from what a parameter is meant to add.
func addsHighs(id string) bool {
	return slices.Contains([]string{"noise.level", "sub.level", "filter.drive", "osc1.wave", "osc2.wave", "osc2.sync"}, id)
}

// midNote has one note held and one released, short of the limiter at any volume.
func midNote(t *testing.T, settings string) *performance {
	t.Helper()
	p := play(t, settings).do("11=100 +36 +43 press=30")
	p.listen(0.1)
	p.do("-43").listen(0.1)
	return p
}

func TestNoParameterClicks(t *testing.T) {
	t.Parallel()
	for _, param := range synth.Params() {
		info := param.Info()
		if addsHighs(info.ID) || strings.HasPrefix(info.ID, "route") {
			continue // they have tests of their own
		}
		values := []float64{info.Min, info.Max}
		for choice := 1.0; info.Choices != nil && choice < info.Max; choice++ {
			values = append(values, choice)
		}
		for _, value := range values {
			p, setting := midNote(t, busySines), fmt.Sprint(info.ID, "=", value)
			wantNoClick(t, setting, p.across(func() { p.set(setting) }))
		}
	}
}

func TestWaveSwitchIsACrossfade(t *testing.T) {
	for _, setting := range []string{"osc1.wave=triangle", "osc1.wave=saw", "osc1.wave=pulse", "noise.level=1", "sub.level=1", "filter.drive=12 osc1.wave=saw", "osc2.sync=on"} {
		const sound = plainSine + "osc2.wave=sine osc2.level=0.5 osc2.semitones=5"
		plain, switched := play(t, sound).do("+40"), play(t, sound).do("+40")
		plain.listen(0.05)
		switched.listen(0.05)
		switched.set(setting)
		before := plain.listen(0.001).Samples
		for i, x := range switched.listen(0.001).Samples {
			near(t, setting, x, before[i], 2*fullLevel*float64(i+1)/(0.008*rate))
		}
		if settled := switched.settled(); settled.PeakAbove(1000) < 1e-4 {
			t.Errorf("%s changed nothing", setting)
		}
	}
}

func TestLFOAndWheel(t *testing.T) {
	crest := func(settings, script string) float64 {
		return play(t, plainSine+"lfo.rate=1 "+settings).do(script).listen(0.3).Between(0.24, 0.26).Key()
	}
	near(t, "vibrato", crest("lfo.pitch=2", "+69"), 71, 0.01)
	near(t, "saw", crest("lfo.pitch=2 lfo.wave=saw", "+69"), 70, 0.02)
	near(t, "fading in", crest("lfo.pitch=2 lfo.fade=1", "+69"), 69.5, 0.01)
	near(t, "wheel", crest("", "1=127 +69"), 69.5, 0.01)
	near(t, "wheel range", crest("", "101=0 100=5 6=2 1=127 +69"), 71, 0.01)

	tremolo := play(t, plainSine+"lfo.rate=1 lfo.wave=square lfo.level=0.6").do("+69").listen(1)
	near(t, "tremolo", tremolo.Between(0.6, 0.9).Peak()/tremolo.Between(0.1, 0.4).Peak(), 0.4, 0.001)
	wantNoClick(t, "square tremolo", tremolo.Between(0.1, 1))

	width := play(t, plainSine+"osc1.wave=pulse lfo.rate=1 lfo.wave=square lfo.width=0.5").do("+69").listen(0.45).Between(0.1, 1)
	near(t, "pulse width", width.Amplitude(880), fullLevel*idealHarmonic("pulse", 0.725, 2), 1e-4)
	cutoff := play(t, plainSine+"filter.type=lp12 filter.resonance=0 filter.cutoff=220 lfo.rate=1 lfo.wave=square lfo.cutoff=1")
	near(t, "cutoff", cutoff.do("+69").listen(0.45).Between(0.1, 1).Peak(), fullLevel/math.Sqrt2, 5e-4)
}

func TestSpreadKeepsThePower(t *testing.T) {
	left, right := play(t, plainSine+"play.spread=1").do("+60 +67").stereo(0.5)
	near(t, "power", math.Hypot(left.Amplitude(measure.Hz(60)), right.Amplitude(measure.Hz(60))), fullLevel*math.Sqrt2, 1e-4)
	if left.Amplitude(measure.Hz(60)) < 2*left.Amplitude(measure.Hz(67)) || right.Amplitude(measure.Hz(67)) < 2*right.Amplitude(measure.Hz(60)) {
		t.Error("two notes are not on two sides")
	}
}
