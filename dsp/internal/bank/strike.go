package bank

import (
	"math"

	"morendo/dsp"
	"morendo/dsp/internal/lanes"
)

// Retrigger strikes a living voice again, as its envelopes' settings say.
//
// On a struck sound the same pitch again never takes away from what is ringing,
// and a blow that outdoes the ringing has the tone of a new note.
func (b *Bank) Retrigger(slot int, note Note, expression Expression) {
	v := b.touch(b.slots[slot])
	repeats := b.sound.Struck && note.Pitch == v.pitch
	if v.spent() || b.sound.Envelopes[amp].Retrigger == dsp.RetriggerHard {
		b.replace(v, note, expression, repeats)
		return
	}
	outdone := !repeats || ringingVelocity(&v.envelopes[amp]) <= note.Velocity
	b.Slide(slot, note, expression)
	if b.strike(v, note.Velocity, repeats); b.sound.Struck && outdone {
		b.alignOscillators(v)
	}
}

// replace fades a voice out behind a new one, which takes over its mod envelope.
func (b *Bank) replace(old *voice, note Note, expression Expression, repeats bool) {
	slot, spent, modEnvelope := old.slot, old.spent(), old.envelopes[mod]
	place, velocity := b.nextPlace(), note.Velocity
	if repeats {
		place, note.Velocity = old.place, max(velocity, ringingVelocity(&old.envelopes[amp]))
	}
	b.Cut(slot)
	if v := b.start(slot, note, expression, place); !spent {
		v.envelopes[mod] = modEnvelope
		b.configureEnvelopes(v)
		gateOn(&v.envelopes[mod], velocity, repeats)
	}
}

func (b *Bank) strike(v *voice, velocity float64, repeats bool) {
	v.struckAt, v.tapEnd = v.age, 0
	b.configureEnvelopes(v)
	modBefore := v.envelopes[mod].Snapshot().Level
	for i := range v.envelopes {
		gateOn(&v.envelopes[i], velocity, repeats)
	}
	if jump := modBefore - v.envelopes[mod].Snapshot().Level; jump > 0 {
		v.modRest = v.modRest*fadeGain(v.modRestLeft, b.fadeSamples) + jump
		v.modRestLeft = b.fadeSamples
	}
}

// gateOn can spare an envelope that is above the new peak. One that is running
// its course goes on with it, and any other attacks to the level that it has.
func gateOn(e *dsp.Envelope, velocity float64, spare bool) {
	if ringing := ringingVelocity(e); spare && ringing > velocity {
		s := e.Settings()
		if onCourse := s.Mode == dsp.ModeOneShot || s.Mode == dsp.ModeADSR && e.Snapshot().Gate; onCourse && s.Retrigger != dsp.RetriggerHard {
			return
		}
		velocity = ringing
	}
	e.GateOn(velocity)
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
	first, second := &b.sound.Oscillators[0], &b.sound.Oscillators[1]
	if first.Level == 0 || second.Level == 0 || v.riseLeft > 0 || v.age == 0 {
		return
	}
	b.freeLane()
	fading := b.lanes[b.sounding]
	*fading = *v
	fading.lane, fading.slot, fading.fadeLeft = b.sounding, noSlot, b.fadeSamples
	b.sounding++
	g, column := b.groupOf(v), v.column()
	b.groupOf(fading).copyLane(fading.column(), g, column)

	v.riseLeft = b.fadeSamples
	sinceStart := float64(g.oscillators[0].Phase[column] - lanes.StartPhase)
	g.oscillators[1].Phase[column] = lanes.StartPhase + int32(int64(sinceStart*math.Exp2((second.Semitones-first.Semitones)/12)))
}
