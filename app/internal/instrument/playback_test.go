package instrument

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"morendo/app/internal/audio/fakeaudio"
	"morendo/app/internal/automation"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/tempo"
	"morendo/internal/testkit/measure"
	"morendo/midiio"
)

func TestAFilesProgramChangesSelectScenesBeforeItsNextNote(t *testing.T) {
	r := start(t, t.TempDir(), nil)
	must(t, r.Open(write(t, filepath.Join(t.TempDir(), "a.morendo-set"), threeSines)))
	// Programs 1 and 2, each with a note at the same tick. Both notes last a minute.
	song, err := midiio.ParseSong([]byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x01MTrk\x00\x00\x00\x12" +
		"\x00\xc0\x01\x00\x90\x3c\x64\x00\xc0\x02\x00\x90\x30\x64\x7f\xff\x2f\x00"))
	must(t, err)
	r.Player.Load(song, "programs")
	r.hear(t, "each note has its own scene", 55, 72)
	fakeaudio.Eventually(t, "the editor follows", func() bool { return r.Editor.State().Scene == 2 })
	r.send(0x90, 60, 100)
	r.hear(t, "so do the player's keys", 55, 67, 72)
	r.Editor.SelectScene(0)
	r.Player.Seek(0)
	fakeaudio.Eventually(t, "a new start selects again", func() bool { return r.Editor.State().Scene == 2 })
}

func TestATakePlaysBackWithItsOwnSoundsAndMovesAndLeavesTheSetAlone(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("USERPROFILE", os.Getenv("HOME"))
	r := start(t, t.TempDir(), nil)
	must(t, r.Open(write(t, filepath.Join(t.TempDir(), "a.morendo-set"), threeSines)))
	peak := func() float64 { return r.system.Listen("card", 16000).Peak() }
	r.send(0xC0, 1, 0)
	r.send(0x90, 60, 127)
	r.hear(t, "the second scene", 72)
	const sustained = 0.125 * 0.7
	isAt := func(decibels float64) func() bool {
		return func() bool { return math.Abs(measure.Decibels(peak()/sustained)-decibels) < 0.2 }
	}
	fakeaudio.Eventually(t, "it sustains", isAt(0))
	r.Editor.SetPartValue("", 1, automation.Level, -12)
	fakeaudio.Eventually(t, "the fader has moved", isAt(-12))
	for range 10 {
		peak()
	}
	r.send(0x80, 60, 0)
	r.Actions.Do(editor.Keep)
	fakeaudio.Eventually(t, "it is kept", func() bool { return r.Deck.State().Last.Path != "" && !r.Sounding() })

	r.Editor.SelectScene(2)
	r.Tempo.Set(tempo.Tapped, 77)
	before := r.Editor.Revision()
	r.Player.ToggleLoop()
	r.Actions.Do(editor.Replay)
	r.hear(t, "the take has its own sound", 72)
	fakeaudio.Eventually(t, "and its move", isAt(-12))
	r.send(0x90, 48, 100)
	r.hear(t, "while the keys have the player's", 55, 72)
	r.Player.ToggleSounds()
	r.hear(t, "it can be tried on the present sound", 55, 67)
	r.Player.ToggleSounds()
	r.hear(t, "and back", 55, 72)
	r.Actions.Do(editor.Replay)
	r.hear(t, "a second press stops it", 55)
	if r.Editor.Revision() != before {
		t.Error("the set has changed")
	}

	r.Tempo.Set(tempo.Tapped, 77)
	r.Actions.Do(editor.Replay)
	fakeaudio.Eventually(t, "the take has its tempo", func() bool { return r.Tempo.Now().BPM == 120 })
	r.Player.Stop()
	fakeaudio.Eventually(t, "the player's comes back", func() bool { return r.Tempo.Now() == tempo.Setting{Source: tempo.Tapped, BPM: 77} })

	first := r.Deck.State().Last
	r.send(0x80, 48, 0)
	r.Actions.Do(editor.Keep)
	fakeaudio.Eventually(t, "it is kept again", func() bool { return r.Deck.State().Last != first })
	again, err := midiio.ReadSong(r.Deck.State().Last.Path)
	must(t, err)
	if last := slices.IndexFunc(again.Events, func(e midiio.TimedEvent) bool { return e.Event.Data1 == 48 }); last < 0 ||
		slices.ContainsFunc(again.Events[:last], func(e midiio.TimedEvent) bool { return e.Event.Status == 0x90 && e.Seconds > 0 && e.Event.Data2 > 0 }) {
		t.Errorf("the playback is in the next take: %v", again.Events)
	}
}
