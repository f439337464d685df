// Package instrument is Morendo without its window. It puts the pieces together,
// starts and stops them, and does their slow work in the background. Callers
// take the piece that they need. Any goroutine may use any of them.
package instrument

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"sync"

	"morendo/app/internal/audio"
	"morendo/app/internal/audio/callback"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/actions"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/instrument/library"
	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/output"
	"morendo/app/internal/instrument/player"
	"morendo/app/internal/instrument/ports"
	"morendo/app/internal/instrument/recorder"
	"morendo/app/internal/instrument/settings"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/instrument/takes"
	"morendo/app/internal/instrument/timing"
	"morendo/app/internal/tempo"
	"morendo/midiio"
)

// Options say how to start.
type Options struct {
	Folder store.Folder
	Launch audio.Launcher
	// WatchPorts is midiio.WatchPorts, or nil for no ports.
	WatchPorts func(context.Context, midiio.Listener)
	// StayAwake is awake.Hold, or nil to let the machine sleep.
	StayAwake func(context.Context)
	// FirstSound is played if there has been no run before.
	FirstSound patchfile.Preset
	// Begin turns what the last run left into what this one starts with.
	Begin func(e *editor.Editor, crashed bool) error
	// Override changes settings for this run only.
	Override func(*store.Settings)
	// Tempo, if it has one, goes before the scene's.
	Tempo tempo.Setting
	// Output, unlike the one in the settings, has no stand-in.
	Output              string
	OnlyInputs          []string
	RawMIDI, RecordPath string
	// Log is told of trouble and of changes of device.
	Log func(line string)
}

// Instrument is one that is playing.
type Instrument struct {
	News     *news.Board
	Settings *settings.Keeper
	Output   *output.Output
	Tempo    *timing.Tempo
	Editor   *editor.Editor
	Controls *editor.Controls
	Presets  *library.Presets
	Shelf    *library.Shelf
	Sets     *library.Sets
	Player   *player.Player
	Deck     *takes.Deck
	Actions  *actions.Actions
	Router   *actions.Router
	Merger   *inputs.Merger
	Ports    *ports.Ports

	link     *audio.Link
	memory   recorder.Memory
	autosave *library.Autosave

	stop             context.CancelFunc
	tending, serving sync.WaitGroup
}

// Start fails only for what the options name. Trouble with devices and stored files becomes a notice.
func Start(options Options) (_ *Instrument, err error) {
	i := &Instrument{News: &news.Board{Log: options.Log, Folder: string(options.Folder)}}
	if i.Settings, err = settings.Load(options.Folder, options.Override, i.News); err != nil {
		return nil, err
	}
	i.Output, i.link = output.Open(options.Launch, options.Output, &i.memory, i.Settings, i.News)
	var ctx context.Context
	ctx, i.stop = context.WithCancel(context.Background())
	defer func() {
		if err != nil {
			i.stop()
			i.link.Close()
		}
	}()
	if status := i.link.Status(); status.NoMatch && options.Output != "" {
		return nil, fmt.Errorf("%s: 'morendo devices' lists the outputs", status.Trouble)
	}
	i.Tempo = timing.New(i.link, options.Tempo, i.Settings)
	if err := i.resumeWork(options); err != nil {
		return nil, err
	}
	i.Player = player.New(i.link, i.Editor, i.Settings, i.News)
	i.Deck = takes.New(&i.memory, i.link, i.Player, i.Settings, i.News)
	if err := i.connectMIDI(ctx, options); err != nil {
		return nil, err
	}
	if options.RecordPath != "" {
		if err := i.Deck.Start(options.RecordPath); err != nil {
			return nil, err
		}
	}
	if options.WatchPorts != nil {
		go options.WatchPorts(ctx, i.Ports)
	}
	i.tending.Go(func() { i.tend(ctx, options.StayAwake) })
	i.serving.Go(func() { i.Deck.Serve(ctx) })
	return i, nil
}

// resumeWork makes the editor and the library, and has the engine play what the editor holds.
func (i *Instrument) resumeWork(options Options) error {
	index, crashed := library.NewIndex(options.Folder, i.News), false
	i.Editor, i.autosave, crashed = library.Resume(index, options.FirstSound, func(heard editor.Heard) {
		i.Tempo.FollowScene(heard.Song)
		i.memory.Follow(heard.Scene, heard.Parts)
		i.link.SetScene(heard.Parts)
	})
	i.Presets, i.Shelf, i.Sets = library.NewPresets(index, i.Editor), library.NewShelf(index, i.Editor, i.News), library.NewSets(index, i.Editor, func() float64 { return i.Tempo.Now().BPM })
	i.Settings.Follow(func(s *settings.State) {
		i.link.SetTuning(s.KeyTuning)
		i.memory.Tune(s.KeyTuning)
		i.Editor.SetTranspose(s.Transpose)
	})
	return options.Begin(i.Editor, crashed)
}

// connectMIDI leads every input through the merger and the router.
func (i *Instrument) connectMIDI(ctx context.Context, options Options) error {
	i.Controls = editor.NewControls(i.Editor, i.Settings.State().Mappings, i.Settings.RememberRemap)
	i.Router = &actions.Router{Link: i.link, Editor: i.Editor, Controls: i.Controls, Presets: i.Presets.Index}
	i.Merger = inputs.New(i.Router)
	i.Actions = &actions.Actions{
		Editor: i.Editor, Shelf: i.Shelf, Player: i.Player, Deck: i.Deck, Tempo: i.Tempo, Merger: i.Merger, HoldPedal: i.Merger.Keyboard(), News: i.News,
	}
	i.Router.Actions, i.Editor.OnSwitch = i.Actions, func() { i.Merger.Undo(inputs.Offsets) }
	i.Ports = ports.New(i.Merger, options.OnlyInputs, i.Settings, i.News)
	i.link.ListenToMIDI(func() midiio.Input { return i.Merger.Software() })
	if options.RawMIDI == "" {
		return nil
	}
	return i.Ports.ListenRaw(ctx, options.RawMIDI)
}

// Close saves first, because nothing must come between a player and their edits.
func (i *Instrument) Close() error {
	i.stop()
	i.tending.Wait()
	err := i.save(false)
	i.link.Close()
	i.serving.Wait()
	return cmp.Or(i.Deck.Stop(), err)
}

// Open hands a file to the piece for its kind: a patch, a set list, a Scala file, or else a MIDI file. It is then among the recent files.
func (i *Instrument) Open(path string) error {
	open := i.Player.Open
	switch strings.ToLower(filepath.Ext(path)) {
	case patchfile.Extension:
		open = i.Presets.Open
	case setlist.Extension:
		open = i.Sets.Open
	case ".scl":
		open = i.Settings.OpenScale
	case ".kbm":
		open = i.Settings.OpenKeyMap
	}
	if err := open(path); err != nil {
		return err
	}
	return i.Settings.Change(func(s *store.Settings) { s.NoteOpened(path) })
}

// ReadMeters copies the audio process's latest readings.
func (i *Instrument) ReadMeters(into *callback.Meters) { i.link.ReadMeters(into) }

// Sounding reports whether anything can be heard, or is about to be.
func (i *Instrument) Sounding() bool {
	var meters callback.Meters
	i.link.ReadMeters(&meters)
	return meters.Playing()
}
