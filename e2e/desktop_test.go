//go:build linux

package e2e

import (
	"image/png"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestOnWaylandFromASeatWithNoKeyboard(t *testing.T) {
	s := newStage(t, "jackd", "jack_rec", "sway", "grim", "wtype")
	s.JACK(48000, 2048)
	s.Wayland()
	s.Setenv("DISPLAY", ":9999") // which no one serves
	morendo := s.Morendo(sine...)
	s.AwaitWaylandWindow()
	s.Await("the envelope is drawn", func() bool {
		s.Run("grim", "screen.png")
		return s.amberPixels("screen.png") > 1000
	})
	s.MIDI(0x90, 69, 100)
	s.hear("with no keyboard", 69)

	// wtype numbers its keys from Esc on, and the piano goes by place, where the thirtieth is A.
	var keyboard []string
	for _, filler := range "bcdefghijklmnopqrstuvwxyz0123" {
		keyboard = append(keyboard, "-p", string(filler))
	}
	typist := s.Start("wtype", append(keyboard, "-s", "1000", "-P", "a", "-s", "60000")...)
	s.hear("a keyboard is plugged in", 60, 69)
	_ = typist.Stop(syscall.SIGKILL)
	s.hear("it is pulled out with a key down", 69)

	s.Run("swaymsg", `[title="Morendo"] kill`)
	if err := morendo.Wait(); err != nil || !strings.Contains(morendo.Output(), "dropouts in") {
		t.Errorf("%v: %s", err, morendo.Output())
	}
}

func (s stage) amberPixels(name string) (count int) {
	file, err := os.Open(s.Path(name))
	s.Check(err)
	defer func() { _ = file.Close() }()
	picture, err := png.Decode(file)
	s.Check(err)
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if red, green, blue, _ := picture.At(x, y).RGBA(); red > 0xC000 && green > 0x8000 && blue < 0x7000 {
				count++
			}
		}
	}
	return count
}

func TestX11StandsInForABrokenWayland(t *testing.T) {
	s := onScreen(t)
	s.Setenv("WAYLAND_DISPLAY", "gone")
	s.Setenv("XDG_SESSION_TYPE", "wayland")
	for _, platform := range []string{"", "x11"} {
		s.Setenv("FYNE_PLATFORM", platform)
		s.Check(s.Window().Stop(syscall.SIGTERM))
	}
	s.Setenv("FYNE_PLATFORM", "wayland")
	if _, err := s.Try(program); err == nil || !strings.Contains(err.Error(), "with FYNE_PLATFORM=wayland, there is no display") {
		t.Errorf("it said %v", err)
	}
}

func TestItSavesAndLeavesThoughTheToolkitHangs(t *testing.T) {
	s := newStage(t, windowTools...)
	s.JACK(48000, 2048)
	display := s.Screen(1280, 720, 1)
	morendo := s.Window(sine...)
	s.MIDI(0x90, 69, 100)
	s.hear("before", 69)
	s.Check(syscall.Kill(display.ID(), syscall.SIGSTOP))
	defer func() { _ = syscall.Kill(display.ID(), syscall.SIGCONT) }()
	s.MIDI(0xC0, 1)
	s.hear("with the display frozen", 69)
	if err := morendo.Stop(syscall.SIGTERM); err != nil {
		t.Errorf("%v: %s", err, morendo.Output())
	}
	if saved, _ := os.ReadFile(s.Path(".config/morendo/current.morendo")); !strings.Contains(string(saved), "Chapel Organ") {
		t.Errorf("it saved %.80s", saved)
	}
	s.Await("it falls silent", func() bool { return !strings.Contains(s.Run("jack_lsp"), "Morendo") })
}
