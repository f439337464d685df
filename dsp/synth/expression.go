package synth

import (
	"morendo/dsp"
	"morendo/dsp/internal/bank"
	"morendo/dsp/internal/voices"
	"morendo/internal/midi"
)

// noteControls is what belongs to one note. It stops following an MPE member
// channel when the key rises, because the channel then prepares its next note.
type noteControls struct {
	manager                         voices.Channel
	bendSemitones, pressure, timbre float64
	keyPressure                     float64
	gain                            float64
	// struckPitch is the note's as it began. A tuning message may have moved it since.
	struckPitch, retunedSemitones float64
	// The offsets follow the controllers only until the part leaves the scene after this entrance.
	offsets  offsets
	entrance uint64
	// A detached note rings out with its last expression.
	detached bool
	last     bank.Expression
}

func (n *noteControls) follow(p *part, channel voices.Channel) {
	n.manager, n.bendSemitones, n.pressure, n.timbre = p.engine.manager(channel), 0, 0, 0
	if c := p.engine.channel(channel); n.manager != channel {
		n.bendSemitones, n.pressure, n.timbre = p.bendSemitones(channel), midi.Unit(c.Value(midi.Pressure)), timbre(c)
	}
}

func (p *part) bendSemitones(channel voices.Channel) float64 {
	device, number := p.engine.device(channel)
	c := &device.Channels[number]
	return midi.Bipolar(c.Value(midi.Bend), midi.WideCentre)*device.BendRange(number, p.Patch.Get(playBendRange)) + c.Transposition()
}

func timbre(c *midi.Channel) float64 { return midi.Bipolar(c.Value(midi.Timbre), midi.Centre) }
func pan(c *midi.Channel) float64    { return midi.Bipolar(c.Value(midi.Pan), midi.Centre) }

// gain follows General MIDI's 40·log10 law.
func gain(c *midi.Channel) float64 {
	faders := midi.Unit(c.Value(midi.Volume)) * midi.Unit(c.Value(midi.Expression))
	return faders * faders
}

func (p *part) wheelSemitones(c *midi.Channel) float64 {
	reach := p.Patch.Get(lfoWheel)
	if value, set := c.Register(midi.WheelRange); set {
		reach = float64(value.Value()) / 128
	}
	return reach * min(1, (float64(c.Value(midi.Wheel))+float64(c.Value(midi.WheelFine))/128)/127)
}

func (p *part) pressKey(channel voices.Channel, key uint8, pressure float64) {
	for slot := range p.allocator.Used() {
		if note, hold := p.allocator.Voice(slot); hold != voices.Free && note.Channel == channel && note.Pressed == key {
			p.notes[slot].keyPressure = pressure
			p.bank.Express(slot, p.expression(slot, channel))
		}
	}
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
	if p.inScene && note.entrance == p.entrances {
		note.offsets = readOffsets(own, manager, device.Zones.Has(number))
	}
	pressure, brightness := max(note.keyPressure, note.pressure, midi.Unit(manager.Value(midi.Pressure))), note.timbre+note.offsets.zoneTimbre
	x := bank.Expression{
		BendSemitones:    note.bendSemitones + p.bendSemitones(note.manager) + note.retunedSemitones + master.Transposition(),
		VibratoSemitones: p.wheelSemitones(manager) + pressure*patch.Get(pressureVibrato),
		CutoffOctaves:    pressure*patch.Get(pressureCutoff) + brightness*patch.Get(timbreCutoff),
		Gain:             note.gain * gain(manager) * master.Volume() * master.Volume(),
		Pan:              pan(manager) + master.Balance(),
	}
	if own != manager {
		x.Gain *= gain(own)
		x.Pan += pan(own)
	}
	if decibels := pressure * patch.Get(pressureLevel); decibels != 0 {
		x.Gain *= dsp.RatioFromDecibels(decibels)
	}
	if patch.halfPedal() && !p.IgnoresPedal {
		x.Damper = manager.Damper()
	}
	note.offsets.add(&x, patch)
	return x
}
