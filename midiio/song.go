package midiio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"slices"

	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/internal/userfile"
)

const (
	maxSongMegabytes = 64
	maxSongHours     = 6
)

// Song is a MIDI file that is ready to play: its tracks are merged, overlapping
// notes of one pitch are paired up, and at its end every key and pedal is up.
type Song struct {
	// Events has the channel messages. Each of the file's ports is a Device.
	Events  []TimedEvent
	Seconds float64
	// Beats is the tempo map, for [synth.Engine.SetBeat]. It is empty if the file names no tempo, or counts in SMPTE time.
	Beats []TimedBeat
	// Moves has the steps of knobs and faders, in order, if the file is one of Morendo's takes.
	Moves []Move
	// Warnings says what was wrong with a file that could be played all the same.
	Warnings []string

	system []systemEvent
	used   midi.Used // by the channel messages
}

type systemEvent struct {
	TimedEvent
	before int // an index into Events
}

// All yields Events, and in their places among them the resets, master volume
// and tuning messages that [synth.Engine.Send] understands.
func (s *Song) All() iter.Seq[TimedEvent] {
	return func(yield func(TimedEvent) bool) {
		system := s.system
		for i, timed := range s.Events {
			for ; len(system) > 0 && system[0].before <= i; system = system[1:] {
				copied := system[0].TimedEvent
				for device, channels := range s.used {
					copied.Event.Device = uint8(device)
					if to := system[0].Event.Device; channels != 0 && (to == everyDevice || to == uint8(device)) && !yield(copied) {
						return
					}
				}
			}
			if !yield(timed) {
				return
			}
		}
	}
}

// setSystemApart leaves only channel messages in Events.
func (s *Song) setSystemApart() {
	kept := s.Events[:0]
	for _, timed := range s.Events {
		if timed.Event.Status == midi.SystemStatus {
			s.system = append(s.system, systemEvent{timed, len(kept)})
		} else {
			kept = append(kept, timed)
			s.used.Add(midi.Message(timed.Event))
		}
	}
	s.Events = kept
}

// TimedEvent is an event at a time from the start of its song.
type TimedEvent struct {
	Seconds float64
	Event   synth.Event
}

// ReadSong reads a Standard MIDI File of at most 64 MB and 6 hours. It may be
// in a RIFF or MacBinary wrapper.
func ReadSong(path string) (*Song, error) {
	data, err := userfile.Read(path, "MIDI file", maxSongMegabytes)
	if err != nil {
		return nil, err
	}
	song, err := ParseSong(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return song, nil
}

// ParseSong is [ReadSong] for a file in memory.
func ParseSong(data []byte) (*Song, error) {
	data = unwrap(data)
	if !bytes.HasPrefix(data, []byte("MThd")) {
		return nil, errors.New("this is not a MIDI file")
	}
	if len(data) < 14 {
		return nil, errors.New("the MIDI file is cut short before its first note")
	}
	format, declaredTracks := binary.BigEndian.Uint16(data[8:]), int(binary.BigEndian.Uint16(data[10:]))
	if format > 2 {
		return nil, fmt.Errorf("MIDI file format %d is unknown: save it as format 0 or 1", format)
	}
	startingClock, err := newClock(data[12], data[13])
	if err != nil {
		return nil, err
	}

	song := &Song{}
	tracks := song.findTracks(data[14:])
	if len(tracks) == 0 {
		return nil, errors.New("the MIDI file has no tracks")
	}
	if len(tracks) < declaredTracks {
		song.warn(fmt.Sprintf("the file is truncated: it has %d of its %d tracks", len(tracks), declaredTracks))
	}
	together := len(tracks)
	if format == 2 {
		together = 1 // one after another, each with its own tempo
	}
	// The first pass only measures, so that a song too long costs no memory.
	events, ports, tempos := 0, &portNumbers{byName: map[string]int{}}, new(tempoMap)
	song.Seconds = playTracks(tracks, together, startingClock, ports, tempos, func(TimedEvent) { events++ }, func(Move) {})
	if song.Seconds > maxSongHours*3600 {
		return nil, fmt.Errorf("the MIDI file lasts %.1f hours: the limit is %d hours", song.Seconds/3600, maxSongHours)
	}
	song.Events, song.Beats = make([]TimedEvent, 0, events+closingEvents), tempos.beats()
	playTracks(tracks, together, startingClock, ports, new(tempoMap), func(event TimedEvent) { song.Events = append(song.Events, event) },
		func(move Move) { song.Moves = append(song.Moves, move) })
	if ports.tooMany {
		song.warn(fmt.Sprintf("the MIDI file has ports beyond the %d that are kept apart: some may share their controllers", midi.Devices))
	}
	song.readOffsets(ports.live)
	song.mendTaps()
	song.pairNotes()
	song.setSystemApart()
	song.releaseAtEnd()
	return song, nil
}

// warn keeps the list short: a file of garbage has a complaint for every track.
func (s *Song) warn(warning string) {
	if len(s.Warnings) < 3 && !slices.Contains(s.Warnings, warning) {
		s.Warnings = append(s.Warnings, warning)
	}
}

func unwrap(data []byte) []byte {
	const macBinaryHeader = 128
	switch {
	case bytes.HasPrefix(data, []byte("MThd")):
	case len(data) > 12 && string(data[:4]) == "RIFF" && string(data[8:12]) == "RMID":
		if start := bytes.Index(data, []byte("MThd")); start > 0 {
			return limitTo(data[start:], binary.LittleEndian.Uint32(data[start-4:]))
		}
	case len(data) > macBinaryHeader && bytes.HasPrefix(data[macBinaryHeader:], []byte("MThd")):
		return limitTo(data[macBinaryHeader:], binary.BigEndian.Uint32(data[83:]))
	}
	return data
}

// limitTo drops what follows a wrapper's data, unless its length is clearly wrong.
func limitTo(data []byte, length uint32) []byte {
	if uint64(length) < uint64(len(data)) && length > 22 && !bytes.Contains(data[length:], trackMark) {
		return data[:length]
	}
	return data
}
