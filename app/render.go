package app

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"morendo/app/internal/automation"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/wav"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/render"
	"morendo/midiio"
)

type renderFlags struct {
	soundFlags
	output, format string
}

func newRenderCommand() *cobra.Command {
	f := new(renderFlags)
	command := &cobra.Command{
		Use:   "render [FILE.mid] -o OUT.wav",
		Short: "Render a MIDI file to WAV, as fast as possible",
		Long: "Render a MIDI file to a stereo WAV file, or the built-in demo if no file is given.\n" +
			"Every channel plays with the one sound, unless a set list gives them their own. The WAV file ends once the last note and its effects have died away.",
		Example: "  morendo render -o demo.wav --preset 'Tine Piano'\n  morendo render music.mid -o music.wav --channels 1-9,11-16 --set reverb.mix=30%",
		Args:    atMostOneFile,
		RunE:    action(f.render),
	}
	command.Flags().StringVarP(&f.output, "output", "o", "", "the WAV `FILE` to write")
	command.Flags().StringVar(&f.format, "format", string(wav.S24), "sample `FORMAT`: s16, s24 or f32")
	f.register(command, "Init", fmt.Sprint(render.DefaultRate))
	return command
}

func atMostOneFile(command *cobra.Command, args []string) error {
	if len(args) > 1 {
		return fmt.Errorf("%s takes one file, but %q is a second: put quotes around a name or value with spaces", command.CommandPath(), args[1])
	}
	return nil
}

func (f *renderFlags) render(command *cobra.Command, args []string) error {
	job, err := f.job(command, args)
	if err != nil {
		return err
	}
	onTerminal := command.ErrOrStderr() == os.Stderr && term.IsTerminal(int(os.Stderr.Fd()))
	finishBar := func() {}
	if onTerminal {
		const steps = 1000
		bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("Rendering"),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
		job.Progress, finishBar = func(share float64) { _ = bar.Set(int(share * steps)) }, func() { _ = bar.Finish() }
	}
	result, err := job.Run(command.Context())
	finishBar()
	switch {
	case err != nil && command.Context().Err() != nil:
		return fmt.Errorf("interrupted: %s was not written", f.output)
	case result.Faults > 0:
		say(command, fmt.Sprintf("the engine met an impossible value %d times, and recovered to silence", result.Faults))
	case err == nil && onTerminal:
		command.PrintErrf("Wrote %s: %.1f s\n", f.output, result.Seconds)
	}
	return err
}

func (f *renderFlags) job(command *cobra.Command, args []string) (*render.Job, error) {
	format := wav.Format(strings.ToLower(f.format))
	if f.output == "" || f.output == "-" {
		return nil, misuse{errors.New("render needs a file to write: add -o OUT.wav")}
	}
	if format.FrameBytes() == 0 {
		return nil, misuse{fmt.Errorf("--format must be s16, s24 or f32, not %q", f.format)}
	}
	chosen, err := f.resolve(command)
	if err = cmp.Or(err, render.SpareInputs(f.output, append(args, f.preset, f.set, f.scale, f.keyMap)...)); err != nil {
		return nil, err
	}
	sounds := editor.New(setlist.Work{List: setlist.Plain(patchfile.Init)}, setlist.List{}, func(editor.Heard) {})
	if err := chosen.begin(sounds, false); err != nil {
		return nil, err
	}
	start, settings := sounds.State(), store.DefaultSettings()
	chosen.override(&settings)
	job := &render.Job{
		Set: start.List, Scene: start.Scene, Transpose: settings.Transpose, Tempo: f.fixedTempo(), Channels: settings.MIDI.Channels, MPE: settings.MIDI.SongsMPE,
		SampleRate: cmp.Or(f.rate, render.DefaultRate), Format: format, Path: f.output,
	}
	if job.Tuning, err = settings.Tuning.Tuning(); err != nil {
		return nil, err
	}
	if len(args) == 0 {
		job.Song = render.Demo()
		return job, nil
	}
	if job.Song, err = midiio.ReadSong(args[0]); err != nil {
		return nil, err
	}
	for _, warning := range job.Song.Warnings {
		say(command, "warning: "+args[0]+": "+warning)
	}
	if err := automation.Check(job.Song); err != nil {
		say(command, "warning: "+args[0]+": "+err.Error())
	}
	return job, nil
}
