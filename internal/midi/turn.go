package midi

// Turn is a message as a move of a knob or a button: a controller, data entry for an NRPN, or a note-on.
type Turn struct {
	Channel    uint8
	NRPN, Note bool
	Number     uint16
	// Part is DataCoarse, DataFine, Increment or Decrement. A controller's is always the first.
	Part, Value uint8
	// Echo is set if the message has already come by another route.
	Echo bool
}

// Turn reads one of the channel's control changes or note-ons. Data entry for anything but an NRPN is no turn.
func (c *Channel) Turn(m Message) (turn Turn, turns bool) {
	turn = Turn{Channel: m.Channel(), Number: uint16(m.Data1), Part: DataCoarse, Value: m.Data2, Note: m.Strikes()}
	if turn.Note || !isDataEntry(m.Data1) {
		return turn, true
	}
	s := &c.selection
	turn.NRPN, turn.Number, turn.Part = true, uint16(s.nrpn.Value()), m.Data1
	return turn, s.selected && !s.registered && s.nrpn != null
}
