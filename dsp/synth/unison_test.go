package synth_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"morendo/internal/testkit/measure"
)

func TestUnisonHasItsCopiesInTuneOnBothSides(t *testing.T) {
	for _, size := range []int{2, 3, 7, 16} {
		p := play(t, fmt.Sprint(plainSine, "play.voices=1 unison.detune=100 unison.voices=", size)).do("+93")
		p.listen(0.1)
		left, right := p.stereo(1)
		sharpness := 0.0
		for i := range size {
			hz := measure.Hz(92 + 2*float64(i)/float64(size-1))
			l, r := left.Amplitude(hz)/fullLevel, right.Amplitude(hz)/fullLevel
			if 2*i+1 == size {
				near(t, "the middle copy's balance", l, r, 1e-4)
			} else {
				near(t, "the far side", min(l, r), 0, 1e-3)
			}
			near(t, fmt.Sprint("copy ", i+1, " of ", size), l*l+r*r, 2/float64(size), 0.002)
			sharpness += l * l * (2*float64(i)/float64(size-1) - 1)
		}
		if size > 3 {
			near(t, "the left's mean pitch, in semitones", sharpness, 0, 0.01)
		}
		if voices := len(p.AppendVoices(nil)); voices != 1 {
			t.Errorf("%d voices", voices)
		}
	}
	left, right := play(t, plainSine+"unison.voices=7").do("10=0 +60").stereo(0.2)
	near(t, "the right side, when panned to the left", right.Peak()/left.Peak(), 0, 1e-6)
}

func TestUnisonKeepsTheLoudnessOfOneCopyFromItsAttack(t *testing.T) {
	lowest, highest, widest := 0.0, 0.0, 0.0
	for _, wave := range []string{"sine", "saw"} {
		sound := plainSine + "amp.attack=0.0001 osc1.wave=" + wave
		one := play(t, sound).do("+69").listen(1).RMS()
		for size := 2; size <= 16; size++ {
			for _, width := range []string{"0", "0.5", "1"} {
				left, right := play(t, fmt.Sprint(sound, " unison.voices=", size, " unison.width=", width)).do("+69").stereo(4)
				for _, side := range []measure.Signal{left, right} {
					attack := measure.Decibels(side.Between(0, 0.025).RMS() / one)
					lowest, highest = min(lowest, attack), max(highest, attack)
					widest = max(widest, math.Abs(measure.Decibels(side.RMS()/one)))
				}
				if width == "0" && !slices.Equal(left.Samples, right.Samples) {
					t.Error("no width is not mono")
				}
			}
		}
	}
	if t.Logf("the first 25 ms are from %.1f to %.1f dB, and the whole within %.1f", lowest, highest, widest); lowest < -3 || highest > 3 || widest > 1 {
		t.Error("that is too far from one copy")
	}
}

func TestCoupledUnisonStartsEvenly(t *testing.T) {
	lowest, highest := 0.0, 0.0
	for _, coupling := range []string{"osc1.fm=2", "osc1.level=0 osc2.level=1 osc2.sync=on osc2.semitones=12", "osc1.level=0 osc2.level=1 osc2.sync=on osc2.semitones=20", "osc1.level=0 ring.level=1 osc2.semitones=7"} {
		one := play(t, twoSines+coupling).do("+48").listen(0.06).RMS()
		for size := 2; size <= 16; size++ {
			for _, width := range []string{"0", "1"} {
				left, right := play(t, fmt.Sprint(twoSines, coupling, " unison.voices=", size, " unison.width=", width)).do("+48").stereo(0.06)
				lowest, highest = min(lowest, measure.Decibels(min(left.RMS(), right.RMS())/one)), max(highest, measure.Decibels(max(left.RMS(), right.RMS())/one))
			}
		}
	}
	if t.Logf("the first 60 ms are from %.1f to %.1f dB", lowest, highest); lowest < -5 || highest > 5 {
		t.Error("that is too far from one copy")
	}
}

func TestUnisonChangesWithoutAClick(t *testing.T) {
	p := midNote(t, busySines+"amp.sustain=1")
	for _, size := range []int{2, 16, 3, 1, 7, 4, 1} {
		wantNoClick(t, fmt.Sprint("to ", size), p.across(func() { p.set(fmt.Sprint("unison.voices=", size)) }).Then(p.listen(0.05)))
	}
}

func TestDriftIsSlowBoundedAndRepeatable(t *testing.T) {
	sound := play(t, plainSine+"voice.drift=20").do("+81").listen(12)
	var cents []float64
	for at := 0.05; at < 11.9; at += 0.05 {
		if cents = append(cents, 100*(sound.Between(at, at+0.05).Key()-81)); len(cents) > 1 {
			near(t, "its move in 50 ms", cents[len(cents)-1], cents[len(cents)-2], 5)
		}
	}
	if low, high := slices.Min(cents), slices.Max(cents); low < -20 || high > 20 || high-low < 15 {
		t.Errorf("it goes from %.1f to %.1f cents", low, high)
	}
	if !slices.Equal(sound.Samples, play(t, plainSine+"voice.drift=20").do("+81").listen(12).Samples) {
		t.Error("two renders differ")
	}
	beating := play(t, twoSines+"voice.drift=20 osc2.level=1").do("+81").listen(3)
	near(t, "two oscillators that drift apart", beating.RMS(), fullLevel, 0.2*fullLevel)
}
