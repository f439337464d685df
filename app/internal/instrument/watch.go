package instrument

import (
	"errors"
	"fmt"
	"time"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/timing"
	"morendo/app/internal/tempo"
)

// watch turns the counters of the audio process into notices, and logs what a player with no window needs to know.
// Its fields are what it saw last time.
type watch struct {
	meters             callback.Meters
	lostEvents         int
	faults, tapeLosses int64
	offeredMPE         bool
	scene              string
	tempoSource        tempo.Source
}

func (w *watch) look(i *Instrument) {
	status, take := i.link.Status(), i.Deck.State()
	i.link.ReadMeters(&w.meters)
	i.Output.Watch(status, &w.meters, time.Now())
	i.Player.Follow(&w.meters)
	if status.LostEvents > w.lostEvents {
		i.News.Warn(errors.New("MIDI came faster than it could be played: all notes were released"))
	}
	if w.meters.Faults > w.faults {
		i.News.Warn(errors.New("the sound went wrong, so all notes were stopped: play on"))
	}
	if take.Running && w.meters.TapeLosses > w.tapeLosses {
		i.News.Warn(errors.New("the computer stalled, and the recording has a gap"))
	}
	w.lostEvents, w.faults, w.tapeLosses = status.LostEvents, w.meters.Faults, w.meters.TapeLosses
	if !w.offeredMPE && i.Merger.Influences().UnannouncedMPE {
		w.offeredMPE = true
		i.News.Log("an input looks like an MPE controller: if it is one, turn MPE on for it in the window, or use --mpe for all inputs")
	}
	w.logScene(i.Editor.State(), i.News)
	w.followTempo(i.Tempo, i.News)
	if take.Failed {
		i.News.Warn(i.Deck.Stop())
	}
}

// followTempo logs the coming and going of a clock, and gives the tempo back to the scene when a MIDI file stops.
func (w *watch) followTempo(beat *timing.Tempo, board *news.Board) {
	was, now := w.tempoSource, beat.Now()
	switch w.tempoSource = now.Source; {
	case now.Source == tempo.Clock && was != tempo.Clock:
		board.Log("following MIDI clock")
	case now.Source == tempo.Free && was == tempo.Clock:
		board.Log(fmt.Sprintf("MIDI clock has gone: carrying on at %.1f BPM", now.BPM))
	case now.Source == tempo.Free && was == tempo.Song:
		beat.Release()
	}
}

func (w *watch) logScene(state editor.State, board *news.Board) {
	now := ""
	if state.Listed {
		now = fmt.Sprintf("scene %d of %d", state.Scene+1, len(state.Scenes))
	}
	if now != w.scene && now != "" {
		board.Log(now + ": " + state.Playing.FullTitle())
	}
	w.scene = now
}
