package app

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"github.com/spf13/cobra"

	"morendo/app/internal/audio"
	"morendo/app/internal/audio/callback"
	"morendo/app/internal/awake"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/quietgc"
	"morendo/app/internal/render"
	"morendo/app/internal/ui/desktop"
	"morendo/midiio"
)

// toolkitGrace is how long the window has to close.
const toolkitGrace = time.Second

type liveFlags struct {
	soundFlags
	metadata           fyne.AppMetadata
	headless, stats    bool
	audio, raw, record string
	inputs             []string
	buffer             int
}

func newLiveCommand(metadata fyne.AppMetadata) *cobra.Command {
	f := &liveFlags{metadata: metadata}
	command := &cobra.Command{
		Use:   "morendo [FILE.mid]",
		Short: "A synthesizer for the stage",
		Long: "Morendo is a synthesizer for a MIDI controller, the mouse or the computer keyboard.\n" +
			"It opens its window, and plays the MIDI file if one is given. You can give it a patch, a set list or a Scala file instead.",
		Example: "  morendo\n  morendo music.mid --preset 'Slow Strings' --set amp.release=2s\n  morendo --headless --audio jack --record take.wav",
		Version: metadata.Version,
		Args:    atMostOneFile,
		RunE:    action(f.play),
	}
	f.register(command, "the last sound", "the device's own")
	flags := command.Flags()
	flags.BoolVar(&f.headless, "headless", false, "play with no window, until interrupted")
	flags.StringVar(&f.audio, "audio", "", "the output whose name or host API contains `NAME`")
	flags.IntVar(&f.buffer, "buffer", 0, "`FRAMES` per callback, 16 to 8192 (default: what suits the output)")
	flags.StringArrayVar(&f.inputs, "midi", nil, "only inputs whose name contains `NAME`; repeatable (default: every input)")
	flags.StringVar(&f.raw, "midi-raw", "", "also read MIDI bytes from the device, serial port or FIFO at `PATH`; - is standard input")
	flags.StringVar(&f.record, "record", "", "record what is played to a WAV `FILE`, with a MIDI file and the sound beside it")
	flags.BoolVar(&f.stats, "stats", false, "on leaving, also print the callback's load and the garbage collections")
	return command
}

// takeFile makes a flag of a patch, set list or Scala file, and returns the path of anything else.
func takeFile(command *cobra.Command, args []string) (songPath string, err error) {
	if len(args) == 0 {
		return "", nil
	}
	extension := strings.ToLower(filepath.Ext(args[0]))
	if flag, found := map[string]string{patchfile.Extension: "preset", setlist.Extension: "setlist", ".scl": "scl", ".kbm": "kbm"}[extension]; found {
		return "", command.Flags().Set(flag, args[0])
	}
	if _, err := os.Stat(args[0]); err != nil && extension == "" {
		guess := append(command.SuggestionsFor(args[0]), "--help")[0]
		return "", misuse{fmt.Errorf("%q is neither a command nor a file: try 'morendo %s'", args[0], guess)}
	}
	return args[0], nil
}

func (f *liveFlags) options(command *cobra.Command, songPath string) (instrument.Options, error) {
	if err := store.CheckBuffer(f.buffer); err != nil && command.Flags().Changed("buffer") {
		return instrument.Options{}, misuse{err}
	}
	chosen, err := f.resolve(command)
	folder, folderErr := store.UserFolder()
	first := store.Welcome()
	if f.assignments != nil {
		first = patchfile.Init // a script that builds a sound from --set counts on the defaults
	}
	return instrument.Options{
		FirstSound: first, Folder: folder, Launch: audio.Self(workerArgument), WatchPorts: midiio.WatchPorts, StayAwake: awake.Hold, Begin: chosen.begin,
		Override: func(s *store.Settings) {
			chosen.override(s)
			s.Audio.BufferFrames = cmp.Or(f.buffer, s.Audio.BufferFrames)
		},
		Tempo: f.fixedTempo(), Output: f.audio, OnlyInputs: f.inputs, RawMIDI: f.raw, RecordPath: f.record,
		Log: func(line string) { say(command, line) },
	}, cmp.Or(err, folderErr, render.SpareInputs(f.record, songPath, f.preset, f.set, f.scale, f.keyMap, f.raw))
}

func (f *liveFlags) play(command *cobra.Command, args []string) error {
	songPath, err := takeFile(command, args)
	if err != nil {
		return err
	}
	options, err := f.options(command, songPath)
	var song *midiio.Song
	if err == nil && songPath != "" {
		song, err = midiio.ReadSong(songPath)
	}
	if err == nil && !f.headless {
		err = desktop.CheckDisplay()
	}
	if err != nil {
		return err
	}
	playing, err := instrument.Start(options)
	if err != nil {
		return err
	}
	started := time.Now()
	leave := sync.OnceValue(func() error {
		played := time.Since(started)
		defer f.report(command, playing, played)
		return playing.Close()
	})
	ctx, cancel := context.WithCancel(command.Context())
	defer cancel()
	go quietgc.Run(ctx, playing.Sounding)
	begin := func() {
		if song != nil && f.choosesSound() {
			playing.Player.LoadOnPresent(song, songPath)
		} else if song != nil {
			playing.Player.Load(song, songPath)
		}
	}
	if f.headless {
		playing.Editor.Perform(true)
		begin()
		<-ctx.Done()
		return leave()
	}
	// Leaving must not wait for the toolkit, which has the main goroutine and can hang.
	windowGone := make(chan struct{})
	context.AfterFunc(ctx, func() {
		go func() { _ = leave() }()
		select {
		case <-windowGone:
		case <-time.After(toolkitGrace):
			os.Exit(conclude(command, asFailure(leave())))
		}
	})
	desktop.Run(ctx, f.metadata, playing, begin, cancel)
	close(windowGone)
	return leave()
}

func (f *liveFlags) report(command *cobra.Command, played *instrument.Instrument, duration time.Duration) {
	var meters callback.Meters
	if played.ReadMeters(&meters); f.stats {
		command.PrintErrf("%d callbacks: half within %d%% of the period, 99.9%% within %d%%; %d events lost\n",
			meters.Callbacks, meters.BusyPercent(0.5), meters.BusyPercent(0.999), played.Output.State().LostEvents)
		command.PrintErrf("while notes sounded: %.0f kB of garbage a second; %d collections, and %d in the audio process\n",
			quietgc.BytesPerSecond()/1000, quietgc.Interruptions(), meters.Collections)
	}
	command.PrintErrf("%d dropouts in %.1f s\n", meters.Dropouts, duration.Seconds())
}
