package synth

import (
	"math"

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
	// A detached note rings out with its last expression.
	detached bool
	last     bank.Expression
}

func (n *noteControls) follow(e *Engine, channel voices.Channel) {
	n.manager, n.bendSemitones, n.pressure, n.timbre = e.manager(channel), 0, 0, 0
	if c := e.channel(channel); n.manager != channel {
		n.bendSemitones, n.pressure, n.timbre = e.bendSemitones(channel), midi.Unit(c.Value(midi.Pressure)), timbre(c)
	}
}

func (e *Engine) bendSemitones(channel voices.Channel) float64 {
	device, number := e.device(channel)
	c := &device.Channels[number]
	return midi.Bipolar(c.Value(midi.Bend), midi.WideCentre)*device.BendRange(number, e.patch.Get(playBendRange)) + c.Transposition()
}

func timbre(c *midi.Channel) float64 { return midi.Bipolar(c.Value(midi.Timbre), midi.Centre) }
func pan(c *midi.Channel) float64    { return midi.Bipolar(c.Value(midi.Pan), midi.Centre) }

// gain follows General MIDI's 40·log10 law.
func gain(c *midi.Channel) float64 {
	faders := midi.Unit(c.Value(midi.Volume)) * midi.Unit(c.Value(midi.Expression))
	return faders * faders
}

func (e *Engine) wheelSemitones(c *midi.Channel) float64 {
	reach := e.patch.Get(lfoWheel)
	if value, set := c.Register(midi.WheelRange); set {
		reach = float64(value.Value()) / 128
	}
	return reach * min(1, (float64(c.Value(midi.Wheel))+float64(c.Value(midi.WheelFine))/128)/127)
}

func (e *Engine) pressKey(channel voices.Channel, key uint8, pressure float64) {
	for slot := range e.allocator.Used() {
		if note, hold := e.allocator.Voice(slot); hold != voices.Free && note.Channel == channel && note.Key == key {
			e.notes[slot].keyPressure = pressure
			e.bank.Express(slot, e.expression(slot, channel))
		}
	}
}

// detach goes before a reset, which would otherwise bend tails back, and raise those that were faded out.
func (e *Engine) detach(channels channelSet) {
	for slot := range e.allocator.Used() {
		if note, hold := e.allocator.Voice(slot); hold != voices.Free && channels.has(note.Channel) {
			last := e.expression(slot, note.Channel)
			last.Damper = 0
			e.notes[slot].detached, e.notes[slot].last = true, last
		}
	}
}

func (e *Engine) expression(slot int, channel voices.Channel) bank.Expression {
	patch, note := &e.patch, &e.notes[slot]
	if note.detached {
		return note.last
	}
	device, number := e.device(channel)
	own, manager, master := e.channel(channel), e.channel(note.manager), &device.Master
	pressure, brightness := max(note.keyPressure, note.pressure, midi.Unit(manager.Value(midi.Pressure))), note.timbre
	if device.Zones.Has(number) {
		brightness += timbre(manager)
	}
	x := bank.Expression{
		BendSemitones:    note.bendSemitones + e.bendSemitones(note.manager) + note.retunedSemitones + master.Transposition(),
		VibratoSemitones: e.wheelSemitones(manager) + pressure*patch.Get(pressureVibrato),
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
	if patch.halfPedal() {
		x.Damper = manager.Damper()
	}
	e.addOffsets(&x, own, manager)
	return x
}

// offsetParams are those of [midi.Offsets].
var offsetParams [len(midi.Offsets)]Param

// The table is complete only once every variable has been initialised.
func init() {
	for i, offset := range midi.Offsets {
		var err error
		if offsetParams[i], err = Lookup(offset.Param); err != nil {
			panic(err)
		}
	}
}

func (e *Engine) addOffsets(x *bank.Expression, own, manager *midi.Channel) {
	for i, shift := range [len(midi.Offsets)]*float64{&x.Amp.Sustain, &x.Resonance, &x.Amp.ReleaseOctaves, &x.Amp.AttackOctaves, &x.CutoffOctaves, &x.Amp.DecayOctaves} {
		data := own.Value(midi.FirstOffset + midi.Slider(i))
		if data == midi.Centre {
			data = manager.Value(midi.FirstOffset + midi.Slider(i))
		}
		if data == midi.Centre {
			continue
		}
		info, value := &table[offsetParams[i].index], e.patch.Get(offsetParams[i])
		if moved := midi.Offsets[i].Apply(value, info.Min, info.Max, data); midi.Offsets[i].InOctaves {
			*shift += math.Log2(moved / value)
		} else {
			*shift += moved - value
		}
	}
}
