package bank

import (
	"math"

	"morendo/dsp"
	"morendo/internal/beat"
)

// The targets that are no knobs. Routes to them are worked out for one voice at a time, in float64.
const (
	// FirstEnvelopeTarget is followed by the others: for each envelope, for each of [EnvelopeTargets].
	FirstEnvelopeTarget = KnobCount
	envelopeTargetsEnd  = FirstEnvelopeTarget + (aux+1)*EnvelopeTargets
)

// The shared LFO's rate follows the newest note. Fades are set as a note begins.
const (
	LFORate = envelopeTargetsEnd + iota
	LFOFade
	LFO2Fade
	// FirstOuterTarget and all after it are the caller's, to use with [Routes.Apply].
	FirstOuterTarget
	lastTarget = math.MaxUint8
)

// EnvelopeTargets is how many each envelope has: those of [Envelope.Targets].
const EnvelopeTargets = 13

// Targets returns the values that routes can move, the levels first.
func (e *Envelope) Targets() [EnvelopeTargets]*float64 {
	return [...]*float64{
		&e.Sustain, &e.VelocitySensitivity, &e.DelaySeconds, &e.AttackSeconds, &e.HoldSeconds, &e.DecaySeconds, &e.ReleaseSeconds,
		&e.Curve, &e.AttackBend, &e.DecayBend, &e.ReleaseBend, &e.KeyTrack, &e.ReleaseVelocity,
	}
}

const (
	levelTargets = 2
	// A level is heard at once, so it eases toward where its routes put it.
	easeSeconds, eased = 0.012, 1e-5
	// A time or a curve only steers, so it follows a restless source at every few blocks.
	steeringSeconds = 0.011
)

// These are shares of the way to the levels' goals, like that of a block.
const notYet, atOnce = 0, 1

// shaping is what the routes ask of the scalar side.
type shaping struct {
	// routesTo has every target that any route moves.
	routesTo [lastTarget + 1]bool
	// The sources that move their levels, and anything of theirs.
	levelSources, envelopeSources sourceSet
}

func (routes *Routes) shaping() (s shaping) {
	for _, r := range routes {
		s.routesTo[r.Target] = s.routesTo[r.Target] || r.Amount != 0
	}
	for start := FirstEnvelopeTarget; start < envelopeTargetsEnd; start += EnvelopeTargets {
		s.levelSources |= routes.feeding(start, start+levelTargets)
	}
	s.envelopeSources = routes.feeding(FirstEnvelopeTarget, envelopeTargetsEnd)
	return s
}

func (b *Bank) routed(target Target, value float64, sources *Sources) float64 {
	if !b.routesTo[target] {
		return value
	}
	return b.sound.Routes.Apply(target, value, sources)
}

func (b *Bank) routedFor(v *voice, target Target, value float64) float64 {
	if !b.routesTo[target] {
		return value
	}
	sources := b.sources(v)
	return b.sound.Routes.Apply(target, value, &sources)
}

// configureEnvelopes gives a voice's their settings. Its group must be between two stretches.
func (b *Bank) configureEnvelopes(v *voice, ease float64) {
	var sources Sources
	if b.envelopeSources != 0 {
		sources = b.sources(v)
	}
	v.easing = false
	for i := range b.layout.envelopes() {
		e, wanted := &v.envelopes[i], b.sound.Envelopes[i]
		if b.envelopeSources != 0 || e.routedLevels != [levelTargets]float64{} {
			share := ease
			if ease == atOnce && e.Active() && wanted.Retrigger == dsp.RetriggerLegato {
				share = notYet // a strike does not restart it, so its level would jump
			}
			v.easing = b.routeEnvelope(&wanted, i, &sources, &e.routedLevels, share) || v.easing
		}
		shift := EnvelopeShift{Sustain: e.sustainLift}
		if i == amp {
			shift = v.expression.Amp
		}
		settings := wanted.forVoice(v.pitch, v.releaseSpeed, v.expression.Damper, shift)
		if wanted.LoopBeats > 0 {
			settings = beat.Fit(settings, wanted.LoopSeconds/(1+e.loop.haste))
		}
		if e.set(settings, b.now) {
			v.due[i], v.due[bareAmp], b.groupOf(v).due = b.now, b.now, b.now
		}
	}
	b.anyEasing = b.anyEasing || v.easing
}

// routeEnvelope reports whether the shifts of its levels have further to go.
func (b *Bank) routeEnvelope(e *Envelope, which int, sources *Sources, shifts *[levelTargets]float64, ease float64) (easing bool) {
	for i, value := range e.Targets() {
		goal := b.routed(FirstEnvelopeTarget+Target(which*EnvelopeTargets+i), *value, sources)
		if i < levelTargets {
			if gap := (1 - ease) * (goal - *value - shifts[i]); math.Abs(gap) > eased {
				goal, easing = unitRange(goal-gap), true
			}
			shifts[i] = goal - *value
		}
		*value = goal
	}
	return easing
}

// followRoutes is for each block.
func (b *Bank) followRoutes() {
	all := b.levelSources&restless != 0 || b.envelopeSources&restless != 0 && b.now%b.steeringSamples == 0
	if !all && !b.anyEasing {
		return
	}
	b.anyEasing = false
	for _, v := range b.lanes[:b.sounding] {
		if all || v.easing {
			b.configureEnvelopes(v, b.easePerBlock)
		}
	}
}
