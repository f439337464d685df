package setlist

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"morendo/app/internal/format/paramtext"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// The numbers of a part.
var (
	Transpose = synth.Info{ID: "transpose", Name: "Transpose", Unit: "semitones", Min: -48, Max: 48, Whole: true}
	Level     = synth.Info{ID: "level", Name: "Level", Unit: "dB", Min: -120, Max: 12}
)

// Field is a setting of a part as text, the same in a file and in the window.
type Field struct {
	Key string
	Get func(*Part) string
	// Set changes nothing if it fails.
	Set func(p *Part, text string) error
	// quoted is set if TOML has no type for the text.
	quoted bool
}

// The fields that are typed as text.
var (
	Keys = Field{"keys", func(p *Part) string { return KeyName(p.Keys[0]) + " to " + KeyName(p.Keys[1]) }, func(p *Part, text string) error {
		return setRange(&p.Keys, 0, text, "keys must be a range within 0-127, such as 0-47 or C-1 to B2")
	}, true}
	Velocities = Field{"velocities", func(p *Part) string { return fmt.Sprint(p.Velocities[0], "-", p.Velocities[1]) }, func(p *Part, text string) error {
		return setRange(&p.Velocities, 1, text, "velocities must be a range within 1-127, such as 1-80")
	}, true}
	Channels = Field{"channels", func(p *Part) string {
		text, _ := midi.Channels(p.Channels).MarshalText()
		return string(text)
	}, func(p *Part, text string) error { return (*midi.Channels)(&p.Channels).UnmarshalText([]byte(text)) }, true}
)

var fields = []Field{
	Keys, Velocities, Channels,
	number(Transpose, func(p *Part) float64 { return float64(p.Transpose) }, func(p *Part, keys float64) { p.Transpose = int(keys) }),
	number(Level, func(p *Part) float64 { return p.LevelDB }, func(p *Part, decibels float64) { p.LevelDB = decibels }),
	toggle("mute", func(p *Part) bool { return p.Muted }, func(p *Part, on bool) { p.Muted = on }),
	toggle("pedal", func(p *Part) bool { return !p.IgnoresPedal }, func(p *Part, on bool) { p.IgnoresPedal = !on }),
}

func number(info synth.Info, get func(*Part) float64, set func(*Part, float64)) Field {
	return Field{Key: info.ID, Get: func(p *Part) string { return strconv.FormatFloat(get(p), 'f', -1, 64) }, Set: func(p *Part, text string) error {
		value, err := paramtext.ParseNumber(info, text)
		if err == nil {
			set(p, value)
		}
		return err
	}}
}

func toggle(key string, get func(*Part) bool, set func(*Part, bool)) Field {
	return Field{Key: key, Get: func(p *Part) string { return strconv.FormatBool(get(p)) }, Set: func(p *Part, text string) error {
		on, err := parseBool(key, text)
		if err == nil {
			set(p, on)
		}
		return err
	}}
}

func parseBool(key, text string) (bool, error) {
	index := slices.Index([]string{"false", "true", "off", "on", "no", "yes", "0", "1"}, strings.ToLower(strings.TrimSpace(text)))
	if index < 0 {
		return false, fmt.Errorf("%s must be true or false, not %.40q", key, text)
	}
	return index%2 == 1, nil
}

// KeyName has middle C, key 60, as C4.
func KeyName(key uint8) string {
	return [...]string{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"}[key%12] + strconv.Itoa(int(key)/12-1)
}

const endPattern = `(\d{1,3}|[a-g][#b]?-?\d)`

var (
	rangePattern = regexp.MustCompile(`^` + endPattern + `(?:\s*(?:-|to|\.\.)\s*` + endPattern + `)?$`)
	tidyRange    = strings.NewReplacer("all", "0-127", "–", "-", "—", "-", "−", "-", "♯", "#", "♭", "b")
)

// setRange takes names of keys only for a range that can start at 0.
func setRange(ends *[2]uint8, least int, text, rule string) error {
	found := rangePattern.FindStringSubmatch(tidyRange.Replace(strings.ToLower(strings.TrimSpace(text))))
	if found != nil && found[2] == "" {
		found[2] = found[1]
	}
	if found == nil || least > 0 && max(found[1][0], found[2][0]) > '9' {
		return fmt.Errorf("%s, not %.40q", rule, text)
	}
	low, high := parseEnd(found[1]), parseEnd(found[2])
	if high < low {
		rule += ", with the lower end first"
	}
	if low < 0 || high < max(low, least) || high > 127 {
		return fmt.Errorf("%s, not %.40q", rule, text)
	}
	*ends = [2]uint8{uint8(max(low, least)), uint8(high)}
	return nil
}

// parseEnd takes what endPattern matches.
func parseEnd(text string) int {
	if number, err := strconv.Atoi(text); err == nil {
		return number
	}
	octave, _ := strconv.Atoi(strings.TrimLeft(text[1:], "#b"))
	return 12*(octave+1) + strings.IndexByte("c d ef g a b", text[0]) + strings.Count(text[1:], "#") - strings.Count(text[1:], "b")
}
