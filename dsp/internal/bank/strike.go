package bank

import (
	"morendo/dsp"
)

var blowSettings = dsp.Settings{AttackSeconds: fadeSeconds, ReleaseSeconds: 0.08, VelocitySensitivity: 1, Mode: dsp.ModeOneShot}

// Retrigger strikes a living voice again, as its envelopes' settings say.
//
// On a struck sound the same pitch again never takes away from what is ringing,
// and a blow that outdoes the ringing has the tone of a new note.
func (b *Bank) Retrigger(slot int, note Note, expression Expression) {
	v := b.touch(b.slots[slot])
	v.lift = 0
	repeats := b.sound.Struck && note.Pitch == v.pitch
	ringing := &v.envelopes[amp].Envelope
	level, peak := ringing.Snapshot().Level, peakOf(ringing, note.Velocity)
	// A blow near or below the ringing would go unheard, so it adds half of itself for a moment.
	if top := min(level+peak/2, peakOf(ringing, v.accent)); repeats && top > max(level, peak) {
		v.blow.GateOn(top/max(level, peak) - 1)
	}
	outdone := !repeats || peak >= level
	if outdone {
		v.accent, v.random = note.Velocity, b.drawRandom()
	}
	if v.spent() || b.sound.Envelopes[amp].Retrigger == dsp.RetriggerHard {
		b.replace(v, note, expression, repeats)
		return
	}
	b.Slide(slot, note, expression)
	b.startOwnLFO(v)
	if b.strike(v, note.Velocity, repeats); b.sound.Struck && outdone {
		b.alignOscillators(v)
	}
}

// Outrings reports whether a note would repeat a struck sound that, with some gain, still rings above the note's peak.
func (b *Bank) Outrings(slot int, note Note, gain float64) bool {
	if !b.sound.Struck || !b.Alive(slot) || b.slots[slot].pitch != note.Pitch {
		return false
	}
	ringing := &b.touch(b.slots[slot]).envelopes[amp].Envelope
	return gain*ringing.Snapshot().Level > peakOf(ringing, note.Velocity)
}

func peakOf(e *dsp.Envelope, velocity float64) float64 {
	return 1 - e.Settings().VelocitySensitivity*(1-velocity)
}

// replace fades a voice out behind a new one, which takes over its other envelopes.
func (b *Bank) replace(old *voice, note Note, expression Expression, repeats bool) {
	slot, spent, envelopes, accent := old.slot, old.spent(), old.envelopes, old.accent
	place, velocity := b.nextPlace(), note.Velocity
	if repeats {
		place, note.Velocity = old.place, max(velocity, ringingVelocity(&old.envelopes[amp].Envelope))
	}
	b.Cut(slot)
	v := b.start(slot, note, expression, place)
	if spent {
		return
	}
	v.accent = accent
	b.aimLags(v)
	for i := mod; i < b.layout.envelopes(); i++ {
		v.envelopes[i].Envelope, v.envelopes[i].sustainLift = envelopes[i].Envelope, envelopes[i].sustainLift
		b.configureEnvelopes(v, atOnce)
		b.gateOn(v, i, velocity, repeats)
	}
}

func (b *Bank) strike(v *voice, velocity float64, repeats bool) {
	v.struckAt, v.tapEnd = b.now, never
	b.configureEnvelopes(v, atOnce)
	for i := range b.layout.envelopes() {
		e := &v.envelopes[i]
		before := e.Snapshot().Level
		b.gateOn(v, i, velocity, repeats)
		if jump := before - e.Snapshot().Level; jump > 0 {
			e.rest, e.restEnd = e.rest*b.fade(e.restEnd, b.now, b.now)[0]+jump, b.now+b.fadeSamples
		}
	}
	if b.sound.loops() {
		b.steerLoops(v)
	}
}

// gateOn can spare an envelope that is above the new peak. One that is running
// its course goes on with it, and any other attacks to the level that it has.
func (b *Bank) gateOn(v *voice, which int, velocity float64, spare bool) {
	e := &v.envelopes[which].Envelope
	if ringing := ringingVelocity(e); spare && ringing > velocity {
		s := e.Settings()
		if s.Mode == dsp.ModeOneShot || s.Mode == dsp.ModeADSR && e.Snapshot().Gate {
			return
		}
		velocity = ringing
	}
	if lift := &v.envelopes[which].sustainLift; which != amp && (v.accent > velocity || *lift != 0) {
		*lift = b.sound.Envelopes[which].Sustain * max(0, peakOf(e, v.accent)/peakOf(e, velocity)-1)
		b.configureEnvelopes(v, notYet)
	}
	e.GateOn(velocity)
	v.envelopes[which].loop.beats = 0
}

// ringingVelocity is the one whose peak is an envelope's present level. It is 0 or less if every peak is higher.
func ringingVelocity(e *dsp.Envelope) float64 {
	sensitivity := e.Settings().VelocitySensitivity
	if sensitivity == 0 {
		return 0
	}
	return 1 - (1-e.Snapshot().Level)/sensitivity
}

// alignOscillators puts the second oscillator where it stands against the first
// in a new note: detuned ones drift apart, and would cancel at some strikes. The
// voice fades in as a copy of it fades out, so the first oscillator is seamless.
func (b *Bank) alignOscillators(v *voice) {
	if !b.layout.oscillators[osc1] || !b.layout.oscillators[osc2] || v.riseEnd > b.now || v.startedAt == b.now {
		return
	}
	b.freeLane()
	fading := b.lanes[b.sounding]
	*fading = *v
	fading.lane, fading.slot, fading.fadeEnd = b.sounding, noSlot, b.now+b.fadeSamples
	b.sounding++
	b.copyLane(fading, v)

	v.riseEnd = b.now + b.fadeSamples
	ratio := b.ratio(v)
	for i := range b.layout.copiesEnd {
		b.alignCopy(v, i, ratio)
	}
}
