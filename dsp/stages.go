package dsp

import "math"

const (
	sustainTimeConstantSeconds = 0.001
	// sustainSettled is the distance at which a sustain glide snaps to its goal.
	sustainSettled = 1e-9
	// The least times for moves that the player did not ask for as such: an
	// attack downwards, and the rest of a stage that a knob has cut short.
	downwardAttackSeconds, cutShortSeconds = 0.005, 0.01
	// sampleSlack keeps 0.1 s × 48 kHz = 4800.0000000001 from becoming 4801.
	sampleSlack = 1e-6
)

// aim is all that the course of the current stage depends on.
type aim struct {
	end, seconds float64
	fullRange    float64 // the distance that takes the set time; 0 if every distance does
	curve        curve
}

func (e *Envelope) aim() aim {
	a := aim{seconds: e.settings.seconds(e.stage), curve: e.settings.curve(e.stage)}
	switch e.stage {
	case Delay, Hold:
		a.end = e.level
		return a
	case Attack:
		a.end = e.peak()
	case Decay, Sustain:
		a.end = e.sustainLevel()
	case Idle, Release:
	}
	if e.settings.Timing == TimingRate {
		a.fullRange = e.peak()
	}
	return a
}

func (e *Envelope) peak() float64 {
	return 1 - e.settings.VelocitySensitivity*(1-e.velocity)
}

func (e *Envelope) sustainLevel() float64 { return clampUnit(e.settings.Sustain * e.peak()) }

func (e *Envelope) samplesLeft() int64 { return e.segment.left + e.run.left }

func (e *Envelope) stageAfter(stage Stage) Stage {
	switch {
	case stage == Hold && e.settings.Mode == ModeOneShot:
		return Release
	case stage == Decay && e.settings.Mode == ModeLoop:
		return Attack
	case stage == Release || stage == Idle:
		return Idle
	case stage == Sustain:
		return Sustain
	default:
		return stage + 1
	}
}

// followMode leaves a stage that the gate and the mode no longer allow, and
// reports whether it did.
func (e *Envelope) followMode() bool {
	oneShot := e.settings.Mode == ModeOneShot
	next := Release
	switch {
	case e.stage == Idle || e.stage == Release:
		return false
	case oneShot && e.stage >= Decay, !oneShot && !e.gate:
	case e.stage == Sustain && e.settings.Mode == ModeLoop:
		next = Attack
	default:
		return false
	}
	e.overrun = 0
	e.enter(next)
	return true
}

func (e *Envelope) enter(stage Stage) {
	if (stage == Delay || stage == Hold) && e.settings.seconds(stage) == 0 {
		stage = e.stageAfter(stage)
	}
	e.stage, e.level = stage, clampUnit(e.level)
	if stage == Idle || stage == Sustain {
		e.settle()
		return
	}
	a, leastSamples := e.aim(), 0.0
	if stage == Attack && a.end < e.level {
		leastSamples = downwardAttackSeconds * e.sampleRate
	}
	e.travel(a, 0, leastSamples)
}

// reshape continues the current stage from its level under new settings.
func (e *Envelope) reshape(samplesLeft float64) {
	e.level = clampUnit(e.level)
	if e.stage == Idle || e.stage == Sustain {
		e.settle()
		return
	}
	a := e.aim()
	if e.stage == Decay && e.settings.Mode == ModeADSR && a.end > e.level && a.end != e.segment.end {
		e.enter(Sustain)
		return
	}
	gentleSamples := cutShortSeconds * e.sampleRate
	if samplesLeft < gentleSamples {
		a.end = e.segment.end // too late to get anywhere else; the next stage will
	}
	e.overrun = 0
	e.travel(a, e.segment.progress(e.samplesLeft()), min(samplesLeft, gentleSamples))
}

// travel starts a timed stage, or the rest of one, from the current level.
func (e *Envelope) travel(a aim, progress, leastSamples float64) {
	distance := e.level - a.end
	if a.fullRange > 0 {
		// Only a decay may lose ground, to a sustain that is lowered. Any other stage could be kept from ending by one change after another.
		if e.stage == Decay {
			progress = 0
		}
		progress = max(progress, a.curve.progressAt(math.Abs(distance)/a.fullRange))
	}
	progress = min(progress, 1-1e-12)
	exact := min(max((1-progress)*a.seconds*e.sampleRate, sampleSlack), forever/2)
	if exact < leastSamples-1 {
		exact, a.curve = leastSamples, curve{} // a line is the least abrupt way there
	}
	samples := max(1, math.Ceil(exact-e.overrun-sampleSlack))
	e.overrun = min(e.overrun+samples-exact, 1-2*sampleSlack)

	perSample := (1 - progress) / exact
	e.segment = segment{
		curve: a.curve, end: a.end, span: distance / a.curve.remaining(progress),
		perSample: perSample, endProgress: progress + samples*perSample, left: int64(samples),
	}
	e.run = e.segment.nextRun()
}

// settle glides to the level of Idle or Sustain and stays there.
func (e *Envelope) settle() {
	e.segment, e.overrun = segment{}, 0
	goal := e.aim().end
	distance := goal - e.level
	if math.Abs(distance) <= sustainSettled {
		e.level, e.run = goal, flatRun(goal, forever)
		return
	}
	logPole := -1 / (sustainTimeConstantSeconds * e.sampleRate)
	samples := min(math.Ceil(math.Log(sustainSettled/math.Abs(distance))/logPole), forever)
	e.run = newRun(-distance*math.Expm1(logPole), logPole, max(1, int64(samples)), goal)
}

// finishRun takes the last sample of the current run and decides what follows.
func (e *Envelope) finishRun() float64 {
	level := clampUnit(e.run.last)
	e.level = level
	if e.segment.left > 0 {
		e.run = e.segment.nextRun()
	} else {
		e.enter(e.stageAfter(e.stage))
	}
	return level
}
