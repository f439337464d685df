package midi

import "iter"

// Releases are the controllers that, set to 0, let go of every note on a channel.
var Releases = [...]uint8{Sustain, Sostenuto, AllNotesOff}

// Used holds the channels on which each device has sent something.
type Used [Devices]Channels

// Add takes note of a message.
func (u *Used) Add(m Message) { u[m.Device] |= 1 << m.Channel() }

// Release yields what lets go of every note on some of those channels.
func (u *Used) Release(channels Channels) iter.Seq[Message] { return u.Zero(channels, Releases[:]...) }

// Zero yields what sets some controllers to 0 on some of those channels.
func (u *Used) Zero(channels Channels, controllers ...uint8) iter.Seq[Message] {
	return func(yield func(Message) bool) {
		for device, used := range u {
			for channel := range (channels & used).Each {
				for _, controller := range controllers {
					if !yield(Message{Status: Control | channel, Data1: controller, Device: uint8(device)}) {
						return
					}
				}
			}
		}
	}
}
