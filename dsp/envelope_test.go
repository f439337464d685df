package dsp_test

import (
	"math"
	"testing"

	"morendo/dsp"
)

const rate = 48000

func start(tb testing.TB, sampleRate float64, s dsp.Settings) *dsp.Envelope {
	tb.Helper()
	e, err := dsp.NewEnvelope(sampleRate, s)
	if err != nil {
		tb.Fatal(err)
	}
	e.GateOn(1)
	return e
}

func change(t *testing.T, e *dsp.Envelope, edit func(*dsp.Settings)) {
	t.Helper()
	s := e.Settings()
	edit(&s)
	if err := e.Set(s); err != nil {
		t.Fatal(err)
	}
}

func advance(e *dsp.Envelope, samples int) (level float64) {
	for range samples {
		level = e.Next()
	}
	return level
}

func finishStage(e *dsp.Envelope) (samples float64) {
	for stage := e.Snapshot().Stage; e.Snapshot().Stage == stage; samples++ {
		e.Next()
	}
	return samples
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if math.IsNaN(got) || math.Abs(got-want) > tolerance {
		t.Fatalf("%s = %.9g, want %.9g ± %g", what, got, want, tolerance)
	}
}

func wantStage(t *testing.T, e *dsp.Envelope, want dsp.Stage) {
	t.Helper()
	if got := e.Snapshot().Stage; got != want {
		t.Fatalf("stage is %v, want %v", got, want)
	}
}

func tenths(curve float64) dsp.Settings {
	return dsp.Settings{AttackSeconds: 0.1, DecaySeconds: 0.1, ReleaseSeconds: 0.1, Sustain: 0.5, Curve: curve}
}

// closedForm is the documented shape, written without the package's help.
func closedForm(law dsp.Law, attack bool, curve, bend float64) func(u float64) float64 {
	if law == dsp.LawPower {
		s := max(-1, min(1, curve+bend))
		p := 1 - 4*s
		if s > 0 {
			p = 1 / (1 + 4*s)
		}
		return func(u float64) float64 { return math.Pow(u, p) }
	}
	k := curve * math.Log(10001)
	if attack && curve >= 0 || !attack && curve < 0 {
		k = curve * math.Log(1.3/0.3)
	}
	k = max(-13.8, min(13.8, k+bend*math.Log(10001)))
	if k == 0 {
		return func(u float64) float64 { return u }
	}
	return func(u float64) float64 { return (1 - math.Exp(-k*u)) / (1 - math.Exp(-k)) }
}

func TestStagesFollowTheClosedFormAndEndOnTime(t *testing.T) {
	for _, law := range []dsp.Law{dsp.LawAnalog, dsp.LawPower} {
		for _, c := range []struct{ curve, bend float64 }{{-1, 0}, {-0.3, -2}, {0, 0}, {0.75, 0}, {1, 0}, {1, 2}} {
			for _, length := range []struct{ seconds, rate float64 }{
				{0.0001, 8000}, {0.0001, 192000}, {0.00137, 44100}, {0.1, 48000}, {2.5, 22050}, {60, 192000},
			} {
				if length.seconds == 60 && c.bend == 0 && c.curve != 0 {
					continue // the extremes and the line cover the longest stage
				}
				e := start(t, length.rate, dsp.Settings{
					AttackSeconds: length.seconds, DecaySeconds: length.seconds, ReleaseSeconds: length.seconds,
					Sustain: 0.4, Law: law, Curve: c.curve, AttackBend: c.bend, DecayBend: c.bend, ReleaseBend: c.bend,
				})
				exact := length.seconds * length.rate
				followStage(t, e, 0, 1, exact, closedForm(law, true, c.curve, c.bend))
				followStage(t, e, 1, 0.4, exact, closedForm(law, false, c.curve, c.bend))
				e.GateOff()
				followStage(t, e, 0.4, 0, exact, closedForm(law, false, c.curve, c.bend))
				wantStage(t, e, dsp.Idle)
			}
		}
	}
}

func followStage(t *testing.T, e *dsp.Envelope, from, to, exactSamples float64, shape func(float64) float64) {
	t.Helper()
	stage := e.Snapshot().Stage
	block := make([]float64, 1+int(exactSamples/3001))
	done := 0.0
	for done+float64(len(block)) < exactSamples-1 {
		e.Render(block)
		done += float64(len(block))
		near(t, stage.String(), block[len(block)-1], from+(to-from)*shape(done/exactSamples), 1e-6)
	}
	wantStage(t, e, stage)
	near(t, stage.String()+" length", done+finishStage(e), exactSamples, 1)
	near(t, stage.String()+" end", e.Snapshot().Level, to, 0)
}

func TestKnownValues(t *testing.T) {
	for _, known := range []struct{ curve, attack, fall, rateRelease float64 }{
		{1, 0.67550, 0.00990, 4439}, {0.75, 0.63411, 0.03065, 4320}, {0, 0.5, 0.5, 2400}, {-1, 0.00990, 0.67550, 1590},
	} {
		s := tenths(known.curve)
		s.Sustain = 0
		e := start(t, rate, s)
		near(t, "attack at half time", advance(e, 2400), known.attack, 5e-6)
		near(t, "graph at half time", s.Shape(dsp.Attack, 0.5), known.attack, 5e-6)
		near(t, "progress", e.Snapshot().Progress, 0.5, 1e-9)
		near(t, "fall at half time", advance(e, 4800), known.fall, 5e-6)

		s.Sustain, s.Timing = 0.5, dsp.TimingRate
		e = start(t, rate, s)
		advance(e, 10000)
		e.GateOff()
		near(t, "rate release", finishStage(e), known.rateRelease, 0)
	}
	s := tenths(1)
	s.Sustain, s.Timing = 0.7, dsp.TimingRate
	e := start(t, rate, s)
	finishStage(e)
	near(t, "rate decay", finishStage(e), 4173, 0)
}

func TestDelayAndHold(t *testing.T) {
	s := tenths(0)
	s.DelaySeconds, s.HoldSeconds = 0.02, 0.03
	e := start(t, rate, s)
	near(t, "delay", finishStage(e), 960, 0)
	near(t, "level after delay", e.Snapshot().Level, 0, 0)
	finishStage(e)
	near(t, "hold", finishStage(e), 1440, 0)
	near(t, "level after hold", e.Snapshot().Level, 1, 0)
}

func TestReleaseTakesItsTimeFromAnyLevel(t *testing.T) {
	for _, heldSamples := range []int{0, 1000, 20000} {
		s := tenths(1)
		s.Sustain = 0
		e := start(t, rate, s)
		advance(e, heldSamples)
		e.GateOff()
		near(t, "release", finishStage(e), 4800, 0)
	}
}

func TestOneShotIgnoresGateOff(t *testing.T) {
	s := tenths(0)
	s.Mode = dsp.ModeOneShot
	e := start(t, rate, s)
	e.GateOff()
	near(t, "peak", advance(e, 4800), 1, 0)
	wantStage(t, e, dsp.Release)
	near(t, "release", finishStage(e), 4800, 0)
}

func TestLoopDoesNotDrift(t *testing.T) {
	e := start(t, 44100, dsp.Settings{AttackSeconds: 0.00131, DecaySeconds: 0.00271, Mode: dsp.ModeLoop})
	samples := 0.0
	for range 2 * 1000 {
		samples += finishStage(e)
	}
	near(t, "1000 loops", samples, 1000*0.00402*44100, 1)
}

func TestZeroTimesJump(t *testing.T) {
	e := start(t, rate, dsp.Settings{Sustain: 0.5})
	near(t, "attack", e.Next(), 1, 0)
	near(t, "decay", e.Next(), 0.5, 0)
	e.GateOff()
	near(t, "release", e.Next(), 0, 0)
	wantStage(t, e, dsp.Idle)
}

func TestVelocityScalesTheWholeShape(t *testing.T) {
	s := dsp.DefaultSettings()
	s.Timing = dsp.TimingRate
	loud, soft := start(t, rate, s), start(t, rate, s)
	soft.GateOn(0.25)
	for range 10000 {
		near(t, "soft note", soft.Next(), loud.Next()*(1-0.7*0.75), 1e-12)
	}
}

func TestRetrigger(t *testing.T) {
	releasing := func(mode dsp.Retrigger, heldSamples int) (*dsp.Envelope, float64) {
		s := tenths(0)
		s.Retrigger = mode
		e := start(t, rate, s)
		advance(e, heldSamples)
		e.GateOff()
		level := advance(e, 480)
		e.GateOn(1)
		return e, level
	}
	e, level := releasing(dsp.RetriggerSoft, 20000)
	near(t, "soft", advance(e, 2400), (level+1)/2, 1e-9)
	e, _ = releasing(dsp.RetriggerHard, 20000)
	near(t, "hard", advance(e, 2400), 0.5, 1e-9)
	e, _ = releasing(dsp.RetriggerLegato, 4800)
	wantStage(t, e, dsp.Decay)
	e, level = releasing(dsp.RetriggerLegato, 20000)
	near(t, "legato glide", advance(e, 48), 0.5+(level-0.5)/math.E, 1e-9)
	e.GateOn(1)
	wantStage(t, e, dsp.Sustain)
	e.Restart(1)
	wantStage(t, e, dsp.Attack)
}

func TestSofterRetriggerFallsOverFiveMilliseconds(t *testing.T) {
	e := start(t, rate, dsp.Settings{AttackSeconds: 0.0001, Sustain: 1, VelocitySensitivity: 1})
	advance(e, 100)
	e.GateOn(0.2)
	near(t, "attack", finishStage(e), 240, 0)
	near(t, "level", e.Snapshot().Level, 0.2, 1e-12)
}

func TestSkipAndTrajectoryAgreeWithNext(t *testing.T) {
	for _, law := range []dsp.Law{dsp.LawAnalog, dsp.LawPower} {
		s := tenths(0.6)
		s.Law, s.Mode = law, dsp.ModeLoop
		stepped, skipped := start(t, rate, s), start(t, rate, s)
		for range 500 {
			level, step, growth, samples := skipped.Trajectory()
			for i := range int64(61) {
				level, step = level+step, step*growth
				if want := stepped.Next(); i < samples {
					near(t, "trajectory", level, want, 1e-9)
				}
			}
			skipped.Skip(61)
			near(t, "skip", skipped.Snapshot().Level, stepped.Snapshot().Level, 1e-9)
		}
	}
}

func TestLongSkipsAndPowerTrajectoryAgreeWithNext(t *testing.T) {
	for _, curve := range []float64{-1, -0.1, 0.3, 1} {
		s := tenths(curve)
		s.Law, s.Mode = dsp.LawPower, dsp.ModeLoop
		stepped, skipped := start(t, rate, s), start(t, rate, s)
		for _, length := range []int{1, 130, 4668, 1, 1, 4799, 2500, 20000, 777} {
			base, scale, offset, exponent, samples := skipped.PowerTrajectory()
			for n := range int64(length) {
				if want := stepped.Next(); n < samples {
					near(t, "trajectory", base+scale*math.Pow(offset+float64(n+1), exponent), want, 1e-6)
				}
			}
			skipped.Skip(length)
			got, want := skipped.Snapshot(), stepped.Snapshot()
			near(t, "stage and progress", float64(got.Stage)+got.Progress, float64(want.Stage)+want.Progress, 0)
			near(t, "level", got.Level, want.Level, 1e-9)
			if _, _, _, _, samples := skipped.PowerTrajectory(); length == 130 && samples != 4668 {
				t.Errorf("the attack has %d samples before its last", samples)
			}
		}
	}
}

func TestConversionsRoundTrip(t *testing.T) {
	near(t, "pole", dsp.PoleFromTimeConstant(0.001, rate), math.Exp(-1.0/48), 1e-15)
	near(t, "time constant", dsp.TimeConstantFromPole(math.Exp(-1.0/48), rate), 0.001, 1e-15)
	near(t, "ratio", dsp.RatioFromDecibels(-80), 0.0001, 1e-15)
	near(t, "decibels", dsp.DecibelsFromRatio(0.0001), -80, 1e-12)
	near(t, "steepness", dsp.SteepnessFromRatio(0.3), math.Log(1.3/0.3), 1e-15)
	near(t, "target ratio", dsp.RatioFromSteepness(math.Log(10001)), 0.0001, 1e-15)
}

// BenchmarkEnvelope plays one note a second and reports the share of a core.
func BenchmarkEnvelope(b *testing.B) {
	for name, law := range map[string]dsp.Law{"analog": dsp.LawAnalog, "power": dsp.LawPower} {
		b.Run(name, func(b *testing.B) {
			s := dsp.DefaultSettings()
			s.Law = law
			e, half := start(b, 44100, s), make([]float64, 22050)
			for b.Loop() {
				e.GateOn(1)
				e.Render(half)
				e.GateOff()
				e.Render(half)
			}
			b.ReportMetric(100*b.Elapsed().Seconds()/float64(b.N), "%core")
		})
	}
}
