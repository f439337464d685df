package midi

import (
	"bytes"
	"encoding/binary"
	"math"
)

// An aside is what Morendo writes into a MIDI file for itself, where the standard has no words
// for what was played. It is the body of a sequencer-specific meta event, which other readers pass over.
// Files outlast releases, so neither these layouts nor the numbers of an order's kinds may change.
const (
	// AsideMark begins with the manufacturer's number that is set apart for non-commercial use.
	AsideMark = "\x7DMorendo"
	// LiveAside marks its port as one that was played live, so that its CC 70 to 75 are offsets.
	LiveAside           = AsideMark + "l"
	orderAside          = AsideMark + "o"
	beatAside           = AsideMark + "b"
	moveAside           = AsideMark + "m"
	furthestOrderValue  = 128 * StepsPerSemitone
	orderSize, beatSize = 8, 17
	// moveSize is that of a move's numbers. Its parameter's id follows them.
	moveSize = 19
	// BeatAsideBytes is the size of a beat's.
	BeatAsideBytes = len(beatAside) + beatSize
)

// Beat has the fields of synth.Beat, so each converts to the other.
type Beat struct {
	BPM, Position float64
	Running       bool
}

// AppendAside appends the one for an order.
func (o Order) AppendAside(to []byte) []byte {
	return binary.BigEndian.AppendUint64(append(to, orderAside...), o.Message().System)
}

// OrderAside reads one, unless it is beyond what any message could ask for.
func OrderAside(body []byte) (order Order, found bool) {
	if body, found = bytes.CutPrefix(body, []byte(orderAside)); !found || len(body) != orderSize {
		return Order{}, false
	}
	order = Message{Status: SystemStatus, System: binary.BigEndian.Uint64(body)}.Order()
	return order, order.Kind <= OctaveTuning && -furthestOrderValue < order.Value && order.Value < furthestOrderValue
}

// AppendAside appends the one for a beat.
func (b Beat) AppendAside(to []byte) []byte {
	to = binary.BigEndian.AppendUint64(append(to, beatAside...), math.Float64bits(b.BPM))
	if to = binary.BigEndian.AppendUint64(to, math.Float64bits(b.Position)); b.Running {
		return append(to, 1)
	}
	return append(to, 0)
}

// BeatAside reads one.
func BeatAside(body []byte) (beat Beat, found bool) {
	if body, found = bytes.CutPrefix(body, []byte(beatAside)); !found || len(body) != beatSize {
		return Beat{}, false
	}
	number := func(at int) float64 { return math.Float64frombits(binary.BigEndian.Uint64(body[at:])) }
	beat = Beat{number(0), number(8), body[16] != 0}
	return beat, beat.BPM > 0 && !math.IsNaN(0*(beat.BPM+beat.Position))
}

// Move is one step of a knob or a fader in a take. It has the fields of midiio.Move, so each converts to the other.
type Move struct {
	Seconds     float64
	Scene, Part int
	ID          string
	From, To    float64
}

// AppendAside appends the move's aside, which leaves out its time.
func (m Move) AppendAside(to []byte) []byte {
	to = append(binary.BigEndian.AppendUint16(append(to, moveAside...), uint16(m.Scene)), byte(m.Part))
	to = binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(to, math.Float64bits(m.From)), math.Float64bits(m.To))
	return append(to, m.ID...)
}

// MoveAside reads a move from an aside.
func MoveAside(body []byte) (move Move, found bool) {
	if body, found = bytes.CutPrefix(body, []byte(moveAside)); !found || len(body) <= moveSize {
		return Move{}, false
	}
	number := func(at int) float64 { return math.Float64frombits(binary.BigEndian.Uint64(body[at:])) }
	return Move{Scene: int(binary.BigEndian.Uint16(body)), Part: int(body[2]), From: number(3), To: number(11), ID: string(body[moveSize:])}, true
}
