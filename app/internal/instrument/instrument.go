// Package instrument is Morendo without its window: controllers, the sounds being
// edited, presets, set lists, songs and recording, joined to the audio process. Any
// goroutine may use it.
package instrument

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"morendo/app/internal/audio"
	"morendo/app/internal/audio/callback"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/instrument/recorder"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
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
	Editor   *editor.Editor
	Controls *editor.Controls

	options  Options
	link     *audio.Link
	merger   *inputs.Merger
	programs atomic.Pointer[store.Programs]
	stop     context.CancelFunc
	tended   chan struct{}
	notices  notices
	saver    saver
	toldOf   sync.Map // the trouble with preset files that has been reported

	memory        recorder.Memory
	keeper        sync.WaitGroup
	keepPresses   chan struct{}
	sceneTempo    sceneTempo
	taps          taps
	hold          latch
	recordPresses chan struct{}
	panics        atomic.Int64
	struck        atomic.Uint64
	largerBuffer  atomic.Int64

	mutex    sync.Mutex
	settings store.Settings
	tuning   synth.Tuning
	inputs   Inputs
	song     loadedSong
	filter   store.Filter
	take     *recorder.Recorder
}

// Start fails only for what the options name. Trouble with devices and stored files becomes a notice.
func Start(options Options) (_ *Instrument, err error) {
	ctx, stop := context.WithCancel(context.Background())
	i := &Instrument{options: options, stop: stop, tended: make(chan struct{}), recordPresses: make(chan struct{}, 2), keepPresses: make(chan struct{}, 1)}
	i.notices.log, i.saver.current = options.Log, store.Current{Folder: options.Folder, First: options.FirstSound}
	stored, trouble := options.Folder.Settings()
	i.Warn(trouble)
	i.settings = stored
	options.Override(&i.settings)
	if i.tuning, err = i.settings.Tuning.Tuning(); err != nil {
		stop()
		return nil, err
	}
	i.Rescan()

	i.link = audio.Start(options.Launch, i.request(), &i.memory)
	defer func() {
		if err != nil {
			stop()
			i.link.Close()
		}
	}()
	if status := i.link.Status(); status.NoMatch && options.Output != "" {
		return nil, fmt.Errorf("%s: 'morendo devices' lists the outputs", status.Trouble)
	}
	i.link.SetTempo(tempo.Setting{BPM: i.settings.Tempo}.Then(options.Tempo))
	if err := i.restoreWork(); err != nil {
		return nil, err
	}
	i.Controls = editor.NewControls(i.Editor, i.settings.Mappings, i.storeRemap)
	i.merger = inputs.New(router{i})
	i.link.ListenToMIDI(func() midiio.Input { return i.merger.Software() })
	i.hold.pedal = i.merger.Keyboard()
	i.Editor.OnSwitch = func() { i.merger.Undo(inputs.Offsets) }
	i.applySettings()
	if options.RawMIDI != "" {
		i.inputs.Raw = options.RawMIDI
		if err := midiio.ListenRaw(ctx, options.RawMIDI, func() midiio.Input { return i.merger.Device(options.RawMIDI) }); err != nil {
			return nil, err
		}
	}
	if options.RecordPath != "" {
		if err := i.StartRecording(options.RecordPath); err != nil {
			return nil, err
		}
	}
	if options.WatchPorts != nil {
		go options.WatchPorts(ctx, portListener{i})
	}
	go i.tend(ctx)
	i.keeper.Go(func() { i.keepWhenAsked(ctx) })
	return i, nil
}

// Close saves first, because nothing must come between a player and their edits.
func (i *Instrument) Close() error {
	i.stop()
	<-i.tended
	err := i.save(false)
	i.link.Close()
	i.keeper.Wait()
	return cmp.Or(i.StopRecording(), err)
}

// Keyboard adds one of the window's keyboards.
func (i *Instrument) Keyboard() *inputs.Source { return i.merger.Keyboard() }

// Influences returns what controllers have done that no knob shows.
func (i *Instrument) Influences() inputs.Influences { return i.merger.Influences() }

// UndoInfluence takes one of them away.
func (i *Instrument) UndoInfluence(influence inputs.Influence) { i.merger.Undo(influence) }

// ReadMeters copies the latest readings.
func (i *Instrument) ReadMeters(into *callback.Meters) { i.link.ReadMeters(into) }

// Sounding reports whether anything can be heard, or is about to be.
func (i *Instrument) Sounding() bool {
	var meters callback.Meters
	i.link.ReadMeters(&meters)
	return meters.Playing()
}
