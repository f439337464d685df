package app

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/scala"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// soundFlags are common to live play and render.
type soundFlags struct {
	preset, set, scale, keyMap, channels string
	assignments                          []string
	rate, scene, transpose               int
	a4, bpm                              float64
	mpe                                  bool
}

func (f *soundFlags) register(command *cobra.Command, presetDefault, rateDefault string) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.preset, "preset", "", "a preset's `NAME`, or a patch file (default: "+presetDefault+")")
	flags.StringArrayVar(&f.assignments, "set", nil, "override a parameter: `ID=VALUE`, such as amp.release=250ms; repeatable")
	flags.StringVar(&f.set, "setlist", "", "play the set list in `FILE`, or the built-in 'tour'; program change N, from a controller or a MIDI file, selects scene N+1")
	flags.IntVar(&f.scene, "scene", 0, "start in scene `N` of the set list, from 1")
	flags.IntVar(&f.transpose, "transpose", 0, "move every key by `N`, -48 to 48")
	flags.Float64Var(&f.bpm, "tempo", 0, "fix the tempo at `BPM`, 20 to 400 (default: the MIDI file's, else MIDI clock's, else the scene's, else the last one set or 120)")
	flags.IntVar(&f.rate, "rate", 0, "sample rate in `HZ`, 8000 to 192000 (default: "+rateDefault+")")
	flags.StringVar(&f.channels, "channels", "", "`LIST` of MIDI channels to play, such as 1-9,11-16 (default: all)")
	flags.StringVar(&f.scale, "scl", "", "Scala tuning `FILE`")
	flags.StringVar(&f.keyMap, "kbm", "", "Scala key map `FILE`")
	flags.Float64Var(&f.a4, "a4", 0, "reference pitch in `HZ`, 220 to 880 (default: 440)")
	flags.BoolVar(&f.mpe, "mpe", false, "give every input and MIDI file an MPE lower zone, without waiting for it to announce one")
	_ = command.RegisterFlagCompletionFunc("preset", completePreset)
	_ = command.RegisterFlagCompletionFunc("set", completeParam)
}

// choosesSound reports whether the flags say what to play with.
func (f *soundFlags) choosesSound() bool {
	return f.preset != "" || f.set != "" || f.assignments != nil
}

// fixedTempo is no offer without the flag.
func (f *soundFlags) fixedTempo() tempo.Setting {
	return tempo.Setting{Source: tempo.Fixed, BPM: f.bpm}
}

// choices is what the sound flags ask for, checked and read from disk.
type choices struct {
	// begin is given what is to play if the flags name nothing.
	begin    func(e *editor.Editor, crashed bool) error
	override func(*store.Settings)
}

func (f *soundFlags) resolve(command *cobra.Command) (choices, error) {
	given := command.Flags().Changed
	var channels midi.Channels
	var err error
	for _, assignment := range f.assignments {
		err = cmp.Or(err, paramtext.Assign(new(synth.Patch), assignment))
	}
	if given("rate") {
		err = cmp.Or(err, store.CheckRate(f.rate))
	}
	if given("channels") {
		err = cmp.Or(err, channels.UnmarshalText([]byte(f.channels)))
	}
	if given("tempo") {
		err = cmp.Or(err, paramtext.Check(tempo.Info, f.bpm))
	}
	if given("a4") {
		err = cmp.Or(err, scala.CheckA4(f.a4))
	}
	if err = cmp.Or(err, paramtext.Check(setlist.Transpose, float64(f.transpose))); given("preset") && given("setlist") {
		err = errors.New("a set list has its own sounds: give --setlist or --preset, not both")
	}
	if err != nil {
		return choices{}, misuse{err}
	}
	var scale, keyMap scala.File
	first := opening{assignments: f.assignments, scene: f.scene, sceneGiven: given("scene")}
	if given("scl") {
		scale, err = scala.ReadScale(f.scale)
	}
	if err == nil && given("kbm") {
		keyMap, err = scala.ReadKeyMap(f.keyMap)
	}
	if err == nil && given("preset") {
		first.preset, err = findPreset(f.preset)
	}
	if err == nil && given("setlist") {
		first.set, err = readSet(f.set)
	}
	return choices{
		begin: first.begin,
		override: func(s *store.Settings) {
			s.Audio.SampleRate, s.MIDI.Channels = cmp.Or(f.rate, s.Audio.SampleRate), cmp.Or(channels, s.MIDI.Channels)
			if s.Tuning.A4Hz = cmp.Or(f.a4, s.Tuning.A4Hz); given("scl") || given("kbm") {
				s.Tuning.Scale, s.Tuning.KeyMap = scale, keyMap
			}
			if given("transpose") {
				s.Transpose = f.transpose
			}
			if given("mpe") {
				s.MIDI.MPE, s.MIDI.SongsMPE = inputs.MPE{DefaultMPE: f.mpe}, f.mpe
			}
		},
	}, err
}
