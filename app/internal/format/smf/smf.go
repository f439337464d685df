// Package smf streams Standard MIDI Files of one track.
package smf

import (
	"encoding/binary"
	"io"
	"math"

	"morendo/internal/midi"
)

const (
	// ticksPerBeat is nearly the most there can be, and a multiple of the usual 96, 480 and 960.
	// From 89 BPM up, a tick is shorter than a sample at 48 kHz.
	ticksPerBeat = 32640
	longestGap   = 1<<28 - 1
	lengthAt     = 18
	trackAt      = lengthAt + 4
)

// Writer writes events as they come, with their times in seconds. Call Flush to make the file whole.
type Writer struct {
	file    io.WriterAt
	pending []byte
	written int64
	tick    int64 // of the latest event
	port    uint8

	// The tempo has held since a tick and a time.
	microsPerBeat, tempoSeconds float64
	tempoTick                   int64
}

// NewWriter starts a file at a tempo.
func NewWriter(file io.WriterAt, bpm float64) *Writer {
	w := &Writer{file: file, microsPerBeat: math.MaxUint32}
	w.pending = append(binary.BigEndian.AppendUint16([]byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01"), ticksPerBeat), "MTrk\x00\x00\x00\x00"...)
	w.meta(0, midi.MetaPort, []byte{0})
	w.tempo(0, bpm)
	return w
}

func (w *Writer) secondsPerTick() float64 { return w.microsPerBeat / 1e6 / ticksPerBeat }

// seconds is the time of the latest event, as a reader will have it.
func (w *Writer) seconds() float64 {
	return w.tempoSeconds + float64(w.tick-w.tempoTick)*w.secondsPerTick()
}

// gapTo bridges what is too long for one gap with empty texts.
func (w *Writer) gapTo(seconds float64) (ticks int64) {
	ticks = w.tempoTick + int64(math.Round((seconds-w.tempoSeconds)/w.secondsPerTick())) - w.tick
	for ; ticks > longestGap; ticks -= longestGap {
		w.pending, w.tick = append(appendNumber(w.pending, longestGap), midi.Meta, midi.MetaText, 0), w.tick+longestGap
	}
	return max(0, ticks)
}

func (w *Writer) event(seconds float64, bytes ...byte) {
	gap := w.gapTo(seconds)
	w.pending, w.tick = append(appendNumber(w.pending, gap), bytes...), w.tick+gap
}

func (w *Writer) meta(seconds float64, kind byte, body []byte) {
	w.event(seconds, midi.Meta, kind)
	w.pending = append(appendNumber(w.pending, int64(len(body))), body...)
}

// tempo changes what other programs take for a beat. It moves no event, so it passes over a clock's slight corrections.
func (w *Writer) tempo(seconds, bpm float64) {
	const leastChange, slowest = 0.0005, 1<<24 - 1
	micros := min(math.Round(60e6/bpm), slowest)
	if math.Abs(micros/w.microsPerBeat-1) < leastChange {
		return
	}
	w.meta(seconds, midi.MetaTempo, binary.BigEndian.AppendUint32(nil, uint32(micros))[1:])
	w.tempoSeconds = w.seconds()
	w.tempoTick, w.microsPerBeat = w.tick, micros
}

// Beat adds its tempo for all readers, and the whole of it for Morendo.
func (w *Writer) Beat(seconds float64, beat midi.Beat) {
	w.tempo(seconds, beat.BPM)
	w.event(seconds, midi.Meta, midi.MetaSequencer, byte(midi.BeatAsideBytes))
	beat.Position += (w.seconds() - seconds) * beat.BPM / 60 // at the tick that it has got
	w.pending = beat.AppendAside(w.pending)
}

// Message adds a channel message or an order. Its device is the file's port.
func (w *Writer) Message(seconds float64, m midi.Message) {
	if m.Device != w.port {
		w.port = m.Device
		w.meta(seconds, midi.MetaPort, []byte{w.port})
	}
	if m.Status == midi.SystemStatus {
		w.meta(seconds, midi.MetaSequencer, m.Order().AppendAside(nil))
	} else {
		w.event(seconds, []byte{m.Status, m.Data1, m.Data2}[:1+midi.DataBytes(m.Status)]...)
	}
}

// Flush ends the track at some time. Events that follow are written over that end.
func (w *Writer) Flush(seconds float64) error {
	gap := w.gapTo(seconds)
	whole := append(appendNumber(w.pending, gap), midi.Meta, midi.MetaEndOfTrack, 0)
	if _, err := w.file.WriteAt(whole, w.written); err != nil {
		return err
	}
	length := w.written + int64(len(whole)) - trackAt
	w.written, w.pending = w.written+int64(len(w.pending)), whole[:0]
	_, err := w.file.WriteAt(binary.BigEndian.AppendUint32(nil, uint32(length)), lengthAt)
	return err
}

// appendNumber writes a variable-length quantity.
func appendNumber(to []byte, n int64) []byte {
	for shift := 21; shift > 0; shift -= 7 {
		if n>>shift != 0 {
			to = append(to, byte(n>>shift)|0x80)
		}
	}
	return append(to, byte(n)&0x7F)
}
