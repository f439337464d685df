package synth_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"morendo/internal/filters"
	"morendo/internal/testkit/measure"
)

func filterNames() []string { return lookUp("filter.type").Info().Choices }

func TestFilterMatchesItsAnalogPrototypeAndItsPicture(t *testing.T) {
	second := func(s complex128, damping float64) complex128 { return 1 / (s*s + complex(damping, 0)*s + 1) }
	damping := math.Sqrt2 * math.Sqrt(0.05/math.Sqrt2)
	for name, response := range map[string]func(complex128) complex128{
		"off":    func(complex128) complex128 { return 1 },
		"lp12":   func(s complex128) complex128 { return second(s, damping) },
		"lp24":   func(s complex128) complex128 { return second(s, damping) * second(s, math.Sqrt2) },
		"bp12":   func(s complex128) complex128 { return complex(damping, 0) * s * second(s, damping) },
		"hp12":   func(s complex128) complex128 { return s * s * second(s, damping) },
		"hp24":   func(s complex128) complex128 { return s * s * s * s * second(s, damping) * second(s, math.Sqrt2) },
		"notch":  func(s complex128) complex128 { return 1 - complex(damping, 0)*s*second(s, damping) },
		"ladder": func(s complex128) complex128 { return (1 + 2.15/2) / (cmplx.Pow(1+s, 4) + 2.15) },
	} {
		drawn := filters.Filter{Type: filters.Type(slices.Index(filterNames(), name)), CutoffHz: 1000, Resonance: 0.5, SampleRate: rate}
		for _, key := range []float64{48, 72, 83, 96, 110} {
			sound := play(t, plainSine+"osc1.level=0.1 filter.cutoff=1000 filter.resonance=0.5 filter.type="+name).do(fmt.Sprint("+", key)).settled()
			gain, warped := sound.Amplitude(measure.Hz(key))/(0.1*fullLevel), math.Tan(math.Pi*measure.Hz(key)/rate)/math.Tan(math.Pi*1000/rate)
			near(t, fmt.Sprint(name, " at key ", key), measure.Decibels(gain/cmplx.Abs(response(complex(0, warped)))), 0, 0.1)
			near(t, fmt.Sprint(name, "'s picture at key ", key), measure.Decibels(gain/drawn.Gain(measure.Hz(key))), 0, 0.1)
		}
	}
	tracked := plainSine + "filter.type=lp12 filter.cutoff=200 filter.keytrack=1"
	near(t, "key tracking", play(t, tracked).do("+84").settled().Peak(), play(t, tracked).do("+48").settled().Peak(), 2e-4)
}

func TestFilterIsStableUnderTheFastestSweep(t *testing.T) {
	for _, sampleRate := range []int{8000, 48000, 192000} {
		for _, filter := range filterNames()[1:] {
			for _, seconds := range []string{"0.0001", "0.0007"} {
				p := playAt(t, sampleRate, "filter.resonance=1 filter.cutoff=100 filter.envelope=8 mod.mode=loop mod.sustain=0 "+
					"master.volume=-40 noise.level=1 mod.attack="+seconds+" mod.decay="+seconds+" filter.type="+filter)
				if peak := p.do("+40 +90").listen(1).Peak() * 100; p.Faults() > 0 || peak > 40*fullLevel || peak == 0 {
					t.Errorf("%s at %d Hz peaks at %g", filter, sampleRate, peak)
				}
			}
		}
	}
}

const singingLadder = plainSine + "osc1.level=0 filter.type=ladder "

func TestLadderSingsAtItsCutoff(t *testing.T) {
	worst := 0.0
	for _, sampleRate := range []int{44100, 48000, 96000} {
		for _, key := range []float64{24, 36, 48, 60, 72, 84, 96, 108, 120, 130} {
			sound := playAt(t, sampleRate, fmt.Sprint(singingLadder, "filter.resonance=1 filter.cutoff=", measure.Hz(key))).do("+60").listen(1)
			worst = max(worst, 100*math.Abs(sound.Between(0.5, 1).Key()-key))
			if early := sound.Between(0.02, 0.1).Peak() / fullLevel; early < 0.3 || sound.Peak() > 2*fullLevel {
				t.Errorf("at key %v it starts at %.2f of full level, and reaches %.2f", key, early, sound.Peak()/fullLevel)
			}
		}
	}
	t.Logf("within %.2f cents", worst)
	near(t, "cents", worst, 0, 10)

	routed := play(t, singingLadder+"filter.resonance=0 filter.cutoff=110 "+routes("velocity filter.resonance 1")).do("+60").listen(0.1)
	near(t, "the start of one that a route makes sing", routed.Peak(), fullLevel, 0.7*fullLevel)
	p := play(t, singingLadder+"filter.resonance=0.9 filter.cutoff=880").do("+60")
	near(t, "short of singing", p.settled().Peak(), 0, 1e-6)
	p.set("filter.resonance=1")
	p.listen(0.5)
	p.hears(81)
}

func TestDriveFollowsItsCurveWithoutAliases(t *testing.T) {
	gain := math.Pow(10, 18.0/20)
	sine := play(t, plainSine+"filter.drive=18").do("+48").settled()
	for _, n := range []float64{1, 3, 5, 9} {
		want := 0.0
		for i := range 1000 {
			angle := 2 * math.Pi * float64(i) / 1000
			x := math.Sin(angle)
			want += gain * x / math.Sqrt(1+(gain*gain-1)*x*x) * math.Sin(n*angle) / 500
		}
		near(t, fmt.Sprint("harmonic ", n), sine.Amplitude(n*measure.Hz(48))/fullLevel, want, 0.002)
	}
	for _, sampleRate := range []int{44100, 48000} {
		for _, wave := range []string{"sine", "triangle", "saw", "pulse"} {
			p := playAt(t, sampleRate, plainSine+"filter.drive=18 osc1.wave="+wave).do("+72")
			p.listen(0.1)
			sound := p.listen(1)
			alias := measure.Decibels(strongestAlias(sound, measure.Hz(72), 20000) / sound.Amplitude(measure.Hz(72)))
			if t.Logf("%s at %d Hz: %.1f dB", wave, sampleRate, alias); alias > -60 {
				t.Error("that is above -60 dB")
			}
		}
	}
	near(t, "DC from a narrow pulse", held(t, plainSine+"osc1.wave=pulse osc1.width=0.2 filter.drive=18", 72).Amplitude(0), 0, 1e-5)
	for _, step := range [][2]string{{"0", "3"}, {"3", "0"}} {
		p := midNote(t, busySines+"filter.drive="+step[0])
		wantNoClick(t, "drive to "+step[1], p.across(func() { p.set("filter.drive=" + step[1]) }))
	}
}
