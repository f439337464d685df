//go:build linux

package e2e

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"morendo/internal/testkit/measure"
)

// Places in the sheets, and in the bar of a set list.
const (
	firstButton, secondButton = "at 890 128", "at 990 128"
	addScene, sceneName       = "at 958 386", "at 1160 420"
	previousScene, nextScene  = "at 32 88", "at 70 88"
)

func TestASetIsBuiltSavedAndSteppedThroughByFoot(t *testing.T) {
	s := onScreen(t)
	morendo := s.Window("--preset", "Tine Piano")
	stored := func(name string, texts ...string) {
		s.Await(name+" has "+strings.Join(texts, " and "), func() bool {
			file, _ := os.ReadFile(s.Path(".config/morendo/" + name))
			return !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(string(file), text) })
		})
	}
	s.Do("key ctrl+g", firstButton, "click 1")
	s.MIDI(0x90, 55, 100, 55, 0)
	stored("current.morendo-set", "C-1 to F#3")
	s.Do("key ctrl+f", "type round", "key Return", "key ctrl+t", firstButton, "click 1")
	stored("current.morendo-set", "listed = true")
	s.Do(addScene, "click 1", "key ctrl+f", "type tine", "key Return", "key ctrl+g", secondButton, "click 1", "key ctrl+f", "type blanket", "key Return")
	s.Do("key ctrl+t", sceneName, "click 1", "type Ballad", "key Return", "key ctrl+shift+t", "sleep 0.5", "type Friday", "key Return", "key Prior")
	stored("setlists/friday.morendo-set", "Round Bass", "G3 to G9", "Ballad", "Warm Blanket")
	for controller, button := range map[byte]string{67: nextScene, 66: previousScene} {
		s.Do(button, "click 3", "key Down", "key Return")
		s.MIDI(0xB0, controller, 127, controller, 0)
		stored("settings.toml", fmt.Sprint("controller = ", controller))
	}

	_ = morendo.Stop(syscall.SIGKILL)
	s.Await("its audio process leaves too", func() bool { return !strings.Contains(s.Run("jack_lsp"), "Morendo") })
	morendo = s.Window()
	s.Do("key F11")
	s.Await("the stage fills the screen", func() bool {
		return strings.Contains(s.Run("xdotool", "getactivewindow", "getwindowgeometry"), "1280x720")
	})
	level := func(key float64) float64 { return s.CaptureJACK(1, nil).Amplitude(measure.Hz(key)) }
	s.MIDI(0x90, 38, 100)
	var bass float64
	s.Await("the bass settles", func() bool {
		before := bass
		bass = level(38)
		return bass > 0.01 && math.Abs(bass/before-1) < 0.01
	})
	press := func(controller byte) {
		time.Sleep(500 * time.Millisecond)
		s.MIDI(0xB0, controller, 127, controller, 0, controller, 127, controller, 0) // it bounces
	}
	press(67)
	s.MIDI(0x90, 67, 100, 70, 100, 75, 100)
	press(66)
	press(67)
	s.Await("the footswitch steps", func() bool { return strings.Contains(morendo.Output(), "scene 2 of 2: Ballad") })
	press(66)
	time.Sleep(5 * time.Second) // the piano has died away, and only the pad can be left
	s.Await("the bass and the pad sound on", func() bool { return math.Abs(level(38)/bass-1) < 0.02 && level(70) > 0.003 })
	s.MIDI(0x90, 38, 0, 67, 0, 70, 0, 75, 0)
	s.hear("the keys rise")
	s.Do("type bal", "key Return", "key Left", "key Right")
	s.Await("a typed name and the arrows step", func() bool { return strings.HasSuffix(strings.TrimSpace(morendo.Output()), "scene 2 of 2: Ballad") })
}

func TestWithNoWindowAFaderKeepsToItsPartAndTheSceneReturnsAsPrepared(t *testing.T) {
	s := onScreen(t)
	s.Settings("mappings = [{controller = 22, param = 'part.level', part = 2}, {controller = 23, action = 'mute', part = 1}]")
	s.Write("layer.morendo-set", "format = 2\nscene = [{part = [{}, {transpose = 12}]}, {}]")
	morendo := s.Morendo(append([]string{"--headless", "--setlist", "layer.morendo-set"}, sine...)...)
	s.MIDI(0x90, 60, 100)
	s.hear("both parts", 60, 72)
	s.MIDI(0xB0, 22, 0)
	s.hear("the fader takes the second away", 60)
	s.MIDI(0xB0, 23, 127, 22, 90)
	s.hear("the button mutes the first", 72)
	s.MIDI(0x90, 60, 0, 0xB0, 22, 0, 0xC0, 1, 0xC0, 0, 0x90, 62, 100)
	s.hear("the scene returns as it was prepared", 62, 74)
	s.MIDI(0xB0, 22, 0)
	s.hear("another move", 62)
	s.Check(morendo.Stop(syscall.SIGTERM))
	if stored, err := os.ReadFile(s.Path(".config/morendo/current.morendo-set")); err != nil || strings.Count(string(stored), "\nlevel = 0\nmute = false\n") != 3 {
		t.Errorf("the moves are stored: %v\n%s", err, stored)
	}
}

func TestAnInputKeepsItsMPEThroughASceneChangeAndARestart(t *testing.T) {
	const offer = "at 756 173"
	s := onScreen(t)
	s.Settings("mappings = [{controller = 80, action = 'next'}]")
	s.Check(os.WriteFile(s.Path("split.morendo-set"), []byte("format = 1\nscene = [{}, {part = [{keys = '0-59'}, {keys = '60-127', transpose = 12}]}]"), 0o600))
	morendo := s.Window(append([]string{"--setlist", "split.morendo-set"}, sine...)...)
	s.Await("MPE is offered", func() bool {
		s.MIDI(0xB1, 74, 64, 7, 0, 0x91, 60, 100, 60, 0)
		return strings.Contains(morendo.Output(), "looks like an MPE controller")
	})
	s.Await("the offer is taken", func() bool {
		s.Do(offer, "click 1")
		settings, _ := os.ReadFile(s.Path(".config/morendo/settings.toml"))
		return strings.Contains(string(settings), "[midi.mpe_inputs]\nmidi = true")
	})
	s.MIDI(0xB0, 80, 127, 80, 0, 80, 127)
	for _, when := range []string{"after a scene change", "after a restart"} {
		s.MIDI(0xE1, 0, 48, 0x91, 57, 100, 0x92, 64, 100)
		s.hear("each note has its own bend "+when, 45, 76)
		s.Check(morendo.Stop(syscall.SIGTERM))
		morendo = s.Window()
	}
}
