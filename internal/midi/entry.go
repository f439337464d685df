package midi

// RPN is the number of a registered parameter.
type RPN uint16

// The registered parameters that Morendo knows.
const (
	BendRange RPN = iota
	FineTuning
	CoarseTuning
	TuningProgram
	TuningBank
	WheelRange
	ZoneSize
)

// The rest value and the top of a 14-bit control.
const (
	WideCentre = 1 << 13
	WideTop    = 1<<14 - 1
)

// Pair is a number in two data bytes.
type Pair struct{ Coarse, Fine uint8 }

// PairOf splits a number of 14 bits.
func PairOf(value int) Pair { return Pair{uint8(value >> 7), uint8(value & 127)} }

// Value joins the bytes.
func (p Pair) Value() int { return int(p.Coarse)<<7 | int(p.Fine) }

// Joiner puts together a number whose bytes arrive apart. MIDI has the coarse
// byte come first and clear the fine one, but some senders lead with the fine one.
type Joiner struct{ started, fineLeads, fineWaits bool }

// Coarse returns a value with a new high byte.
func (j *Joiner) Coarse(value Pair, data uint8) Pair {
	if !j.fineWaits {
		value.Fine = 0
	}
	j.started, j.fineWaits = true, false
	return Pair{data, value.Fine}
}

// Fine returns a value with a new low byte.
func (j *Joiner) Fine(value Pair, data uint8) Pair {
	j.fineLeads = j.fineLeads || !j.started
	j.started, j.fineWaits = true, j.fineLeads
	return Pair{value.Coarse, data}
}

// selection is the parameter that a channel's data entry acts on. Registered
// and unregistered numbers are kept apart, so either may be sent a byte at a time.
type selection struct {
	rpn, nrpn            Pair
	registered, selected bool
	joiner               Joiner
}

var null = Pair{127, 127}

// follow reports whether a controller was one that selects.
func (s *selection) follow(controller, data uint8) bool {
	switch controller {
	case SelectCoarse:
		s.rpn.Coarse = data
	case SelectFine:
		s.rpn.Fine = data
	case UnregisteredCoarse:
		s.nrpn.Coarse = data
	case UnregisteredFine:
		s.nrpn.Fine = data
	default:
		return false
	}
	s.registered, s.selected, s.joiner = controller >= SelectFine, true, Joiner{}
	return true
}

// isDataEntry reports whether a controller sets the selected parameter.
func isDataEntry(controller uint8) bool {
	return controller == DataCoarse || controller == DataFine || controller == Increment || controller == Decrement
}

// enter returns a registered parameter's value after a data entry controller.
func (s *selection) enter(number RPN, value Pair, controller, data uint8) Pair {
	switch controller {
	case DataCoarse:
		return s.joiner.Coarse(value, data)
	case DataFine:
		return s.joiner.Fine(value, data)
	case Increment:
		return number.step(value, 1)
	default:
		return number.step(value, -1)
	}
}

// step follows MIDI's recommended practice: the least that the parameter can tell apart.
func (number RPN) step(value Pair, by int) Pair {
	switch number {
	case BendRange:
		cents := max(0, min(127*100+99, 100*int(value.Coarse)+int(value.Fine)+by))
		return Pair{uint8(cents / 100), uint8(cents % 100)}
	case FineTuning, WheelRange:
		return PairOf(max(0, min(WideTop, value.Value()+by)))
	default:
		return Pair{Coarse: uint8(max(0, min(127, int(value.Coarse)+by)))}
	}
}

// RPNMessages returns what sets a registered parameter and leaves none selected.
func RPNMessages(channel uint8, number RPN, value Pair) [6]Message {
	return [...]Message{
		CC(channel, SelectCoarse, 0), CC(channel, SelectFine, uint8(number)),
		CC(channel, DataCoarse, value.Coarse), CC(channel, DataFine, value.Fine),
		CC(channel, SelectCoarse, null.Coarse), CC(channel, SelectFine, null.Fine),
	}
}
