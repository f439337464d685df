package synth

import (
	"morendo/dsp/internal/arp"
	"morendo/dsp/internal/voices"
)

// ArpeggioKeys returns the keys that arpeggiators hold, and those of their latest steps, for display.
func (e *Engine) ArpeggioKeys() (chords, steps [128]bool) {
	for _, p := range e.parts {
		if p.arp.Playing() {
			p.arp.MarkKeys(&chords, &steps)
		}
	}
	return chords, steps
}

// keys is whichever hears the player's hands: the arpeggiator's chord, or else the voices.
func (p *part) keys() *voices.Allocator {
	if p.arp.On() {
		return p.arp.Keys
	}
	return p.allocator
}

func (p *part) press(note voices.Note) {
	if !p.arp.On() {
		p.allocator.NoteOn(note)
		return
	}
	p.arp.Press(note)
	if slot, found := p.arp.Slot(note); found {
		p.chord[slot] = touch{}
		p.chord[slot].follow(p, note.Channel)
	}
}

func (p *part) liftAll(channels channelSet) {
	if p.arp.On() {
		p.arp.AllNotesOff(channels.has)
	} else {
		p.allocator.AllNotesOff(channels.has)
	}
}

func (p *part) cutAll(channels channelSet) {
	p.arp.Keys.AllSoundOff(channels.has)
	p.allocator.AllSoundOff(channels.has)
}

// setArpeggio hands the notes that are held over, if it is switched on or off.
func (p *part) setArpeggio() {
	settings := p.arpeggio()
	if (settings.Mode != arp.Off) == p.arp.On() {
		p.arp.Set(settings, p.engine.frame)
		return
	}
	var room [arp.MostKeys]voices.Held
	held := p.keys().AppendHeld(room[:0])
	p.liftAll(everyChannel)
	p.arp.Set(settings, p.engine.frame)
	p.refreshPedals(everyChannel)
	for _, note := range held {
		if p.press(note.Note); note.Pedalled {
			p.keys().NoteOff(note.Channel, note.Pressed, voices.NeutralVelocity)
		}
	}
}

// arpeggio has no latch outside the scene, where no new chord could replace the old.
func (p *part) arpeggio() arp.Settings {
	settings := p.Patch.arpeggio()
	if settings.Latch = settings.Latch && p.takesNotes(); p.arpeggioRouted {
		sources := p.newestSources()
		settings.Gate = p.routes.Apply(outerTarget(arpGate), settings.Gate, &sources)
		settings.Swing = p.routes.Apply(outerTarget(arpSwing), settings.Swing, &sources)
	}
	return settings
}

// arpeggiate follows the routes to the gate and the swing at each step.
func (p *part) arpeggiate() (due int64) {
	due, stepped := p.arp.Advance(p.engine.frame)
	if stepped && p.arpeggioRouted {
		p.setArpeggio()
		due, _ = p.arp.Advance(p.engine.frame)
	}
	return due
}
