//go:build linux

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"morendo/internal/testkit/measure"
	"morendo/internal/testkit/rig"
)

var program string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "morendo-build")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	program = filepath.Join(folder, "morendo")
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", program, "..").CombinedOutput(); err != nil {
		panic(string(output))
	}
	m.Run()
}

// sine makes each note one peak in the spectrum.
var sine = []string{"--set", "osc1.wave=sine", "--set", "amp.release=50ms"}

type stage struct{ *rig.Rig }

func need(t *testing.T, what string, installed bool) {
	t.Helper()
	if !installed && os.Getenv("MORENDO_E2E") == "required" {
		t.Fatalf("%s is not installed", what)
	} else if !installed {
		t.Skipf("%s is not installed", what)
	}
}

func newStage(t *testing.T, tools ...string) stage {
	t.Helper()
	for _, tool := range tools {
		_, err := exec.LookPath(tool)
		need(t, tool, err == nil)
	}
	s := stage{rig.New(program, func(err error) { t.Fatal(err) })}
	t.Cleanup(s.Close)
	return s
}

var windowTools = []string{"jackd", "jack_rec", "Xvfb", "openbox", "xdotool", "setxkbmap"}

// onScreen has a display and JACK, with a period long enough for a busy machine.
func onScreen(t *testing.T) stage {
	t.Helper()
	s := newStage(t, windowTools...)
	s.JACK(48000, 2048)
	s.Display(1)
	return s
}

// hear waits until just these keys sound at JACK's ports.
func (s stage) hear(why string, keys ...int) {
	s.hearFrom(func() measure.Signal { return s.CaptureJACK(1, nil) }, why, keys...)
}

func (s stage) hearFrom(capture func() measure.Signal, why string, keys ...int) {
	s.Await(fmt.Sprint(why, ": keys ", keys, " sound"), func() bool {
		sound := capture()
		return sound.Seconds() > 0.5 && slices.Equal(sound.Keys(0.004), keys) && (len(keys) > 0 || sound.Peak() == 0)
	})
}

func (s stage) headless(flags ...string) *rig.Process {
	return s.Morendo(slices.Concat(sine, []string{"--headless"}, flags)...)
}

// told waits until the program has said something so many times.
func (s stage) told(morendo *rig.Process, text string, times int) {
	s.Await("Morendo says "+text, func() bool { return strings.Count(morendo.Output(), text) >= times })
}
