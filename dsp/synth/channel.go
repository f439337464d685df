package synth

import (
	"morendo/dsp/internal/voices"
	"morendo/internal/midi"
)

func channelOf(device int, number uint8) voices.Channel {
	return voices.Channel(16*device) + voices.Channel(number)
}

// device also returns the channel's number there.
func (e *Engine) device(channel voices.Channel) (*midi.Device, uint8) {
	return &e.devices[channel/16], uint8(channel % 16)
}

func (e *Engine) channel(channel voices.Channel) *midi.Channel {
	device, number := e.device(channel)
	return &device.Channels[number]
}

// manager returns that of an MPE member channel, or else the channel itself.
func (e *Engine) manager(channel voices.Channel) voices.Channel {
	device, number := e.device(channel)
	manager, _ := device.Zones.Master(number)
	return channelOf(int(channel/16), manager)
}

// channelSet is the same channels on each of a run of devices.
type channelSet struct {
	firstDevice, devices int
	channels             midi.Channels
}

var everyChannel = channelSet{0, voices.Ports * midi.Devices, midi.AllChannels}

func (s channelSet) has(channel voices.Channel) bool {
	device := int(channel/16) - s.firstDevice
	return device >= 0 && device < s.devices && s.channels.Has(uint8(channel%16))
}

// follow does to the notes what a message to a device asks.
func (p *part) follow(device int, change midi.Change) {
	if lifted := (channelSet{device, 1, change.Lifted}); change.Cut {
		p.cutAll(lifted)
	} else if change.Lifted != 0 {
		p.liftAll(lifted)
	}
	if rested := (channelSet{device, 1, change.Rested}); change.Rested != 0 {
		p.touches(func(note voices.Note, t *touch) {
			if rested.has(note.Channel) {
				t.keyPressure = 0
			}
		})
	}
	if change.Moved != 0 {
		p.refresh(channelSet{device, 1, change.Moved})
	}
}

// refresh passes the state of some channels on to the voices and the allocator.
func (p *part) refresh(set channelSet) {
	p.refreshVoices(set)
	p.refreshPedals(set)
	if p.effectsRouted {
		p.setEffects()
	}
}

func (p *part) refreshVoices(set channelSet) {
	for slot := range p.arp.Keys.Used() {
		if note, hold := p.arp.Keys.Voice(slot); hold == voices.ByKey && set.has(note.Channel) {
			p.chord[slot].follow(p, note.Channel)
		}
	}
	p.express(func(note voices.Note) bool { return set.has(note.Channel) })
}

// express passes the controllers on to the voices of some notes.
func (p *part) express(of func(voices.Note) bool) {
	for slot := range p.allocator.Used() {
		if note, hold := p.allocator.Voice(slot); hold != voices.Free && of(note) {
			if hold == voices.ByKey {
				p.feel(&p.notes[slot].touch, note)
			}
			p.bank.Express(slot, p.expression(slot, note.Channel))
		}
	}
}

func (p *part) refreshPedals(set channelSet) {
	sustainDown := midi.Centre
	if p.Patch.halfPedal() {
		sustainDown = midi.HalfPedalDown
	}
	for device := set.firstDevice; device < set.firstDevice+set.devices; device++ {
		for number := range set.channels.Each {
			leader := p.engine.manager(channelOf(device, number))
			c := p.engine.channel(leader)
			pedals := voices.Pedals{Sustain: !p.IgnoresPedal && c.Value(midi.Sustain) >= sustainDown, Sostenuto: c.On(midi.Sostenuto)}
			if p.arp.On() { // they hold its chord, and not its steps
				p.arp.Keys.SetPedals(channelOf(device, number), pedals)
				pedals = voices.Pedals{}
			}
			pedals.Legato, pedals.Leader = c.On(midi.LegatoSwitch), leader
			p.allocator.SetPedals(channelOf(device, number), pedals)
		}
	}
}
