//go:build linux

package e2e

import (
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"morendo/internal/testkit/measure"
)

// Places in the window at its usual size.
const (
	keyC4, keyG4, outside = "at 604 620", "at 722 620", "at 640 200"
	releaseKnob           = "at 482 432"
	sustainKnob           = "at 350 432"
	sustainReadOut        = "at 350 482"
	fileMenu, waveMenu    = "at 20 14", "at 886 243"
	nextPreset            = "at 530 48"
	wheelSource, playTab  = "at 178 516", "at 1203 178"
	notePitchKnob         = "at 964 382"
)

func TestEveryWayOfPlayingSoundsItsPitch(t *testing.T) {
	s := onScreen(t)
	morendo := s.Window(sine...)
	s.MIDI(0x90, 0xF8, 69, 100, 76, 100)
	s.hear("MIDI bytes", 69, 76)
	s.MIDI(69, 0, 76, 0)
	s.Do(keyG4, "mousedown 1")
	s.hear("a mouse click", 67)
	s.Do("mouseup 1", "keydown d")
	s.hear("a key press", 64)
	s.Do("keyup d")

	tail := func(what string, suits func(seconds float64) bool) {
		s.Await(what, func() bool {
			s.MIDI(0x90, 69, 100)
			_, end := s.CaptureJACK(3, func() { s.MIDI(69, 0) }).Audible(1e-4)
			return suits(end)
		})
	}
	tail("a short tail", func(seconds float64) bool { return seconds > 0 && seconds < 0.5 })
	s.Do(releaseKnob, "mousedown 1", "mousemove_relative -- 0 -10", "mousemove_relative -- 0 -100", "mouseup 1")
	tail("a long tail after Release is dragged up", func(seconds float64) bool { return seconds > 1.5 })

	s.Do("key ctrl+q")
	said := regexp.MustCompile(`^(morendo: .*\n)+\d+ dropouts in [\d.]+ s\n$`)
	if err := morendo.Wait(); err != nil || !said.MatchString(morendo.Output()) {
		t.Errorf("%v, and the terminal got:\n%s", err, morendo.Output())
	}
}

func TestNoNoteSticks(t *testing.T) {
	s := onScreen(t)
	s.Window(sine...)
	for what, c := range map[string]struct{ meanwhile, after []string }{
		"a knob is dragged":   {[]string{sustainKnob, "mousedown 1", "mousemove_relative -- 0 -10", "mouseup 1"}, nil},
		"a menu is open":      {[]string{waveMenu, "click 1"}, []string{"key Escape"}},
		"the menu bar is":     {[]string{fileMenu, "click 1"}, []string{"key Escape"}},
		"a value is typed":    {[]string{sustainReadOut, "click 1"}, []string{"key Escape"}},
		"the octave is moved": {[]string{"key x"}, []string{"key z"}},
	} {
		s.Do("keydown a")
		s.Do(c.meanwhile...)
		s.hear("while "+what, 60)
		s.Do("keyup a")
		s.hear("after " + what)
		s.Do(c.after...)
	}

	s.Do(keyC4, "mousedown 1", keyG4)
	s.hear("a glissando", 67)
	s.Do(outside, "mouseup 1", keyC4)
	s.hear("the mouse is released outside the keyboard")

	s.Do("keydown ctrl", "keydown g")
	s.hear("Ctrl is down")
	s.Do("keyup g", "keyup ctrl", "keydown space", "key a", "keydown g")
	s.hear("Space is the pedal", 60, 67)
	s.Do("windowminimize WINDOW")
	s.hear("the window has lost the focus")
}

func TestAutoRepeatRestartsNoNote(t *testing.T) {
	s := onScreen(t)
	s.Window("--set", "amp.sustain=0")
	var sound measure.Signal
	s.Await("the key sounds", func() bool {
		s.Do("keyup a")
		sound = s.CaptureJACK(3, func() { s.Do("keydown a") })
		return sound.Peak() > 0.01
	})
	if from, to := sound.Audible(1e-3); to-from > 0.4 {
		t.Errorf("a note of 0.11 s sounded from %.2f to %.2f s", from, to)
	}
}

func TestPianoKeepsItsPlaceOnAZERTY(t *testing.T) {
	s := onScreen(t)
	s.Run("setxkbmap", "fr")
	s.Window(sine...)
	s.Do("keydown 38", "keydown 47") // the key codes of A and ; on a US layout
	s.hear("Q and M", 60, 76)
}

func TestEditsAndLearnedControllersOutliveEverything(t *testing.T) {
	s := onScreen(t)
	morendo := s.Window(sine...)
	s.Do(sustainKnob, "click 3", "key Down", "key Return")
	stored := func(name, text string) func() bool {
		return func() bool {
			file, _ := os.ReadFile(s.Path(".config/morendo/" + name))
			return strings.Contains(string(file), text)
		}
	}
	s.Await("the controller is learned", func() bool {
		s.MIDI(0xB0, 20, 100)
		return stored("settings.toml", "controller = 20")()
	})

	s.MIDI(0xC0, 1)
	s.Await("the program changes", stored("current.morendo", "Chapel Organ"))
	s.Do(nextPreset, "click 1", "key ctrl+z", "key ctrl+z", "windowsize WINDOW 1200 660")
	s.Await("undo brings the edits back", stored("current.morendo", "release = 0.05\n"))
	s.Do("key ctrl+s", "type Mine", "key Return")
	s.Await("the preset is saved", stored("presets/mine.morendo", "release = 0.05\n"))
	s.Await("the size is saved", stored("settings.toml", "width = 1200"))
	for line := range strings.Lines(s.Run(program, "params")) {
		group, key, _ := strings.Cut(strings.Fields(line)[0], ".")
		file, _ := os.ReadFile(s.Path(".config/morendo/presets/mine.morendo"))
		if !regexp.MustCompile(`\[` + group + `\][^\[]*\n` + key + ` = `).Match(file) {
			t.Errorf("%s.%s is missing from the saved preset", group, key)
		}
	}

	_ = morendo.Stop(syscall.SIGKILL)
	s.Await("its audio process leaves too", func() bool { return !strings.Contains(s.Run("jack_lsp"), "Morendo") })
	s.Window()
	if geometry := s.Run("xdotool", "getactivewindow", "getwindowgeometry"); !strings.Contains(geometry, "1200x660") {
		t.Errorf("after a crash: %s", geometry)
	}
	s.MIDI(0x90, 69, 100)
	s.hear("the sound is back after a crash", 69)
	s.MIDI(0xB0, 20, 0)
	s.hear("the learned controller turns Sustain down")
}

func TestAFirstStartInvitesAndADraggedSourceIsHeard(t *testing.T) {
	s := onScreen(t)
	s.Window()
	s.Do(wheelSource, "mousedown 1", outside, playTab, notePitchKnob, "mouseup 1")
	s.Await("the first sound has the route", func() bool {
		file, _ := os.ReadFile(s.Path(".config/morendo/current.morendo"))
		return strings.Contains(string(file), "Velvet Tines") && strings.Contains(string(file), "source = \"wheel\"\ntarget = \"voice.pitch\"\namount = 2\n")
	})
	s.MIDI(0xB0, 1, 127, 0x90, 69, 127)
	s.Await("the wheel adds two semitones", func() bool {
		sound := s.CaptureJACK(1, func() { s.MIDI(0x90, 69, 127) })
		return sound.Seconds() > 0.5 && sound.Amplitude(measure.Hz(71)) > 0.003+10*sound.Amplitude(measure.Hz(69))
	})
}
