package synth

import (
	"morendo/dsp/internal/bank"
	"morendo/dsp/internal/voices"
	"morendo/internal/midi"
)

const (
	// The soft pedal lowers the velocity for a darker tone, and the gain so
	// that it also works on a sound that ignores velocity.
	softVelocity, softGain = 0.8, 0.7
	// No finger is as quick as triggerSeconds. Such a note is a drum pad's or a
	// drum track's trigger, and is held for a tap so that it can be heard.
	triggerSeconds, tapSeconds = 0.002, 0.03
)

// performer is a part as the allocator sees it: it carries decisions to the bank.
type performer part

// Legato glides only between keys that overlap.
func (p *performer) glidesDetached() bool { return p.allocator.Rules.Mode != voices.Legato }

func (p *performer) Start(slot int, note voices.Note) {
	(*part)(p).play(p.bank.Start, slot, note, p.glidesDetached())
}

func (p *performer) Retrigger(slot int, note voices.Note) {
	(*part)(p).play(p.bank.Retrigger, slot, note, p.glidesDetached())
}

func (p *performer) Slide(slot int, note voices.Note) {
	(*part)(p).play(p.bank.Slide, slot, note, true)
}

func (p *performer) Release(slot int, velocity uint8) {
	afterSamples := 0
	if note, _ := p.allocator.Voice(slot); float64(p.engine.frame-note.Frame) < triggerSeconds*p.engine.sampleRate {
		afterSamples = int(tapSeconds * p.engine.sampleRate)
	}
	p.bank.Release(slot, midi.Bipolar(int(velocity), voices.NeutralVelocity), midi.Unit(int(velocity)), afterSamples)
}

func (p *performer) Cut(slot int)        { p.bank.Cut(slot) }
func (p *performer) Alive(slot int) bool { return p.bank.Alive(slot) }
func (p *performer) Spent(slot int) bool { return p.bank.Spent(slot) }

// play gives a slot to a note, in one of the bank's ways.
func (p *part) play(way func(int, bank.Note, bank.Expression), slot int, note voices.Note, mayGlide bool) {
	p.wake()
	p.bank.SetTime(p.time())
	e, controls := p.engine, &p.notes[slot]
	played := bank.Note{Velocity: midi.Unit(int(note.Velocity))}
	played.Pitch, _ = e.pitch(note.Channel, note.Key)
	gainBefore := controls.gain
	*controls = noteControls{gain: 1, struckPitch: played.Pitch, offsets: controls.offsets, entrance: p.entrances}
	if p.feel(&controls.touch, note); e.channel(controls.manager).On(midi.Soft) {
		played.Velocity, controls.gain = played.Velocity*softVelocity, softGain
	}
	if gainBefore > controls.gain && p.bank.Outrings(slot, played, gainBefore/controls.gain) {
		controls.gain = gainBefore // the soft pedal softens the blow, not what is ringing
	}
	expression := p.expression(slot, note.Channel)
	played.GlideFrom, played.GlideSeconds = p.planGlide(note.Channel, p.glideSeconds(played, &expression), mayGlide)
	way(slot, played, expression)
	p.rememberGlide(slot, note.Channel, played.GlideSeconds)
	p.latestSlot, p.latestChannel = slot, note.Channel
	if p.effectsRouted {
		p.setEffects()
	}
}
