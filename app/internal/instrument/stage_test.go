package instrument

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"morendo/app/internal/audio/fakeaudio"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/actions"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/instrument/library"
	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
)

// betweenPresses tells a second press from a bounce.
const betweenPresses = 100 * time.Millisecond

const threeSines = `format = 1
name = "Sines"
scene = [{part = [{sound.osc1.wave = "sine"}]}, {part = [{sound.osc1.wave = "sine", transpose = 12}]}, {part = [{sound.osc1.wave = "sine", transpose = 7}]}]
`

func write(t *testing.T, path, text string) string {
	t.Helper()
	if err := store.Write(path, []byte(text)); err != nil {
		t.Fatal(err)
	}
	return path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (r rig) hear(t *testing.T, what string, keys ...int) {
	t.Helper()
	fakeaudio.Eventually(t, what, func() bool { return slices.Equal(r.system.Listen("card", 16000).Keys(0.01), keys) })
}

func TestPadsAndPedalsRunAGig(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("USERPROFILE", os.Getenv("HOME"))
	folder := t.TempDir()
	write(t, filepath.Join(folder, "settings.toml"), `format = 2
mappings = [{controller = 66, action = "previous"}, {controller = 80, action = "hold"}, {controller = 81, action = "Panic"}, {controller = 82, action = "record"}]`)
	r := start(t, folder, nil)
	must(t, r.Open(write(t, filepath.Join(t.TempDir(), "a.morendo-set"), threeSines)))
	r.Controls.Learn(editor.Target{Action: editor.Next})
	r.send(0x99, 60, 90)
	r.send(0x90, 60, 100)
	time.Sleep(betweenPresses)
	r.send(0x99, 60, 1)
	r.send(0x90, 64, 100)
	r.hear(t, "the pad steps in silence, and its key still plays on another channel", 60, 76)
	r.send(0xB0, 66, 127)
	r.send(0x80, 60, 0)
	r.send(0x90, 67, 100)
	r.hear(t, "the pedal steps back, and is no sostenuto", 67, 76)

	r.send(0xB0, 80, 127)
	r.send(0x80, 67, 0)
	r.send(0xC0, 2, 0)
	must(t, r.Settings.Change(func(s *store.Settings) { s.Transpose = -2 }))
	r.send(0x90, 48, 100)
	r.hear(t, "Hold holds, and a program selects a scene", 53, 67, 76)
	r.Output.Choose("")
	fakeaudio.Eventually(t, "a new process plays", func() bool { return r.Output.State().Openings > 1 })
	r.hear(t, "it has the scene, and strikes the keys that are down", 53, 69)
	r.send(0xB0, 81, 127)
	if r.hear(t, "Panic"); r.Actions.Holding() {
		t.Error("Hold has outlasted Panic")
	}
	for _, running := range []bool{true, false} {
		time.Sleep(betweenPresses)
		r.send(0xB0, 82, 127)
		r.send(0xB0, 82, 0)
		fakeaudio.Eventually(t, "Record switches", func() bool { return r.Deck.State().Running == running })
	}
}

// The router has no devices here, so that it can run on the test's own clock.
func TestEveryKindOfSwitchStepsOneScene(t *testing.T) {
	const hold = 0 // as a status: the foot stays down for a while
	for name, press := range map[string][][3]uint8{
		"a controller":     {{0xB0, 80, 127}, {0xB0, 80, 0}, {0xB0, 80, 127}, {hold}, {0xB0, 80, 0}, {0xB0, 80, 127}, {0xB0, 80, 0}},
		"only 127":         {{0xB0, 80, 127}, {0xB0, 80, 127}},
		"on two channels":  {{0xB0, 80, 127}, {0xB1, 80, 127}, {hold}, {0xB0, 80, 0}, {0xB1, 80, 0}},
		"an NRPN":          {{0xB0, 99, 1}, {0xB0, 98, 2}, {0xB0, 6, 127}, {0xB0, 38, 0}, {0xB0, 6, 127}, {0xB0, 38, 0}},
		"a note":           {{0x90, 36, 9}, {0x80, 36, 64}, {0x90, 36, 90}, {hold}, {0x90, 36, 0}, {0x90, 36, 90}, {0x80, 36, 64}},
		"a note-on alone":  {{0x99, 36, 100}, {0x99, 36, 20}},
		"a program change": {{0xB0, 0, 0}, {0xC0, 0}, {0xC0, 0}},
	} {
		synctest.Test(t, func(t *testing.T) {
			work, err := setlist.Parse([]byte("format = 1\n"+strings.Repeat("[[scene]]\n", 9)), nil)
			must(t, err)
			work.Listed = true
			i := &actions.Router{Presets: library.NewIndex(store.Folder(t.TempDir()), new(news.Board))}
			i.Editor = editor.New(work, work.List, func(editor.Heard) {})
			i.Controls = editor.NewControls(i.Editor, nil, func(editor.Remap) {})
			i.Actions = &actions.Actions{Editor: i.Editor}
			pedal := inputs.New(soundless{i}).Device("pedal")
			i.Controls.Learn(editor.Target{Action: editor.Next})
			for scene := range 4 { // the first press is for learning
				for _, m := range append(press, [3]uint8{hold}) {
					if time.Sleep(5 * time.Millisecond); m[0] == hold {
						time.Sleep(300 * time.Millisecond)
					} else {
						pedal.Receive(synth.Event{Status: m[0], Data1: m[1], Data2: m[2]})
					}
				}
				if got := i.Editor.State().Scene; got != scene {
					t.Errorf("%s: %d presses step %d scenes", name, scene, got)
				}
			}
		})
	}
}

type soundless struct{ *actions.Router }

func (soundless) Send(synth.Event) {}

func TestTheSetAndItsSceneReturnAfterACrash(t *testing.T) {
	folder, path := t.TempDir(), write(t, filepath.Join(t.TempDir(), "a.morendo-set"), threeSines)
	r := start(t, folder, nil)
	must(t, r.Open(path))
	r.Actions.Do(editor.Next)
	must(t, r.Editor.Layer())
	r.Editor.Set(release, 7)
	fakeaudio.Eventually(t, "it reaches the disk", func() bool {
		work, _ := (&store.Current{Folder: store.Folder(folder)}).Read(nil)
		return work.Equal(r.Editor.State().List)
	})
	crashed := false
	next := start(t, folder, func(o *Options) { o.Begin = func(_ *editor.Editor, c bool) error { crashed = c; return nil } })
	if was, now := r.Editor.State(), next.Editor.State(); now.Place != was.Place || now.Sound != was.Sound || !next.Editor.Unsaved() || !crashed {
		t.Fatalf("it was at %+v, and is at %+v", was.Place, now.Place)
	}
	must(t, next.Sets.Save())
	_, earlier := next.Sets.List()
	if kept, _ := os.ReadFile(earlier[0].Path); string(kept) != threeSines {
		t.Errorf("the file that was replaced is kept as %q", kept)
	}
	must(t, next.Close())
	last := start(t, folder, nil)
	if last.Editor.Unsaved() {
		t.Error("a saved set comes back as unsaved")
	}
	last.Actions.Do(editor.Next)
	last.Actions.Do(editor.Previous)
	last.Editor.CloseSet()
	if last.Actions.Do(editor.Next); last.Editor.State().Playing.Title() != "Init + Init" {
		t.Error("Next has replaced a part of a layer")
	}
	last.Editor.Program(0, 3, last.Presets.Program)
	must(t, last.Close())
	if plain := start(t, folder, nil).Editor.State(); plain.Listed || plain.Sound.Name != "Tine Piano" {
		t.Errorf("after Close it starts with %s, at %+v", plain.Sound.Name, plain.Place)
	}
}

func TestASetWhoseFileHasChangedPlaysTheFile(t *testing.T) {
	folder, path := t.TempDir(), write(t, filepath.Join(t.TempDir(), "a.morendo-set"), "format = 1\nscene = [{name = 'A'}, {name = 'B'}]")
	first := start(t, folder, nil)
	must(t, first.Open(path))
	first.Actions.Do(editor.Next)
	first.Editor.Set(release, 7)
	must(t, first.Close())
	write(t, path, "format = 1\nscene = [{name = 'New'}, {name = 'A'}, {name = 'B'}]")
	next := start(t, folder, func(o *Options) {
		o.Begin = func(_ *editor.Editor, crashed bool) error {
			if crashed {
				t.Error("a quit counts as a crash")
			}
			return nil
		}
	})
	if state := next.Editor.State(); state.Scene != 2 || next.Editor.Unsaved() || !strings.Contains(next.News.Take()[0].Text, "has changed") {
		t.Errorf("it is at %+v", state.Place)
	}
	if next.Editor.Undo(); next.Editor.Value(release) != 7 {
		t.Error("the edit is lost")
	}
}

func TestAnUnsavedSetIsRescued(t *testing.T) {
	r := start(t, t.TempDir(), nil)
	r.Sets.Start()
	r.Editor.Set(release, 7)
	must(t, r.Open(write(t, filepath.Join(t.TempDir(), "a.morendo-set"), threeSines)))
	var rescued []store.SetFile
	fakeaudio.Eventually(t, "it is rescued", func() bool { _, rescued = r.Sets.List(); return len(rescued) == 1 })
	must(t, r.Open(rescued[0].Path))
	must(t, r.Sets.Save())
	if own, _ := r.Sets.List(); len(own) != 1 || own[0].Name != "My set" || r.Editor.Value(release) != 7 {
		t.Errorf("the sets are %v", own)
	}
}

func TestOnlyOurOwnDamagedSetsAreSetAside(t *testing.T) {
	folder, elsewhere := t.TempDir(), t.TempDir()
	const damaged = "format = 1\n[[scene]]\ntempo = 1"
	current := write(t, filepath.Join(folder, "current.morendo-set"), damaged)
	r := start(t, folder, nil)
	if _, err := os.Stat(current + ".damaged"); err != nil || !strings.Contains(r.News.Take()[0].Text, "line 3") {
		t.Error("the last run's set is not set aside, or not reported")
	}
	for _, c := range []struct{ folder, text, suffix string }{
		{folder, damaged, ".damaged"}, {elsewhere, damaged, ""}, {folder, "format = 3", ""}, {folder, "format = 1\n[[scene.part]]\npreset = 'Gone'", ""},
	} {
		path := write(t, filepath.Join(c.folder, "setlists", "a.morendo-set"), c.text)
		err := r.Open(path)
		if kept, _ := os.ReadFile(path + c.suffix); err == nil || string(kept) != c.text || r.Editor.State().Listed {
			t.Errorf("%q: %v", c.text, err)
		}
	}
}

func TestSteppingKeepsToTheFilter(t *testing.T) {
	r := start(t, t.TempDir(), nil)
	must(t, r.Presets.SetFavourite("Round Bass", true))
	must(t, r.Presets.SetFavourite("Felt Keys", true))
	r.Shelf.SetFilter(store.Filter{Favourites: true})
	var names []string
	for _, step := range []editor.Action{editor.Next, editor.Next, editor.Next, editor.Previous} {
		r.Actions.Do(step)
		names = append(names, r.Editor.State().Sound.Name)
	}
	if !slices.Equal(names, []string{"Felt Keys", "Round Bass", "Felt Keys", "Round Bass"}) {
		t.Errorf("it stepped through %q", names)
	}
}

func TestSetListsAreCopiedRenamedAndDeletedAndNoneIsOverwritten(t *testing.T) {
	r := start(t, t.TempDir(), nil)
	want := func(what, want string) {
		t.Helper()
		own, _ := r.Sets.List()
		got := ""
		for _, set := range own {
			list, err := r.Sets.Read(set.Path)
			must(t, err)
			got += fmt.Sprint(filepath.Base(set.Path), " ", list.Name, " ", len(list.Scenes), "; ")
		}
		if got += fmt.Sprint("in ", r.Editor.State().Name, ", unsaved ", r.Editor.Unsaved()); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", what, got, want)
		}
	}
	r.Sets.Start()
	must(t, cmp.Or(r.Sets.SaveAs("Friday Pub"), r.Editor.AddScene(), r.Sets.SaveAs("Wedding"), r.Editor.AddScene(), r.Sets.Save()))
	want("Save As", "friday-pub.morendo-set Friday Pub 1; wedding.morendo-set Wedding 3; in Wedding, unsaved false")
	for _, file := range []func(string) error{r.Sets.SaveAs, r.Sets.Duplicate, r.Sets.Rename} {
		if taken, blank := file("friday PUB"), file(" "); !strings.Contains(fmt.Sprint(taken), "already") || blank == nil {
			t.Errorf("a name that is taken gives %v, and none %v", taken, blank)
		}
	}
	must(t, cmp.Or(r.Editor.AddScene(), r.Sets.Duplicate("Zoo"), r.Sets.Rename("GALA"), r.Sets.Rename("Gala")))
	want("Duplicate and Rename", "friday-pub.morendo-set Friday Pub 1; gala.morendo-set Gala 3; zoo.morendo-set Zoo 4; in Gala, unsaved true")
	r.Editor.Undo()
	must(t, r.Sets.Delete())
	want("Delete", "friday-pub.morendo-set Friday Pub 1; zoo.morendo-set Zoo 4; in , unsaved false")
	must(t, cmp.Or(r.Open(r.Sets.Deleted()[0].Path), r.Sets.Save()))
	want("restored", "friday-pub.morendo-set Friday Pub 1; gala.morendo-set Gala 3; zoo.morendo-set Zoo 4; in Gala, unsaved false")
}

func TestASetThatAnEarlierReleaseLeftRenamedIsSavedBesideItsOldFile(t *testing.T) {
	folder := t.TempDir()
	friday := write(t, filepath.Join(folder, "setlists", "sines.morendo-set"), threeSines)
	write(t, filepath.Join(folder, "current.morendo-set"),
		strings.Replace(threeSines, "Sines", "Saturday", 1)+fmt.Sprintf("[place]\nfile = %q\nsum = %q\n", friday, store.OriginOf(friday).Sum))
	r := start(t, folder, nil)
	must(t, r.Sets.Save())
	if text, _ := os.ReadFile(friday); string(text) != threeSines || filepath.Base(r.Editor.State().File) != "saturday.morendo-set" {
		t.Errorf("it is saved to %s, and the old file has %.30q", r.Editor.State().File, text)
	}
}

func TestASceneHasOneTempoHoweverItIsReachedAndATapLastsThroughItsSong(t *testing.T) {
	folder := t.TempDir()
	r := start(t, folder, nil)
	must(t, r.Open(write(t, filepath.Join(t.TempDir(), "a.morendo-set"),
		"format = 2\ntempo = 100\nscene = [{song = 'A', tempo = 80}, {song = 'A'}, {}, {tempo = 150}]")))
	var got []float64
	visit := func(scenes ...int) {
		for _, scene := range scenes {
			r.Editor.SelectScene(scene)
			got = append(got, r.Tempo.Now().BPM)
		}
	}
	visit(1, 2, 3, 2, 3, 1)
	r.Tempo.Set(tempo.Tapped, 83)
	visit(0, 2, 1)
	r.Player.PlayDemo()
	fakeaudio.Eventually(t, "a file brings its tempo", func() bool { return r.Tempo.Now().Source == tempo.Song })
	time.Sleep(3 * tendInterval)
	r.Player.Stop()
	fakeaudio.Eventually(t, "and takes it away", func() bool { return r.Tempo.Now() == tempo.Setting{Source: tempo.Scene, BPM: 80} })
	must(t, r.Close())
	if got = append(got, start(t, folder, nil).Tempo.Now().BPM); !slices.Equal(got, []float64{80, 100, 150, 100, 150, 80, 83, 100, 80, 80}) {
		t.Errorf("the tempos are %v", got)
	}
}
