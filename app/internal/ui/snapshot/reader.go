package snapshot

import (
	"time"

	"morendo/app/internal/instrument"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/instrument/store"
	"morendo/internal/midi"
)

const slowPeriod = 250 * time.Millisecond

// Reader takes snapshots of an instrument, which never waits for it. It allocates only after an edit.
type Reader struct {
	from   *instrument.Instrument
	now    Snapshot
	slowAt time.Time
	inputs revisionInputs
}

// revisionInputs changes whenever anything under the snapshot's Revision does.
type revisionInputs struct {
	work, mappings, settings int64
	catalog                  *store.Entry
	filter                   store.Filter
	offsets                  [len(midi.Offsets)]int
	// loopBPM is the tempo while the sound has a synced loop, whose times depend on it.
	loopBPM float64
}

// NewReader returns one that has read nothing yet.
func NewReader(from *instrument.Instrument) *Reader {
	return &Reader{from: from, now: Snapshot{Mappings: Mappings{Revision: -1}}}
}

// Read returns the instrument as it is now. The caller fills in the Window and the PastMessages.
func (r *Reader) Read(at time.Time) *Snapshot {
	now, from := &r.now, r.from
	if now.Time, now.Slow = at, at.Sub(r.slowAt) >= slowPeriod; now.Slow {
		r.slowAt = at
	}
	now.Notices = from.News.Take() // first, so that the snapshot has the edits that they tell of
	from.ReadMeters(&now.Meters)
	now.Influences, now.Settings = from.Merger.Influences(), from.Settings.State()
	now.Output, now.Ports = from.Output.State(), from.Ports.State()
	now.MIDIFile, now.Recording = from.Player.State(&now.Meters), from.Deck.State()
	now.Holding, now.Panics, now.LastStrike = from.Actions.Holding(), from.Actions.Panics(), from.Router.LastStrike()
	if setting := from.Tempo.Now(); now.Slow || setting.Source.Overrules() {
		now.Tempo = setting
	}
	if inputs := r.revisionInputs(now.Settings.Revision); inputs != r.inputs {
		r.inputs = inputs
		r.readEdits()
	}
	now.Mappings.Hardware = from.Controls.AppendHardware(now.Mappings.Hardware[:0])
	now.Voices = now.Voices[:0]
	for _, voice := range now.Meters.Voices[:now.Meters.VoiceCount] {
		if voice.Part == now.Edited().ID {
			now.Voices = append(now.Voices, voice)
		}
	}
	return now
}

func (r *Reader) revisionInputs(settingsRevision int64) revisionInputs {
	inputs := revisionInputs{
		work: r.from.Editor.Revision(), mappings: r.from.Controls.Revision(), settings: settingsRevision,
		catalog: &r.from.Presets.Catalog()[0], filter: r.from.Shelf.Filter(), offsets: r.now.Influences.Offsets,
	}
	if r.now.Patch.hasSyncedLoop {
		inputs.loopBPM = r.now.Tempo.BPM
	}
	return inputs
}

func (r *Reader) readEdits() {
	now, from := &r.now, r.from
	now.Revision++
	now.State, now.WorkRevision, now.SetUnsaved = from.Editor.State(), r.inputs.work, from.Editor.Unsaved()
	now.Patch = newPatch(&now.Sound.Patch, routing.Of(&now.Sound.Patch), r.inputs.offsets, now.Tempo.BPM)
	now.Catalog, now.Filter = from.Presets.Catalog(), r.inputs.filter
	if now.Mappings.selected = now.Part; now.Mappings.Revision != r.inputs.mappings {
		now.Mappings.All, now.Mappings.Revision = from.Controls.Mappings(), r.inputs.mappings
		now.Mappings.Learning = from.Controls.Learning()
	}
}

// Outdated reports whether the last snapshot lacks something that a gesture can change.
func (r *Reader) Outdated() bool {
	setting := r.from.Tempo.Now()
	return r.revisionInputs(r.from.Settings.State().Revision) != r.inputs ||
		setting.Source.Overrules() && setting != r.now.Tempo || r.from.Actions.Panics() != r.now.Panics
}
