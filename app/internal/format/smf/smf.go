// Package smf streams Standard MIDI Files of one track, with a tempo map that puts the music's beats on the file's.
package smf

import (
	"encoding/binary"
	"io"
	"slices"

	"morendo/internal/midi"
)

const (
	lengthAt = 18
	trackAt  = lengthAt + 4
	// openBeats is how far back the tempo map can still change.
	openBeats = 8
)

// File is where a Writer writes.
type File interface {
	io.WriterAt
	Truncate(size int64) error
}

// Writer takes events in the order of their times, which are in seconds. Call Flush to make the file whole.
type Writer struct {
	file  File
	ruler ruler
	// open has the events from the ruler's first line on, and settled has encoded those before.
	open    []event
	settled track
	// written counts the settled bytes that are in the file.
	written int64
}

// NewWriter starts a file at a tempo.
func NewWriter(file File, bpm float64) *Writer {
	w := &Writer{file: file, ruler: newRuler(bpm)}
	w.settled.bytes = append(binary.BigEndian.AppendUint16([]byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01"), ticksPerBeat), "MTrk\x00\x00\x00\x00"...)
	w.settled.put(0, midi.Meta, midi.MetaPort, 1, 0)
	w.settled.setTempo(0, microsOf(bpm))
	return w
}

// Beat shapes the tempo map for all readers, and adds the whole beat for Morendo.
func (w *Writer) Beat(seconds float64, beat midi.Beat) {
	w.add(event{seconds: seconds, beat: beat})
	w.ruler.follow(seconds, beat)
}

// Message adds a channel message. Its device is the file's port.
func (w *Writer) Message(seconds float64, m midi.Message) {
	if w.add(event{seconds: seconds, message: m}); m.Strikes() {
		w.ruler.strike(seconds)
	}
}

// Orders adds some as System Exclusive events, and as asides those that have no such form.
func (w *Writer) Orders(seconds float64, port uint8, orders []midi.Order) {
	for len(orders) > 0 {
		exclusive, count := midi.AppendExclusive(nil, orders)
		if count > 0 {
			w.addSized(seconds, port, exclusive[:1], exclusive[1:])
		} else {
			w.addAside(seconds, port, orders[0].AppendAside(nil))
		}
		orders = orders[max(1, count):]
	}
}

// Move adds the move of a knob or a fader, in an event that other programs skip.
func (w *Writer) Move(port uint8, move midi.Move) {
	w.addAside(move.Seconds, port, move.AppendAside(nil))
}

// MarkLive tells Morendo that a port's CC 70 to 75 are offsets.
func (w *Writer) MarkLive(seconds float64, port uint8) {
	w.addAside(seconds, port, []byte(midi.LiveAside))
}

func (w *Writer) addAside(seconds float64, port uint8, body []byte) {
	w.addSized(seconds, port, []byte{midi.Meta, midi.MetaSequencer}, body)
}

// addSized adds an event that has the length of its body after its head.
func (w *Writer) addSized(seconds float64, port uint8, head, body []byte) {
	w.add(event{seconds: seconds, message: midi.Message{Device: port}, bytes: slices.Concat(head, appendNumber(nil, int64(len(body))), body)})
}

func (w *Writer) add(e event) {
	w.advance(e.seconds)
	w.open = append(w.open, e)
}

// advance brings the ruler to some time, and settles the beats that are too old to change.
func (w *Writer) advance(seconds float64) {
	r := &w.ruler
	r.advance(seconds)
	if old := len(r.lines) - 1 - openBeats; old > 0 {
		rest := encodeBeats(&w.settled, w.open, r.first, r.lines[1:][:old])
		w.open = slices.Delete(w.open, 0, len(w.open)-len(rest))
		r.lines, r.first = slices.Delete(r.lines, 0, old), r.first+int64(old)
	}
}

// encodeBeats encodes the file's beats from some number on, each up to the line that ends it. It returns the events after those.
func encodeBeats(t *track, events []event, number int64, ends []line) (rest []event) {
	for i, end := range ends {
		from := (number + int64(i)) * ticksPerBeat
		to := from + ticksPerBeat
		from = max(1, from) // the first tick keeps the stated tempo, which some programs take for the whole song's
		events = encodeBefore(t, events, from)
		t.steer(from, to, end)
		events = encodeBefore(t, events, to)
	}
	return events
}

func encodeBefore(t *track, events []event, tick int64) (rest []event) {
	for ; len(events) > 0 && t.tickAt(events[0].seconds) < tick; events = events[1:] {
		t.add(&events[0])
	}
	return events
}

// Flush ends the track at some time. Its open beats and that end are written again by the next Flush.
func (w *Writer) Flush(seconds float64) error {
	w.advance(seconds)
	whole, ends := w.settled, append(slices.Clone(w.ruler.lines[1:]), w.ruler.upcoming())
	// A line that is yet to come ends the last beat.
	last := max(0, slices.IndexFunc(ends, func(l line) bool { return l.seconds > seconds }))
	rest := encodeBeats(&whole, w.open, w.ruler.first, ends[:last+1])
	for i := range rest {
		whole.add(&rest[i])
	}
	whole.put(whole.tickAt(seconds), midi.Meta, midi.MetaEndOfTrack, 0)
	if _, err := w.file.WriteAt(whole.bytes, w.written); err != nil {
		return err
	}
	size := w.written + int64(len(whole.bytes))
	w.written, w.settled.bytes = w.written+int64(len(w.settled.bytes)), whole.bytes[:0]
	if _, err := w.file.WriteAt(binary.BigEndian.AppendUint32(nil, uint32(size-trackAt)), lengthAt); err != nil {
		return err
	}
	return w.file.Truncate(size)
}
