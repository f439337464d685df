package synth_test

import (
	"fmt"
	"math"
	"testing"

	"morendo/internal/testkit/measure"
)

func TestPedalHolds(t *testing.T) {
	play(t, plainSine).do("64=127 +60 -60").hears(60).do("64=0").hears()
}

func TestKeyOutlivesPedal(t *testing.T) {
	play(t, plainSine).do("+60 64=127 -60 +60 64=0").hears(60).do("-60").hears()
}

func TestContinuousPedalIsDownFrom64(t *testing.T) {
	play(t, plainSine).do("64=127 +60 -60 64=80 64=64").hears(60).do("64=40").hears()
}

func TestPedalIsPerChannel(t *testing.T) {
	play(t, plainSine).do("ch2 64=127 ch1 +60").hears(60).do("-60").hears()
}

func TestSostenutoHoldsOnlyTheKeysThatWereDown(t *testing.T) {
	play(t, plainSine).do("+48 66=127 -48 +60 66=100").hears(48, 60).do("-60").hears(48).do("66=0").hears()
}

func TestSameKeyAgainIsOneVoice(t *testing.T) {
	p := play(t, plainSine+"amp.release=2")
	for _, script := range []string{"+60", "-60", "+60", "64=127 -60", "+60 -60", "+60 -60"} {
		p.do(script).listen(0.0313)
	}
	near(t, "level", p.settled().Peak(), fullLevel, 1e-4)
	near(t, "voices", float64(len(p.AppendVoices(nil))), 1, 0)
}

func TestSameKeyOnTwoChannels(t *testing.T) {
	play(t, plainSine).do("ch1 +60 ch2 +60 ch1 -60").hears(60).do("ch2 -60").hears()
}

func TestDoubledNoteOn(t *testing.T) { play(t, plainSine).do("+60 +60").hears(60).do("-60").hears() }

func TestStrayNoteOff(t *testing.T) { play(t, plainSine).do("-60").hears().do("+62 -60").hears(62) }

func TestZeroLengthNoteIsATap(t *testing.T) {
	for _, mode := range []string{"poly", "mono"} {
		for _, held := range []float64{0, 0.001} {
			p := play(t, plainSine+"play.mode="+mode).do("+69")
			p.listen(held)
			tap := p.do("-69").listen(0.1)
			_, end := tap.Audible(0)
			near(t, "level", tap.Peak(), fullLevel, 1e-4)
			near(t, "length with the release", end, 0.03+0.02, 0.002)
			p.hears()
		}
	}
	p := play(t, plainSine+"play.mode=mono amp.sustain=0.5").do("+60 +64").hears(64)
	if peak := p.do("-64 -60").listen(0.1).Peak(); peak > fullLevel/2 {
		t.Errorf("lifting a chord taps its fall-back note, at %v", peak)
	}
	play(t, plainSine).do("+60 -60 +60").hears(60).do("-60").hears()
}

func TestNoteOnWithoutVelocityReleases(t *testing.T) {
	p := play(t, plainSine).do("+60").hears(60)
	p.send(0x90, 60, 0)
	p.hears()
}

func TestStealingSparesTheChord(t *testing.T) {
	p := play(t, plainSine+"play.voices=4 amp.release=30 amp.curve=0").do("+48 +52 +55")
	for key := 70; key < 75; key++ {
		p.do(fmt.Sprint("+", key)).listen(0.02)
		p.do(fmt.Sprint("-", key)).listen(0.02)
	}
	p.hears(48, 52, 55, 74)
}

func TestStealingOrder(t *testing.T) {
	p := play(t, plainSine+"play.voices=4 amp.release=30 amp.curve=0")
	p.do("+48 +52 ch2 64=127 +55 -55 ch1 +59").listen(0.02)
	p.do("-59 +70").hears(48, 52, 55, 70) // the released one, though it is the youngest
	p.do("+72").hears(48, 52, 70, 72)     // the pedalled one
	p.do("+74").hears(48, 70, 72, 74)     // the oldest, but not the bass

	p = play(t, plainSine+"play.voices=2 amp.release=30 amp.curve=0 amp.sustain=0").do("+60")
	p.listen(0.005)
	p.do("-60 +48").listen(0.1)
	p.set("amp.decay=30")
	p.do("+72").hears(60, 72) // a held key that has decayed to nothing goes first
}

func TestStolenVoiceFadesAndTheNewNoteIsOnTime(t *testing.T) {
	stolen := play(t, plainSine+"play.voices=1").do("+57").across(func() {})
	p := play(t, plainSine+"play.voices=1").do("+57")
	p.listen(0.0201)
	both := p.do("+64").listen(0.1)
	for i, x := range play(t, plainSine).do("+64").listen(0.1).Samples {
		both.Samples[i] -= x
	}
	_, fadeEnd := both.Audible(1e-5)
	near(t, "fade", fadeEnd, 0.0035, 0.0015)
	wantNoClick(t, "the fade", stolen.Between(0.01, 0.02011).Then(both))
}

func TestMonoFallsBackAndRetriggers(t *testing.T) {
	p := play(t, plainSine+"play.mode=mono amp.sustain=0.5").do("+60").hears(60)
	near(t, "second attack", p.do("+64").listen(0.02).Peak(), fullLevel, 0.02)
	p.hears(64)
	near(t, "attack on the way back", p.do("-64").listen(0.02).Peak(), fullLevel, 0.02)
	p.hears(60).do("-60").hears()
}

func TestMonoPriority(t *testing.T) {
	play(t, plainSine+"play.mode=mono play.priority=last").do("+60 +67 +64").hears(64).do("-64").hears(67)
	play(t, plainSine+"play.mode=mono play.priority=low").do("+64 +60 +67").hears(60).do("-60").hears(64)
	play(t, plainSine+"play.mode=mono play.priority=high").do("+64 +67 +60").hears(67).do("-67").hears(64)
}

func TestLegatoMovesThePitchAndNotTheEnvelope(t *testing.T) {
	p := play(t, plainSine+"play.mode=legato amp.sustain=0.5").do("+60").hears(60)
	near(t, "level", p.do("+64").listen(0.05).Peak(), fullLevel/2, 1e-4)
	p.pitch(64).do("-64").pitch(60)
	p.set("play.glide=0.4")
	near(t, "half way", p.do("+72").listen(0.4).Between(0.19, 0.21).Key(), 66, 0.1)
	p.pitch(72)
}

func TestDetachedLegatoAttacksUnlessRetriggerIsLegato(t *testing.T) {
	for retrigger, peak := range map[string]float64{"soft": fullLevel, "legato": fullLevel / 2} {
		p := play(t, plainSine+"play.mode=legato amp.sustain=0.5 amp.release=1 amp.retrigger="+retrigger).do("+60").hears(60)
		p.do("-60").listen(0.05)
		near(t, retrigger, p.do("+84").listen(0.05).Peak(), peak, 0.01)
		p.hears(84)
	}
}

func TestLegatoFromADecayedNoteIsHeard(t *testing.T) {
	p := play(t, plainSine+"play.mode=legato amp.sustain=0").do("+60")
	p.listen(0.1)
	near(t, "peak", p.do("+84").listen(0.05).Peak(), fullLevel, 0.01)
}

func TestMonoUnderPedalStaysOnTheLastKey(t *testing.T) {
	play(t, plainSine+"play.mode=mono").do("+60 64=127 -60 +64 -64").hears(64).do("64=0").hears()
}

func TestModeChangeWithKeysHeld(t *testing.T) {
	for _, from := range []string{"poly", "mono", "legato"} {
		for _, to := range []string{"poly", "mono", "legato"} {
			p := play(t, plainSine+"play.mode="+from).do("+48 +55 +60")
			p.listen(0.1)
			wantNoClick(t, from+" to "+to, p.across(func() { p.set("play.mode=" + to) }))
			if p.do("+64 -55 -64 -60"); from == "poly" || to != "poly" { // else 48 never had a voice
				p.hears(48)
			}
			p.do("-48").hears()
		}
	}
}

func TestHardRetriggerStartsFromZeroWithoutAClick(t *testing.T) {
	p := play(t, plainSine+"amp.retrigger=hard amp.attack=0.1 amp.curve=0").do("+69").hears(69)
	sound := p.across(func() { p.do("+69") })
	wantNoClick(t, "hard retrigger", sound)
	near(t, "level 10 ms in", sound.Between(0.028, 0.0305).Peak(), fullLevel/10, 0.002)
}

func TestAllNotesOffLeavesThePedal(t *testing.T) {
	for controller := 123; controller <= 127; controller++ {
		play(t, plainSine).do(fmt.Sprintf("+60 ch2 +64 64=127 %d=0 ch3 +67 %[1]d=0", controller)).hears(60, 64).
			do("-60 ch2 64=0").hears()
	}
}

func TestAllSoundOffAndPanicAreSilentWithin10ms(t *testing.T) {
	p := play(t, plainSine+"amp.release=60").do("64=127 +60").hears(60)
	sound := p.across(func() { p.do("120=0") })
	wantNoClick(t, "all sound off", sound)
	near(t, "after all sound off", sound.Between(0.0301, 1).Peak(), 0, 0)

	p.set("reverb.mix=0.5 reverb.time=20 delay.mix=0.5 chorus.mix=0.5 amp.release=0.02")
	p.do("+60").listen(1)
	sound = p.across(p.Panic)
	wantNoClick(t, "panic", sound)
	near(t, "after panic", sound.Between(0.0301, 1).Peak(), 0, 0)
	p.hears().set("reverb.mix=0 delay.mix=0 chorus.mix=0")
	p.do("+62").hears(62).do("-62").hears()
}

func TestResetControllers(t *testing.T) {
	p := play(t, plainSine+"pressure.level=-12").do("bend=0 1=127 press=127 11=40 64=127 66=127 +48 -48 +69 121=0").hears(69).pitch(69)
	near(t, "level", p.settled().Peak(), fullLevel, 1e-4)
}

func TestPitchBend(t *testing.T) {
	p := play(t, plainSine).do("+69 bend=16383").pitch(71).do("bend=0").pitch(67).do("bend=8224").pitch(69 + 2*32.0/8191)
	p.do("bend=8192 ch2 bend=0").pitch(69).set("play.bend_range=12")
	wantNoClick(t, "a bend", p.across(func() { p.do("bend=0") }))
	p.pitch(57).do("101=0 100=0 6=3 38=50").pitch(65.5)
	p.do("bend=8192 100=1 6=96").pitch(69.5).do("100=2 6=62").pitch(67.5)
	p.do("99=0 98=0 6=0").pitch(67.5) // data entry for someone else's parameter
}

func TestVolumeExpressionAndPan(t *testing.T) {
	p := play(t, plainSine).do("+69 ch2 7=0")
	near(t, "default level", measure.Decibels(p.settled().Peak()), -18, 0.1)
	wantNoClick(t, "controllers", p.across(func() { p.do("7=64 11=100 10=0") }))
	left, right := p.stereo(0.1)
	near(t, "left", left.Peak(), fullLevel*math.Sqrt2*math.Pow(10, 40*math.Log10(64.0/127*100/127)/20), 1e-5)
	near(t, "right", right.Peak(), 0, 0)
}
