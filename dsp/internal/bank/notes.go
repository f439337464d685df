package bank

import (
	"morendo/dsp"
	"morendo/dsp/internal/lanes"
)

// voiceGain puts one full-velocity sine at -18 dBFS, which leaves room for chords.
const voiceGain = 0.125

// places alternates sides, so that any few notes in a row are balanced.
var places = [...]float64{-0.6, 0.6, -1, 1, -0.3, 0.3, -0.8, 0.8}

// Start begins a note on a slot that is not alive.
func (b *Bank) Start(slot int, note Note, expression Expression) {
	b.start(slot, note, expression, b.nextPlace())
}

func (b *Bank) nextPlace() float64 { return places[int(b.started%uint32(len(places)))] }

// freeLane makes sure that there is a lane after those that are sounding.
func (b *Bank) freeLane() {
	if b.sounding == laneCount {
		b.remove(b.faintestFade())
	}
}

func (b *Bank) start(slot int, note Note, expression Expression, place float64) *voice {
	if b.sounding == 0 {
		b.wake()
	}
	b.freeLane()
	v := b.lanes[b.sounding]
	idle := envelope{Envelope: b.idleEnvelope, standsAt: b.now}
	*v = voice{
		lane: b.sounding, slot: slot, startedAt: b.now, place: place, accent: note.Velocity, expression: expression,
		envelopes: [2]envelope{idle, idle}, blow: envelope{Envelope: b.idleBlow, standsAt: b.now},
	}
	b.sounding++
	b.started++
	b.slots[slot] = v
	b.setPitch(b.touch(v), note)
	b.bringInLFO(v, 0, 0)
	b.strike(v, note.Velocity, false)

	g, column := b.groupOf(v), v.column()
	g.clearLane(column)
	g.phases[0][column], g.phases[1][column] = lanes.StartPhase, lanes.StartPhase
	g.random[column] = int32(nextRandom(b.started*0x85ebca6b) | 1)
	for i, target := range b.lagTargets(v) {
		g.lags[i].Target[column] = audible(target)
	}
	return v
}

// Slide changes a living voice's pitch and leaves its envelopes running.
func (b *Bank) Slide(slot int, note Note, expression Expression) {
	v := b.touch(b.slots[slot])
	note.GlideFrom = b.Pitch(slot)
	b.setPitch(v, note)
	v.expression = expression
	b.aimLags(v)
	b.configureEnvelopes(v)
}

// Release closes a living voice's gates, at once or after some samples. Speed is that of the key, -1 to 1.
func (b *Bank) Release(slot int, speed float64, afterSamples int) {
	v := b.touch(b.slots[slot])
	v.releaseSpeed, v.tapEnd = speed, b.now+int64(afterSamples)
	if b.configureEnvelopes(v); afterSamples == 0 {
		v.closeGates()
	}
}

// Express gives a living voice new controller values.
func (b *Bank) Express(slot int, expression Expression) {
	v := b.slots[slot]
	if expression == v.expression {
		return
	}
	reshaped := expression.Damper != v.expression.Damper || expression.Amp != v.expression.Amp
	v.expression = expression
	b.aimLags(v)
	if reshaped {
		b.configureEnvelopes(b.touch(v))
	}
}

// Cut frees a living voice's slot at once, and fades its sound behind it.
func (b *Bank) Cut(slot int) {
	v := b.touch(b.slots[slot])
	if v.startedAt == b.now || v.spent() {
		b.remove(v)
		return
	}
	b.slots[slot], v.slot, v.fadeEnd = nil, noSlot, b.now+b.fadeSamples
}

// Alive reports whether a slot has a voice.
func (b *Bank) Alive(slot int) bool { return b.slots[slot] != nil }

// Spent reports that a living voice has decayed to nothing.
func (b *Bank) Spent(slot int) bool { return b.slots[slot].spent() }

// Pitch returns where a living voice's glide has got to.
func (b *Bank) Pitch(slot int) float64 { return b.slots[slot].glide.level(b.now) }

// Envelopes returns a living voice's envelopes, and the time since it was struck.
func (b *Bank) Envelopes(slot int) (ampState, modState dsp.Snapshot, seconds float64) {
	v := b.slots[slot]
	return v.envelopes[amp].snapshot(b.now), v.envelopes[mod].snapshot(b.now), float64(b.now-v.struckAt) / b.sampleRate
}

// touch comes before any change to a voice's courses.
func (b *Bank) touch(v *voice) *voice {
	b.interrupt(v).due = b.now
	v.advance(b.now)
	return v
}

func (b *Bank) configureEnvelopes(v *voice) {
	for i, shift := range [...]EnvelopeShift{amp: v.expression.Amp, mod: v.modLift} {
		// A Sound is in range, and so is any scaling of its times.
		_ = v.envelopes[i].Set(b.sound.Envelopes[i].forVoice(v.pitch, v.releaseSpeed, v.expression.Damper, shift))
	}
}

func (b *Bank) setPitch(v *voice, note Note) {
	v.pitch, v.glide = note.Pitch, line(note.GlideFrom, note.Pitch, b.now, int64(note.GlideSeconds*b.sampleRate))
	b.groupOf(v).jumps, b.glidesEnd = true, max(b.glidesEnd, v.glide.ends)
}

// bringInLFO takes it the rest of the way from some share, in no fewer than some samples.
func (b *Bank) bringInLFO(v *voice, from float64, leastSamples int64) {
	v.lfoEntry = line(from, 1, b.now, max(leastSamples, int64((1-from)*b.sound.LFO.FadeSeconds*b.sampleRate)))
}

func (b *Bank) lagTargets(v *voice) [lagCount]float64 {
	e := &v.expression
	return [...]float64{
		lagBend: e.BendSemitones / 12, lagVibrato: e.VibratoSemitones / 12, lagCutoff: e.CutoffOctaves, lagResonance: e.Resonance,
		lagGain: voiceGain * e.Gain, lagPan: e.Pan, lagPlace: v.place, lagKey: v.glide.level(b.now) - middleC,
	}
}

func (b *Bank) aimLags(v *voice) {
	g, column := b.interrupt(v), v.column()
	for i, target := range b.lagTargets(v) {
		b.expressionLag.set(&g.lags[i], column, audible(target), b.leftInBlock())
	}
}

// faintestFade is only needed when hundreds of voices are stolen within one fade.
func (b *Bank) faintestFade() (faintest *voice) {
	for _, v := range b.lanes[:b.sounding] {
		if v.slot == noSlot && (faintest == nil || v.fadeEnd < faintest.fadeEnd) {
			faintest = v
		}
	}
	return faintest
}
