package synth_test

import (
	"fmt"
	"testing"

	"morendo/internal/testkit/measure"
)

const struck = plainSine + "play.restrike=piano amp.sustain=0 amp.decay=4 amp.velocity=1 "

func TestASoftRestrikeSparesTheRingingNote(t *testing.T) {
	for _, settings := range []string{"", "amp.retrigger=hard", "amp.timing=rate", "amp.mode=ar amp.release=4 amp.law=power amp.curve=0.2", "amp.mode=loop"} {
		after := func(velocity uint8) float64 {
			p := play(t, struck+settings).do("64=127 +69")
			p.listen(0.4)
			p.do("-69").send(0x90, 69, velocity)
			return p.listen(0.3).Between(0.1, 0.3).RMS()
		}
		near(t, settings+": change in dB", measure.Decibels(after(10)/after(0)), 0, 0.2)
		if after(127) < 1.1*after(0) {
			t.Errorf("%s: a hard restrike adds nothing", settings)
		}
	}
}

func TestASoftRestrikeIsHeardAndDoesNotBuildUp(t *testing.T) {
	alone, p := play(t, struck).do("64=127 +69"), play(t, struck).do("64=127 +69")
	accent := alone.listen(0.1).Peak()
	p.listen(0.1)
	for range 3 {
		ringing, again := alone.across(func() {}), p.across(func() { p.send(0x90, 69, 40) })
		wantNoClick(t, "the blow", again)
		if peak := again.Between(0.02, 0.04).Peak(); peak < 1.1*ringing.Between(0.02, 0.04).Peak() || peak > accent {
			t.Errorf("it peaks at %v, after an accent of %v", peak, accent)
		}
		near(t, "after the blow", again.Between(0.11, 0.12).Peak(), ringing.Between(0.11, 0.12).Peak(), 1e-5)
	}
}

func TestARestrikeHasTheToneOfANewNoteAndNoClick(t *testing.T) {
	for _, semitones := range []int{0, 12, -12, 7} {
		sound := struck + fmt.Sprint("amp.attack=0.02 osc2.wave=sine osc2.level=1 osc2.cents=10 play.spread=1 osc2.semitones=", semitones)
		p := play(t, sound).do("+69")
		first := p.listen(0.06).Between(0.02, 0.06)
		for range 8 {
			p.listen(0.0713)
			again := p.across(func() { p.do("+69") })
			wantNoClick(t, fmt.Sprint(semitones, " semitones"), again)
			near(t, fmt.Sprint(semitones, " semitones: peak in dB"), measure.Decibels(again.Between(0.04, 0.08).Peak()/first.Peak()), 0, 0.2)
		}
		p.do("-69").hears()
	}
}
