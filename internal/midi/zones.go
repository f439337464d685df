package midi

// The master channels of the two MPE zones, counted from 0.
const (
	LowerMaster = 0
	UpperMaster = 15
)

// Zones holds the number of member channels in each MPE zone.
type Zones struct{ Lower, Upper uint8 }

// Configure applies a configuration message that arrived on a channel. The
// other zone gives way where the two would overlap. It returns the channels whose
// role has changed, which MPE asks to be released and reset.
func (z *Zones) Configure(channel, members uint8) (changed Channels) {
	before := *z
	members = min(members, 15)
	room := uint8(15)
	if members > 0 {
		room = 14 - min(members, 14)
	}
	switch channel {
	case LowerMaster:
		z.Lower, z.Upper = members, min(z.Upper, room)
	case UpperMaster:
		z.Upper, z.Lower = members, min(z.Lower, room)
	}
	for i := range uint8(16) {
		was, _ := before.Master(i)
		if now, _ := z.Master(i); now != was || z.Has(i) != before.Has(i) {
			changed |= 1 << i
		}
	}
	return changed
}

// Scope returns the channels that a channel's controllers act on: itself, and
// its zone if it is a master.
func (z Zones) Scope(channel uint8) Channels {
	switch channel {
	case LowerMaster:
		return AllChannels >> (15 - z.Lower)
	case UpperMaster:
		return AllChannels << (15 - z.Upper)
	default:
		return 1 << channel
	}
}

// Master returns the master of a member channel, or the channel itself and false.
func (z Zones) Master(channel uint8) (master uint8, member bool) {
	switch {
	case channel > LowerMaster && channel <= z.Lower:
		return LowerMaster, true
	case channel < UpperMaster && channel >= UpperMaster-z.Upper:
		return UpperMaster, true
	default:
		return channel, false
	}
}

// Has reports whether a channel is a zone's master or one of its members.
func (z Zones) Has(channel uint8) bool {
	return z.IsMember(channel) || z.Scope(channel) != 1<<channel
}

// IsMember reports whether a channel carries single notes of a zone.
func (z Zones) IsMember(channel uint8) bool {
	_, member := z.Master(channel)
	return member
}

// ZoneEverywhere yields LowerZone(true) for every device, as a song needs whose ports are not known.
func ZoneEverywhere(yield func(Message) bool) {
	for device := range uint8(Devices) {
		for _, m := range LowerZone(true) {
			if m.Device = device; !yield(m) {
				return
			}
		}
	}
}

// LowerZone returns what gives the lower zone all channels or none.
func LowerZone(on bool) [6]Message {
	if on {
		return RPNMessages(LowerMaster, ZoneSize, Pair{Coarse: 15})
	}
	return RPNMessages(LowerMaster, ZoneSize, Pair{})
}
