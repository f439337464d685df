// Package takes is the Record and Keep buttons. It names the files, has package
// recorder write them, and says where they are. Any goroutine may use it.
package takes

import (
	"cmp"
	"fmt"
	"path/filepath"
	"sync"

	"morendo/app/internal/audio"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/player"
	"morendo/app/internal/instrument/recorder"
	"morendo/app/internal/instrument/settings"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/render"
	"morendo/internal/userfile"
)

// Deck records one take at a time, and keeps what has just been played.
type Deck struct {
	memory   *recorder.Memory
	link     *audio.Link
	settings *settings.Keeper
	news     *news.Board

	player *player.Player

	// presses has those of Record and Replay, and keepPresses those of Keep and Phrase.
	presses, keepPresses chan editor.Action

	mutex sync.Mutex
	take  *recorder.Recorder
	last  Take
}

// State is the recording at one moment.
type State struct {
	Running bool
	Seconds float64
	// Failed is set if the take can no longer be written. Stop returns the cause.
	Failed bool
	Last   Take
}

// Take is a recording that has been written to disk.
type Take struct {
	// Path is that of its MIDI file. It is empty before the first.
	Path string
	// By is Record, Keep or Phrase.
	By editor.Action
}

// New returns a deck for the memory that listens to a link. Its buttons work while Serve runs.
func New(memory *recorder.Memory, link *audio.Link, transport *player.Player, keeper *settings.Keeper, board *news.Board) *Deck {
	return &Deck{memory: memory, link: link, settings: keeper, news: board, player: transport, presses: make(chan editor.Action, 2), keepPresses: make(chan editor.Action, 1)}
}

// State returns the present one.
func (d *Deck) State() State {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.take == nil {
		return State{Last: d.last}
	}
	seconds, err := d.take.Progress()
	return State{true, seconds, err != nil, d.last}
}

// Start begins a take. None may be running.
func (d *Deck) Start(path string) error {
	take, displaced, err := d.memory.Record(path, cmp.Or(d.link.Status().SampleRate, render.DefaultRate))
	if displaced != "" {
		d.news.Warn(fmt.Errorf("%s was already there: it is now %s", path, displaced))
	}
	if err != nil {
		return err
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.take = take
	d.link.Record(true)
	return nil
}

// Stop finishes the take, if one is running.
func (d *Deck) Stop() error {
	d.mutex.Lock()
	take := d.take
	d.take = nil
	d.link.Record(false)
	d.mutex.Unlock()
	if take == nil {
		return nil
	}
	if err := take.Stop(); err != nil {
		return err
	}
	sound, companions := take.Files()
	text := d.announce(editor.Record, sound, companions)
	if namedOtherwise := len(sound) > 1 || len(companions) > 0 && userfile.Stem(companions[0]) != userfile.Stem(sound[0]); namedOtherwise {
		d.news.Log(text)
	}
	return nil
}

// announce tells where a take is, and makes its MIDI file the last take and a recent file.
func (d *Deck) announce(by editor.Action, sound, companions []string) (text string) {
	for _, path := range companions {
		if whole, err := filepath.Abs(path); err == nil && filepath.Ext(path) == ".mid" {
			d.news.Warn(d.settings.Change(func(s *store.Settings) { s.NoteOpened(whole) }))
			d.mutex.Lock()
			d.last = Take{whole, by}
			d.mutex.Unlock()
		}
	}
	if text = "kept to "; by == editor.Record {
		text = "recorded to "
	}
	text += filesText(sound, companions)
	d.news.Tell(text)
	return text
}
