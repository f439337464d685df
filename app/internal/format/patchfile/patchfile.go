// Package patchfile reads and writes .morendo files.
package patchfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/tomltext"
	"morendo/dsp/synth"
	"morendo/internal/userfile"
)

const (
	// Extension ends the name of a patch file.
	Extension = ".morendo"
	// Format must rise with every new parameter or choice, so that an older
	// release leaves a newer file alone instead of calling it damaged.
	Format       = 3
	maxMegabytes = 1
)

// Preset is a patch with its name.
type Preset struct {
	Name, Category string
	// Tags are words to find it by, with commas between them. Description is one line.
	Tags, Description string
	Patch             synth.Patch
	Macros            MacroNames
}

// MacroNames has an empty one for a macro that has not been given any.
type MacroNames [4]string

// MacroKeys are where a file has them.
var MacroKeys = [len(MacroNames{})]string{"macro1.name", "macro2.name", "macro3.name", "macro4.name"}

// SameAs compares the sounds, and leaves out the name, the category, the tags and the description.
func (p *Preset) SameAs(other *Preset) bool {
	return p.Patch == other.Patch && p.Macros == other.Macros
}

// Init is the preset of defaults.
var Init = Preset{Name: "Init", Category: "Basic"}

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
	preset.Name = cmp.Or(preset.Name, tomltext.NameOf(path))
	return preset, nil
}

// Parse reads a patch file's bytes. It stops at anything it does not understand.
func Parse(data []byte) (preset Preset, err error) {
	entries, err := tomltext.Read(data, "patch", Format)
	if err != nil {
		return Preset{}, err
	}
	seen := tomltext.FirstLines{}
	for _, e := range entries {
		if e.Table {
			continue
		}
		if err := cmp.Or(seen.Add(e), preset.adopt(e)); err != nil {
			return Preset{}, e.Blame(err)
		}
	}
	return preset, nil
}

func (p *Preset) adopt(e tomltext.Entry) error {
	if e.Key == "format" || p.SetLabel(e.Key, e.Value) {
		return nil
	}
	return paramtext.Set(&p.Patch, e.Key, e.Value)
}

// SetLabel reports whether a key is that of a text, such as the name or a macro's name, and if so sets it.
func (p *Preset) SetLabel(key, text string) bool {
	switch macro := slices.Index(MacroKeys[:], key); {
	case key == "name":
		p.Name = tomltext.CleanName(text)
	case key == "category":
		p.Category = tomltext.CleanName(text)
	case key == "tags":
		p.Tags = CleanTags(text)
	case key == "description":
		p.Description = tomltext.CleanName(text)
	case macro >= 0:
		p.Macros[macro] = tomltext.CleanName(text)
	default:
		return false
	}
	return true
}

// CleanTags puts a comma and a space between tags, and drops empty and repeated ones.
func CleanTags(text string) string {
	var tags []string
	seen := map[string]bool{"": true}
	for tag := range strings.SplitSeq(text, ",") {
		if tag = tomltext.CleanName(tag); !seen[strings.ToLower(tag)] {
			tags, seen[strings.ToLower(tag)] = append(tags, tag), true
		}
	}
	return strings.Join(tags, ", ")
}

// Encode writes every parameter, so that a file is also a list of what can be set.
func (p *Preset) Encode() []byte {
	file := fmt.Appendf(nil, "format = %d\nname = %s\ncategory = %s\n", Format, tomltext.Quote(tomltext.CleanName(p.Name)), tomltext.Quote(tomltext.CleanName(p.Category)))
	file = fmt.Appendf(file, "tags = %s\ndescription = %s\n", tomltext.Quote(CleanTags(p.Tags)), tomltext.Quote(tomltext.CleanName(p.Description)))
	table := ""
	for _, param := range synth.Params() {
		group, key, _ := strings.Cut(param.Info().ID, ".")
		if group != table {
			table, file = group, fmt.Appendf(file, "\n[%s]\n", group)
			if macro := slices.Index(MacroKeys[:], group+".name"); macro >= 0 {
				file = fmt.Appendf(file, "name = %s\n", tomltext.Quote(tomltext.CleanName(p.Macros[macro])))
			}
		}
		file = fmt.Appendf(file, "%s = %s\n", key, Value(param, p.Patch.Get(param)))
	}
	return file
}

// Value writes a parameter's, exactly, as TOML.
func Value(param synth.Param, value float64) string {
	if param.Info().Choices != nil {
		return tomltext.Quote(paramtext.Exact(param, value))
	}
	return paramtext.Exact(param, value)
}
