package app

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gitlab.com/gomidi/midi/v2"
	"gitlab.com/gomidi/midi/v2/smf"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/internal/testkit/measure"
)

func writeSet(t *testing.T, scenes string) {
	t.Helper()
	if err := os.WriteFile("gig.morendo-set", []byte("format = 1\n"+scenes), 0o600); err != nil {
		t.Fatal(err)
	}
}

// writeSong has a quarter of a second before each group of messages.
func writeSong(t *testing.T, groups ...[]midi.Message) {
	t.Helper()
	var track smf.Track
	for _, group := range groups {
		track.Add(480, smf.MetaText(""))
		for _, message := range group {
			track.Add(0, message)
		}
	}
	track.Close(0)
	if song := smf.New(); song.Add(track) != nil || song.WriteFile("song.mid") != nil {
		t.Fatal("cannot write the song")
	}
}

func TestAProgramChangeRendersAsTheTwoPresetsApart(t *testing.T) {
	inNewFolder(t)
	for _, pair := range [][2]string{{"Warm Blanket", "Round Bass"}, {"Nylon Pluck", "Chapel Organ"}, {"Echo Pluck", "Thin Air"}} {
		writeSet(t, fmt.Sprintf("scene = [{part = [{preset = %q}]}, {part = [{preset = %q}]}]", pair[0], pair[1]))
		var sounds []measure.Signal
		for _, c := range []struct {
			first, second uint8
			flags         string
		}{{80, 80, ""}, {80, 0, "--scene 1"}, {0, 80, "--scene 2"}} {
			change := []midi.Message{midi.NoteOn(0, 43, c.second)}
			if c.flags == "" {
				change = slices.Insert(change, 0, midi.ProgramChange(0, 1))
			}
			writeSong(t, []midi.Message{midi.NoteOn(0, 60, c.first), midi.NoteOn(0, 64, c.first)}, []midi.Message{midi.ControlChange(0, 64, 127), midi.NoteOff(0, 64)},
				change, []midi.Message{midi.Pitchbend(0, 3000), midi.AfterTouch(0, 70)}, []midi.Message{midi.NoteOff(0, 60), midi.NoteOff(0, 43)},
				[]midi.Message{midi.ControlChange(0, 64, 0)})
			sounds = append(sounds, rendered(t, "song.mid --format f32 --setlist gig.morendo-set "+c.flags))
		}
		rest := sounds[0].Samples
		for _, apart := range sounds[1:] {
			for i, sample := range apart.Samples {
				rest[i] -= sample
			}
		}
		t.Logf("%s: the difference peaks at %.1f dBFS", pair, measure.Decibels(sounds[0].Peak()))
		if sounds[0].Peak() > 1e-6 || math.Min(sounds[1].Peak(), sounds[2].Peak()) < 0.01 {
			t.Errorf("%s: %g is left", pair, sounds[0].Peak())
		}
	}
}

func TestRenderGivesEachChannelItsPart(t *testing.T) {
	inNewFolder(t)
	writeSet(t, `scene = [{}, {part = [{channels = 1, transpose = -12}, {channels = 10, level = -6, keys = "A5"}]}]`)
	sound := rendered(t, "song.mid --setlist gig.morendo-set --scene 2 --transpose 3 --set osc1.wave=sine --set filter.type=off")
	first, second := sound.Between(0.7, 1), sound.Between(1.7, 2)
	if level := measure.Decibels(second.Peak() / first.Peak()); math.Abs(first.Key()-60) > 0.01 || math.Abs(second.Key()-84) > 0.01 || math.Abs(level+6) > 0.01 {
		t.Errorf("keys %v and %v, %v dB apart", first.Key(), second.Key(), level)
	}
}

func TestSetListMistakes(t *testing.T) {
	inNewFolder(t)
	writeSet(t, "[[scene]]\n[[scene]]")
	_ = os.WriteFile("bad.morendo-set", []byte("format = 1\n[[scene.part]]\npreset = 'Tine Pino'"), 0o600)
	for flags, want := range map[string]string{
		"--setlist gig.morendo-set --scene 3":          "2 morendo: --scene must be from 1 to 2",
		"--setlist gig.morendo-set --scene 0":          "2 morendo: --scene must be from 1 to 2",
		"--scene 2":                                    "2 morendo: --scene needs a set list",
		"--transpose 49":                               "2 morendo: transpose must be from -48 to 48",
		"--setlist gig.morendo-set --preset Init":      "2 morendo: a set list has its own sounds",
		"--setlist none.morendo-set":                   "1 morendo: cannot read set list none.morendo-set",
		"--setlist bad.morendo-set":                    `1 morendo: bad.morendo-set: line 3: there is no preset "Tine Pino": did you mean "Tine Piano"?`,
		"--setlist gig.morendo-set -o gig.morendo-set": "1 morendo: refusing to write over",
	} {
		if status, _, stderr := morendo(t.Context(), "render -o out.wav "+flags); !strings.HasPrefix(fmt.Sprint(status, " ", stderr), want) {
			t.Errorf("%s: %d, %s", flags, status, stderr)
		}
	}
}

func TestFlagsOverASetThatWasLeftOpen(t *testing.T) {
	inNewFolder(t)
	writeSet(t, "[[scene]]\n[[scene]]\n[[scene]]")
	set, err := readSet("gig.morendo-set")
	if err != nil {
		t.Fatal(err)
	}
	left, other := set, set
	left.Scene, other.File = 2, "other"
	for what, c := range map[string]struct {
		opening
		crashed bool
		want    setlist.Place
	}{
		"no flags":      {opening{}, false, left.Place},
		"the same set":  {opening{set: set}, false, set.Place},
		"after a crash": {opening{set: set}, true, left.Place},
		"another":       {opening{set: other}, true, other.Place},
		"a scene":       {opening{scene: 1, sceneGiven: true}, true, set.Place},
		"a preset":      {opening{preset: patchfile.Init}, true, setlist.Place{}},
	} {
		e := editor.New(left, set.List, func(editor.Heard) {})
		if err := c.begin(e, c.crashed); err != nil || e.State().Place != c.want || e.Unsaved() {
			t.Errorf("%s: at %+v, %v", what, e.State().Place, err)
		}
	}
}

func TestARouteOfAScriptsOwnTakesThePlaceOfTheMacrosThatInitHasGained(t *testing.T) {
	inNewFolder(t)
	const own = " --set route1.source=macro1 --set route1.target=voice.level --set route1.amount=-6 --set macro1.value=1"
	list := "format = 1\n[[scene]]\n[[scene.part]]\npreset = 'Init'\nsound = {route1 = {source = 'macro1', target = 'voice.level', amount = -6}, macro1.value = 1}"
	if err := os.WriteFile("own.morendo-set", []byte(list), 0o600); err != nil {
		t.Fatal(err)
	}
	blank := rendered(t, "song.mid"+own).Samples
	for _, flags := range []string{"--preset Init" + own, "--setlist own.morendo-set"} {
		if !slices.Equal(rendered(t, "song.mid "+flags).Samples, blank) {
			t.Errorf("%s differs from the same route on the defaults", flags)
		}
	}
	if slices.Equal(rendered(t, "song.mid --preset Init --set macro1.value=1").Samples, rendered(t, "song.mid").Samples) {
		t.Error("without a route, Init's own macro does nothing")
	}
}
