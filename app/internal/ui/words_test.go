package ui

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"morendo/app/internal/audio/fakeaudio"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/ui/theme"
	"morendo/dsp/synth"
)

func TestEveryGlyphIsEmbedded(t *testing.T) {
	if theme.CanDraw("−") || !theme.CanDraw("Ж×…") {
		t.Fatal("CanDraw is wrong")
	}
	root := filepath.Join("..", "..", "..")
	checked := 0
	check := func(path, text string) {
		for _, character := range text {
			if checked++; character > '~' && !theme.CanDraw(string(character)) {
				t.Errorf("%s has %q", path, character)
			}
		}
	}
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if name := entry.Name(); entry.IsDir() && path != root && (name[0] == '.' || name == "testdata") {
			return fs.SkipDir
		} else if strings.HasSuffix(name, "_test.go") || err != nil {
			return err
		}
		if extension := filepath.Ext(path); extension == ".go" || strings.HasPrefix(extension, ".morendo") {
			source, err := os.ReadFile(path)
			for _, text := range textsOf(source, extension == ".go") {
				check(path, text)
			}
			return err
		}
		return nil
	})
	if err != nil || checked < 50000 {
		t.Errorf("%d characters checked: %v", checked, err)
	}
}

// textsOf returns the strings of Go code, but for those that a replacer takes out of what is typed or read.
func textsOf(source []byte, isCode bool) (texts []string) {
	if !isCode {
		return []string{string(source)}
	}
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	for replacing := false; ; {
		switch _, kind, literal := s.Scan(); {
		case kind == token.EOF:
			return texts
		case literal == "NewReplacer" || kind == token.RPAREN:
			replacing = kind != token.RPAREN
		case kind == token.STRING && !replacing:
			if text, _ := strconv.Unquote(literal); !strings.Contains(literal, `\x`) {
				texts = append(texts, text)
			}
		}
	}
}

func TestAKeyWithALetterThatCannotBeDrawnBearsItsUSOne(t *testing.T) {
	r := newRig(t)
	r.SetLetters(append([]string{"ф", "ش"}, make([]string, 15)...))
	if letters := r.keys.look.Letters; letters[0] != "Ф" || letters[1] != "W" || letters[2] != "S" {
		t.Errorf("%q", letters)
	}
}

// Knobs may share a name under different headings. These have none.
func TestNoEnvelopeKnobHasTheNameOfAnotherControl(t *testing.T) {
	others := map[string]bool{"Bend": true, "Hold": true, "Mod": true, "Delay": true}
	for _, param := range synth.Params() {
		if group, _, _ := strings.Cut(param.Info().ID, "."); envelopeAccents[routing.Source(group)] == nil {
			others[param.Info().Name] = true
		}
	}
	for _, param := range synth.Params() {
		if info := param.Info(); strings.HasPrefix(info.ID, "amp.") && info.Choices == nil && others[info.Name] || info.Name == "Bend" {
			t.Errorf("%s is called %s", info.ID, info.Name)
		}
	}
}

func TestMenusOfferOnlyWhatCanBeDoneAndShowTheirKeys(t *testing.T) {
	r := newRig(t)
	for _, song := range []bool{false, true} {
		for _, label := range []string{"Play or Pause", "Stop", "Loop", "Export", "Close"} {
			if r.menuItem("Song", label).Disabled == song {
				t.Errorf("%s is wrong with a song: %v", label, song)
			}
		}
		if r.menuItem("Song", "Open").Disabled || !r.menuItem("Edit", "Undo").Disabled {
			t.Error("Open or Undo is wrong")
		}
		r.menuItem("Song", "Play the Demo").Action()
	}
	item := r.menuItem("File", "Save Preset As")
	if _, faint := item.Shortcut.(fyne.KeyboardShortcut); runtime.GOOS != "darwin" && (faint || !strings.Contains(item.Label, "Ctrl+Shift+S")) {
		t.Errorf("%q", item.Label)
	}
}

func TestTheFirstSlowFrameOfAChordCountsIt(t *testing.T) {
	r := newRig(t)
	r.send([3]uint8{0x90, 60, 100}, [3]uint8{0x90, 64, 100})
	fakeaudio.Eventually(t, "the chord sounds", func() bool { r.instrument.ReadMeters(&r.meters); return r.meters.VoiceCount == 2 })
	if r.Frame(); r.status.voices.Text() != "2 voices" || r.status.load.Text() == "DSP idle" {
		t.Errorf("%s, %s", r.status.voices.Text(), r.status.load.Text())
	}
}
