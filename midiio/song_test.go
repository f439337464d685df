package midiio

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gitlab.com/gomidi/midi/v2/smf"
)

func chunk(name, body string) string { return chunkClaiming(name, len(body), body) }

func chunkClaiming(name string, length int, body string) string {
	return name + string(binary.BigEndian.AppendUint32(nil, uint32(length))) + body
}

func track(body string) string { return chunk("MTrk", body+end) }

// header gives 100 ticks a beat, so a tick is 5 ms until the tempo changes.
func header(format, tracks byte) string {
	return chunk("MThd", string([]byte{0, format, 0, tracks, 0, 100}))
}

const (
	end       = "\x00\xff\x2f\x00"
	noteC     = "\x00\x90\x3c\x40\x64\x3c\x00"
	noteE     = "\x64\x91\x40\x40\x64\x81\x40\x40"
	slowTempo = "\xff\x51\x03\x0f\x42\x40" // a second a beat
	bothNotes = "+60@0 -60@0.5 +64@0.5 -64@1"
)

// notes writes a song's notes as "+60@0 -60@0.5".
func notes(song *Song) string {
	var words []string
	counts := new(keyCounts)
	for _, timed := range song.Events {
		if count, change := counts.of(timed.Event); count != nil {
			words = append(words, fmt.Sprintf("%+d@%.4g", change*int32(timed.Event.Data1), timed.Seconds))
		}
	}
	return strings.Join(words, " ")
}

var twoTracks = header(1, 2) + track(noteC) + track(noteE)

var songCases = map[string]struct{ file, notes, warning string }{
	"format 1":                    {twoTracks, bothNotes, ""},
	"format 2 with its own tempi": {header(2, 2) + track("\x00"+slowTempo+noteC) + track(noteE), "+60@0 -60@1 +64@1.5 -64@2", ""},
	"tempo in a later track":      {header(1, 2) + track(noteE) + track("\x32"+slowTempo), "+64@0.75 -64@1.75", ""},
	"SMPTE ignores tempo":         {chunk("MThd", "\x00\x00\x00\x01\xe7\x28") + track("\x00"+slowTempo+noteC), "+60@0 -60@0.1", ""},
	"SMPTE drop frame":            {chunk("MThd", "\x00\x00\x00\x01\xe3\x01") + track(noteC), "+60@0 -60@3.337", ""},
	"RMID":                        {"RIFF\x00\x00\x00\x00RMIDdata" + string([]byte{byte(len(twoTracks)), 0, 0, 0}) + twoTracks + "LIST\x02\x00\x00\x00ab", bothNotes, ""},
	"MacBinary":                   {"\x00\x04song" + strings.Repeat("\x00", 122) + twoTracks + strings.Repeat("\x00", 70), bothNotes, ""},
	"long header":                 {chunk("MThd", "\x00\x01\x00\x02\x00\x64\x00\x00") + track(noteC) + track(noteE), bothNotes, ""},
	"unknown chunk":               {header(1, 2) + track(noteC) + chunk("XFIH", track(noteC)) + track(noteE), bothNotes, ""},
	"running status lives on":     {header(0, 1) + track("\x00\x90\x3c\x40\x00\xff\x01\x01a\x00\xf0\x02\x01\xf7\x64\x3c\x00"), "+60@0 -60@0.5", ""},
	"no end of track":             {header(1, 2) + chunk("MTrk", noteC) + chunk("MTrk", noteE), bothNotes, ""},
	"length too short":            {header(1, 2) + chunkClaiming("MTrk", 3, noteC+end) + track(noteE), bothNotes, ""},
	"length too long":             {header(1, 2) + chunkClaiming("MTrk", 15, noteC+end) + chunkClaiming("MTrk", 1<<31-1, noteE+end), bothNotes, ""},
	"length swallows a track":     {header(1, 2) + chunk("MTrk", noteC+end+track(noteE)), bothNotes, ""},
	"padding":                     {header(1, 2) + track(noteC) + "\x00" + chunk("MTrk", "\x64\x91\x40\x40\x64\x40\x00") + "\x1a\x1a\x1a\x1a\x1a\x1a", bothNotes, ""},
	"one tick keeps its order":    {header(1, 2) + track("\x00\x90\x05\x01\x00\x03\x01\x00\x04\x01") + track("\x00\x90\x01\x01"), "+5@0 +3@0 +4@0 +1@0", ""},
	"overlapping notes":           {header(1, 2) + track(noteC) + track("\x32\x90\x3c\x40\x64\x3c\x00"), "+60@0 +60@0.25 -60@0.75", ""},
	"doubled note-on":             {header(0, 1) + track("\x00\x90\x3c\x40"+noteC+noteC), "+60@0 +60@0 -60@0.5 +60@0.5 -60@1", ""},
	"a tap written off first":     {header(0, 1) + track("\x00\x90\x3c\x00\x00\x3c\x40\x64\x3c\x00\x00\x3c\x40"), "+60@0 -60@0 +60@0.5 -60@0.5", ""},
	"a note-off for safety":       {header(0, 1) + track("\x00\x90\x3c\x00"+noteC), "-60@0 +60@0 -60@0.5", ""},
	"one pitch on two ports":      {header(1, 2) + track(noteC) + track("\x00\xff\x21\x01\x01\x32\x90\x3c\x40\x64\x3c\x00"), "+60@0 +60@0.25 -60@0.5 -60@0.75", ""},
	"too many ports":              {header(0, 1) + track("\x00\xff\x21\x01\x10"+noteC), "+60@0 -60@0.5", "ports"},
	"a reset ends a note":         {header(0, 1) + track("\x00\x90\x3c\x40\x00\xf0\x05\x7e\x7f\x09\x01\xf7"+noteC+"\x64\x3c\x00"), "+60@0 +60@0 -60@0.5 -60@1", ""},
	"a tuning":                    {header(0, 1) + track("\x00\xf0\x0b\x7f\x7f\x08\x02\x00\x01\x45\x46\x40\x00\xf7"+noteC), "+60@0 -60@0.5", ""},
	"cut inside an event":         {twoTracks[:len(twoTracks)-5], "+60@0 -60@0.5 +64@0.5", "truncated"},
	"cut between events":          {twoTracks[:len(twoTracks)-8], "+60@0 -60@0.5 +64@0.5", "truncated"},
	"cut between tracks":          {header(1, 2) + track(noteC), "+60@0 -60@0.5", "truncated"},
	"damaged track":               {header(1, 2) + track("\x00\x3c\x40") + track(noteE), "+64@0.5 -64@1", "damaged"},
}

func TestSongsAsPeopleHaveThem(t *testing.T) {
	for name, c := range songCases {
		song, err := ParseSong([]byte(c.file))
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		warnings := strings.Join(song.Warnings, "; ")
		if notes(song) != c.notes || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %q with warnings %q, want %q", name, notes(song), warnings, c.notes)
		}
	}
}

func TestBadSongsNameTheirCause(t *testing.T) {
	for file, cause := range map[string]string{
		"":                                 "not a MIDI file",
		"RIFF\x00\x00\x00\x00WAVEfmt \x10": "not a MIDI file",
		"MThd\x00\x00":                     "cut short",
		header(1, 1):                       "no tracks",
		header(3, 1) + track(noteC):        "format 3",
		chunk("MThd", "\x00\x00\x00\x01\x00\x00") + track(noteC): "division",
		header(0, 1) + track("\xff\xff\xff\x7f\x90\x3c\x40"):     "6 hours",
	} {
		if _, err := ParseSong([]byte(file)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: error %v does not say %q", file, err, cause)
		}
	}
	huge := filepath.Join(t.TempDir(), "huge.mid")
	if err := os.WriteFile(huge, nil, 0o600); err != nil || os.Truncate(huge, 64<<20+1) != nil {
		t.Fatal("cannot make a large file")
	}
	if _, err := ReadSong(huge); err == nil || !strings.Contains(err.Error(), "64 MB") {
		t.Errorf("error %v does not name the limit", err)
	}
}

func TestPublicScales(t *testing.T) {
	const scale = "+60@0 -60@0.5 +62@0.5 -62@1 +64@1 -64@1.5 +65@1.5 -65@2 +67@2 -67@2.5 +69@2.5 -69@3 +71@3 -71@3.5 +72@3.5 -72@4"
	paths, _ := filepath.Glob("../../shared/public-files/midi/*.mid")
	if len(paths) == 0 {
		t.Skip("the public MIDI files are not here")
	}
	for _, path := range paths {
		song, err := ReadSong(path)
		if err != nil || len(song.Warnings) > 0 {
			t.Fatal(path, err, song)
		}
		holdsScale := slices.ContainsFunc([]string{"c-major", "vlq", "running-status", "non-midi", "smpte"}, func(part string) bool {
			return strings.Contains(path, "test-"+part)
		})
		if holdsScale && notes(song) != scale {
			t.Errorf("%s: %s", path, notes(song))
		}
	}
}

func TestRealSongsAgreeWithAnotherReader(t *testing.T) {
	paths, _ := filepath.Glob("/usr/share/games/openttd/baseset/openmsx/*.mid")
	if len(paths) == 0 {
		t.Skip("openttd-openmsx is not installed")
	}
	for _, path := range paths {
		song, err := ReadSong(path)
		if err != nil {
			t.Fatal(err)
		}
		var ours, theirs []float64
		for _, timed := range song.Events {
			if timed.Event.Status&0xF0 == 0x90 && timed.Event.Data2 > 0 {
				ours = append(ours, timed.Seconds)
			}
		}
		smf.ReadTracks(path).Do(func(event smf.TrackEvent) {
			if event.Message.GetNoteStart(nil, nil, nil) {
				theirs = append(theirs, float64(event.AbsMicroSeconds)/1e6)
			}
		})
		slices.Sort(theirs)
		if !slices.EqualFunc(ours, theirs, func(a, b float64) bool { return math.Abs(a-b) < 0.001 }) {
			t.Errorf("%s: our %d notes differ from its %d", path, len(ours), len(theirs))
		}
	}
}

func FuzzSong(f *testing.F) {
	for _, c := range songCases {
		f.Add([]byte(c.file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		song, err := ParseSong(data)
		if err != nil {
			return
		}
		previous, down := 0.0, new(keyCounts)
		for _, timed := range song.Events {
			if e := timed.Event; timed.Seconds < previous || timed.Seconds > song.Seconds || e.Status < 0x80 || e.Status >= 0xF0 || e.Data1|e.Data2 > 127 {
				t.Fatalf("%+v after %g", timed, previous)
			}
			if count, change := down.follow(timed.Event); count != nil {
				*count = max(0, change)
			}
			previous = timed.Seconds
		}
		previous = 0
		for timed := range song.All() {
			if timed.Seconds < previous || timed.Event.Device > 15 {
				t.Fatalf("%+v after %g", timed, previous)
			}
			previous = timed.Seconds
		}
		if *down != (keyCounts{}) {
			t.Fatal("a key is left down")
		}
	})
}

// BenchmarkParseSong shows that time and memory follow the size of the file.
func BenchmarkParseSong(b *testing.B) {
	for _, notes := range []int{10_000, 100_000, 1_000_000} {
		body := string(bytes.Repeat([]byte("\x00\x90\x3c\x40\x01\x3c\x00\x00"+slowTempo), notes/16))
		file := []byte(header(1, 16) + strings.Repeat(track(body), 16))
		b.Run(fmt.Sprint(notes), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := ParseSong(file); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
