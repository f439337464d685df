package synth_test

import (
	"fmt"
	"math"
	"testing"

	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

func (p *performance) tempo(bpm float64) *performance {
	beat := p.Beat()
	beat.BPM = bpm
	p.SetBeat(beat)
	return p
}

// rises returns the times at which a high note's level rises through a share of the full one.
func rises(sound measure.Signal, share float64) (seconds []float64) {
	const longestTrough = 0.002
	last := 0.0
	for i, x := range sound.Samples {
		if now := float64(i) / sound.Rate; math.Abs(x) > share*fullLevel {
			if now-last > longestTrough {
				seconds = append(seconds, now)
			}
			last = now
		}
	}
	return seconds
}

// wantBeat checks that some times are a whole number of periods from a first, and that none is missing.
func wantBeat(t *testing.T, what string, times []float64, first, period, tolerance float64) {
	t.Helper()
	if len(times) < 2 {
		t.Fatalf("%s: only %v", what, times)
	}
	first += period * math.Round((times[0]-first)/period)
	for i, time := range times {
		near(t, fmt.Sprint(what, ", turn ", i), time, first+float64(i)*period, tolerance)
	}
}

const looping = plainSine + "amp.mode=loop amp.sync=1/8 amp.attack=0.001 amp.hold=0.1 amp.decay=0.399 amp.sustain=0.1 "

func TestASyncedLoopKeepsItsProportionsWithAnyCurve(t *testing.T) {
	for _, settings := range []string{"amp.curve=0", "amp.curve=1 amp.timing=rate", "amp.curve=-1 amp.law=power", "amp.keytrack=1 amp.decay_bend=1", "amp.retrigger=hard amp.delay=0.1"} {
		p := play(t, looping+settings).tempo(97).do("+108")
		turn, first := 30.0/97, p.patch.Get(lookUp("amp.delay"))
		sound := p.listen(20)
		wantBeat(t, settings, rises(sound, 0.99), first+turn/500, turn, 0.0005)
		if settings == "amp.curve=0" {
			at := (40 + 0.202 + 0.798/2) * turn
			near(t, "the middle of the decay", sound.Between(at-0.0002, at+0.0002).Peak(), 0.55*fullLevel, 0.001)
		}
	}
}

func TestASyncedLoopStaysOnTheBeatThroughKnobsAndTempos(t *testing.T) {
	p, beats := play(t, looping+"amp.curve=0").do("+108"), 0.0
	for i := range 200 {
		bpm := 60 + float64(i*37%140)
		p.set(fmt.Sprint("amp.attack=", 0.001+0.05*float64(i%7), " amp.hold=", 0.1*float64(i%3)))
		p.tempo(bpm).listen(0.031)
		beats += 0.031 * bpm / 60
	}
	p.set("amp.attack=0.001 amp.hold=0.1")
	sound := p.tempo(120).listen(3)
	wantBeat(t, "afterwards", rises(sound.Between(1, 3), 0.99), -beats/2+0.0005, 0.25, 0.0005)
}

func TestASyncedLoopThatIsPlayedNearlyOnTheGridFallsOnIt(t *testing.T) {
	for played, want := range map[float64]float64{0.53: 0.5, 0.47: 0.5, 0.65: 0.65} {
		p := play(t, looping+"amp.curve=0")
		p.SetBeat(synth.Beat{BPM: 120, Running: true})
		sound := p.listen(played).Then(p.do("+108").listen(3))
		wantBeat(t, fmt.Sprint("played at ", played), rises(sound.Between(1.1, 3), 0.99), want-1.1+0.0005, 0.25, 0.0005)
	}
}

func TestSyncedLFOs(t *testing.T) {
	const shared = plainSine + "lfo.wave=square lfo.level=1 lfo.sync=1/4t "
	const blockAndEdge = 0.002
	period := 2.0 / 3 * 60 / 101
	p := play(t, shared+routeText(1, "velocity", "lfo.rate", 2, "off")).tempo(101)
	p.listen(0.1)
	wantBeat(t, "from its note", rises(p.do("+108").listen(60), 0.5), blockAndEdge/2, period, blockAndEdge)

	p = play(t, shared)
	p.SetBeat(synth.Beat{BPM: 101, Running: true})
	p.listen(0.75 * period)
	sound := p.do("+108").listen(3)
	wantBeat(t, "on a grid", rises(sound, 0.5), 0.25*period+blockAndEdge/2, period, blockAndEdge)
	if sound.Between(0, 0.2*period).Peak() > fullLevel/1000 {
		t.Error("a note that starts in the LFO's low half is heard")
	}
	p.SetBeat(synth.Beat{BPM: 101, Position: 16.4, Running: true})
	p.listen(1)
	wantBeat(t, "after a jump", rises(p.listen(3), 0.5), -16.4*60/101-1+blockAndEdge/2, period, blockAndEdge)

	p = play(t, plainSine+"lfo2.wave=square lfo2.sync=1/4t voice.level=-30 "+routeText(1, "lfo2", "voice.level", 30, "off")).tempo(101)
	wantBeat(t, "each note's own", rises(p.do("+108").listen(20), 0.1), 0.003, period, 0.003)
}

func TestTheSharedLFOGoesOnThroughAnArpeggiosRests(t *testing.T) {
	for _, settings := range []string{"lfo.sync=1/2", "lfo.rate=1"} {
		p := play(t, pips+"arp.mode=up lfo.pitch=1 "+settings).do("+84")
		for step := range 8 {
			near(t, settings, p.listen(stepSeconds).Between(0.02, 0.04).Key(), 84+math.Sin(2*math.Pi*(float64(step)*stepSeconds+0.03)), 0.02)
		}
	}
}

func TestSyncedEchoes(t *testing.T) {
	for _, c := range []struct {
		value        string
		bpm, seconds float64
	}{{"1/8d", 100, 0.45}, {"1/32t", 400, 0.0125}, {"1/1", 120, 2}, {"4/1", 80, 1.5}} {
		p := play(t, pips+"delay.mix=0.5 delay.feedback=0 delay.damping=0 delay.sync="+c.value).tempo(c.bpm)
		sound := p.do("+81").listen(0.005).Then(p.do("-81").listen(c.seconds + 0.1))
		wantOnsets(t, sound, 0, c.seconds)
	}
}

func TestATempoChangeNeverClicks(t *testing.T) {
	for _, settings := range []string{
		"amp.mode=loop amp.sync=1/4 amp.attack=0.1 amp.decay=0.1 amp.sustain=0.3 amp.curve=0", "lfo.sync=1/8 lfo.level=1 lfo.pitch=1",
		"delay.sync=1/16 delay.mix=0.5", "lfo2.sync=1/8 " + routeText(1, "lfo2", "voice.pan", 1, "off"), "arp.mode=up arp.octaves=2 amp.attack=0.02 amp.curve=0",
	} {
		p := play(t, plainSine+settings).do("+57")
		p.listen(0.5)
		for i, bpm := range []float64{400, 20, 133, 134, 60, 240} {
			wantNoClick(t, fmt.Sprint(settings, " at ", bpm), p.across(func() { p.SetBeat(synth.Beat{BPM: bpm, Position: 0.3 * float64(i), Running: i > 2}) }))
		}
	}
}
