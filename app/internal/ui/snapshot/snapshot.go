// Package snapshot is all that one frame of the window knows. A panel shows
// nothing that is not in it. The package imports no toolkit.
package snapshot

import (
	"time"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/instrument/actions"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/output"
	"morendo/app/internal/instrument/player"
	"morendo/app/internal/instrument/ports"
	"morendo/app/internal/instrument/settings"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/instrument/takes"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
)

// Snapshot is the instrument and the window at one moment. The same one is filled again for
// every frame, so a panel may keep the pointer for its gestures. It must not modify anything.
type Snapshot struct {
	Time time.Time
	// Slow is set a few times a second. Read-outs that run all the time wait for it, because each new text costs a texture.
	Slow bool

	// Revision rises whenever anything in this group changes. A Watch follows it.
	Revision int64
	editor.State
	// WorkRevision rises only with the editor's State.
	WorkRevision int64
	SetUnsaved   bool
	Patch        Patch
	Mappings     Mappings
	Catalog      store.Catalog
	Filter       store.Filter
	Settings     settings.State

	Meters callback.Meters
	// Voices are those of the part being edited.
	Voices     []synth.Voice
	Influences inputs.Influences
	// Tempo follows a clock or a MIDI file only in Slow frames.
	Tempo      tempo.Setting
	Output     output.State
	Ports      ports.State
	MIDIFile   player.State
	Recording  takes.State
	Holding    bool
	Panics     int64
	LastStrike actions.Strike
	// Notices are those that are new in this frame.
	Notices []news.Notice

	Window Window
	// PastMessages has the texts of the latest notices, the newest first.
	PastMessages []string
}

// Window is the state that the panels share, and that is no part of the instrument.
type Window struct {
	Narrow, OnStage bool
	// LettersSearch is set while the computer's letters find a song, and play no notes.
	LettersSearch bool
	// Sheet is the title of the open sheet, and Page the name of the page in view. Either may be empty.
	Sheet, Page string
	// Message is for the status bar.
	Message Message
	// ChipsShown is set while any chip is above the graph.
	ChipsShown bool
	// Zoom is the one in force, in percent.
	Zoom int
}

// Message is a line for the status bar. It has no text if there is nothing to say.
type Message struct {
	Text string
	Tone Tone
}

// Tone is what kind of thing a Message is.
type Tone int

// A Hint explains what is under the pointer, and a Prompt says what Morendo is waiting for.
const (
	Hint Tone = iota
	News
	Trouble
	Prompt
)

// Modulated returns a parameter's value for the newest note of the part being edited, if anything moves it.
func (s *Snapshot) Modulated(param synth.Param) (value float64, moved bool) {
	for _, m := range s.Meters.Modulations[:s.Meters.ModulationCount] {
		if m.Param == param && m.Part == s.Edited().ID {
			return m.Value, true
		}
	}
	return 0, false
}

// Watch lets a panel skip its work while nothing has been edited. Its zero value has seen no snapshot.
type Watch struct{ revision int64 }

// Changed reports whether the Revision has risen since the last call.
func (w *Watch) Changed(now *Snapshot) bool {
	changed := w.revision != now.Revision
	w.revision = now.Revision
	return changed
}
