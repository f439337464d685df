package midiio

import (
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

type ending uint8

const (
	reading ending = iota
	endOfTrack
	ranOut   // between two events, with no end-of-track
	cutShort // inside an event
	unreadable
)

// trackReader steps through a track's messages and tempo changes.
type trackReader struct {
	data   []byte
	status uint8 // it runs on across meta and SysEx events, as real files expect
	ending ending

	exclusive midi.Exclusive // a message may come in several packets
	// The port that the track has named, by number or else by name.
	port     uint8
	numbered bool
	portName []byte
	// retuned is set once an aside has tuned a key.
	retuned bool

	// The current item is a tempo change, a beat, a move, a mark of a live port, some orders, or else the event.
	tick            uint64
	microsPerBeat   uint32
	beat            midi.Beat
	move            midi.Move
	marksLive       bool
	orders          []midi.Order
	event           synth.Event
	orderAmongPeers int
}

// newTrackReader starts on the track's first port: notation programs name it after its first controllers.
func newTrackReader(data []byte, orderAmongPeers int) *trackReader {
	ahead := trackReader{data: data}
	for !ahead.numbered && ahead.tick == 0 && ahead.ending == reading {
		ahead.next()
	}
	return &trackReader{data: data, orderAmongPeers: orderAmongPeers, port: ahead.port, numbered: ahead.numbered, portName: ahead.portName}
}

// next moves to the next item. When there is none, tick is the end of the track.
func (t *trackReader) next() bool {
	for t.ending == reading {
		if len(t.data) == 0 {
			t.ending = ranOut
			break
		}
		delta := t.number()
		found := t.item()
		if t.ending <= endOfTrack {
			t.tick += uint64(delta)
			if found {
				return true
			}
		}
	}
	return false
}

func (t *trackReader) item() (found bool) {
	t.microsPerBeat, t.beat, t.move, t.marksLive, t.orders = 0, midi.Beat{}, midi.Move{}, false, t.orders[:0]
	switch first := t.take(); {
	case first == midi.Meta:
		kind := t.take()
		if kind == midi.MetaEndOfTrack && t.ending == reading {
			t.ending, t.data = endOfTrack, t.data[min(1, len(t.data)):]
		} else {
			t.meta(kind, t.skip(t.number()))
		}
		return t.microsPerBeat != 0 || t.beat.BPM != 0 || t.move.ID != "" || t.marksLive || len(t.orders) > 0
	case first == midi.StartExclusive || first == midi.EndExclusive: // the second carries any bytes
		if first == midi.StartExclusive {
			t.exclusive.Add(first, nil)
		}
		for _, b := range t.skip(t.number()) {
			t.orders = t.exclusive.Add(b, t.orders)
		}
		return len(t.orders) > 0
	case first >= midi.SystemStatus:
		t.skip(uint32(systemDataBytes(first)))
		return false
	case first >= midi.NoteOff:
		t.status = first
		t.message(t.take())
	case t.status == 0:
		t.fail(unreadable)
	default:
		t.message(first)
	}
	return true
}

func (t *trackReader) meta(kind uint8, body []byte) {
	switch {
	case kind == midi.MetaTempo && len(body) >= 3:
		t.microsPerBeat = uint32(body[0])<<16 | uint32(body[1])<<8 | uint32(body[2])
	case kind == midi.MetaPort && len(body) >= 1:
		t.port, t.numbered = body[0], true
	case kind == midi.MetaDeviceName:
		t.portName = body
	case kind == midi.MetaSequencer && string(body) == midi.LiveAside:
		t.marksLive = true
	case kind == midi.MetaSequencer:
		if beat, found := midi.BeatAside(body); found {
			t.beat = beat
		} else if move, found := midi.MoveAside(body); found {
			t.move = move
		} else if order, found := midi.OrderAside(body); found && !t.isFalseTuning(order) {
			t.orders = append(t.orders, order)
		}
	}
}

func (t *trackReader) resets() bool { return len(t.orders) > 0 && t.orders[0].Kind == midi.Reset }

// message clamps its data, because some programs write a velocity above 127.
func (t *trackReader) message(data1 uint8) {
	t.event = synth.Event{Status: t.status, Data1: min(data1, 127)}
	if midi.DataBytes(t.status) == 2 {
		t.event.Data2 = min(t.take(), 127)
	}
}

func (t *trackReader) fail(why ending) {
	if t.ending == reading {
		t.ending, t.data = why, nil
	}
}

func (t *trackReader) take() uint8 {
	if b := t.skip(1); b != nil {
		return b[0]
	}
	return 0
}

func (t *trackReader) skip(count uint32) (skipped []byte) {
	if uint64(count) > uint64(len(t.data)) {
		t.fail(cutShort)
		return nil
	}
	skipped, t.data = t.data[:count], t.data[count:]
	return skipped
}

// number reads a variable-length quantity.
func (t *trackReader) number() (n uint32) {
	for range 4 {
		b := t.take()
		if n = n<<7 | uint32(b&0x7F); b < 0x80 {
			return n
		}
	}
	t.fail(unreadable)
	return 0
}

func systemDataBytes(status uint8) int {
	const timeCode, songSelect = 0xF1, 0xF3
	switch status {
	case timeCode, songSelect:
		return 1
	case midi.SongPosition:
		return 2
	default:
		return 0
	}
}
