package recorder

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"morendo/app/internal/audio/fakeaudio"
	"morendo/internal/testkit/measure"
)

func TestTakeRollsOverWithoutLosingAFrame(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "take.wav")
	if err := os.WriteFile(path, []byte("last night"), 0o600); err != nil {
		t.Fatal(err)
	}
	m := new(Memory)
	r, displaced, err := m.Record(path, 44100)
	if err != nil {
		t.Fatal(err)
	}
	r.mutex.Lock()
	r.sound.maxFrames = 1000
	r.mutex.Unlock()
	ramp := make([]float32, 2*1800)
	for i := range ramp {
		ramp[i] = float32(i/2) / 2048
	}
	m.Hear(ramp[:2*1500], 8000)
	m.Hear(ramp[2*1500:], 16000)
	if err := r.Stop(); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string][3]int{"take.wav": {0, 1000, 8000}, "take-2.wav": {1000, 500, 8000}, "take-3.wav": {1500, 300, 16000}} {
		left, _, err := measure.ReadWAV(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		if got := [3]int{int(left.Samples[0] * 2048), len(left.Samples), int(left.Rate)}; got != want {
			t.Errorf("%s: first frame, length and rate are %v, want %v", name, got, want)
		}
	}
	if old, _ := os.ReadFile(displaced); string(old) != "last night" {
		t.Errorf("the earlier take is lost: %s holds %q", displaced, old)
	}
}

func TestFullDiskEndsTheTakeWithAMessage(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no /dev/full")
	}
	m := new(Memory)
	r, _, err := m.Record("/dev/full", 8000)
	if err != nil {
		t.Fatal(err)
	}
	fakeaudio.Eventually(t, "the take ends", func() bool {
		m.Hear(make([]float32, 200), 8000)
		_, err = r.Progress()
		return err != nil
	})
	if err := r.Stop(); err == nil || !strings.Contains(err.Error(), "no space left") {
		t.Errorf("error %v", err)
	}
}
