package store

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/dsp/synth"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// unusual has every parameter away from its default.
func unusual(name string) patchfile.Preset {
	preset := patchfile.Preset{Name: name, Category: "Test", Macros: patchfile.MacroNames{"Bite", "", `"Air"`, "揺れ"}}
	for _, param := range synth.Params() {
		if _ = preset.Patch.Set(param, paramtext.AtPosition(param, 0.8)); preset.Patch.Get(param) == param.Info().Default {
			_ = preset.Patch.Set(param, param.Info().Min)
		}
	}
	return preset
}

func userPresets(t *testing.T, f Folder) Catalog {
	t.Helper()
	catalog, troubles := f.Catalog()
	must(t, troubles...)
	return catalog.Only(Filter{Own: true})
}

func TestFilesOfFormat1OpenWhole(t *testing.T) {
	f := Folder(t.TempDir())
	must(t, os.CopyFS(string(f), os.DirFS("testdata/format1")), f.ChangeSettings())
	s, err := f.Settings()
	tuning, tuningErr := s.Tuning.Tuning()
	must(t, err, tuningErr)
	const want = "{ALSA: USB Audio 96000 128 -3 map[]} {[Midi Through:Midi Through Port-0] 65023 -0.5 true {true map[]} true false} {1400 800 false 0} [{{20 false false false 0} {amp.curve  0} pick-up <nil> <nil> false} {{21 false false false 0} {reverb.mix  0} relative-63 <nil> <nil> false}]"
	if got := fmt.Sprint(s.Audio, s.MIDI, s.Window, s.Mappings); got != want || s.Tempo != 120 || math.Abs(tuning[70]-663) > 1e-9 {
		t.Errorf("settings are %s, and key 70 is %v Hz", got, tuning[70])
	}
	preset := userPresets(t, f)[0]
	file, err := os.ReadFile(preset.Path)
	must(t, err)
	for line := range strings.Lines(string(file)) {
		if !strings.HasPrefix(line, "format") && !strings.Contains(string(preset.Encode()), line) {
			t.Errorf("lost: %s", line)
		}
	}
}

func storedMappings(t *testing.T, text string) (names []string, err error) {
	t.Helper()
	f := Folder(t.TempDir())
	must(t, Write(f.path(settingsFile), []byte(text)))
	if _, err := f.Settings(); err != nil {
		return nil, err
	}
	must(t, f.ChangeSettings()) // what is read must also be written
	s, err := f.Settings()
	for _, m := range s.Mappings {
		bottom, top := m.Range()
		names = append(names, fmt.Sprint(m.Name(), " ", m.Mode, " ", bottom, " ", top))
	}
	return names, err
}

func TestOnlyTheDefaultMappingsOfFormat1Migrate(t *testing.T) {
	const mappings = `
mappings = [
	{controller = 70, param = 'amp.sustain', mode = 'absolute'}, {controller = 73, param = 'AMP.Attack', mode = 'absolute'},
	{controller = 71, param = 'filter.resonance', mode = 'pick-up'}, {controller = 72, param = 'amp.curve', mode = 'absolute'},
	{controller = 88, param = 'reverb.mix', mode = 'absolute'},
]`
	chosen := []string{"CC 71 pick-up 0 1", "CC 72 absolute -1 1", "CC 88 absolute 0 1"}
	for text, want := range map[string][]string{
		"format = 1": nil, "format = 1" + mappings: chosen,
		"format = 2" + mappings: append([]string{"CC 70 absolute 0 1", "CC 73 absolute 0.0001 30"}, chosen...),
	} {
		if got, err := storedMappings(t, text); err != nil || !slices.Equal(got, want) {
			t.Errorf("%.10s: %q, %v", text, got, err)
		}
	}
}

func TestMappingsOfFormat2(t *testing.T) {
	fixture, err := os.ReadFile("testdata/format2/settings.toml")
	must(t, err)
	knobs, _, _ := strings.Cut(string(fixture), "[[mappings]]\ncontroller = 67")
	if got, err := storedMappings(t, knobs); err != nil ||
		!slices.Equal(got, []string{"CC 74 absolute 200 8000", "NRPN 1234 on channel 3 pick-up 1 0", "NRPN 0 absolute 0 0.5"}) {
		t.Errorf("%q, %v", got, err)
	}
	for fields, cause := range map[string]string{
		"controller = 20, channel = 17": "1 to 16", "controller = 20, max = 2": "range of CC 20", "controller = 20, min = nan": "0 to 1",
		"controller = 16383, nrpn = true": "0 to 16382", "controller = 300": "CC 300", "controller = 20, action = 'next'": "both", "controller = 20, note = true": "Note 20 cannot", "controller = 20, min = 'low'": "line 2",
	} {
		if _, err := storedMappings(t, "format = 2\nmappings = [{param = 'amp.sustain', "+fields+"}]"); !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("%s: %v", fields, err)
		}
	}
}

func TestFilesOfFormat2OpenWhole(t *testing.T) {
	f := Folder(t.TempDir())
	must(t, os.CopyFS(string(f), os.DirFS("testdata/format2")), f.ChangeSettings(), f.Add(unusual("Mine")))
	s, err := f.Settings()
	work, workErr := (&Current{Folder: f}).Read(nil)
	set, setErr := os.ReadFile(f.path(currentSet))
	must(t, err, workErr, setErr)
	got := fmt.Sprint(s.Transpose, s.EQ, s.Mappings[3].Name(), s.Mappings[3].Action, s.Mappings[4].Name(), s.Mappings[4].Action, numbers(t, f))
	if want := "-2 {-3 1.5 2 400 true}CC 67nextNote 36 on channel 10hold36 Mine; 2:15 Tine Piano *; "; got != want {
		t.Errorf("got %s", got)
	}
	for line := range strings.Lines(string(set)) {
		if !strings.HasPrefix(line, "format") && !strings.Contains(string(work.Encode()), line) {
			t.Errorf("lost: %s", line)
		}
	}
}

func TestANameIsOnlyText(t *testing.T) {
	root := t.TempDir()
	f := Folder(filepath.Join(root, "morendo"))
	names := []string{"../x", "x", "..", "CON", `say "hi" \`, "弦楽", "a/b", "a:b", "🎹", strings.Repeat("𝓧", 300)}
	for _, name := range names {
		must(t, f.Add(unusual(name)))
	}
	catalog := userPresets(t, f)
	for _, name := range names {
		if i := catalog.Index(name); i < 0 || catalog[i].Preset != unusual(name) || filepath.Dir(catalog[i].Path) != f.path("presets") {
			t.Errorf("%q did not come back whole", name)
		}
	}
	if FileName("CON") == "con" {
		t.Error("Windows cannot store con.morendo")
	}
	for _, taken := range []string{"con", "init", ""} {
		if f.Add(unusual(taken)) == nil {
			t.Errorf("saved over %q", taken)
		}
	}
}

func TestRenameDeleteRestore(t *testing.T) {
	f := Folder(t.TempDir())
	must(t, f.Add(unusual("One")), f.Replace("one", unusual("Two")), f.Delete("Two"), f.Add(patchfile.Preset{Name: "Two"}))
	restored, err := f.Restore(f.Deleted()[0])
	must(t, err)
	if catalog := userPresets(t, f); restored != unusual("Two 2") || len(catalog) != 2 || !catalog.Holds(restored) || len(f.Deleted()) != 0 {
		t.Errorf("restored %q into %d presets", restored.Name, len(catalog))
	}
	if f.Replace("Two", unusual("two 2")) == nil || f.Delete("Init") == nil {
		t.Error("a rename or a deletion destroyed another preset")
	}
}

func TestDamagedFilesAreSetAsideAndNewerOnesLeftAlone(t *testing.T) {
	for text, suffix := range map[string]string{"format = 1\nnonsense": ".damaged", "": ".damaged", "format = 1\n[audio]\nrate = 5": ".damaged", "format = 99\n<new>": ""} {
		f := Folder(t.TempDir())
		files := []string{settingsFile, currentSound, "presets/mine.morendo"}
		for _, name := range files {
			must(t, Write(f.path(name), []byte(text)))
		}
		current := Current{Folder: f}
		settings, settingsTrouble := f.Settings()
		work, soundTrouble := current.Read(nil)
		sound := work.Scenes[0].Parts[0].Sound()
		_, presetTroubles := f.TidyCatalog()
		saved := errors.Join(f.ChangeSettings(), current.Write(work))
		must(t, settings.Check(), f.Add(unusual("Mine")))
		for i, trouble := range append([]error{settingsTrouble, soundTrouble}, presetTroubles[0]) {
			if kept, err := os.ReadFile(f.path(files[i]) + suffix); err != nil || string(kept) != text || !strings.Contains(fmt.Sprint(trouble), filepath.Base(files[i])) {
				t.Errorf("%s holding %q: kept %q, and said %v", files[i], text, kept, trouble)
			}
		}
		if sound != patchfile.Init || (saved == nil) != (suffix != "") {
			t.Errorf("%q: started with %q, and saving said %v", text, sound.Name, saved)
		}
	}
}

func TestTwoCopiesKeepEachOthersWork(t *testing.T) {
	f := Folder(t.TempDir())
	must(t, f.ChangeSettings(func(s *Settings) { s.Mappings = nil }))
	var copies sync.WaitGroup
	for number := range uint8(2) {
		copies.Go(func() {
			current := Current{Folder: f}
			for i := range uint8(3) {
				mapping := editor.Mapping{Address: editor.Address{Controller: uint16(10 + 3*number + i)}, Target: editor.Target{Param: "amp.curve"}, Mode: editor.Absolute}
				if err := errors.Join(f.ChangeSettings(func(s *Settings) { s.Mappings = append(s.Mappings, mapping) }), current.Write(setlist.Work{List: setlist.Plain(unusual(fmt.Sprint("Copy ", number)))})); err != nil {
					t.Error(err)
				}
			}
		})
	}
	copies.Wait()
	settings, err := f.Settings()
	work, soundErr := (&Current{Folder: f}).Read(nil)
	last := work.Scenes[0].Parts[0]
	must(t, err, soundErr)
	if other := slices.IndexFunc(f.Deleted(), func(e Entry) bool { return e.Name != last.Name }); len(settings.Mappings) != 6 || other < 0 {
		t.Errorf("mappings %v; %d sounds kept beside %q", settings.Mappings, len(f.Deleted()), last.Name)
	}
}

func TestASoundOutlivesAnotherCopysSet(t *testing.T) {
	f := Folder(t.TempDir())
	withSet, plain, next := Current{Folder: f}, Current{Folder: f}, Current{Folder: f}
	must(t, withSet.Write(setlist.Work{List: setlist.Plain(patchfile.Init), Place: setlist.Place{Listed: true}}), plain.Write(setlist.Work{List: setlist.Plain(unusual("Theirs"))}))
	work, err := next.Read(nil)
	if must(t, err, next.Write(work)); !f.Deleted().Holds(unusual("Theirs")) {
		t.Error("the sound is lost")
	}
}

func TestSavesKeepWhatTheyReplaceAndEvictNothingUnsaved(t *testing.T) {
	f, list := Folder(t.TempDir()), setlist.Plain(patchfile.Init)
	must(t, f.Add(unusual("Mine")), f.Replace("Mine", patchfile.Preset{Name: "Mine"}), f.Rescue(nil, []setlist.List{{Name: "Unsaved", Scenes: list.Scenes}}))
	for version := range mostRescued + 5 {
		list.Name, list.Tempo = "Saved", float64(100+version)
		_, err := f.SaveSet(f.path("a.morendo-set"), list)
		must(t, err)
	}
	if sets := f.RescuedSets(); len(sets) != 1+mostRescued || sets[0].Name != "Unsaved" || !f.Deleted().Holds(unusual("Mine")) {
		t.Errorf("%d sets are kept, and %d sounds", len(sets), len(f.Deleted()))
	}
}

func FuzzSettings(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*/settings.toml")
	for _, path := range paths {
		fixture, _ := os.ReadFile(path)
		f.Add(fixture)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if s, err := parseSettings(data); err == nil && s.Check() != nil {
			t.Fatal("accepted settings that are out of range")
		}
	})
}

func TestAWrongZoomIsNamedInPlainWords(t *testing.T) {
	for value, want := range map[string]string{`"big"`: "line 3: its key takes no string", "5000": "the zoom must be from 50 to 400 percent"} {
		if _, err := parseSettings([]byte("format = 2\n[window]\nzoom = " + value)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: %v", value, err)
		}
	}
}
