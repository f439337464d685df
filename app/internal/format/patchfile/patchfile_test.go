package patchfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/tomltext"
	"morendo/dsp/synth"
)

const sample = "format = 1\nname = \"Café\"\n\n[amp]\nattack = 0.4\nrelease = \"1.5 s\" # long\n[play]\nmode = \"mono\"\n"

func samples(tb testing.TB) map[string]string {
	tb.Helper()
	files := map[string]string{
		"plain": sample, "CRLF": strings.ReplaceAll(sample, "\n", "\r\n"), "CR": strings.ReplaceAll(sample, "\n", "\r"),
		"any case":   "FORMAT=1\nName='Café'\n[AMP]\nAttack=0.4\nRELEASE='1.5 S'\n[Play]\nMode='MONO'",
		"no quotes":  "name = Café\n[amp]\nattack = 0,4\nrelease = 1500 ms # long\n[play]\nmode = “mono”",
		"other TOML": "name = \"\"\"\nCafé\"\"\"\nplay.mode = 'mono'\namp = { attack = 4e-1, \"release\" = 1.5 }",
	}
	for name, e := range map[string]encoding.Encoding{
		"BOM": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE, no BOM": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		encoded, err := e.NewEncoder().String(sample)
		if err != nil {
			tb.Fatal(err)
		}
		files[name] = encoded
	}
	return files
}

func TestEverySpellingGivesTheSameSound(t *testing.T) {
	want := Preset{Name: "Café"}
	for _, assignment := range []string{"amp.attack=0.4", "amp.release=1.5", "play.mode=mono"} {
		if err := paramtext.Assign(&want.Patch, assignment); err != nil {
			t.Fatal(err)
		}
	}
	for name, file := range samples(t) {
		if got, err := Parse([]byte(file)); err != nil || got != want {
			t.Errorf("%s: %q, %v", name, got.Name, err)
		}
	}
}

func TestMistakesAreReportedWithTheirLine(t *testing.T) {
	for file, message := range map[string]string{
		"format = 1\n[amp]\natack = 1":  `line 3: unknown parameter "amp.atack": did you mean amp.attack?`,
		"[amp]\nattack = 1\nATTACK = 2": "line 3: amp.attack is already set on line 2",
		"[amp]\r\n\r\nattack = 99":      "line 3: amp.attack must be from 0.0001 to 30 s",
		"[amp]\nattack = [1]":           "line 2",
		"format = 1\n[amp\nattack = 1":  "line 2",
		"format = 1\nname = \"cut":      "line 2",
		"format = 0":                    "format must be 1",
		"# nothing\n":                   "empty",
		"MThd\x00\x00\x00\x06\x00\x01":  "not a text file",
	} {
		if _, err := Parse([]byte(file)); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%q: error %v does not say %q", file, err, message)
		}
	}
	if _, err := Parse([]byte("format = 4\n[grain]\nsizes = [1, 2]")); !errors.Is(err, tomltext.ErrNewer) {
		t.Errorf("a newer file gives %v", err)
	}
	large := filepath.Join(t.TempDir(), "large.morendo")
	if err := os.WriteFile(large, []byte(sample+strings.Repeat("#\n", 1<<19)), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(large); err == nil || !strings.Contains(err.Error(), "1 MB") {
		t.Errorf("a large file gives %v", err)
	}
}

// everyChange differs from the defaults in every parameter.
func everyChange(t *testing.T) Preset {
	t.Helper()
	preset := Preset{Name: `A "quoted" \ 名前 #1`, Category: "Pad"}
	for _, param := range synth.Params() {
		info := param.Info()
		value := info.Min + (info.Max-info.Min)/3
		if info.Whole {
			value = info.Max
			if value == info.Default {
				value = info.Min
			}
		}
		if err := preset.Patch.Set(param, value); err != nil {
			t.Fatal(err)
		}
	}
	return preset
}

func TestEveryParameterSurvivesSaving(t *testing.T) {
	saved := everyChange(t)
	if loaded, err := Parse(saved.Encode()); err != nil || loaded != saved {
		t.Errorf("%v in\n%s", err, saved.Encode())
	}
}

func FuzzPatch(f *testing.F) {
	for _, file := range samples(f) {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		preset, err := Parse(data)
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Fatalf("%q is not one line", err)
			}
			return
		}
		if again, err := Parse(preset.Encode()); err != nil || again != preset {
			t.Fatalf("saving changes it: %v", err)
		}
	})
}
