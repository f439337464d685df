package automation

import (
	"cmp"
	"fmt"

	"morendo/app/internal/format/paramtext"
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/midiio"
)

// Move takes a parameter of the scene's part at an index from one value to another.
type Move struct {
	Part     uint8
	Param    Param
	From, To float64
}

// Track is the program changes and the moves of a MIDI file, in order.
type Track []step

// step is a move, or else a program change.
type step struct {
	Place
	isMove        bool
	move          Move
	bank, program uint8
}

// Place is a time in a MIDI file, and the number of its events that come first, as Song.All yields them.
type Place struct {
	Seconds float64
	Events  int
}

// sender has what one of a file's ports has said, as far as program changes depend on it.
type sender struct {
	midi.Device
	banks midi.Banks
}

// program reports whether a message selects one, and from which bank. MPE leaves programs to the manager channel.
func (s *sender) program(m midi.Message, seconds float64) (bank uint8, selects bool) {
	s.banks.Clear(s.Apply(m).Cleared)
	return s.banks.Follow(m, seconds), m.Kind() == midi.ProgramChange && !s.Zones.IsMember(m.Channel())
}

// Read returns a file's track, as it is played on some channels, with or without an MPE zone from the start.
func Read(song *midiio.Song, channels midi.Channels, mpe bool) (track Track) {
	senders, moves := new([midi.Devices]sender), song.Moves
	if mpe {
		for m := range midi.ZoneEverywhere {
			senders[m.Device].program(m, 0)
		}
	}
	events, scene := 0, 0
	// Of the moves at an event's own time, those of a scene that is yet to be selected wait for that.
	addMovesUpTo := func(seconds float64) {
		for ; len(moves) > 0 && (moves[0].Seconds < seconds || moves[0].Seconds == seconds && moves[0].Scene == scene); moves = moves[1:] {
			if move, err := checked(moves[0]); err == nil {
				track = append(track, step{Place: Place{moves[0].Seconds, events}, isMove: true, move: move})
			}
		}
	}
	for timed := range song.All() {
		addMovesUpTo(timed.Seconds)
		if m := midi.Message(timed.Event); channels.Passes(m.Status) {
			if bank, selects := senders[m.Device].program(m, timed.Seconds); selects {
				track, scene = append(track, step{Place: Place{timed.Seconds, events}, bank: bank, program: m.Data1}), 128*int(bank)+int(m.Data1)
			}
		}
		events++
	}
	addMovesUpTo(song.Seconds)
	return track
}

// Check returns what is wrong with the first of a file's moves that Read leaves out.
func Check(song *midiio.Song) error {
	for _, move := range song.Moves {
		if _, err := checked(move); err != nil {
			return fmt.Errorf("the take has a move at %.1f s that cannot be played: %w", move.Seconds, err)
		}
	}
	return nil
}

func checked(m midiio.Move) (Move, error) {
	param, err := Lookup(m.ID)
	if m.Part >= synth.MaxParts {
		err = fmt.Errorf("there is no part %d", m.Part+1)
	}
	return Move{uint8(m.Part), param, m.From, m.To}, cmp.Or(err, paramtext.Check(param.Info(), m.From), paramtext.Check(param.Info(), m.To))
}
