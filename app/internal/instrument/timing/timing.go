// Package timing sets the tempo for the player: typed, tapped, or as a scene has it. Any goroutine may use it.
package timing

import (
	"sync"
	"time"

	"morendo/app/internal/audio"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/settings"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/tempo"
)

// Tempo is the tempo knob and the Tap button. The audio process decides which source is in charge.
type Tempo struct {
	link     *audio.Link
	settings *settings.Keeper

	mutex  sync.Mutex
	tapper tempo.Tapper
	song   editor.Song
}

// New starts at the last tempo that was typed or tapped, unless fixed has one.
func New(link *audio.Link, fixed tempo.Setting, keeper *settings.Keeper) *Tempo {
	link.SetTempo(tempo.Setting{BPM: keeper.State().Tempo}.Then(fixed))
	return &Tempo{link: link, settings: keeper}
}

// Now returns the tempo in force.
func (t *Tempo) Now() tempo.Setting { return t.link.Tempo() }

// Set overrules a MIDI file or a clock. The next run starts at this tempo.
func (t *Tempo) Set(source tempo.Source, bpm float64) {
	t.link.SetTempo(tempo.Setting{Source: source, BPM: bpm})
	t.settings.Remember(func(s *store.Settings) { s.Tempo = bpm })
}

// Release gives the tempo back to a MIDI file, a clock or the scene.
func (t *Tempo) Release() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.link.SetTempo(tempo.Setting{Source: tempo.Free, BPM: t.Now().BPM})
	t.link.SetTempo(tempo.Setting{Source: tempo.Scene, BPM: t.song.BPM})
}

// Tap counts one beat.
func (t *Tempo) Tap() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if bpm := t.tapper.Tap(time.Now()); bpm != 0 {
		t.Set(tempo.Tapped, bpm)
	}
}

// FollowScene takes a scene's tempo when that or its song is new. So a tapped tempo lasts through the song.
func (t *Tempo) FollowScene(song editor.Song) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if song != t.song && song.BPM != 0 {
		t.link.SetTempo(tempo.Setting{Source: tempo.Scene, BPM: song.BPM})
	}
	t.song = song
}
