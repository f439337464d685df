//go:build linux

package e2e

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"morendo/internal/testkit/measure"
)

func TestSoundReturnsWithJACKAtAnotherRate(t *testing.T) {
	for name, headless := range map[string]bool{"in the window": false, "headless": true} {
		t.Run(name, func(t *testing.T) {
			s := newStage(t, "jackd", "jack_rec", "Xvfb", "openbox", "xdotool")
			server := s.JACK(48000, 2048)
			start, args := s.Morendo, slices.Concat(sine, strings.Fields("--set amp.mode=ar --set amp.curve=0 --set amp.release=1s"))
			if headless {
				args = append(args, "--headless")
			} else {
				s.Display(1)
				start = s.Window
			}
			morendo := start(args...)
			_ = server.Stop(syscall.SIGTERM)
			s.told(morendo, "nothing can be heard", 1)
			s.JACK(44100, 2048)
			s.told(morendo, "44.1 kHz", 1)
			s.Await("a one-shot has its pitch and its length", func() bool {
				sound := s.CaptureJACK(2, func() { s.MIDI(0x90, 69, 127, 69, 0) })
				from, to := sound.Audible(1e-4)
				return math.Abs(to-from-1.01) < 0.01 && math.Abs(sound.Between(from, to).Key()-69) < 0.01
			})
			if err := morendo.Stop(syscall.SIGTERM); err != nil {
				t.Error(err, morendo.Output())
			}
		})
	}
}

func TestSoundReturnsWithPulseAudio(t *testing.T) {
	s := newStage(t, "pulseaudio", "parec")
	server := s.PulseAudio(48000)
	morendo := s.headless("--buffer", "2048")
	s.MIDI(0x90, 69, 100)
	s.hearFrom(s.CapturePulse, "before", 69)
	_ = server.Stop(syscall.SIGKILL)
	s.told(morendo, "nothing can be heard", 1)
	s.MIDI(69, 0, 72, 100)
	s.PulseAudio(44100)
	s.hearFrom(s.CapturePulse, "after", 72)
}

func TestRecordingPlaysAfterAKill(t *testing.T) {
	s := newStage(t)
	morendo := s.headless("--record", "take.wav")
	s.MIDI(0x90, 57, 100)
	s.Await("a second is recorded", func() bool { info, err := os.Stat(s.Path("take.wav")); return err == nil && info.Size() > 500_000 })
	_ = morendo.Stop(syscall.SIGKILL)
	take, _, err := measure.ReadWAV(s.Path("take.wav"))
	if key := take.Key(); err != nil || !(math.Abs(key-57) < 0.01) {
		t.Errorf("key %v, %v", key, err)
	}
}

func TestAnArpeggioOnAClockIsKeptAndRendersAgain(t *testing.T) {
	s := newStage(t)
	s.Settings("mappings = [{controller = 80, action = 'keep'}]")
	morendo := s.headless("--set", "arp.mode=updown", "--set", "arp.latch=on")
	s.MIDI(0xFA)
	for tick := range 96 {
		if s.MIDI(0xF8); tick%20 == 3 {
			s.MIDI(0x90, byte(60+tick/10), 100, 0xE0, 0, byte(tick))
		}
		time.Sleep(15 * time.Millisecond)
	}
	s.MIDI(0xB0, 80, 127)
	s.told(morendo, "kept to", 1)
	files, _ := filepath.Glob(s.Path("*-kept.*"))
	s.Run(program, "render", files[0], "--preset", files[1], "-o", "again.wav")
	take, _, err := measure.ReadWAV(files[2])
	again, _, againErr := measure.ReadWAV(s.Path("again.wav"))
	s.Check(errors.Join(err, againErr))
	for i, sample := range take.Samples {
		take.Samples[i] = sample - again.Samples[i]
	}
	// A clock that a busy machine slows below 89 BPM can cost a step one sample.
	if difference := measure.Decibels(take.RMS() / again.RMS()); !(difference < -25) || !strings.Contains(morendo.Output(), "following MIDI clock") {
		t.Errorf("the render differs from the take by %.0f dB:\n%s", difference, morendo.Output())
	}
}

func TestFloodLeavesNoStuckNote(t *testing.T) {
	s := newStage(t, "jackd", "jack_rec")
	s.JACK(48000, 2048)
	s.headless()
	var flood []byte
	for i := range 60_000 {
		channel, key := byte(i%16), byte(30+i%61)
		flood = append(flood, 0xB0|channel, 64, 127, 0x90|channel, key, 100, 0xE0|channel, 0, 64, 0x80|channel, key, 0, 0xB0|channel, 64, 0)
	}
	s.MIDI(flood...)
	s.hear("after the flood")
	s.MIDI(0x90, 69, 100)
	s.hear("the next note", 69)
}

func TestWithoutADisplay(t *testing.T) {
	_, err := newStage(t).Try(program)
	if err == nil || !strings.Contains(err.Error(), "exit status 1: morendo: there is no display") || strings.Count(err.Error(), "\n") != 1 {
		t.Errorf("it said %v", err)
	}
}
