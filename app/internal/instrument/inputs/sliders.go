package inputs

import (
	"slices"

	"morendo/internal/midi"
)

// A slider acts on the notes of the source that moves it, with two exceptions.
// A pedal acts on everyone's while anyone holds it down. And a source that plays no
// notes on a channel is a pedalboard, a fader box or a breath controller there, and acts on everyone's.

// position is where a source has put a slider, and when. The stamp is 0 if it has not.
type position struct {
	value int
	stamp uint64
}

func isPedal(s midi.Slider) bool {
	return s == midi.Sustain || s == midi.Sostenuto || s == midi.Soft || s == midi.LegatoSwitch
}

// springs reports whether a slider returns to rest when it is let go.
func springs(s midi.Slider) bool {
	return isPedal(s) || s == midi.Bend || s == midi.Pressure || s == midi.Breath || s == midi.Wheel || s == midi.WheelFine
}

// crosses leaves out the sliders that are about single notes.
func crosses(s midi.Slider) bool { return s != midi.Timbre && s != midi.GlideFromKey }

func indexOf(s midi.Slider) int { return slices.Index(midi.Sliders[:], s) }

func (s *Source) slide(channel uint8, slider midi.Slider, to position) {
	s.sliders[channel][indexOf(slider)] = to
	s.merger.settle(channel, indexOf(slider))
	if slider == midi.Wheel { // a high byte clears the low one
		s.slide(channel, midi.WheelFine, position{0, to.stamp})
	}
}

// rest takes a slider back from every source.
func (m *Merger) rest(channels midi.Channels, slider midi.Slider) {
	index := indexOf(slider)
	for channel := range channels.Each {
		for _, source := range m.sources {
			source.sliders[channel][index] = position{}
		}
		m.settle(channel, index)
	}
}

func (m *Merger) settleAll() {
	for channel := range midi.AllChannels.Each {
		for index, slider := range midi.Sliders {
			if crosses(slider) {
				m.settle(channel, index)
			}
		}
	}
}

// settle brings a slider on every device to where the sources that act on it have put it.
func (m *Merger) settle(channel uint8, index int) {
	slider := midi.Sliders[index]
	for _, d := range m.devices {
		if d.users == 0 && !springs(slider) || isPedal(slider) && d.Zones.IsMember(channel) {
			continue // the tails of an input that has left keep their level, and MPE's members have no pedals
		}
		winner := position{value: slider.Rest()}
		for _, source := range m.sources {
			switch p := source.sliders[channel][index]; {
			case p.stamp == 0 || !source.actsOn(d, channel, slider):
			case isPedal(slider) && p.value > winner.value, !isPedal(slider) && p.stamp > winner.stamp:
				winner = p
			}
		}
		if winner.value != d.Channels[channel].Value(slider) {
			m.send(d, slider.Message(channel, winner.value))
		}
	}
}

func (s *Source) actsOn(d *device, channel uint8, slider midi.Slider) bool {
	aboutOneNote := s.device.Zones.IsMember(channel) || d.Zones.IsMember(channel)
	managesNotes := s.playsOn != 0 && s.device.Zones.Has(channel)
	return s.device == d || !aboutOneNote && (isPedal(slider) || !s.playsOn.Has(channel) && !managesNotes)
}
