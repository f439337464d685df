package midiio

import (
	"slices"

	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// keyCounts holds a number for each key of each channel of each device.
type keyCounts [midi.Devices][16][128]int32

// of returns the count that an event concerns, and 1 for a note-on or -1 for a note-off.
func (k *keyCounts) of(event synth.Event) (count *int32, change int32) {
	switch m := midi.Message(event); {
	case m.Strikes():
		return &k[m.Device][m.Channel()][m.Data1], 1
	case m.Lifts():
		return &k[m.Device][m.Channel()][m.Data1], -1
	default:
		return nil, 0
	}
}

// follow is like of, but a message that lifts every key clears their counts.
func (k *keyCounts) follow(event synth.Event) (count *int32, change int32) {
	switch m := midi.Message(event); {
	case m.Kind() == midi.Control && midi.EndsNotes(m.Data1):
		clear(k[m.Device][m.Channel()][:])
	case m.Order().Kind != midi.Reset:
	case m.Device == everyDevice:
		clear(k[:])
	default:
		clear(k[m.Device][:])
	}
	return k.of(event)
}

// mendTaps turns round the notes of no length that a program wrote with the
// note-off first. Each would sound until the next of its pitch.
func (s *Song) mendTaps() {
	spareOffs, down, strayAt := new(keyCounts), new(keyCounts), new(keyCounts)
	for _, timed := range s.Events {
		if spare, change := spareOffs.of(timed.Event); spare != nil {
			*spare -= change
		}
	}
	for i, timed := range s.Events {
		count, change := down.follow(timed.Event)
		if count == nil {
			continue
		}
		spare, _ := spareOffs.of(timed.Event)
		stray, _ := strayAt.of(timed.Event) // an index, plus one
		*spare += change
		switch {
		case change < 0 && *count == 0:
			*stray = int32(i) + 1
			continue
		case change > 0 && *stray > 0 && s.Events[*stray-1].Seconds == timed.Seconds && *spare <= 0: // no later note-off is left for it
			s.Events[*stray-1], s.Events[i] = timed, s.Events[*stray-1]
		default:
			*count += change
		}
		*stray = 0
	}
}

// pairNotes drops a note-off while another note of that pitch is still on and
// has its own note-off to come. A doubled note-on with one note-off still ends.
func (s *Song) pairNotes() {
	spareOffs, offFollows := new(keyCounts), make([]bool, len(s.Events))
	for i, timed := range slices.Backward(s.Events) {
		if count, change := spareOffs.follow(timed.Event); count != nil {
			offFollows[i] = *count > 0
			*count = max(0, *count-change)
		}
	}
	down, kept := new(keyCounts), s.Events[:0]
	for i, timed := range s.Events {
		if count, change := down.follow(timed.Event); count != nil {
			if *count += change; change < 0 && *count > 0 && offFollows[i] {
				continue
			} else if change < 0 {
				*count = 0
			}
		}
		kept = append(kept, timed)
	}
	s.Events = kept
}

const closingEvents = 16 * len(midi.Releases)

func (s *Song) releaseAtEnd() {
	for m := range s.used.Release(midi.AllChannels) {
		s.Events = append(s.Events, TimedEvent{s.Seconds, synth.Event(m)})
	}
}
