package instrument

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/wav"
	"morendo/app/internal/render"
	"morendo/midiio"
)

type loadedSong struct {
	*midiio.Song
	path           string
	loop           bool
	run, latestRun int64
}

// SongState is the transport. Its name is empty if there is no song.
type SongState struct {
	Name        string
	Seconds, At float64
	Playing     bool
	Loop        bool
}

// Song returns the transport as of some meters.
func (i *Instrument) Song(meters *callback.Meters) SongState {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	if i.song.Song == nil {
		return SongState{}
	}
	state := SongState{Name: filepath.Base(i.song.path), Seconds: i.song.Seconds, Playing: i.song.run != 0, Loop: i.song.loop}
	if state.Playing && meters.SongRun == i.song.run {
		if state.Playing = meters.SongPlaying; state.Playing {
			state.At = meters.SongSeconds
		}
	}
	return state
}

func (i *Instrument) openSong(path string) error {
	song, err := midiio.ReadSong(path)
	if err == nil {
		i.LoadSong(song, path)
	}
	return err
}

// LoadSong plays a song from its start.
func (i *Instrument) LoadSong(song *midiio.Song, path string) {
	for _, warning := range song.Warnings {
		i.Warn(fmt.Errorf("%s: %s", path, warning))
	}
	i.changeSong(func(s *loadedSong) {
		s.Song, s.path = song, path
		i.link.SetSong(slices.Collect(song.All()))
		s.start()
	})
}

// PlayDemo plays the built-in song.
func (i *Instrument) PlayDemo() { i.LoadSong(render.Demo(), "Demo") }

func (s *loadedSong) start() {
	s.latestRun++
	s.run = s.latestRun
}

// PlaySong starts from the beginning.
func (i *Instrument) PlaySong() { i.changeSong((*loadedSong).start) }

// StopSong releases the song's notes.
func (i *Instrument) StopSong() { i.changeSong(func(s *loadedSong) { s.run = 0 }) }

// LoopSong says whether the song starts again at its end.
func (i *Instrument) LoopSong(loop bool) { i.changeSong(func(s *loadedSong) { s.loop = loop }) }

// CloseSong stops the song and forgets it.
func (i *Instrument) CloseSong() {
	i.changeSong(func(s *loadedSong) {
		s.Song, s.run = nil, 0
		i.link.SetSong(nil)
	})
}

func (i *Instrument) changeSong(change func(*loadedSong)) {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	change(&i.song)
	i.cueSong()
}

func (i *Instrument) cueSong() {
	var cue callback.Cue
	if s, m := &i.song, i.settings.MIDI; s.Song != nil {
		cue = callback.Cue{Run: s.run, EndSeconds: s.Seconds, Loop: s.loop, Channels: m.Channels, MPE: m.MPE}
	}
	i.link.SetCue(cue)
}

// ExportJob returns a render of the song with the scene as it is now.
func (i *Instrument) ExportJob(path string) (*render.Job, error) {
	scene := i.Editor.State().Playing
	i.mutex.Lock()
	defer i.mutex.Unlock()
	if i.song.Song == nil {
		return nil, errors.New("there is no song to export: open one first")
	}
	return &render.Job{
		Song: i.song.Song, Set: setlist.List{Scenes: []*setlist.Scene{scene}}, Transpose: i.settings.Transpose,
		Tuning: i.tuning, Channels: i.settings.MIDI.Channels, MPE: i.settings.MIDI.MPE,
		SampleRate: render.DefaultRate, Format: wav.S24, Path: path,
	}, render.SpareInputs(path, i.song.path)
}
