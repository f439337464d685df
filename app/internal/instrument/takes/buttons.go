package takes

import (
	"context"
	"path/filepath"
	"sync"
	"time"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/instrument/editor"
)

// tapeDelay lets what was played just before a press come back from the audio process.
const tapeDelay = 100 * time.Millisecond

// Press takes Record, Keep, Phrase or Replay. It never waits, so a MIDI thread may call it.
func (d *Deck) Press(button editor.Action) {
	presses := d.presses
	if button == editor.Keep || button == editor.Phrase {
		presses = d.keepPresses
	}
	select {
	case presses <- button:
	default:
	}
}

// Serve does the disk's work for each press, until the context ends. A last press of Keep is not lost.
// Keep has a goroutine of its own, so that a long one does not hold up the start of a take.
func (d *Deck) Serve(ctx context.Context) {
	var keeping sync.WaitGroup
	defer keeping.Wait()
	keeping.Go(func() {
		for ctx.Err() == nil || len(d.keepPresses) > 0 {
			select {
			case button := <-d.keepPresses:
				d.keep(button)
			case <-ctx.Done():
			}
		}
	})
	for ctx.Err() == nil {
		select {
		case button := <-d.presses:
			if button == editor.Replay {
				d.replay()
			} else {
				d.toggleRecording()
			}
		case <-ctx.Done():
		}
	}
}

func (d *Deck) keep(button editor.Action) {
	time.Sleep(tapeDelay)
	write, label := d.memory.Keep, "-kept"
	if button == editor.Phrase {
		write, label = d.memory.KeepPhrase, "-phrase"
	}
	sound, companions, err := write(newPath(label))
	if d.news.Warn(err); err == nil {
		d.news.Log(d.announce(button, sound, companions))
	}
}

// replay plays the last take from its start, or stops it if it is playing.
func (d *Deck) replay() {
	var meters callback.Meters
	d.link.ReadMeters(&meters)
	switch path, now := d.State().Last.Path, d.player.State(&meters); {
	case path == "":
		d.news.Tell("There is no take to play back yet: press Keep or Record first.")
	case now.Playing && now.Name == filepath.Base(path):
		d.player.Stop()
	default:
		d.news.Warn(d.player.Open(path))
	}
}

func (d *Deck) toggleRecording() {
	if d.State().Running {
		d.news.Warn(d.Stop())
		return
	}
	path := newPath("")
	err := d.Start(path)
	if d.news.Warn(err); err == nil {
		d.news.Log("recording to " + path)
	}
}
