package synth_test

import (
	"math"
	"testing"

	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

const (
	lowerZone = "101=0 100=6 6=15 "
	// atCutoff puts key 69 at the filter's corner once the cutoff has risen an octave.
	atCutoff = plainSine + "filter.type=lp12 filter.resonance=0 filter.cutoff=220 "
)

func (p *performance) level(key float64) float64 {
	return p.settled().Amplitude(measure.Hz(key)) / fullLevel
}

func (p *performance) tail() float64 {
	_, end := p.listen(4).Audible(0)
	return end
}

func TestPressure(t *testing.T) {
	p := play(t, plainSine+"pressure.level=6").do("+60 +69").hears(60, 69)
	wantNoClick(t, "key pressure", p.across(func() { p.send(0xA0, 69, 127) }))
	near(t, "pressed key", measure.Decibels(p.level(69)), 6, 0.01)
	near(t, "other key", p.level(60), 1, 0.001)
	near(t, "channel pressure", measure.Decibels(p.do("press=127").level(60)), 6, 0.01)

	near(t, "cutoff", play(t, atCutoff+"pressure.cutoff=1").do("+69 press=127").level(69), math.Sqrt(0.5), 0.003)
	vibrato := play(t, plainSine+"pressure.vibrato=1 lfo.rate=1").do("press=127 +69").listen(0.3)
	near(t, "vibrato", vibrato.Between(0.24, 0.26).Key(), 70, 0.01)
}

func TestMPEBendsEachNote(t *testing.T) {
	p := play(t, plainSine).do(lowerZone+"ch2 bend=6144 +69 ch3 +72").hears(57, 72)
	p.do("ch1 bend=0").hears(55, 70)
	p.do("ch5 101=0 100=0 6=24").hears(61, 70) // one member's range is the zone's
	p.do("ch1 6=0 ch2 -69 ch3 -72").hears()

	upper := play(t, plainSine).do("ch16 101=0 100=6 6=3 ch13 bend=6144 +69 ch12 bend=0 +72").hears(57, 70)
	upper.do("ch16 bend=0").hears(55, 70)
}

func TestMPEValuesBeforeTheNoteApplyFromItsFirstSample(t *testing.T) {
	early := play(t, plainSine+"pressure.level=-6").do(lowerZone + "ch2 bend=6144 press=127 +81").listen(0.02)
	for i, x := range play(t, plainSine+"master.volume=-6").do("+69").listen(0.02).Samples {
		near(t, "sample", early.Samples[i], x, 1e-5)
	}
}

func TestMPETimbreBelongsToTheNote(t *testing.T) {
	p := play(t, atCutoff+"timbre.cutoff=1").do(lowerZone + "ch2 74=127 +69 ch3 +57")
	near(t, "bright note", p.level(69), math.Sqrt(0.5), 0.003)
	near(t, "other note", p.level(57), math.Sqrt(0.5), 0.003)
}

func TestMPEMasterPedalHoldsTheZone(t *testing.T) {
	play(t, plainSine).do(lowerZone+"64=127 ch2 +60 -60 ch16 +64 -64").hears(60, 64).do("64=0").hears()
}

func TestMPEReleasedNoteKeepsItsPitch(t *testing.T) {
	p := play(t, plainSine+"amp.release=30 amp.curve=0").do(lowerZone + "ch2 bend=6144 +69").hears(57)
	p.do("ch2 -69 bend=8192 +72").hears(57, 72)
}

func TestHalfPedal(t *testing.T) {
	const piano = plainSine + "play.pedal=half amp.release=0.1 amp.curve=0"
	for script, seconds := range map[string]float64{"64=0": 0.1, "64=28": 0.1 * math.Pow(32, 0.25), "64=84": 0.1 * math.Pow(32, 0.75)} {
		near(t, script, play(t, piano).do("+69").hears(69).do(script+" -69").tail(), seconds, 0.001)
	}
	p := play(t, piano).do("+69").hears(69)
	p.do("-69").listen(0.05)
	wantNoClick(t, "catching", p.across(func() { p.do("64=70 64=127") }))
	p.listen(3)
	near(t, "caught level", p.level(69), 0.3, 0.01)
	p.do("64=0").hears()
}

func TestSoftPedal(t *testing.T) {
	p := play(t, plainSine).do("+60 67=127 +69")
	near(t, "soft note", p.level(69), 0.7, 0.001)
	near(t, "earlier note", p.level(60), 1, 0.001)
}

func TestGlideAndLegatoSwitches(t *testing.T) {
	halfWay := func(settings, script string, seconds float64) float64 {
		p := play(t, plainSine+settings).do("+60").hears(60).do("-60").hears()
		return p.do(script).listen(seconds).Between(seconds/2-0.01, seconds/2+0.01).Key()
	}
	near(t, "glide", halfWay("play.glide=0.4", "+72", 0.4), 66, 0.1)
	near(t, "switched off", halfWay("play.glide=0.4", "65=0 +72", 0.4), 72, 0.01)
	near(t, "switched on", halfWay("", "65=127 +72", 0.15), 66, 0.2)
	near(t, "from a given key", halfWay("", "5=127 84=84 +72", 2), 78, 0.1)

	p := play(t, plainSine+"amp.sustain=0.5").do("68=127 +60").hears(60)
	near(t, "slur", p.do("+64").listen(0.05).Peak(), fullLevel/2, 1e-4)
	p.hears(64).do("68=0 +67").hears(64, 67).do("-60 -64 -67").hears()
}

func TestReleaseVelocityAndKeyTracking(t *testing.T) {
	for _, c := range []struct {
		settings      string
		key, velocity uint8
		seconds       float64
	}{
		{"", 84, 127, 0.4},
		{"amp.release_velocity=1", 60, 127, 0.1},
		{"amp.release_velocity=1", 60, 32, 0.8},
		{"amp.release_velocity=1", 60, 0, 0.4},
		{"amp.release_velocity=-0.5", 60, 127, 0.8},
		{"amp.keytrack=1", 84, 64, 0.1},
		{"amp.keytrack=0.5", 36, 64, 0.8},
	} {
		p := play(t, plainSine+"amp.release=0.4 "+c.settings)
		p.send(0x90, c.key, 127)
		p.listen(0.1)
		p.send(0x80, c.key, c.velocity)
		near(t, c.settings, p.tail(), c.seconds, 0.0001)
	}
}

func TestTuningAndUnmappedKeys(t *testing.T) {
	p, tuning := play(t, plainSine), synth.EqualTemperament()
	tuning[60], tuning[61], tuning[62] = 440, 0, math.NaN()
	p.SetTuning(tuning)
	p.do("+61 +62").hears().do("+60").pitch(69)
}

func TestPortsAreIndependent(t *testing.T) {
	p := play(t, plainSine+"play.mode=mono").do("+60 7=0 64=127")
	p.Send(synth.Event{Status: 0x90, Data1: 69, Data2: 127, Port: 1})
	p.hears(69).do("7=127").hears(60, 69).Send(synth.Event{Status: 0x80, Data1: 69, Port: 1})
	p.hears(60)
}
