package scala

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"morendo/dsp/synth"
)

const (
	middleC    = 261.625565
	pentatonic = "! p.scl\n\n 5 notes\n9/8 ! tone\n386.3137\n\n3 / 2\n5/3 sixth\n2\n"
	whiteKeys  = "! size\n12\n48\n84\n60\n67\n400.0 Hz\n5\n0\nx\n1\nX\n2\nx\nx\n3\nx\n4\n"
)

func wantHz(t *testing.T, setup Setup, want map[int]float64) {
	t.Helper()
	tuning, err := setup.Tuning()
	if err != nil {
		t.Fatal(err)
	}
	for key, hz := range want {
		if tuning[key] != hz && math.Abs(1200*math.Log2(tuning[key]/hz)) > 0.001 {
			t.Errorf("%s %s: key %d is %v Hz, want %v", setup.Scale.Name, setup.KeyMap.Name, key, tuning[key], hz)
		}
	}
}

func TestTunings(t *testing.T) {
	wantHz(t, Setup{}, map[int]float64{69: 440, 60: middleC, 0: middleC / 32})
	wantHz(t, Setup{A4Hz: 432}, map[int]float64{69: 432, 81: 864})
	wantHz(t, Setup{Scale: File{"p", pentatonic}}, map[int]float64{60: middleC, 62: middleC * 1.25, 63: middleC * 1.5, 65: middleC * 2, 59: middleC * 5 / 6})
	wantHz(t, Setup{Scale: File{"p", pentatonic}, KeyMap: File{"w", whiteKeys}},
		map[int]float64{67: 400, 60: 400 / 1.5, 62: 300, 79: 800, 55: 200, 61: 0, 71: 0, 45: 0, 86: 0})
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	utf16 := []byte{0xFF, 0xFE}
	for _, b := range []byte(pentatonic) {
		utf16 = append(utf16, b, 0)
	}
	for _, data := range []string{
		string(utf16), "\ufeff" + pentatonic, strings.ReplaceAll(pentatonic, "\n", "\r"),
		strings.Replace(pentatonic, "\n\n", "\r\nG\xe9n\xe9ral\r\n", 1), strings.TrimSpace(pentatonic),
	} {
		path := filepath.Join(t.TempDir(), "a.scl")
		if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
		file, err := ReadScale(path)
		if err != nil {
			t.Fatal(err)
		}
		wantHz(t, Setup{Scale: file}, map[int]float64{63: middleC * 1.5, 65: middleC * 2})
	}
}

func TestMistakesAreReportedWithTheirLine(t *testing.T) {
	for setup, message := range map[Setup]string{
		{Scale: File{"s", "d\n2\n3/2\n"}}:                      "line 3: the file ends after 1 of its 2",
		{Scale: File{"s", "d\nmany\n"}}:                        "line 2: the number of notes",
		{Scale: File{"s", "d\n1\n-3/2"}}:                       "line 3",
		{Scale: File{"s", "d\n1\n3/0"}}:                        "line 3",
		{Scale: File{"s", "d\n1\n3/"}}:                         "line 3",
		{Scale: File{"s", "d\n1\n3/2/1"}}:                      "line 3",
		{Scale: File{"s", "d\n1\n7\\12"}}:                      "line 3",
		{Scale: File{"s", "d\n1\n701,955"}}:                    "with a point",
		{KeyMap: File{"k", "2\n0\n127\n60\n61\n440\n2\nx\nx"}}: "no key is mapped",
		{KeyMap: File{"k", "0\n0\n127\n60\n60\n440,5\n0"}}:     "line 6",
		{A4Hz: 44}: "220 to 880",
	} {
		if _, err := setup.Tuning(); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%v: error %v does not say %q", setup, err, message)
		}
	}
}

func TestPublicFiles(t *testing.T) {
	const folder = "../../../../../shared/public-files/scala/"
	files := map[string]File{}
	for extension, read := range map[string]func(string) (File, error){".scl": ReadScale, ".kbm": ReadKeyMap} {
		paths, _ := filepath.Glob(folder + "*" + extension)
		for _, path := range paths {
			file, err := read(path)
			if err != nil {
				t.Error(err)
			}
			files[file.Name] = file
		}
	}
	if len(files) == 0 {
		t.Skip("the public Scala files are not here")
	}
	wantHz(t, Setup{Scale: files["12-intune.scl"]}, map[int]float64{69: 440, 60: middleC})
	wantHz(t, Setup{Scale: files["31edo.scl"]}, map[int]float64{61: middleC * math.Exp2(1.0/31), 29: middleC / 2})
	wantHz(t, Setup{Scale: files["ED3-17.scl"]}, map[int]float64{77: middleC * 3})
	wantHz(t, Setup{Scale: files["carlos-alpha.scl"]}, map[int]float64{61: middleC * math.Exp2(78.0/1200)})
	wantHz(t, Setup{KeyMap: files["mapping-whitekeys-from-59-a440.kbm"]}, map[int]float64{68: 440 / math.Exp2(1.0/12), 69: 0})
	wantHz(t, Setup{Scale: files["31edo.scl"], KeyMap: files["31edo_meantone.kbm"]}, map[int]float64{69: 440, 76: 440 * math.Exp2(18.0/31), 81: 880})
}

func FuzzScala(f *testing.F) {
	f.Add(pentatonic, whiteKeys)
	f.Add("\n0", "")
	f.Fuzz(func(t *testing.T, scaleText, keyMapText string) {
		for _, setup := range []Setup{{Scale: File{Text: scaleText}}, {Scale: File{Text: scaleText}, KeyMap: File{Text: keyMapText}}} {
			tuning, err := setup.Tuning()
			for key, hz := range tuning {
				if hz != 0 && !tuning.Plays(uint8(key)) || err != nil && tuning != (synth.Tuning{}) {
					t.Fatalf("key %d is %v Hz", key, hz)
				}
			}
		}
	})
}
