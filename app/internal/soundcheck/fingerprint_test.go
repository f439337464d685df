package soundcheck

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/instrument/store"
	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

var record = flag.Bool("record", false, "write the fingerprints that are missing; one that exists is never rewritten")

const (
	rate = 48000
	// A fingerprint has a row for each step.
	stepSeconds, floorDB, toleranceDB = 0.25, -80, 0.5
)

var bandEdgesHz = []float64{0, 200, 600, 2000, 6000, rate / 2}

type cue struct {
	seconds              float64
	status, data1, data2 uint8
}

// phrase has a spread chord, each kind of controller, the pedal, and from
// repeatsFrom on a key that is struck again while it rings.
var phrase = []cue{
	{0, 0x90, 48, 110}, {0.1, 0x90, 64, 70}, {0.2, 0x90, 79, 40},
	{1, 0xE0, 0, 96}, {1.2, 0xB0, 1, 90}, {1.4, 0xD0, 100, 0},
	{1.8, 0x80, 79, 110}, {1.9, 0x80, 64, 20}, {2, 0x80, 48, 64},
	{2.4, 0xB0, 121, 0}, {2.5, 0xB0, 7, 110}, {2.5, 0xB0, 10, 40}, {2.5, 0xB0, 64, 60}, {2.52, 0xB0, 64, 127},
	{2.6, 0x90, 57, 120}, {2.8, 0x80, 57, 64},
	{repeatsFrom, 0x90, 57, 50}, {3.7, 0x80, 57, 64}, {3.9, 0x90, 57, 90}, {4, 0x80, 57, 64},
	{4.5, 0xB0, 64, 60}, {4.8, 0xB0, 64, 0},
}

const repeatsFrom, phraseSeconds = 3.5, 6

func perform(t *testing.T, patch synth.Patch, cues []cue, seconds float64) (left, right measure.Signal) {
	t.Helper()
	return performOn(newEngine(t, patch), rate, cues, seconds)
}

func newEngine(t *testing.T, patch synth.Patch) *synth.Engine {
	t.Helper()
	engine, err := synth.New(rate, patch)
	if err != nil {
		t.Fatal(err)
	}
	return engine
}

func performOn(engine *synth.Engine, sampleRate int, cues []cue, seconds float64) (left, right measure.Signal) {
	frames, done := make([]float32, 2*int(seconds*float64(sampleRate))), 0
	for _, c := range cues {
		at := 2 * int(c.seconds*float64(sampleRate))
		engine.Render(frames[done:at])
		engine.Send(synth.Event{Status: c.status, Data1: c.data1, Data2: c.data2})
		done = at
	}
	engine.Render(frames[done:])
	return measure.Split(frames, sampleRate)
}

// fingerprint gives, in decibels for each step, the level of each side and then of the left's bands.
func fingerprint(t *testing.T, patch synth.Patch) (rows [][]float64) {
	t.Helper()
	left, right := perform(t, patch, phrase, phraseSeconds)
	for from := 0.0; from < phraseSeconds; from += stepSeconds {
		step := left.Between(from, from+stepSeconds)
		row, spectrum := []float64{step.RMS(), right.Between(from, from+stepSeconds).RMS()}, step.Spectrum()
		for band := range len(bandEdgesHz) - 1 {
			power := 0.0
			for _, amplitude := range spectrum.Amplitudes[int(bandEdgesHz[band]/spectrum.BinHz):int(bandEdgesHz[band+1]/spectrum.BinHz)] {
				power += amplitude * amplitude * spectrum.BinHz * stepSeconds / 4 // the window is two bins wide
			}
			row = append(row, math.Sqrt(power))
		}
		for i, level := range row {
			row[i] = max(floorDB, measure.Decibels(level))
		}
		rows = append(rows, row)
	}
	return rows
}

func compare(t *testing.T, rows [][]float64, path string, seconds float64) {
	t.Helper()
	text, err := os.ReadFile(path)
	if *record && errors.Is(err, fs.ErrNotExist) {
		for _, row := range rows {
			text = fmt.Appendln(text, strings.Trim(fmt.Sprintf("%.1f", row), "[]"))
		}
		err = os.WriteFile(path, text, 0o644)
	}
	levels := strings.Fields(string(text))
	if err != nil || len(levels) != len(rows)*len(rows[0]) {
		t.Fatalf("%s has %d levels: %v", path, len(levels), err)
	}
	for step, row := range rows[:int(seconds/stepSeconds)] {
		for column, level := range row {
			if want, _ := strconv.ParseFloat(levels[step*len(row)+column], 64); !(math.Abs(level-want) <= toleranceDB) {
				t.Errorf("column %d at %v s is %.1f dB, and was %.1f", column+1, float64(step)*stepSeconds, level, want)
			}
		}
	}
}

func TestReleasedPatchesKeepTheirSound(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*/*" + patchfile.Extension)
	if len(paths) < len(releasedPrograms) {
		t.Fatalf("only %d patches", len(paths))
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			stored, err := patchfile.Read(path)
			if err != nil {
				t.Fatal(err)
			}
			levels := strings.TrimSuffix(path, patchfile.Extension) + ".levels"
			compare(t, fingerprint(t, stored.Patch), levels, phraseSeconds)
			// Today's preset of that name may differ only in how it repeats a key.
			if i := store.Factory().Index(stored.Name); i >= 0 {
				compare(t, fingerprint(t, store.Factory()[i].Patch), levels, repeatsFrom)
			}
		})
	}
}

var releasedPrograms = []string{
	"Init", "Chapel Organ", "Felt Keys", "Tine Piano", "Wire Clav", "Echo Pluck", "Glass Harp", "Music Box", "Nylon Pluck",
	"Breath Choir", "Slow Dawn", "Thin Air", "Warm Blanket", "Pizzicato", "Slow Strings", "Solo Cello", "String Machine", "Distant Horn",
	"Poly Brass", "Sforzando", "Hollow Square", "Night Flute", "Ribbon Lead", "Acid Line", "Deep Sub", "Drifting Bass", "Round Bass",
	"Hi-Hat", "Kick and Toms", "Marimba", "Snare", "Mandolin Roll", "Pulse Train", "Rewind", "Tides",
}

// laterPrograms begin at 68.
var laterPrograms = []string{
	"Velvet Tines", "Glass Tines", "Ballad Keys", "Barking Tines", "Amber Reeds", "Full Drawbars", "Smoky Organ",
	"Roaring Organ", "Garage Combo", "Parlour Reeds", "Quill Keys", "Starlit Celesta", "Neon Poly", "Sync Stabs",
	"Thumb Tines", "Silk Zither", "Festival Pluck", "Ring Drops", "Stairway Pluck",
	"Saw Horizon", "Touch Silk", "Touch Glass", "Touch Embers", "Frost Halo", "Ducking Pad",
	"Wide Ensemble", "Trembling Bows", "Lone Fiddle",
	"Stadium Brass", "Bright Bugle", "Golden Section", "Twilight Horns",
	"Saw Swarm", "Tearing Sync", "Talking Sync", "Ladder Solo", "Living Reed", "Ether Voice", "Howling Fuzz",
	"Ladder Bass", "Rubber Bass", "Knuckle Bass", "Undertow Bass", "Long Boom", "Floor Pedals", "Piston Bass", "Acid Shuffle",
	"Tower Bells", "Chime Tubes", "Silver Bars", "Midnight Vibes", "Scatter Bells",
	"Wobble Ladder", "Chance Steps", "Pumping Saws", "Metal Orbit", "Singing Ladder", "Trance Gate", "Reverse Tines", "Three on Four",
}

func TestProgramNumbersKeepTheirPresets(t *testing.T) {
	var names []string
	for program := range uint8(128) {
		entry, _ := store.Programs{Catalog: store.Factory()}.Select(0, program)
		names = append(names, entry.Name)
	}
	if !slices.Equal(names, slices.Concat(releasedPrograms, make([]string, 68-len(releasedPrograms)), laterPrograms)) {
		t.Errorf("the programs are %q", names)
	}
}
