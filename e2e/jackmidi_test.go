//go:build linux

package e2e

import (
	"strings"
	"syscall"
	"testing"

	"morendo/internal/testkit/rig"
)

func TestJACKsMIDIPlaysAndOutlastsTheAudioProcess(t *testing.T) {
	s := newStage(t, "jackd", "jack_rec", "jack_midiseq")
	s.JACK(48000, 2048)
	morendo := s.headless()
	// It strikes a key twice a second, and would release it only after the loop's end.
	s.Start("jack_midiseq", "keys", "24000", "0", "57", "48000")
	connect := func() {
		s.Await("the ports connect", func() bool { _, err := s.Try("jack_connect", "keys:out", "Morendo:midi_in"); return err == nil })
	}
	connect()
	s.hear("from JACK", 57)
	s.Run("jack_disconnect", "keys:out", "Morendo:midi_in")
	s.hear("its sender has left")

	connect()
	s.hear("connected again", 57)
	s.Check(syscall.Kill(rig.Children(morendo.ID())[0], syscall.SIGKILL))
	s.told(morendo, "playing on", 2)
	s.hear("in a new audio process", 57)
	if connections := s.Run("jack_lsp", "-c", "keys:out"); !strings.Contains(connections, "Morendo:midi_in") {
		t.Errorf("the connections are:\n%s", connections)
	}
}
