package setlist

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/userfile"
)

const (
	// Extension ends the name of a set list's file.
	Extension = ".morendo-set"
	// Format must rise with every new key, and with patchfile.Format.
	Format = 2
	kind   = "set list"
	// maxMegabytes holds MaxScenes, with every parameter of every part changed.
	maxMegabytes = 64
)

// ErrNoPreset is wrapped by the error for a file that is whole, but names a preset that is not there.
var ErrNoPreset = errors.New("there is no preset")

// Presets finds one by its name, for a part that does or does not set routes of its own. If there is none, the preset has the nearest name.
type Presets func(name string, setsRoutes bool) (preset patchfile.Preset, found bool)

// Read reads a set list's file.
func Read(path string, presets Presets) (Work, error) {
	data, err := ReadBytes(path)
	if err != nil {
		return Work{}, err
	}
	return ParseFile(path, data, presets)
}

// ReadBytes keeps to the limit on a file's size.
func ReadBytes(path string) ([]byte, error) { return userfile.Read(path, kind, maxMegabytes) }

// ParseFile is Parse with the path in its errors. A list without a name is named after its file.
func ParseFile(path string, data []byte, presets Presets) (Work, error) {
	work, err := Parse(data, presets)
	if err != nil {
		return Work{}, fmt.Errorf("%s: %w", path, err)
	}
	work.Name = cmp.Or(work.Name, tomltext.NameOf(path))
	return work, nil
}

// ReadName reads only the head of a file, because a menu asks for a hundred of them. It never fails.
func ReadName(path string) string {
	const headBytes = 2048
	entries, _ := tomltext.Read(userfile.Head(path, headBytes), kind, Format)
	if i := slices.IndexFunc(entries, func(e tomltext.Entry) bool { return e.Key == "name" }); i >= 0 {
		return cmp.Or(tomltext.CleanName(entries[i].Value), tomltext.NameOf(path))
	}
	return tomltext.NameOf(path)
}

// Parse reads a file's bytes. It stops at anything it does not understand.
func Parse(data []byte, presets Presets) (Work, error) {
	top, err := nest(tomltext.Entries(data, kind, Format))
	if err != nil {
		return Work{}, err
	}
	if _, found := top.find("format"); !found {
		return Work{}, fmt.Errorf("line 1: a set list starts with format = %d", Format)
	}
	work := Work{List: List{Tempo: tempo.Info.Default}, Place: Place{Part: -1, Listed: true}}
	if err := top.each(work.adopt); err != nil {
		return Work{}, err
	}
	top.latest(false) // a list without scenes has one, as a scene without parts has
	for _, t := range top.within {
		scene, err := t.scene(presets)
		if err != nil {
			return Work{}, err
		}
		work.Scenes = append(work.Scenes, scene)
	}
	work.Scene = max(0, min(work.Scene, len(work.Scenes)-1))
	playing := work.Scenes[work.Scene]
	if work.Part >= 0 {
		playing.Selected = min(work.Part, len(playing.Parts)-1)
	}
	work.Part = playing.Selected
	work.Listed = work.Listed || len(work.Scenes) > 1
	return work, nil
}

func (w *Work) adopt(e tomltext.Entry) (err error) {
	fromOne, _ := strconv.Atoi(e.Value)
	switch e.Key {
	case "format":
	case "name":
		w.Name = tomltext.CleanName(e.Value)
	case tempo.Info.ID:
		w.Tempo, err = paramtext.ParseNumber(tempo.Info, e.Value)
	case "place.scene":
		w.Scene = fromOne - 1
	case "place.part":
		w.Part = fromOne - 1
	case "place.file":
		w.File = e.Exact
	case "place.sum":
		w.Sum = e.Value
	case "place.running":
		w.Running, err = parseBool(e.Key, e.Value)
	case "place.listed":
		w.Listed, err = parseBool(e.Key, e.Value)
	default:
		err = fmt.Errorf("unknown key %.40q: a set list has format, name and tempo, and then each [[scene]]", e.Key)
	}
	return err
}

var selected = synth.Info{ID: "selected", Min: 1, Max: synth.MaxParts, Whole: true}

func (t *table) scene(presets Presets) (*Scene, error) {
	scene := new(Scene)
	err := t.each(func(e tomltext.Entry) (err error) {
		switch e.Key {
		case "name":
			scene.Name = tomltext.CleanName(e.Value)
		case "song":
			scene.Song = tomltext.CleanName(e.Value)
		case selected.ID:
			var fromOne float64
			fromOne, err = paramtext.ParseNumber(selected, e.Value)
			scene.Selected = int(fromOne) - 1
		case "note":
			scene.Note = cleanNote(e.Value)
		case tempo.Info.ID:
			scene.Tempo, err = paramtext.ParseNumber(tempo.Info, e.Value)
		default:
			err = fmt.Errorf("unknown key %.40q: a scene has name, song, note, tempo and selected, and then each [[scene.part]]", e.Key)
		}
		return err
	})
	t.latest(false)
	for _, within := range t.within {
		part, partErr := within.part(presets)
		scene.Parts, err = append(scene.Parts, part), cmp.Or(err, partErr)
	}
	scene.Selected = min(scene.Selected, len(scene.Parts)-1)
	return scene, err
}

// cleanNote is tomltext.CleanName for each line.
func cleanNote(note string) string {
	lines := strings.Split(note, "\n")
	for i, line := range lines {
		lines[i] = tomltext.CleanName(line)
	}
	return strings.Trim(strings.Join(lines, "\n"), "\n")
}

func (t *table) part(presets Presets) (Part, error) {
	sound, missing := t.startingSound(presets)
	part, params := NewPart(sound), 0
	err := t.each(func(e tomltext.Entry) error {
		switch id, isSound := strings.CutPrefix(e.Key, "sound."); {
		case e.Key == "preset", isSound && sound.SetLabel(id, e.Value):
		case isSound:
			params++
			return paramtext.Set(&sound.Patch, id, e.Value)
		default:
			return part.setField(e)
		}
		return nil
	})
	sound.Name = cmp.Or(sound.Name, patchfile.Init.Name)
	if part.SetSound(sound); params == len(synth.Params()) {
		missing = nil // nothing of the preset would be heard
	}
	return part, cmp.Or(err, missing)
}

func (t *table) startingSound(presets Presets) (patchfile.Preset, error) {
	e, named := t.find("preset")
	if !named {
		return patchfile.Init, nil
	}
	name := tomltext.CleanName(e.Value)
	preset, found := presets(name, slices.ContainsFunc(t.entries, func(e tomltext.Entry) bool { return strings.HasPrefix(e.Key, "sound.route") }))
	if !found {
		return patchfile.Preset{Name: name}, e.Blame(fmt.Errorf("%w %.64q: did you mean %q?", ErrNoPreset, name, preset.Name))
	}
	return preset, nil
}

func (p *Part) setField(e tomltext.Entry) error {
	var keys []string
	for _, field := range fields {
		if keys = append(keys, field.Key); field.Key == e.Key {
			return field.Set(p, e.Value)
		}
	}
	return fmt.Errorf("unknown key %.40q: a part has preset, %s, and parameters such as sound.amp.release", e.Key, strings.Join(keys, ", "))
}
