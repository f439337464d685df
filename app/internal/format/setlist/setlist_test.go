package setlist

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/tomltext"
	"morendo/dsp/synth"
)

var release, attack = paramtext.MustLookup("amp.release"), paramtext.MustLookup("amp.attack")

func presets(name string, _ bool) (patchfile.Preset, bool) {
	bass := patchfile.Preset{Name: "Bass", Category: "Low"}
	_ = bass.Patch.Set(attack, 2)
	return bass, strings.EqualFold(name, bass.Name)
}

const friday = `format = 1
name = "Friday"

[[scene]]
name = "Opener"
note = "Count in four"
tempo = 96

[[scene.part]]
preset = "Bass"
keys = "0-46"
transpose = -12
pedal = false

[[scene.part]]
sound.amp.release = 1.2
preset = "Bass"
velocities = "64-127"
channels = "1-9,11-16"
level = -3.5
mute = true

[[scene]]
`

var spellings = map[string]string{
	"plain":     friday,
	"Windows":   "\ufeff" + strings.ReplaceAll(friday, "\n", "\r\n"),
	"pasted":    strings.NewReplacer(" ", "\u00a0", "1.2", "'1.2\u00a0s'", "\n[[", "\n\ufeff[[").Replace(friday),
	"no quotes": strings.NewReplacer(`"`, "", "-3.5", "−3,5 dB", "1.2", "1200 ms", "0-46", "C-1 to Bb2", "false", "No", "96", "96 bpm").Replace(friday),
	"headings":  strings.NewReplacer("[[scene]]", "[Scene]", "0-46", "c-1–a#2", "sound.amp.release = 1.2\n", "", "true\n", "true\n[scene.part.sound.amp]\nrelease = 1.2\n").Replace(friday),
	"inline": `format = 1
name = "Friday"
scene = [
  {name = "Opener", note = "Count in four", tempo = 96, part = [
    {preset = "bass", keys = "0..46", transpose = -12, pedal = false},
    {preset = "Bass", sound = {amp.release = 1.2}, velocities = "64-127", channels = "1-9,11-16", level = -3.5, mute = true}]},
  {},
]`,
}

func TestEverySpellingGivesTheSameSet(t *testing.T) {
	bass, _ := presets("Bass", false)
	left, right := NewPart(bass), NewPart(bass)
	left.Keys[1], left.Transpose, left.IgnoresPedal = 46, -12, true
	right.Velocities[0], right.Channels, right.LevelDB, right.Muted = 64, 0xFDFF, -3.5, true
	_ = right.Patch.Set(release, 1.2)
	want := List{"Friday", 120, []*Scene{{Name: "Opener", Note: "Count in four", Tempo: 96, Parts: []Part{left, right}}, Plain(patchfile.Init).Scenes[0]}}
	for name, text := range spellings {
		if got, err := Parse([]byte(text), presets); err != nil || !got.Equal(want) {
			t.Errorf("%s: %v\n%s", name, err, got.Encode())
		}
	}
}

func TestEveryKeyHasOneName(t *testing.T) {
	for key := range uint8(128) {
		var p Part
		if err := Keys.Set(&p, KeyName(key)); err != nil || p.Keys != [2]uint8{key, key} {
			t.Errorf("%s is %v: %v", KeyName(key), p.Keys, err)
		}
	}
	if KeyName(60) != "C4" || KeyName(47) != "B2" {
		t.Errorf("60 is %s", KeyName(60))
	}
}

func TestMistakesAreReportedWithTheirLine(t *testing.T) {
	const part = "format = 1\n[[scene]]\n[[scene.part]]\n"
	for text, want := range map[string]string{
		"":                                  "empty",
		"name = 'x'":                        "starts with format = 2",
		"format = 1\n[amp]\nattack = 1":     "line 2: unknown table \"amp\"",
		"format = 1\n[[scenes]]":            "line 2: unknown table \"scenes\"",
		"format = 1\n[[scene]]\nkeys = 1":   "line 3: unknown key \"keys\": a scene has",
		"format = 1\n[[scene]]\ntempo = 19": "line 3: tempo must be from 20 to 400",
		part + "preset = 'Bas'":             `line 4: there is no preset "Bas": did you mean "Bass"?`,
		part + "keys = '60-48'":             "line 4: keys must be",
		part + "keys = 'C4 to G#9'":         "line 4: keys must be",
		part + "velocities = 'C4'":          "line 4: velocities must be",
		part + "velocities = 0":             "line 4: velocities must be",
		part + "channels = 17":              "line 4: channels run",
		part + "channels = [1, 2]":          "line 4: \"scene.part.channels\" takes one value",
		part + "transpose = 0.5":            "line 4: transpose must be a whole number",
		part + "level = nan":                "line 4: level must be a number",
		part + "pedal = perhaps":            "line 4: pedal must be true or false",
		part + "level = 1\nLevel = 2":       "line 5: level is already set on line 4",
		part + "amp.release = 1":            "line 4: unknown key",
		part + "sound.amp.relase = 1":       "line 4: unknown parameter",
		part + "preset = 'Bass":             "line 4: this is not a set list's TOML",

		part + "sound.name = \"\x83\x5c\x83\x8d\"":                   "line 4: this is not a set list's TOML: invalid escape character U+00C6 'Æ'. The likely cause is the file's encoding",
		part + strings.Repeat("# A remark.\n", 9000) + "level = nan": "line 9004: level must be",

		part + strings.Repeat("[[scene.part]]\n", 8):       "line 11: a scene can have at most 8 parts",
		"format = 1" + strings.Repeat("\n[[scene]]", 1001): "line 1002: a set list can have at most 1000 scenes",
	} {
		if _, err := Parse([]byte(text), presets); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
	if _, err := Parse([]byte("format = 3\n<new syntax>"), presets); !errors.Is(err, tomltext.ErrNewer) {
		t.Error(err)
	}
}

func TestAHugeFileIsRefusedWithoutBeingParsedToItsEnd(t *testing.T) {
	for repeated, c := range map[string]struct{ head, want string }{
		"[[scene]]\n":          {"", "line 1002: a set list can have at most 1000 scenes"},
		"[[scene.part]]\n":     {"", "line 10: a scene can have at most 8 parts"},
		"name = 1\n":           {"[[scene]]\n", "more lines than there are keys"},
		"[scene.part.sound]\n": {"", "more lines than there are keys"},
		"{},\n":                {"scene = [", "longer than any that a set list can have"},
		"{},":                  {"scene = [", "line 2: this list is longer"},
	} {
		file := []byte("format = 1\n" + c.head + strings.Repeat(repeated, 30<<20/len(repeated)))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Parse(file, presets)
		runtime.ReadMemStats(&after)
		if copies := float64(after.TotalAlloc-before.TotalAlloc) / float64(len(file)); err == nil || !strings.Contains(err.Error(), c.want) || copies > 2.5 {
			t.Errorf("%q: %v, with %.1f times the file's size in memory", repeated, err, copies)
		}
	}
}

func fullest() (list List) {
	part := NewPart(patchfile.Preset{Name: `A "quoted" \ 名前 #1 '''`})
	for _, param := range synth.Params() {
		if _ = part.Patch.Set(param, param.Info().Max); part.Patch.Get(param) == param.Info().Default {
			_ = part.Patch.Set(param, param.Info().Min)
		}
		_ = part.Patch.Set(param, part.Patch.Get(param)*0.99999999999999)
	}
	scene := &Scene{Note: "Two\nlines", Tempo: 96.5, Song: "Valerie"}
	for range synth.MaxParts {
		scene.Parts = append(scene.Parts, part.Twin())
	}
	return List{"Full", 88, []*Scene{scene}}
}

func TestASavedSetIsTOMLAndNeedsNoPresets(t *testing.T) {
	work := Work{fullest(), Place{Part: 7, Origin: Origin{"C:\\sets\\a\u00a0b\t\ufeff.morendo-set", "01"}, Running: true}}
	file := work.Encode()
	got, err := Parse(file, nil)
	if err != nil || !got.Equal(work.List) || got.Place != work.Place {
		t.Errorf("%v, at %+v", err, got.Place)
	}
	if err := toml.Unmarshal(file, new(struct{})); err != nil {
		t.Error(err)
	}
	if megabytes := len(file) * MaxScenes >> 20; megabytes >= maxMegabytes {
		t.Errorf("the longest list takes %d MB, and could not be read again", megabytes)
	}
}

func TestAWholeSoundNeedsNoPreset(t *testing.T) {
	text := "format = 1\n[[scene.part]]\npreset = 'Elsewhere'\n"
	for _, param := range synth.Params() {
		if _, err := Parse([]byte(text), presets); !errors.Is(err, ErrNoPreset) {
			t.Fatalf("without %s: %v", param.Info().ID, err)
		}
		text += fmt.Sprintf("sound.%s = %s\n", param.Info().ID, patchfile.Value(param, param.Info().Min))
	}
	if work, err := Parse([]byte(text), presets); err != nil || work.Scenes[0].Title() != "Elsewhere" {
		t.Error(err)
	}
}

func TestProgramsReachEveryScene(t *testing.T) {
	list := List{Scenes: make([]*Scene, 130)}
	for _, c := range []struct{ bank, program, scene int }{{0, 0, 0}, {0, 127, 127}, {1, 1, 129}, {1, 2, 2}, {87, 5, 5}} {
		if scene, found := list.Program(uint8(c.bank), uint8(c.program)); !found || scene != c.scene {
			t.Errorf("%+v selects %d", c, scene)
		}
	}
	if _, found := Plain(patchfile.Init).Program(0, 1); found {
		t.Error("a program beyond the list selects a scene")
	}
}

func FuzzSetList(f *testing.F) {
	for _, text := range spellings {
		f.Add([]byte(text))
	}
	f.Add([]byte("format = 1\n[[scene]]\nnote = '''\na\n\tb'''\n[place]\nscene = 9\nlisted = false"))
	f.Fuzz(func(t *testing.T, data []byte) {
		work, err := Parse(data, presets)
		if err != nil {
			return
		}
		if again, err := Parse(work.Encode(), nil); err != nil || !again.Equal(work.List) || again.Scenes[work.Scene].Parts[work.Part].Name == "" {
			t.Errorf("it does not survive saving: %v\n%s", err, work.Encode())
		}
	})
}

func BenchmarkLongestList(b *testing.B) {
	list := fullest()
	for len(list.Scenes) < MaxScenes {
		list.Scenes = append(list.Scenes, list.Scenes[0])
	}
	file := list.Encode()
	b.Run("write", func(b *testing.B) {
		for b.Loop() {
			list.Encode()
		}
	})
	b.Run("read", func(b *testing.B) {
		for b.SetBytes(int64(len(file))); b.Loop(); {
			if _, err := Parse(file, nil); err != nil {
				b.Fatal(err)
			}
		}
	})
}
