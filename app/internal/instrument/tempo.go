package instrument

import (
	"sync"
	"time"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/tempo"
)

// sceneTempo is a scene's place in its list, and its tempo.
type sceneTempo struct {
	index int
	bpm   float64
}

type taps struct {
	sync.Mutex
	tempo.Tapper
}

// hear follows the editor, under its lock. An edit of the scene's sounds leaves a tapped tempo alone.
func (i *Instrument) hear(heard editor.Heard) {
	if now := (sceneTempo{heard.Index, heard.Scene.Tempo}); now != i.sceneTempo {
		if i.sceneTempo = now; now.bpm != 0 {
			i.link.SetTempo(tempo.Setting{Source: tempo.Scene, BPM: now.bpm})
		}
	}
	i.memory.Follow(heard.Scene, heard.Parts)
	i.link.SetScene(heard.Parts)
}

// Tempo returns the one in force.
func (i *Instrument) Tempo() tempo.Setting { return i.link.Tempo() }

// SetTempo overrules a song or a clock, and is the tempo that the next run starts with.
func (i *Instrument) SetTempo(source tempo.Source, bpm float64) {
	i.link.SetTempo(tempo.Setting{Source: source, BPM: bpm})
	i.saver.add(func(s *store.Settings) { s.Tempo = bpm })
}

// ReleaseTempo gives it back to a song, a clock or the scene.
func (i *Instrument) ReleaseTempo() {
	i.link.SetTempo(tempo.Setting{Source: tempo.Free, BPM: i.Tempo().BPM})
	i.link.SetTempo(tempo.Setting{Source: tempo.Scene, BPM: i.Editor.State().Playing.Tempo})
}

func (i *Instrument) tap() {
	i.taps.Lock()
	defer i.taps.Unlock()
	if bpm := i.taps.Tap(time.Now()); bpm != 0 {
		i.SetTempo(tempo.Tapped, bpm)
	}
}
