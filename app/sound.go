package app

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/scala"
	"morendo/app/internal/instrument/store"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// soundFlags are common to live play and render.
type soundFlags struct {
	preset, scale, keyMap, channels string
	assignments                     []string
	rate                            int
	a4                              float64
	mpe                             bool
}

func (f *soundFlags) register(command *cobra.Command, presetDefault, rateDefault string) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.preset, "preset", "", "a preset's `NAME`, or a patch file (default: "+presetDefault+")")
	flags.StringArrayVar(&f.assignments, "set", nil, "override a parameter: `ID=VALUE`, such as amp.release=250ms; repeatable")
	flags.IntVar(&f.rate, "rate", 0, "sample rate in `HZ`, 8000 to 192000 (default: "+rateDefault+")")
	flags.StringVar(&f.channels, "channels", "", "`LIST` of MIDI channels to play, such as 1-9,11-16 (default: all)")
	flags.StringVar(&f.scale, "scl", "", "Scala tuning `FILE`")
	flags.StringVar(&f.keyMap, "kbm", "", "Scala key map `FILE`")
	flags.Float64Var(&f.a4, "a4", 0, "reference pitch in `HZ`, 220 to 880 (default: 440)")
	flags.BoolVar(&f.mpe, "mpe", false, "MPE, lower zone, without waiting for the controller to announce it")
	_ = command.RegisterFlagCompletionFunc("preset", completePreset)
	_ = command.RegisterFlagCompletionFunc("set", completeParam)
}

// choices is what the sound flags ask for, checked and read from disk.
type choices struct {
	// sound is given the sound to use if no preset is named.
	sound    func(fallback patchfile.Preset) patchfile.Preset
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
	if given("a4") {
		err = cmp.Or(err, scala.CheckA4(f.a4))
	}
	if err != nil {
		return choices{}, misuse{err}
	}
	var scale, keyMap scala.File
	var preset patchfile.Preset
	if given("scl") {
		scale, err = scala.ReadScale(f.scale)
	}
	if err == nil && given("kbm") {
		keyMap, err = scala.ReadKeyMap(f.keyMap)
	}
	if err == nil && given("preset") {
		preset, err = findPreset(f.preset)
	}
	return choices{
		sound: func(fallback patchfile.Preset) patchfile.Preset {
			sound := cmp.Or(preset, fallback)
			for _, assignment := range f.assignments {
				_ = paramtext.Assign(&sound.Patch, assignment)
			}
			return sound
		},
		override: func(s *store.Settings) {
			s.Audio.SampleRate, s.MIDI.Channels = cmp.Or(f.rate, s.Audio.SampleRate), cmp.Or(channels, s.MIDI.Channels)
			if s.Tuning.A4Hz = cmp.Or(f.a4, s.Tuning.A4Hz); given("scl") || given("kbm") {
				s.Tuning.Scale, s.Tuning.KeyMap = scale, keyMap
			}
			if given("mpe") {
				s.MIDI.MPE = f.mpe
			}
		},
	}, err
}

// readCatalog leaves the disk as it is. Without a config folder it has only the factory's presets.
func readCatalog() (store.Catalog, []error) {
	folder, _ := store.UserFolder()
	return folder.Catalog()
}

func findPreset(nameOrPath string) (patchfile.Preset, error) {
	catalog, troubles := readCatalog()
	file, statErr := os.Stat(nameOrPath)
	isFile := statErr == nil && !file.IsDir()
	looksLikePath := strings.EqualFold(filepath.Ext(nameOrPath), patchfile.Extension)
	if i := catalog.Index(patchfile.CleanName(nameOrPath)); i >= 0 && (!isFile || !looksLikePath) {
		return catalog[i].Preset, nil
	}
	if isFile || looksLikePath || strings.ContainsAny(nameOrPath, `/\`) {
		preset, err := patchfile.Read(nameOrPath)
		return catalog.Admit(preset), err
	}
	unknown := fmt.Errorf("there is no preset or file %.64q: did you mean %q? 'morendo presets' lists them", nameOrPath, catalog.Nearest(nameOrPath))
	if len(troubles) > 0 {
		unknown = fmt.Errorf("%w, and says why %d cannot be read", unknown, len(troubles))
	}
	return patchfile.Preset{}, misuse{unknown}
}
