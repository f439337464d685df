package synth_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/internal/testkit/measure"
)

// Between them these use every state that a sound carries from note to note.
const (
	widePad = "osc2.level=1 osc2.cents=9 noise.level=0.2 amp.attack=0.1 amp.release=0.6 lfo.wave=random lfo.cutoff=1 play.spread=1 " +
		"chorus.mix=0.4 delay.mix=0.3 delay.time=0.21 reverb.mix=0.4 reverb.time=1 pressure.cutoff=2 master.volume=-6"
	glidingBass = "osc1.wave=pulse play.mode=legato play.glide=0.1 play.bend_range=7 amp.release=0.1 delay.mix=0.2 master.volume=-3"
)

func part(tb testing.TB, id uint64, settings string) synth.Part {
	tb.Helper()
	return synth.NewPart(id, play(tb, settings).patch)
}

// onStage has all the room there is.
func onStage(tb testing.TB, parts ...synth.Part) *performance {
	tb.Helper()
	p := play(tb, "")
	p.Reserve(math.MaxInt)
	return p.scene(parts...)
}

func (p *performance) scene(parts ...synth.Part) *performance {
	p.SetScene(parts)
	return p
}

func TestAChangeIsTheSumOfTheSoundsApart(t *testing.T) {
	sounds := []string{widePad, glidingBass}
	// Only the keys that go down are for one sound. All else is for both.
	moments := []struct {
		sound      int
		keys, rest string
	}{
		{0, "+60 +64 +67", "-67"}, {0, "", "64=127 -64"}, {1, "+36", ""}, {1, "+43", "bend=12000 press=90"}, {1, "+60", "-43 1=80"},
		{0, "+72", "-60 7=90"}, {0, "", "64=0 bend=8192"}, {1, "+38", "-72 -36"}, {1, "", "-38"}, {0, "", ""}, {0, "+55", ""}, {1, "", "-55"}, {1, "", ""},
	}
	together, apart := onStage(t, part(t, 9, widePad)), []*performance{play(t, sounds[0]), play(t, sounds[1])}
	together.do("+50 +53").listen(0.1)
	together.Panic() // so that the sounds may get a part that has been used
	together.listen(0.1)
	worst, peak := 0.0, 0.0
	for _, m := range moments {
		together.scene(part(t, uint64(1+m.sound), sounds[m.sound])).do(m.keys).do(m.rest)
		apart[m.sound].do(m.keys)
		sum, a, b := together.listen(0.25).Samples, apart[0].do(m.rest).listen(0.25).Samples, apart[1].do(m.rest).listen(0.25).Samples
		for i := range sum {
			worst, peak = max(worst, math.Abs(sum[i]-a[i]-b[i])), max(peak, sum[i])
		}
	}
	t.Logf("the difference peaks at %.1f dBFS", measure.Decibels(worst))
	if measure.Decibels(worst/peak) > -120 || peak < 0.1 {
		t.Errorf("a difference of %g in %g", worst, peak)
	}
}

func TestAUsedPartPlaysLikeANewOne(t *testing.T) {
	used := play(t, widePad+" play.glide=0.2").do("+40 +80 -40 -80")
	for used.Sounding() {
		used.listen(1)
	}
	used.scene(part(t, 1, widePad+" play.glide=0.3"))
	if !slices.Equal(used.do("+60").listen(0.5).Samples, play(t, widePad+" play.glide=0.3").do("+60").listen(0.5).Samples) {
		t.Error("the samples differ")
	}
}

func TestADeadChordStaysDeadUnderAnOrgan(t *testing.T) {
	p := onStage(t, part(t, 1, plainSine+"amp.sustain=0 amp.decay=0.05")).do("64=127 +60 +64 -60 -64")
	p.listen(0.2)
	if peak := p.scene(part(t, 2, plainSine)).listen(0.2).Peak(); peak != 0 {
		t.Errorf("it came back at %g", peak)
	}
}

func TestEditsReachOnlyTheirOwnPart(t *testing.T) {
	p := onStage(t, part(t, 1, plainSine)).do("+60").scene(part(t, 2, plainSine)).do("+72")
	p.scene(part(t, 2, plainSine+"amp.sustain=0.5"))
	sound := p.settled()
	near(t, "the old note", sound.Amplitude(261.626), fullLevel, 0.001)
	near(t, "the edited note", sound.Amplitude(523.251), fullLevel/2, 0.001)
}

func TestAHeldNoteKeepsItsOffsetThroughAChangeAndBack(t *testing.T) {
	first := part(t, 1, "")
	p := onStage(t, first)
	cutoff, _ := midi.OffsetOf(74)
	p.Send(synth.Event(cutoff.Message(0, 0)))
	dark := p.do("+57").settled().Centroid()
	p.scene(part(t, 2, "")).Send(synth.Event(cutoff.Message(0, midi.Centre)))
	near(t, "the centroid", p.scene(first).settled().Centroid(), dark, 1)
	if struck := p.do("+57").settled().Centroid(); struck < 1.5*dark {
		t.Errorf("a new note is at %v Hz, and the old one at %v", struck, dark)
	}
}

func TestSplitsAndLayers(t *testing.T) {
	bass, soft, hard := part(t, 1, plainSine), part(t, 2, plainSine), part(t, 3, plainSine)
	bass.Keys, bass.Transpose, bass.IgnoresPedal = [2]uint8{0, 59}, -12, true
	soft.Keys, soft.Velocities = [2]uint8{60, 127}, [2]uint8{1, 99}
	hard.Keys, hard.Velocities, hard.Transpose, hard.Channels = soft.Keys, [2]uint8{99, 127}, 12, 1
	p := onStage(t, bass, soft, hard)
	p.do("64=127 +59 +60").hears(47, 72).do("-59 -60").hears(72).do("64=0 ch2 +60").hears().do("ch2 -60 ch1 +127 -127").hears()
	for velocity, keys := range map[uint8][]int{98: {60}, 99: {60, 72}, 100: {72}} {
		p.send(0x90, 60, velocity)
		p.hears(keys...).do("-60")
	}
	p.do("101=0 100=6 6=15 ch5 +60").hears(72)
}

func TestLevelAndMuteFadeWithoutAClick(t *testing.T) {
	layer := part(t, 1, plainSine)
	p := onStage(t, layer).do("+69")
	p.settled()
	layer.LevelDB = -12
	wantNoClick(t, "the level", p.across(func() { p.scene(layer) }))
	near(t, "level", measure.Decibels(p.settled().Peak()/fullLevel), -12, 0.01)
	layer.LevelDB, layer.Muted = 0, true
	wantNoClick(t, "mute", p.across(func() { p.scene(layer).do("+72") }))
	near(t, "the muted level", p.settled().Peak(), 0, 1e-6)
	layer.Muted = false
	p.scene(layer).hears(69)
}

func TestAHeldKeyKeepsItsNoteThroughMovesAndIsReleased(t *testing.T) {
	for _, mode := range []string{"poly", "mono", "legato"} {
		moved := part(t, 1, plainSine+"play.mode="+mode)
		p := onStage(t, moved).do("+60")
		moved.Transpose, moved.Keys = 2, [2]uint8{0, 58}
		p.scene(moved).hears(60).do("+58").hears(60).do("-58").hears(60).do("-60").hears()
		moved.Keys[1] = 127
		p.scene(moved).do("+60")
		moved.Transpose = 7
		p.scene(moved).do("+60 -60").hears()
	}
}

func TestBeyondSixteenPartsTheFaintestFades(t *testing.T) {
	const faintest = 5
	p, keys := onStage(t), []int{}
	next := func(settings string) {
		keys = append(keys, 48+2*len(keys))
		p.scene(part(t, uint64(len(keys)), plainSine+settings)).do(fmt.Sprint("+", keys[len(keys)-1]))
	}
	next("master.volume=-14 amp.attack=1.5 amp.delay=0.5")
	for len(keys) < 16 {
		next(map[bool]string{false: "master.volume=-14", true: "master.volume=-20"}[len(keys) == faintest])
	}
	p.listen(0.1)
	if heard := p.listen(0.3).Keys(fullLevel / 20); !slices.Equal(heard, keys[1:]) {
		t.Fatalf("heard %v", heard)
	}
	wantNoClick(t, "the fade", p.across(func() { next("master.volume=-14") }))
	p.listen(2)
	if heard := p.settled().Keys(fullLevel / 20); !slices.Equal(heard, slices.Delete(keys, faintest, faintest+1)) {
		t.Errorf("heard %v", heard)
	}
}

func TestAFloodOfScenesNeitherClicksNorAllocates(t *testing.T) {
	p, scene, key := onStage(t), make([]synth.Part, synth.MaxParts), uint8(0)
	quiet, frames := part(t, 0, plainSine+"master.volume=-30 reverb.mix=0.3 amp.attack=0.02"), make([]float32, 2*100*200)
	rest := frames
	allocations := testing.AllocsPerRun(199, func() {
		for i := range scene {
			quiet.ID++
			scene[i] = quiet
		}
		key = 40 + (key+7)%30
		p.scene(scene...).send(0x90, key, 100)
		p.Render(rest[:200])
		rest = rest[200:]
	})
	sound, _ := measure.Split(frames, rate)
	if wantNoClick(t, "a scene every 2 ms", sound); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
	if heard := p.settled().Keys(fullLevel / 30); !slices.Contains(heard, int(key)) {
		t.Errorf("the last note, %d, is not in %v", key, heard)
	}
}

func TestPanicSilencesThePartsThatRingOut(t *testing.T) {
	p := onStage(t, part(t, 1, widePad)).do("+60")
	p.listen(0.3)
	p.scene(part(t, 2, widePad)).Panic()
	if p.listen(0.01); p.listen(0.5).Peak() != 0 || p.Sounding() {
		t.Error("something sounds")
	}
}

func TestNoEchoOutlivesAPanic(t *testing.T) {
	for _, pause := range []float64{0.011, 0.02, 1} { // before, while and after its lines are swept
		p := onStage(t, part(t, 1, widePad+" delay.time=2")).do("+60")
		p.listen(3)
		p.Panic()
		p.listen(pause)
		if peak := p.do("7=1 +60").listen(3).Peak(); peak > 1e-4 {
			t.Errorf("after %v s it came back at %g", pause, peak)
		}
	}
}

func TestAnAccompanimentTakesTheSecondPortsNotesAndOnlyThose(t *testing.T) {
	octaveUp := part(t, 2, plainSine)
	octaveUp.Transpose = 12
	p := onStage(t, part(t, 1, plainSine))
	onPort1 := func(key uint8) { p.Send(synth.Event{Status: 0x90, Data1: key, Data2: 100, Port: 1}) }
	p.SetAccompaniment([]synth.Part{octaveUp})
	onPort1(50)
	if levels := p.hears(62).AppendLevels(nil); !slices.Equal(levels, []float32{0}) {
		t.Errorf("the scene's levels are %v", levels)
	}
	p.do("+55").hears(55, 62).SetAccompaniment(nil)
	onPort1(70)
	p.hears(55, 62, 70).Send(synth.Event{Status: 0x80, Data1: 50, Port: 1})
	p.hears(55, 70)
}
