package synth_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

func sourceNames() []string { return slices.Clone(lookUp("route1.source").Info().Choices[1:]) }
func targetIDs() []string   { return lookUp("route1.target").Info().Choices[1:] }

func routeText(slot int, source, target string, amount float64, via string) string {
	return fmt.Sprintf("route%d.source=%s route%[1]d.target=%[3]s route%[1]d.amount=%[4]v route%[1]d.via=%[5]s ", slot, source, target, amount, via)
}

// routes takes "source target amount", perhaps with a via after it.
func routes(each ...string) (settings string) {
	for i, route := range each {
		words := append(strings.Fields(route), "off")
		amount, _ := strconv.ParseFloat(words[2], 64)
		settings += routeText(i+1, words[0], words[1], amount, words[3])
	}
	return settings
}

func TestEveryContinuousParameterIsATarget(t *testing.T) {
	for _, param := range synth.Params() {
		if info := param.Info(); !strings.HasPrefix(info.ID, "route") && slices.Contains(targetIDs(), info.ID) == info.Whole {
			t.Errorf("%s is out of line", info.ID)
		}
	}
	if slices.Index(targetIDs(), "master.volume") != 93 {
		t.Error("the targets have been renumbered: new ones go at the end")
	}
}

func TestEverySourceHasItsValue(t *testing.T) {
	const steady = "macro1.value=0.1 macro2.value=0.2 macro3.value=0.3 macro4.value=0.4 amp.sustain=0.9 mod.decay=0.01 mod.sustain=0.6 aux.decay=0.01 aux.sustain=0.35 " +
		"play.bend_range=0 lfo.wheel=0 lfo.wave=square lfo.rate=0.1 lfo2.wave=square lfo2.rate=0.1 amp.release=60 "
	for source, want := range map[string]float64{
		"velocity": 1, "lift": 0, "amp": 0.9, "mod": 0.6, "aux": 0.35, "wheel": 10.0 / 127, "breath": 20.0 / 127, "foot": 30.0 / 127, "expression": 100.0 / 127,
		"pressure": 50.0 / 127, "macro1": 0.1, "macro2": 0.2, "macro3": 0.3, "macro4": 0.4, "lfo": 1, "lfo2": 1, "bend": -0.5, "timbre": -0.75, "key": 0.75,
	} {
		t.Run(source, func(t *testing.T) {
			const script = "1=10 2=20 4=30 11=100 press=50 bend=4096 74=16 +69"
			play(t, plainSine+steady+routes(source+" voice.pitch 2")).do(script).pitch(69 + 2*want)
			play(t, plainSine+steady+routes("macro4 voice.pitch 5 "+source)).do(script).pitch(69 + 2*want)
			p := play(t, plainSine+steady+routes(source+" master.volume 6")).do(script)
			p.listen(0.1)
			near(t, "an effect's", measure.Decibels(p.settled().Peak()/play(t, plainSine+steady).do(script).settled().Peak()), 6*want, 0.01)
		})
	}
	lifted := play(t, plainSine+steady+routes("lift voice.pitch 2")).do("+69")
	lifted.listen(0.01)
	lifted.send(0x80, 69, 32)
	lifted.pitch(69 + 2*32.0/127)
}

func TestRandomIsFixedForEachNoteAndEven(t *testing.T) {
	p, sum, magnitudes := play(t, plainSine+routes("random voice.pitch 1")), 0.0, 0.0
	const notes = 200
	for range notes {
		sound := p.do("+81").listen(0.08)
		value := sound.Between(0.01, 0.04).Key() - 81
		near(t, "later in the note", sound.Between(0.05, 0.08).Key()-81, value, 0.002)
		sum, magnitudes = sum+value, magnitudes+math.Abs(value)
		p.do("-81").listen(0.03)
	}
	near(t, "the mean", sum/notes, 0, 0.12)
	near(t, "the mean size", magnitudes/notes, 0.5, 0.06)
}

// fullSound gives every target something to act on.
const fullSound = "osc1.wave=pulse osc2.wave=pulse osc2.level=0.5 filter.cutoff=1500 filter.envelope=1 unison.voices=3 osc1.fm=0.2 filter.drive=1 play.glide=0.05 " +
	"lfo.pitch=0.1 lfo.fade=0.05 lfo2.fade=0.05 chorus.mix=0.3 delay.mix=0.3 delay.time=0.05 reverb.mix=0.2 master.volume=-6 " +
	"amp.delay=0.002 amp.hold=0.01 mod.delay=0.002 mod.hold=0.01 aux.delay=0.002 aux.hold=0.01 " +
	"route2.source=aux route2.target=voice.pan route2.amount=0.5 route3.source=lfo2 route3.target=voice.level route3.amount=3 " +
	"route4.source=macro1 route4.target=voice.pan route4.amount=0.1 route5.source=macro2 route5.target=chorus.mix route5.amount=0.3 " +
	"route6.source=macro3 route6.target=amp.decay route6.amount=1 route7.source=macro4 route7.target=voice.level route7.amount=-3 "

func TestARouteSoundsLikeItsTargetTurned(t *testing.T) {
	t.Parallel()
	phrase := func(settings string) []float64 {
		p := play(t, fullSound+settings).do("101=0 100=6 6=3 1=40 bend=9000 4=127 ch2 74=90 press=60")
		p.send(0x91, 50, 90)
		sound := p.listen(0.05)
		p.send(0x91, 57, 70)
		sound = sound.Then(p.listen(0.15))
		p.send(0x81, 50, 100)
		p.send(0x81, 57, 100)
		p.Send(synth.Event{Status: 0xE0, Data2: 100, Device: 1}) // outside the zone
		p.Send(synth.Event{Status: 0xB0, Data1: 4, Data2: 127, Device: 1})
		p.Send(synth.Event{Status: 0x90, Data1: 60, Data2: 100, Device: 1})
		return sound.Then(p.listen(0.1)).Samples
	}
	distance := func(a, b []float64) (sum float64) {
		for i := range a {
			sum += math.Abs(a[i] - b[i])
		}
		return sum
	}
	var patch synth.Patch
	if err := assign(&patch, fullSound); err != nil {
		t.Fatal(err)
	}
	plain := phrase("")
	for _, id := range targetIDs() {
		if strings.HasPrefix(id, "arp.") { // they have a test of their own, with the arpeggiator on
			continue
		}
		info, from := lookUp(id).Info(), patch.Get(lookUp(id))
		amount := math.Copysign(0.1*(info.Max-info.Min), (info.Min+info.Max)/2-from)
		to := from + amount
		if info.Unit == "s" || info.Unit == "Hz" {
			amount, to = -1, from/2
		}
		turned, routed := phrase(fmt.Sprint(id, "=", to)), phrase(routeText(1, "foot", id, amount, "off"))
		if moved, missed := distance(plain, turned), distance(routed, turned); moved == 0 || missed > 0.03*moved {
			t.Errorf("%s: turning it makes a difference of %.3g, and the route is %.3g from that", id, moved, missed)
		}
	}
}

func TestTheSumOfRoutesIsClampedToTheRange(t *testing.T) {
	play(t, plainSine+routes("velocity voice.pitch 40", "velocity voice.pitch 30", "expression voice.pitch -20")).do("+45").pitch(45 + 48)
	play(t, plainSine+routes("velocity voice.pitch 60", "expression voice.pitch -55")).do("+60").pitch(65)
	play(t, plainSine+routes("velocity macro1.value 9", "macro1 voice.pitch 2", "macro1 macro1.value 9")).do("+60").pitch(62)
}

func TestAStageEndsWithinASampleOfItsModulatedTime(t *testing.T) {
	worst := 0.0
	for _, velocity := range []uint8{127, 77, 1} {
		for _, seconds := range []float64{0.004, 0.3, 7} {
			const lift, wheel = 100, 50
			settings := fmt.Sprint(plainSine, "osc1.wave=pulse lfo.wheel=0 amp.curve=0 amp.delay=", seconds, " amp.release=", seconds, " ")
			p := play(t, settings+routes("velocity amp.delay -2", "lift amp.release -1", "wheel amp.release 0.5", "key amp.release 1")).do(fmt.Sprint("1=", wheel))
			p.send(0x90, 45, velocity)
			from, _ := p.listen(seconds + 0.1).Audible(0)
			p.send(0x80, 45, lift)
			_, to := p.listen(seconds + 0.1).Audible(0)
			delay, release := seconds*math.Exp2(-2*float64(velocity)/127), seconds*math.Exp2(-lift/127.0+0.5*wheel/127-1.25)
			// The first sample of an attack follows the delay's last, and the last of a release is 0.
			worst = max(worst, math.Abs(from-delay)*rate, math.Abs((to-release)*rate+2))
		}
	}
	t.Logf("within %.2f samples", worst)
	near(t, "samples", worst, 0, 1)

	// Half of the release at its own pace, and the rest at four times that.
	p := play(t, plainSine+"osc1.wave=pulse amp.curve=0 amp.release=2 "+routes("foot amp.release -2")).do("+45")
	p.listen(0.1)
	p.do("-45").listen(1)
	_, to := p.do("4=127").listen(1).Audible(0)
	near(t, "a release that a pedal shortens, in samples", to*rate+2, 0.25*rate, 1)
}

func TestNoRouteClicksOrZippers(t *testing.T) {
	t.Parallel()
	for _, id := range targetIDs() {
		info := lookUp(id).Info()
		amount := (info.Max - info.Min) / 4
		if info.Unit == "s" || info.Unit == "Hz" {
			amount = 1
		}
		if addsHighs(id) {
			amount /= 20
		}
		p := midNote(t, busySines+"amp.decay=0.1 mod.decay=0.1 macro1.value=0.5 "+routes("off off 0", "aux voice.level 3", "lfo2 voice.pan 0.5", "macro1 voice.level -3"))
		sound := p.listen(0.02)
		for _, change := range []func(){
			func() { p.set(routeText(1, "lfo2", id, amount, "off")) },
			func() { p.set("route1.source=expression") },
			func() { p.set("route1.via=breath") },
			func() { p.do("2=127") },
			func() { p.set("route1.target=voice.pan route1.amount=1") },
		} {
			change()
			sound = sound.Then(p.listen(0.06))
		}
		wantNoClick(t, id, sound)
	}
}

func TestRoutesChangedFasterThanTheyFadeStayFinite(t *testing.T) {
	p := play(t, plainSine).do("+60")
	for i := range 200 {
		for slot := 1; slot <= 12; slot++ {
			p.set(routeText(slot, sourceNames()[(i+slot)%20], "voice.pan", 0.1, sourceNames()[i/20]))
		}
		p.listen(0.001)
	}
	p.set(routes(append([]string{"velocity voice.pitch 3"}, slices.Repeat([]string{"off off 0"}, 11)...)...))
	p.listen(0.1)
	near(t, "the level", p.pitch(63).listen(0.1).Peak(), fullLevel, 1e-4)
}

func TestLoopsOfRoutesEnd(t *testing.T) {
	p := play(t, plainSine+"amp.release=0.01 amp.timing=rate mod.mode=loop "+routes("lfo2 lfo2.rate 200", "lfo lfo.rate -200", "lfo2 voice.pitch 200", "mod mod.attack -200",
		"amp amp.sustain 200", "amp amp.release 8", "amp amp.curve -200", "macro1 macro2.value 200", "macro2 macro1.value 200", "lfo delay.feedback 200")).do("+60")
	if peak := p.listen(1).Then(p.do("-60").listen(3)).Peak(); peak > 1.01*fullLevel || p.Faults() > 0 {
		t.Errorf("it peaks at %g, with %d faults", peak, p.Faults())
	}
	p.hears()
}

func TestNoRouteMakesAReleaseOutlastItsLongestTime(t *testing.T) {
	for _, route := range []string{"lfo amp.release -0.5", "amp amp.velocity 1", "lfo amp.velocity -2", "lfo2 amp.curve 2", "amp amp.release_bend -2"} {
		for _, settings := range []string{"amp.law=power", "amp.law=analog", "amp.law=power amp.mode=ar"} {
			p := play(t, plainSine+"amp.timing=rate amp.curve=-1 amp.attack=0.5 amp.release=0.5 amp.velocity=0.7 "+routes(route)+settings).do("+60")
			p.listen(0.5)
			p.do("-60").send(0x90, 60, 20) // far below what is ringing
			p.listen(0.1)
			if p.do("-60").listen(1.2); p.Sounding() {
				t.Errorf("%s holds the note under %s", route, settings)
			}
		}
	}
}

func TestARoutedEnvelopeDoesNotClickAtARestrike(t *testing.T) {
	for _, settings := range []string{
		routes("amp osc1.fm 3") + "play.restrike=piano osc2.level=0.3", routes("amp osc1.fm 3") + "amp.retrigger=hard amp.attack=0.05",
		routes("velocity amp.sustain 0.9") + "play.mode=mono amp.retrigger=legato amp.sustain=0.1",
	} {
		p := play(t, twoSines+settings)
		p.send(0x90, 40, 10)
		p.listen(0.2)
		wantNoClick(t, settings, p.across(func() { p.do("+40") }))
		wantNoClick(t, settings+", at a panic", p.across(p.Panic))
	}
}

func TestAnEffectThatIsDuckedToNothingKeepsItsTail(t *testing.T) {
	for _, effect := range []string{"delay", "reverb"} {
		tail := func(amount string) float64 {
			p := play(t, plainSine+effect+".mix=0.5 "+routes("amp "+effect+".mix "+amount)).do("+60")
			p.listen(0.5)
			return p.do("-60").settled().RMS()
		}
		near(t, effect, tail("-1")/tail("0"), 1, 0.001)
	}
}

func TestEachNoteHasItsOwnSecondLFO(t *testing.T) {
	for wave, want := range map[string]float64{"sine": 1, "triangle": 0.98, "saw": 0.5, "square": 1} {
		p := play(t, plainSine+"lfo2.rate=1 lfo2.wave="+wave+" "+routes("lfo2 voice.pitch 2")).do("+40")
		p.listen(0.4003)
		near(t, wave, p.do("-40 +69").listen(0.3).Between(0.24, 0.26).Key(), 69+2*want, 0.02)
		near(t, wave+", struck again", p.do("+69").listen(0.3).Between(0.24, 0.26).Key(), 69+2*want, 0.02)
	}
	fading := play(t, plainSine+"lfo2.rate=1 lfo2.fade=1 "+routes("lfo2 voice.pitch 2"))
	for range 2 {
		near(t, "fading in", fading.do("+69").listen(0.3).Between(0.24, 0.26).Key(), 69.5, 0.02)
	}
	p := play(t, plainSine+"lfo2.rate=3 lfo2.wave=square "+routes("lfo2 voice.level 4")).do("+45")
	edges := p.listen(2.25).Between(0.1, 3).PeakAbove(5000)
	if restart := p.across(func() { p.do("+45") }).PeakAbove(5000); restart > edges {
		t.Errorf("a restart clicks at %g, and the square's own edges at %g", restart, edges)
	}
}

func TestAnEffectFollowsTheNewestNoteAndThenTheControllers(t *testing.T) {
	p := play(t, plainSine+routes("key master.volume -6")).do("+60 +72")
	near(t, "under the newer", p.settled().Amplitude(measure.Hz(60)), fullLevel/2, 0.001)
	p.do("-72").listen(0.1)
	near(t, "once that has ended", p.settled().Amplitude(measure.Hz(60)), fullLevel, 0.001)

	tail := func(script string) float64 {
		p := play(t, plainSine+"reverb.mix=1 "+routes("foot master.volume -20", "timbre master.volume -20")).do("+60")
		p.listen(0.2)
		p.do("-60").listen(0.1)
		return p.do(script).settled().RMS()
	}
	near(t, "a tail", tail("4=127")/tail(""), 0.1, 0.001)
	near(t, "a tail, under timbre", tail("74=127")/tail(""), 0.1, 0.001)
}

func TestModulationsAreWhatTheNewestNoteHears(t *testing.T) {
	p := play(t, plainSine+"filter.cutoff=500 filter.keytrack=1 "+routes("key amp.attack 1", "key amp.attack 1", "velocity filter.cutoff 1", "key reverb.mix 0.25"))
	if shown := p.AppendModulations(nil); shown != nil {
		t.Errorf("%v in silence", shown)
	}
	p.do("+48 +72").listen(0.01)
	want := map[string]float64{"filter.cutoff": 2000, "filter.resonance": 0.1, "amp.attack": 0.02, "reverb.mix": 0.25}
	for _, m := range p.AppendModulations(nil) {
		near(t, m.Param.Info().ID, m.Value/want[m.Param.Info().ID], 1, 1e-5)
		delete(want, m.Param.Info().ID)
	}
	if len(want) > 0 {
		t.Errorf("missing: %v", want)
	}
}

func TestARouteThatIsOffChangesNoSample(t *testing.T) {
	plain := play(t, busySines).do("+60").listen(0.2)
	for _, off := range []string{"off osc1.fm 1", "aux off 1", "lfo2 filter.drive 0"} {
		if !slices.Equal(plain.Samples, play(t, busySines+routes(off)).do("+60").listen(0.2).Samples) {
			t.Errorf("%q is heard", off)
		}
	}
}
