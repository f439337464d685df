package synth_test

import (
	"fmt"
	"math"
	"testing"

	"morendo/internal/testkit/measure"
)

// The reference is a trapezoidal state-variable filter in float64, designed anew for each sample.
func TestSweptFilterFollowsItsCutoff(t *testing.T) {
	for _, sweep := range []struct{ seconds, mostDB float64 }{{1, -85}, {0.1, -60}, {0.01, -58}} {
		sound := fmt.Sprint(plainSine, "osc1.wave=saw amp.attack=0.0001 mod.curve=0 mod.velocity=0 mod.sustain=1 mod.attack=", sweep.seconds)
		in := play(t, sound).do("+50").listen(sweep.seconds)
		got := play(t, sound+" filter.type=lp12 filter.cutoff=200 filter.envelope=5 filter.resonance=0.5").do("+50").listen(sweep.seconds)
		damping, stray := math.Sqrt2*math.Sqrt(0.05/math.Sqrt2), measure.Signal{}
		var bandState, lowState float64
		for i, x := range in.Samples {
			g := math.Tan(math.Pi * 200 * math.Exp2(5*float64(i+1)/float64(len(in.Samples))) / rate)
			band := (bandState + g*(x-lowState)) / (1 + g*(g+damping))
			low := lowState + g*band
			bandState, lowState = 2*band-bandState, 2*low-lowState
			stray.Samples = append(stray.Samples, got.Samples[i]-low)
		}
		decibels := measure.Decibels(stray.RMS() / got.RMS())
		if t.Logf("five octaves in %v s: %.1f dB", sweep.seconds, decibels); decibels > sweep.mostDB {
			t.Errorf("that is above %v dB", sweep.mostDB)
		}
	}
}

func TestGlideEndsInTuneWhereverAnEventCutsIt(t *testing.T) {
	const glideFrames = 480
	for frames := glideFrames - 70; frames < glideFrames+70; frames += 9 {
		p := play(t, plainSine+"play.mode=legato play.glide=0.01").do("+60")
		p.listen(0.1)
		p.do("+72").listen(float64(frames) / rate)
		p.do("10=65").pitch(72)
	}
}

// Other voices shorten a voice's stretches, and move it from lane to lane as they end.
func TestVoiceSoundsTheSameInACrowd(t *testing.T) {
	const sound = "osc2.level=1 filter.type=lp24 filter.cutoff=500 filter.envelope=2 mod.decay=1 lfo.pitch=0.3 lfo.level=0.3 amp.release=0.03"
	alone, crowded := play(t, sound), play(t, sound)
	alone.do("ch2 7=0 +20")
	crowded.do("ch2 7=0 +20")
	for key := 70; key < 90; key++ {
		crowded.do(fmt.Sprint("ch2 +", key))
	}
	alone.do("+45")
	crowded.do("+45")
	for step := range 40 {
		crowded.do(fmt.Sprint("ch2 -", 70+step%20, " +", 100+step%3))
		want := alone.listen(0.0103)
		for i, x := range crowded.listen(0.0103).Samples {
			near(t, "sample", x, want.Samples[i], fullLevel/1000)
		}
	}
}

func TestLFOFadeChangedInMidNoteGoesOnFromWhereItIs(t *testing.T) {
	p := play(t, plainSine+"lfo.wave=square lfo.rate=0.02 lfo.pitch=2 lfo.fade=2").do("+69")
	p.listen(1)
	p.set("lfo.fade=1")
	near(t, "a quarter of a second on", p.listen(0.3).Between(0.24, 0.26).Key(), 70.5, 0.01)
}

func TestNoteBetweenTwoPanicsLeavesNoTail(t *testing.T) {
	p := play(t, plainSine+"reverb.mix=0.5 reverb.time=20").do("+60")
	p.listen(0.1)
	p.Panic()
	p.do("+64").listen(0.005)
	p.Panic()
	p.listen(0.01)
	p.hears()
}

func TestNoteRightAfterAPanicDoesNotClickInTheEffects(t *testing.T) {
	for _, effect := range []string{"chorus", "delay", "reverb"} {
		p := play(t, plainSine+effect+".mix=0.7 amp.attack=0.02").do("+60")
		playThrough := func() {
			p.Panic()
			p.do("ch2 +50")
		}
		p.listen(0.1)
		wantNoClick(t, effect+" that was ringing", p.across(playThrough))
		p.Panic()
		p.listen(0.01)
		p.do("7=0 +60").listen(0.01) // it keeps the part awake
		wantNoClick(t, effect+" that was silent", p.across(playThrough))
	}
}
