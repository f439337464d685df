package player

import (
	"slices"

	"morendo/app/internal/automation"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/internal/midi"
	"morendo/midiio"
)

// voicing says what a file plays with.
type voicing int

const (
	// onPresent is the scene that plays. In a set list, the file's program changes select scenes.
	onPresent voicing = iota
	// onRecorded is for a take: the sounds that it was played on, with its moves.
	onRecorded
	// takeOnPresent is a take on the scene that plays, of which it changes nothing.
	takeOnPresent
)

// listening is how a file is heard: on which channels, and with or without an MPE zone from its start.
type listening struct {
	channels midi.Channels
	mpe      bool
}

// scripter keeps a file's script in step with its sounds.
type scripter struct {
	sounds voicing
	// recorded is a take's own list.
	recorded setlist.List
	// track is as some listening reads it, and nil until then.
	track   automation.Track
	readFor *listening
	// written is what the last script was made from.
	written scriptSource
}

type scriptSource struct {
	sounds    voicing
	list      setlist.List
	transpose int
}

// listening returns the settings' own, except that a take's recorded sounds hear all of it.
func (s *scripter) listening(chosen listening) listening {
	if s.sounds == onRecorded {
		return listening{channels: midi.AllChannels}
	}
	return chosen
}

// update returns the script, if it is not the one that it returned last.
func (s *scripter) update(file *midiio.Song, how listening, work *editor.State, transpose int) (script automation.Script, isNew bool) {
	if isNew = s.readFor == nil || *s.readFor != how; isNew {
		s.track, s.readFor = automation.Read(file, how.channels, how.mpe), &how
	}
	source := scriptSource{sounds: s.sounds}
	if s.sounds == onPresent && work.Listed && len(s.track) > 0 {
		source.list, source.transpose = work.List, transpose
	}
	if was := s.written; !isNew && source.sounds == was.sounds && source.transpose == was.transpose &&
		source.list.Tempo == was.list.Tempo && slices.Equal(source.list.Scenes, was.list.Scenes) {
		return script, false
	}
	if s.written = source; s.sounds == onRecorded {
		return s.track.Whole(s.recorded, 0, 0), true
	}
	return s.track.Selections(source.list, source.transpose), true
}
