// Package protocol is what the instrument and its audio process say to each other.
// Both are the same program, so values without pointers travel as their memory,
// which makes no garbage.
package protocol

import (
	"bufio"
	"encoding/binary"
	"io"
	"slices"
	"unsafe"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/audio/device"
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/dsp/synth"
	"morendo/midiio"
)

// Kind says what a message holds.
type Kind uint8

// To the audio process. It starts with a Request, and leaves when its input ends.
const (
	Request Kind = iota // device.Request as JSON
	List                // an empty device.Request: asks for the outputs instead of sound
	Try                 // device.Request as JSON: asks whether its best output would play
	Command             // callback.Command, with the wall clock's time as Arrival
	Scene               // the start of an automation.Scene; it waits for its Command
	Tuning              // synth.Tuning
	Song                // midiio.TimedEvent, any number; it waits for a Cue
	Beats               // midiio.TimedBeat, any number; they wait likewise
	Scenes              // automation.Scene, any number, of the song's script; they wait likewise
	Changes             // automation.Change, likewise
	Cue                 // callback.Cue
	Record              // bool
	Room                // callback.Room
	Tempo               // callback.Tempo
)

// From the audio process.
const (
	Reply   Kind = iota + 128 // an Answer as JSON; an Opening comes again when it changes
	Busy                      // nothing: another output is being tried
	MIDI                      // a frame and bytes from JACK's input, as JoinMIDI makes them
	Meters                    // the start of a callback.Meters; also the heartbeat
	Samples                   // float32, any number
	Marks                     // tape.Mark, any number
)

// Opening is the outcome of a Request.
type Opening struct {
	device.Status
	// Trouble says why the clock is silent.
	Trouble string
	// NoMatch is set if there are outputs, but none of the name asked for.
	NoMatch bool
}

// Answer lists the replies to Request, List and Try.
type Answer interface {
	Opening | []device.Output | bool
}

// Plain lists the types that travel as memory.
type Plain interface {
	callback.Command | callback.Cue | callback.Meters | callback.Room | callback.Tempo | automation.Scene | automation.Change |
		synth.Tuning | midiio.TimedEvent | midiio.TimedBeat | tape.Mark | float32 | bool
}

// Bytes returns the memory of a value.
func Bytes[T Plain](value *T) []byte { return SliceBytes(unsafe.Slice(value, 1)) }

// SliceBytes returns the memory of a slice.
func SliceBytes[T Plain](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(values[0])))
}

// MeterBytes leaves out the voices that are not in use.
func MeterBytes(m *callback.Meters) []byte {
	return Bytes(m)[:int(unsafe.Offsetof(m.Voices))+len(m.Voices[:m.VoiceCount])*int(unsafe.Sizeof(m.Voices[0]))]
}

// SceneBytes leaves out the parts that are not in use.
func SceneBytes(s *automation.Scene) []byte {
	return Bytes(s)[:int(unsafe.Offsetof(s.Parts))+s.Count*int(unsafe.Sizeof(s.Parts[0]))]
}

// Value is the inverse of Bytes.
func Value[T Plain](body []byte) (value T) {
	copy(Bytes(&value), body)
	return value
}

// AppendValues is the inverse of SliceBytes.
func AppendValues[T Plain](to []T, body []byte) []T {
	start, count := len(to), len(body)/int(unsafe.Sizeof(to[0]))
	to = slices.Grow(to, count)[:start+count]
	copy(SliceBytes(to[start:]), body)
	return to
}

// JoinMIDI makes the body of a MIDI message. One with no bytes says that some were lost.
func JoinMIDI(frame int64, bytes []byte) []byte {
	return append(binary.LittleEndian.AppendUint64(nil, uint64(frame)), bytes...)
}

// SplitMIDI is the inverse of JoinMIDI.
func SplitMIDI(body []byte) (frame int64, bytes []byte) {
	return int64(binary.LittleEndian.Uint64(body)), body[8:]
}

// Append adds a message.
func Append(to []byte, kind Kind, body []byte) []byte {
	return append(binary.LittleEndian.AppendUint32(append(to, byte(kind)), uint32(len(body))), body...)
}

// Reader takes a stream apart into messages.
type Reader struct {
	from   *bufio.Reader
	header [5]byte
	body   []byte
}

// NewReader starts to read.
func NewReader(from io.Reader) *Reader { return &Reader{from: bufio.NewReaderSize(from, 64<<10)} }

// Next returns a message whose body is valid until the next call.
func (r *Reader) Next() (kind Kind, body []byte, err error) {
	if _, err := io.ReadFull(r.from, r.header[:]); err != nil {
		return 0, nil, err
	}
	size := int(binary.LittleEndian.Uint32(r.header[1:]))
	r.body = slices.Grow(r.body[:0], size)[:size]
	_, err = io.ReadFull(r.from, r.body)
	return Kind(r.header[0]), r.body, err
}
