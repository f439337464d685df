// Package patchfile reads and writes .morendo files.
package patchfile

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"morendo/app/internal/format/paramtext"
	"morendo/dsp/synth"
	"morendo/internal/userfile"
)

const (
	// Extension ends the name of a patch file.
	Extension = ".morendo"
	// Format must rise with every new parameter or choice, so that an older
	// release leaves a newer file alone instead of calling it damaged.
	Format       = 2
	maxMegabytes = 1
)

// ErrNewer is wrapped by the error for a file from a later release.
var ErrNewer = errors.New("written by a newer Morendo")

// Preset is a patch with its name.
type Preset struct {
	Name, Category string
	Patch          synth.Patch
}

// Read reads a patch file. One without a name is named after its file.
func Read(path string) (Preset, error) {
	data, err := userfile.Read(path, "patch", maxMegabytes)
	if err != nil {
		return Preset{}, err
	}
	preset, err := Parse(data)
	if err != nil {
		return Preset{}, fmt.Errorf("%s: %w", path, err)
	}
	if preset.Name == "" {
		preset.Name = CleanName(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	}
	return preset, nil
}

// Parse reads a patch file's bytes. It stops at anything it does not understand.
func Parse(data []byte) (preset Preset, err error) {
	text, err := userfile.Text(data)
	if err != nil {
		return Preset{}, err
	}
	entries, syntaxError := readEntries(text)
	for _, e := range entries {
		if version, _ := strconv.ParseFloat(e.value, 64); e.key == "format" && version > Format {
			return Preset{}, fmt.Errorf("%w (format %.20s; this one reads up to format %d): update Morendo to open it", ErrNewer, e.value, Format)
		}
	}
	if syntaxError != nil {
		return Preset{}, syntaxError
	}
	if len(entries) == 0 {
		return Preset{}, fmt.Errorf("the file is empty: a patch starts with format = %d", Format)
	}
	firstLines := map[string]int{}
	for _, e := range entries {
		if first, repeated := firstLines[e.key]; repeated {
			return Preset{}, fmt.Errorf("line %d: %s is already set on line %d: keep one of them", e.line, e.key, first)
		}
		firstLines[e.key] = e.line
		if err := preset.adopt(e); err != nil {
			return Preset{}, fmt.Errorf("line %d: %w", e.line, err)
		}
	}
	return preset, nil
}

func (p *Preset) adopt(e entry) error {
	switch e.key {
	case "format":
		if version, _ := strconv.ParseFloat(e.value, 64); !(version >= 1) || version != math.Trunc(version) {
			return fmt.Errorf("format must be 1 to %d, not %.20q", Format, e.value)
		}
	case "name":
		p.Name = CleanName(e.value)
	case "category":
		p.Category = CleanName(e.value)
	default:
		return paramtext.Set(&p.Patch, e.key, e.value)
	}
	return nil
}

// CleanName makes a name one line of text with single spaces.
func CleanName(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(name, "?"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\ufeff'
	}), " ")
}

// Encode writes every parameter, so that a file is also a list of what can be set.
func (p *Preset) Encode() []byte {
	file := fmt.Appendf(nil, "format = %d\nname = %s\ncategory = %s\n", Format, quote(CleanName(p.Name)), quote(CleanName(p.Category)))
	table := ""
	for _, param := range synth.Params() {
		group, key, _ := strings.Cut(param.Info().ID, ".")
		if group != table {
			table, file = group, fmt.Appendf(file, "\n[%s]\n", group)
		}
		value := paramtext.Exact(param, p.Patch.Get(param))
		if param.Info().Choices != nil {
			value = quote(value)
		}
		file = fmt.Appendf(file, "%s = %s\n", key, value)
	}
	return file
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func quote(text string) string { return `"` + escapes.Replace(text) + `"` }
