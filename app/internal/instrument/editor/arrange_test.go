package editor

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"morendo/app/internal/format/setlist"
)

const gig = `format = 2
tempo = 100
scene = [{song = "A", name = "a1", tempo = 90}, {song = "A", name = "a2"}, {song = "A", name = "a3", tempo = 45}, {name = "x"}, {song = "B", name = "b1", tempo = 140}]`

// running writes each song's scenes with their tempos, and a star on the one that plays.
func running(e *Editor) string {
	state, songs := e.State(), []string{}
	for _, song := range state.Songs() {
		text := state.Scenes[song.First].Song + ":"
		for i := song.First; i < song.End; i++ {
			text += fmt.Sprint(" ", map[bool]string{true: "*"}[i == state.Scene], state.Scenes[i].Title(), "@", state.TempoAt(i))
		}
		songs = append(songs, text)
	}
	return strings.Join(songs, " | ")
}

func TestArrangingChangesTheTempoOfNoSceneButOneThatChangesItsSong(t *testing.T) {
	work, err := setlist.Parse([]byte(gig), nil)
	if err != nil {
		t.Fatal(err)
	}
	partOf := func(scene int) uint64 { return work.Scenes[scene].Parts[0].ID }
	for want, do := range map[string]func(e *Editor) error{
		"A: *a2@90 a3@45 | : x@100 | B: b1@140":           (*Editor).DeleteScene,
		"A: a3@45 *a1@90 a2@90 | : x@100 | B: b1@140":     func(e *Editor) error { return e.MoveScene(2, 0, "A") },
		"A: *a1@90 a3@45 | : x@100 | B: b1@140 a2@140":    func(e *Editor) error { return e.MoveScene(1, 5, "B") },
		"B: b1@140 | A: *a1@90 a2@90 a3@45 | : x@100":     func(e *Editor) error { return e.MoveScene(4, 0, "") },
		"A: a2@90 a3@45 | : x@100 | : *a1@90 | B: b1@140": func(e *Editor) error { return e.MoveScene(0, 4, "") },
		": x@100 | B: b1@140 | A: *a1@90 a2@90 a3@45":     func(e *Editor) error { return e.MoveSong(1, 4, true) },
		": x@100 | A: *a1@90 a2@90 a3@45 | B: b1@140":     func(e *Editor) error { return e.MoveSong(3, 2, false) },
		"A: a2@90 *a1@90 a3@45 | : x@100 | B: b1@140":     func(e *Editor) error { return e.ShiftScene(1) },
		"A: a1@90 a2@90 a3@45 | B: *b1@140 | : x@100":     func(e *Editor) error { e.StepSong(2); return e.ShiftScene(-1) },
		"C: *a1@90 a2@90 a3@45 | : x@100 | B: b1@140":     func(e *Editor) error { return e.NameSong(partOf(1), "C") },
		": *a1@90 | A: a2@90 a3@45 | : x@100 | B: b1@140": func(e *Editor) error { return e.NameSong(partOf(0), "") },
		"A: *a1@70 a2@70 a3@45 | : x@100 | B: b1@140":     func(e *Editor) error { return e.SetSceneTempo(70) },
		"A: a1@90 a2@90 a3@45 | New song: Init@100 *Init@60 | : x@100 | B: b1@140": func(e *Editor) error {
			return cmp.Or(e.AddSong(), e.AddScene(), e.SetSceneTempo(60))
		},
		"A: *a1@90 a2@90 a3@45 x@90 | B: b1@140":                           func(e *Editor) error { return e.NameSong(partOf(3), "A") },
		"A: a1@90 *Init@90 a2@90 a3@45 | : x@100 | B: b1@140":              (*Editor).AddScene,
		"A: a1@90 a2@90 a3@45 | New song: *Init@100 | : x@100 | B: b1@140": (*Editor).AddSong,
		"A: a1@90 a2@90 a3@45 | : *x@100 | : x@77 | B: b1@140": func(e *Editor) error {
			_ = e.SetTempo(77)
			return e.CopySong(work.List, work.SongAt(3))
		},
		"A: a1@90 a2@90 a3@45 | A 2: *a1@90 a2@90 a3@45 | : x@100 | B: b1@140": func(e *Editor) error { return e.CopySong(work.List, work.SongAt(0)) },
	} {
		e := New(work, work.List, func(Heard) {})
		if err := do(e); err != nil || running(e) != want {
			t.Errorf("got  %s (%v)\nwant %s", running(e), err, want)
		}
		for e.State().CanUndo {
			e.Undo()
		}
		if e.Unsaved() {
			t.Errorf("after %s, undo leaves %s", want, running(e))
		}
	}
}

func TestChoosingAPartsOwnPresetKeepsItsEdits(t *testing.T) {
	e, _ := newEditor()
	e.Load(sound("Piano"))
	e.NewSet("Friday", 120)
	e.Set(sustain, 0.1)
	if e.Choose(sound("Piano")); e.Value(sustain) != 0.1 {
		t.Errorf("the sustain is %v", e.Value(sustain))
	}
}
