package midi

// The bend ranges that MPE sets up, in semitones. The first is also MIDI's own default.
const managerBendRange, memberBendRange = 2, 48

// Device is what one sender has said, apart from its notes. Its zero value is at rest.
type Device struct {
	Channels [16]Channel
	Zones    Zones
	Master   Master
}

// Change says what a message asks of the notes, by channel.
type Change struct {
	// Moved channels may sound different now.
	Moved Channels
	// Rested channels have had their controllers reset.
	Rested Channels
	// Lifted channels have every key up. If Cut is set they also fall silent.
	Lifted Channels
	Cut    bool
}

// Apply follows a well-formed message.
func (d *Device) Apply(m Message) Change {
	if channel, slider, value, slides := m.Slide(); slides {
		// MPE leaves the pedals to the manager channel.
		if slider >= Sustain && slider <= SecondHold && d.Zones.IsMember(channel) {
			return Change{}
		}
		d.Channels[channel].set(slider, value)
		return Change{Moved: d.Zones.Scope(channel)}
	}
	switch {
	case m.Strikes():
		d.Channels[m.Channel()].set(GlideFromKey, Unsent) // it is for one note only
	case m.Kind() == Control:
		return d.control(m.Channel(), m.Data1, m.Data2)
	case m.Status == SystemStatus:
		return d.obey(m.Order())
	}
	return Change{}
}

func (d *Device) control(channel, controller, data uint8) Change {
	s, scope := &d.Channels[channel].selection, d.Zones.Scope(channel)
	switch {
	case s.follow(controller, data):
	case isDataEntry(controller) && s.selected && s.registered:
		return d.enter(channel, RPN(s.rpn.Value()), controller, data)
	case controller == ResetControllers:
		d.ResetControllers(scope)
		return Change{Moved: scope, Rested: scope}
	case EndsNotes(controller):
		return Change{Lifted: scope, Cut: controller == AllSoundOff}
	}
	return Change{}
}

// ResetControllers does to some channels what CC 121 does.
func (d *Device) ResetControllers(channels Channels) {
	for channel := range channels.Each {
		d.Channels[channel].resetControllers()
	}
}

func (d *Device) enter(channel uint8, number RPN, controller, data uint8) Change {
	if number == ZoneSize && controller == DataCoarse && (channel == LowerMaster || channel == UpperMaster) {
		return d.configureZone(channel, data)
	} else if number >= ZoneSize {
		return Change{}
	}
	c := &d.Channels[channel]
	entered := register{c.selection.enter(number, d.startingValue(channel, number), controller, data), true}
	c.registers[number] = entered
	if manager, member := d.Zones.Master(channel); member && number == BendRange {
		for other := range (d.Zones.Scope(manager) &^ (1 << manager)).Each {
			d.Channels[other].registers[BendRange] = entered // one range for all members of a zone
		}
	}
	return Change{Moved: AllChannels}
}

// startingValue is what a sender takes a parameter to be when it steps it, or sends only its low byte.
func (d *Device) startingValue(channel uint8, number RPN) Pair {
	value, set := d.Channels[channel].Register(number)
	switch {
	case set:
		return value
	case number == BendRange:
		return Pair{Coarse: uint8(d.BendRange(channel, managerBendRange))}
	default:
		return [ZoneSize]Pair{FineTuning: {Coarse: Centre}, CoarseTuning: {Coarse: Centre}, WheelRange: {Fine: Centre}}[number]
	}
}

// BendRange is in semitones: that of RPN 0, or else MPE's, or else the patch's.
func (d *Device) BendRange(channel uint8, ofPatch float64) float64 {
	switch value, set := d.Channels[channel].Register(BendRange); {
	case set:
		return float64(value.Coarse) + float64(value.Fine)/100
	case d.Zones.IsMember(channel):
		return memberBendRange
	case d.Zones.Has(channel):
		return managerBendRange
	default:
		return ofPatch
	}
}

// configureZone releases and resets each channel whose role changes, as MPE
// asks: a bend meant for a range of 2 must not be read against a range of 48.
func (d *Device) configureZone(manager, members uint8) Change {
	changed := d.Zones.Configure(manager, members)
	for channel := range changed.Each {
		c := &d.Channels[channel]
		selection := c.selection // the sender may go on to enter another size
		c.resetControllers()
		c.selection = selection
		clear(c.moves[FirstOffset:]) // they may be the timbres of notes that came unannounced
	}
	zone := d.Zones.Scope(manager)
	if members == 0 {
		zone = 0
	}
	for channel := range (changed | zone).Each {
		d.Channels[channel].registers[BendRange] = register{}
	}
	return Change{Moved: AllChannels, Rested: changed, Lifted: changed}
}

func (d *Device) obey(order Order) Change {
	switch order.Kind {
	case Reset:
		clear(d.Channels[:])
		d.Master.forget(WholeMaster)
		return Change{Moved: AllChannels, Rested: AllChannels, Lifted: AllChannels}
	case Forget:
		d.forget(Aspects(order.Value))
	default:
		d.Master.obey(order)
	}
	return Change{Moved: AllChannels}
}

func (d *Device) forget(aspects Aspects) {
	d.Master.forget(aspects)
	if aspects&ZoneLayout != 0 {
		d.Zones = Zones{}
	}
	for i := range d.Channels {
		registers := &d.Channels[i].registers
		if aspects&ChannelTransposition != 0 {
			registers[FineTuning], registers[CoarseTuning] = register{}, register{}
		}
		if aspects&BendRanges != 0 && !d.Zones.Has(uint8(i)) {
			registers[BendRange] = register{}
		}
	}
}
