package synth

import (
	"morendo/dsp/internal/bank"
	"morendo/dsp/internal/voices"
	"morendo/internal/midi"
)

// touch is what a finger does to its own key. It stops following an MPE member
// channel when the key rises, because the channel then prepares its next note.
type touch struct {
	manager                               voices.Channel
	bend, bendSemitones, pressure, timbre float64
	keyPressure                           float64
}

// noteControls is what belongs to one note.
type noteControls struct {
	touch
	gain float64
	// struckPitch is the note's as it began. A tuning message may have moved it since.
	struckPitch, retunedSemitones float64
	// The offsets follow the controllers only until the part leaves the scene after this entrance.
	offsets  offsets
	entrance uint64
	// A detached note rings out with its last expression.
	detached bool
	last     bank.Expression
}

func (n *touch) follow(p *part, channel voices.Channel) {
	n.manager, n.bend, n.bendSemitones, n.pressure, n.timbre = p.engine.manager(channel), 0, 0, 0, 0
	if c := p.engine.channel(channel); n.manager != channel {
		n.bendSemitones, _ = p.engine.bend(channel)
		n.bend, n.pressure, n.timbre = bend(c), midi.Unit(c.Value(midi.Pressure)), timbre(c)
	}
}

// feel brings a note's touch up to date. An arpeggio's step has that of its key in the chord.
func (p *part) feel(t *touch, note voices.Note) {
	if !p.arp.On() {
		t.follow(p, note.Channel)
	} else if slot, found := p.arp.Slot(note); found {
		*t = p.chord[slot]
	}
}

// touches visits those of the voices and of the arpeggiator's chord.
func (p *part) touches(visit func(voices.Note, *touch)) {
	for slot := range p.allocator.Used() {
		note, _ := p.allocator.Voice(slot)
		visit(note, &p.notes[slot].touch)
	}
	for slot := range p.arp.Keys.Used() {
		if note, hold := p.arp.Keys.Voice(slot); hold == voices.ByKey {
			visit(note, &p.chord[slot])
		}
	}
}

// bend is in semitones, or a share of the patch's range where the sender has set none.
func (e *Engine) bend(channel voices.Channel) (semitones, share float64) {
	device, number := e.device(channel)
	c, ownRange := &device.Channels[number], device.BendRange(number, 0)
	return bend(c)*ownRange + c.Transposition(), bend(c) * (device.BendRange(number, 1) - ownRange)
}

func bend(c *midi.Channel) float64   { return midi.Bipolar(c.Value(midi.Bend), midi.WideCentre) }
func timbre(c *midi.Channel) float64 { return midi.Bipolar(c.Value(midi.Timbre), midi.Centre) }
func pan(c *midi.Channel) float64    { return midi.Bipolar(c.Value(midi.Pan), midi.Centre) }

// gain follows General MIDI's 40·log10 law.
func gain(c *midi.Channel) float64 {
	faders := midi.Unit(c.Value(midi.Volume)) * midi.Unit(c.Value(midi.Expression))
	return faders * faders
}

func controllers(own, manager *midi.Channel, note *noteControls) bank.Controllers {
	higher := func(s midi.Slider) float64 { return midi.Unit(max(own.Value(s), manager.Value(s))) }
	return bank.Controllers{
		Wheel:  min(1, (float64(manager.Value(midi.Wheel))+float64(manager.Value(midi.WheelFine))/128)/127),
		Breath: higher(midi.Breath), Foot: higher(midi.Foot), Expression: midi.Unit(min(own.Value(midi.Expression), manager.Value(midi.Expression))),
		Pressure: max(note.keyPressure, note.pressure, midi.Unit(manager.Value(midi.Pressure))),
		Bend:     max(-1, min(1, note.bend+bend(manager))), Timbre: max(-1, min(1, note.timbre+note.offsets.zoneTimbre+note.offsets.plainTimbre)),
	}
}

func (p *part) pressKey(channel voices.Channel, key uint8, pressure float64) {
	pressed := func(note voices.Note) bool { return note.Channel == channel && note.Pressed == key }
	p.touches(func(note voices.Note, t *touch) {
		if pressed(note) {
			t.keyPressure = pressure
		}
	})
	p.express(pressed)
}

// detach goes before a reset, which would otherwise bend tails back, and raise those that were faded out.
func (p *part) detach(channels channelSet) {
	for slot := range p.allocator.Used() {
		if note, hold := p.allocator.Voice(slot); hold != voices.Free && channels.has(note.Channel) {
			last := p.expression(slot, note.Channel)
			last.Damper = 0
			p.notes[slot].detached, p.notes[slot].last = true, last
		}
	}
}

func (p *part) expression(slot int, channel voices.Channel) bank.Expression {
	patch, note := &p.Patch, &p.notes[slot]
	if note.detached {
		return note.last
	}
	device, number := p.engine.device(channel)
	own, manager, master := p.engine.channel(channel), p.engine.channel(note.manager), &device.Master
	if p.takesNotes() && note.entrance == p.entrances {
		note.offsets = readOffsets(own, manager, device.Zones.Has(number))
	}
	bendSemitones, bendShare := p.engine.bend(note.manager)
	x := bank.Expression{
		Controllers: controllers(own, manager, note), BendShare: bendShare, ZoneTimbre: note.timbre + note.offsets.zoneTimbre,
		BendSemitones: note.bendSemitones + bendSemitones + note.retunedSemitones + master.Transposition(),
		Gain:          note.gain * gain(manager) * master.Volume() * master.Volume(),
		Pan:           pan(manager) + master.Balance(),
	}
	if own != manager {
		x.Gain *= gain(own)
		x.Pan += pan(own)
	}
	if reach, set := manager.Register(midi.WheelRange); set {
		x.VibratoSemitones = x.Wheel * float64(reach.Value()) / 128
	} else {
		x.WheelShare = x.Wheel
	}
	if patch.halfPedal() && !p.IgnoresPedal && !p.arp.On() {
		x.Damper = manager.Damper()
	}
	note.offsets.add(&x, patch)
	return x
}
