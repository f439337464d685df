package store

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/scala"
	"morendo/app/internal/instrument/editor"
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/internal/userfile"
)

const (
	settingsFile = "settings.toml"
	// settingsFormat must rise with every new key, for the reason that patchfile.Format gives.
	settingsFormat    = 2
	settingsMegabytes = 16 // they hold two Scala files

	fewestFrames, mostFrames = 16, 8192
)

// LowestLevelDB is the bottom of the output's fader, where it is silent.
const LowestLevelDB = -60

// Settings is everything that outlasts a run and is not a sound.
type Settings struct {
	Format int `toml:"format"`
	Audio  struct {
		Output       string  `toml:"output"`
		SampleRate   int     `toml:"rate"`
		BufferFrames int     `toml:"buffer"`
		LevelDB      float64 `toml:"level"`
	} `toml:"audio"`
	MIDI struct {
		Ignored     []string      `toml:"ignored_inputs"`
		Channels    midi.Channels `toml:"channels"`
		Touch       float64       `toml:"touch"`
		InvertPedal bool          `toml:"invert_pedal"`
		MPE         bool          `toml:"mpe"`
	} `toml:"midi"`
	Tuning scala.Setup `toml:"tuning"`
	Window struct {
		Width  int `toml:"width"`
		Height int `toml:"height"`
	} `toml:"window"`
	Mappings []editor.Mapping `toml:"mappings,omitempty"`
}

// DefaultSettings returns those of a first start.
func DefaultSettings() Settings {
	s := Settings{Format: settingsFormat}
	s.MIDI.Channels = midi.AllChannels
	return s
}

// CheckRate refuses a sample rate that is out of range.
func CheckRate(hz int) error {
	if hz < synth.MinSampleRate || hz > synth.MaxSampleRate {
		return fmt.Errorf("the sample rate must be from %d to %d Hz, not %d", synth.MinSampleRate, synth.MaxSampleRate, hz)
	}
	return nil
}

// CheckBuffer refuses a buffer size that is out of range.
func CheckBuffer(frames int) error {
	if frames < fewestFrames || frames > mostFrames {
		return fmt.Errorf("the buffer must be from %d to %d frames, not %d", fewestFrames, mostFrames, frames)
	}
	return nil
}

// Check finds a value that is out of range.
func (s *Settings) Check() error {
	_, err := s.Tuning.Tuning()
	err = cmp.Or(err, CheckRate(cmp.Or(s.Audio.SampleRate, synth.MinSampleRate)), CheckBuffer(cmp.Or(s.Audio.BufferFrames, fewestFrames)))
	if math.IsNaN(s.MIDI.Touch) || math.Abs(s.MIDI.Touch) > 1 {
		err = fmt.Errorf("touch must be from -1 to 1, not %v", s.MIDI.Touch)
	}
	if level := s.Audio.LevelDB; math.IsNaN(level) || level < LowestLevelDB || level > 0 {
		err = fmt.Errorf("the output level must be from %d to 0 dB, not %v", LowestLevelDB, level)
	}
	if s.MIDI.Channels == 0 {
		err = errors.New("at least one MIDI channel must be on")
	}
	for _, mapping := range s.Mappings {
		err = cmp.Or(err, mapping.Check())
	}
	return err
}

// formatLine is read before the rest, whose syntax a newer release may have changed.
var formatLine = regexp.MustCompile(`(?im)^\s*format\s*=\s*(\d+)`)

func parseSettings(data []byte) (Settings, error) {
	text, err := userfile.Text(data)
	if err != nil {
		return Settings{}, err
	}
	found := formatLine.FindStringSubmatch(text)
	if found == nil {
		return Settings{}, fmt.Errorf("it has no line format = %d", settingsFormat)
	}
	if format, _ := strconv.Atoi(found[1]); format > settingsFormat {
		return Settings{}, fmt.Errorf("%w (format %d): update Morendo to use these settings", patchfile.ErrNewer, format)
	}
	s := DefaultSettings()
	err = toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(&s)
	if strict, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		err = &strict.Errors[0]
	}
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		return s, fmt.Errorf("line %d: %s", line, patchfile.CleanName(strings.TrimPrefix(syntax.Error(), "toml: ")))
	}
	for i := range s.Mappings {
		s.Mappings[i].Mode = cmp.Or(s.Mappings[i].Mode, editor.Absolute)
	}
	s.migrate()
	return s, cmp.Or(err, s.Check())
}

// readSettings falls back on the defaults, and reports whether the file may be written.
func (f Folder) readSettings() (s Settings, writable bool, trouble error) {
	path := f.path(settingsFile)
	data, err := userfile.Read(path, "settings", settingsMegabytes)
	if err == nil {
		if s, err = parseSettings(data); err == nil {
			return s, true, nil
		}
		err = fmt.Errorf("%s: %w", path, err)
	}
	writable, trouble = setAside(path, err)
	return DefaultSettings(), writable, trouble
}

// Settings returns usable settings even when it also reports trouble.
func (f Folder) Settings() (Settings, error) {
	s, _, trouble := f.readSettings()
	return s, trouble
}

// ChangeSettings applies changes to the file as it is now, so that those of another copy stay.
func (f Folder) ChangeSettings(changes ...func(*Settings)) error {
	return f.locked(func() error {
		s, writable, trouble := f.readSettings()
		if !writable {
			return fmt.Errorf("settings are not saved: %w", trouble)
		}
		for _, change := range changes {
			change(&s)
		}
		data, err := toml.Marshal(s)
		if err == nil {
			err = Write(f.path(settingsFile), data)
		}
		return cmp.Or(err, trouble)
	})
}
