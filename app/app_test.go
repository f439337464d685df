package app

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gitlab.com/gomidi/midi/v2"
	"gitlab.com/gomidi/midi/v2/smf"

	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

// inNewFolder gives a test song.mid: A4 on channel 1 from 0.5 to 1 s, and A5 on channel 10 from 1.5 to 2 s.
func inNewFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, variable := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	var track smf.Track
	track.Add(960, midi.ProgramChange(0, 5), midi.NoteOn(0, 69, 127))
	track.Add(960, midi.NoteOff(0, 69))
	track.Add(960, midi.NoteOn(9, 81, 127))
	track.Add(960, midi.NoteOff(9, 81))
	track.Close(0)
	song := smf.New()
	if song.Add(track) != nil || song.WriteFile("song.mid") != nil {
		t.Fatal("cannot write the song")
	}
}

func morendo(ctx context.Context, line string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = run(ctx, []byte("[Details]\nVersion = '7.8.9'"), strings.Fields(line), &out, &errs)
	return status, out.String(), errs.String()
}

func rendered(t *testing.T, flags string) measure.Signal {
	t.Helper()
	status, _, stderr := morendo(t.Context(), "render -o out.wav "+flags)
	left, _, err := measure.ReadWAV("out.wav")
	if status != 0 || stderr != "" || err != nil {
		t.Fatalf("status %d, %q, %v", status, stderr, err)
	}
	return left
}

func TestRenderObeysItsFlags(t *testing.T) {
	inNewFolder(t)
	const sine = "song.mid --set osc1.wave=SINE --set amp.release=250ms "
	sound := rendered(t, sine)
	if onset, _ := sound.Audible(0); math.Abs(onset-0.5) > 1e-4 || math.Abs(sound.Seconds()-2.25) > 0.01 || sound.Rate != 48000 {
		t.Errorf("starts at %v s, and lasts %v s at %v Hz", onset, sound.Seconds(), sound.Rate)
	}
	sound = rendered(t, sine+"--channels 1-9,11-16 --rate 22050 --format f32 --a4 432")
	if key := sound.Between(0.6, 1).Key(); math.Abs(measure.Hz(key)-432) > 0.02 || sound.Between(1.3, 3).Peak() != 0 || sound.Rate != 22050 {
		t.Errorf("%v Hz, with channel 10 at %v", measure.Hz(key), sound.Between(1.3, 3).Peak())
	}
	if demo := rendered(t, "--preset marimba"); demo.Seconds() < 10 || demo.Peak() < 0.05 {
		t.Errorf("the demo lasts %v s and peaks at %v", demo.Seconds(), demo.Peak())
	}
	if config, _ := os.UserConfigDir(); !os.IsNotExist(os.Remove(filepath.Join(config, "morendo"))) {
		t.Error("render touched the settings")
	}
}

func TestBadInputGetsOneLineAndHarmsNoFile(t *testing.T) {
	inNewFolder(t)
	_ = os.WriteFile("out.wav", []byte("precious"), 0o600)
	_ = os.WriteFile("bad.morendo", []byte("format = 1\n[amp]\natack = 1"), 0o600)
	const render = "render song.mid -o out.wav "
	for _, c := range []struct {
		line   string
		status int
		says   string
	}{
		{"--loud", 2, "unknown flag"}, {"rendr", 2, "morendo render"}, {"render song.mid", 2, "-o OUT.wav"}, {"params x", 2, "unknown command"},
		{render + "extra", 2, "one file"}, {render + "--format mp3", 2, "s16"}, {render + "--rate 0", 2, "8000 to 192000"},
		{render + "--channels 0-3", 2, "1 to 16"}, {render + "--set amp.sustain=2", 2, "0 to 1"}, {render + "--set amp.relase=1", 2, "amp.release"},
		{render + "--preset strings", 2, "Slow Strings"}, {render + "--tempo 19", 2, "20 to 400"}, {render + "--tempo nan", 2, "20 to 400"}, {render + "--a4 4", 2, "220 to 880"}, {"--headless --buffer 3", 2, "16 to 8192"},
		{render + "--preset bad.morendo", 1, "line 3"}, {render + "--scl none.scl", 1, "none.scl"},
		{"render none.mid -o out.wav", 1, "none.mid"}, {"render bad.morendo -o out.wav", 1, "not a MIDI file"},
		{"render song.mid -o ./song.mid", 1, "over the input"}, {"render -o none/out.wav", 1, "none/out.wav"}, {"render -o .", 1, "folder"},
		{"song.mid --headless --record song.mid", 1, "over the input"},
	} {
		if status, _, stderr := morendo(t.Context(), c.line); status != c.status || !strings.Contains(stderr, c.says) || strings.Count(stderr, "\n") != 1 {
			t.Errorf("%s: status %d, %q; want %d, %q", c.line, status, stderr, c.status, c.says)
		}
	}
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	if status, _, stderr := morendo(interrupted, render); status != 1 || !strings.Contains(stderr, "interrupted") {
		t.Errorf("interrupted: status %d, %q", status, stderr)
	}
	files, _ := os.ReadDir(".")
	if kept, _ := os.ReadFile("out.wav"); string(kept) != "precious" || len(files) != 3 {
		t.Errorf("out.wav has %d bytes, among %v", len(kept), files)
	}
}

func TestLists(t *testing.T) {
	inNewFolder(t)
	_, presets, _ := morendo(t.Context(), "presets")
	_, params, _ := morendo(t.Context(), "params")
	_, version, _ := morendo(t.Context(), "--version")
	if !strings.HasPrefix(presets, "Init\n") || strings.Count(params, "\n") != len(synth.Params()) || version != "morendo 7.8.9\n" {
		t.Errorf("%.40q, %.80q, %q", presets, params, version)
	}
	if first := strings.Join(strings.Fields(params)[:7], " "); first != "amp.attack 0.0001 to 30 s default 0.01" {
		t.Errorf("the first parameter is %q", first)
	}
}
