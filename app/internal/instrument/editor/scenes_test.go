package editor

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
)

func sound(name string) patchfile.Preset {
	preset := patchfile.Preset{Name: name}
	_ = preset.Patch.Set(release, float64(name[0])/10000)
	return preset
}

// layout writes the scenes, with a star on the part being edited.
func layout(e *Editor) string {
	state, scenes := e.State(), []string{}
	for i, scene := range state.Scenes {
		var parts []string
		for j, p := range scene.Parts {
			parts = append(parts, fmt.Sprintf("%s%s %d-%d", map[bool]string{true: "*"}[i == state.Scene && j == state.Part], p.Name, p.Keys[0], p.Keys[1]))
		}
		scenes = append(scenes, strings.ReplaceAll(strings.Join(parts, ", "), " 0-127", ""))
	}
	return strings.Join(scenes, " | ")
}

func TestBuildingASetAndUndoingAllOfIt(t *testing.T) {
	e, _ := newEditor()
	move := func(part, end int, key uint8) func() {
		return func() { e.MoveEnd(e.State().Playing, part, end, key) }
	}
	history := []string{layout(e)}
	for _, step := range []struct {
		do   func()
		want string
	}{
		{func() { e.Load(sound("Piano")) }, "*Piano"},
		{func() { _ = e.Layer() }, "Piano, *Piano"},
		{func() { e.Choose(sound("Air")) }, "Piano, *Air"},
		{func() { _ = e.Split(48) }, "Piano 48-127, Air 48-127, *Piano 0-47"},
		{func() { _ = e.MovePart(2, 0) }, "*Piano 0-47, Piano 48-127, Air 48-127"},
		{func() { e.Load(sound("Bass")) }, "*Bass 0-47, Piano 48-127, Air 48-127"},
		{move(2, LowEnd, 55), "*Bass 0-54, Piano 55-127, Air 55-127"},
		{move(2, HighEnd, 72), "*Bass 0-54, Piano 55-127, Air 55-72"},
		{move(0, HighEnd, 100), "*Bass 0-71, Piano 72-127, Air 72-72"},
		{func() { e.NewSet("Friday", 120) }, "*Bass 0-71, Piano 72-127, Air 72-72"},
		{func() { _ = e.DuplicateScene() }, "Bass 0-71, Piano 72-127, Air 72-72 | *Bass 0-71, Piano 72-127, Air 72-72"},
		{func() { _ = e.RemovePart() }, "Bass 0-71, Piano 72-127, Air 72-72 | *Piano, Air 0-72"},
		{func() { _ = e.ShiftScene(-1) }, "*Piano, Air 0-72 | Bass 0-71, Piano 72-127, Air 72-72"},
		{func() { e.Program(0, 1, nil) }, "Piano, Air 0-72 | *Bass 0-71, Piano 72-127, Air 72-72"},
		{func() { _ = e.AddScene() }, "Piano, Air 0-72 | Bass 0-71, Piano 72-127, Air 72-72 | *Bass"},
		{func() { e.StepScene(1); e.Program(0, 9, nil); e.StepScene(-1) }, "Piano, Air 0-72 | *Bass 0-71, Piano 72-127, Air 72-72 | Bass"},
		{func() { _ = e.DeleteScene() }, "Piano, Air 0-72 | *Bass"},
		{e.CloseSet, "*Bass"},
	} {
		if step.do(); layout(e) != step.want {
			t.Fatalf("got %q, want %q", layout(e), step.want)
		}
		history = append(history, step.want)
	}
	if lost := e.TakeDisplaced(); len(lost.Lists) != 1 || lost.Lists[0].Name != "Friday" || !slices.Contains(lost.Sounds, sound("Air")) {
		t.Errorf("%d lists and %d sounds were displaced", len(lost.Lists), len(lost.Sounds))
	}
	for _, want := range slices.Backward(history[:len(history)-1]) {
		if e.Undo(); layout(e) != want {
			t.Fatalf("undo gave %q, want %q", layout(e), want)
		}
	}
}

func TestLimitsAreRefusedAndChangeNothing(t *testing.T) {
	e, _ := newEditor()
	e.NewSet("Full", 120)
	if e.RemovePart() == nil || e.DeleteScene() == nil || e.Split(0) == nil {
		t.Error("the last part or scene went")
	}
	for range 1001 {
		_, _ = e.DuplicateScene(), e.Layer()
	}
	if state := e.State(); e.Split(60) == nil || len(state.Scenes) != 1000 || len(state.Playing.Parts) != 8 || e.State().Playing != state.Playing {
		t.Errorf("%d scenes, and %d parts", len(state.Scenes), len(state.Playing.Parts))
	}
}

func TestAProgramReplacesALayeredSceneAndKeepsIt(t *testing.T) {
	e, _ := newEditor()
	_ = e.Layer()
	e.Program(0, 0, func(_, _ uint8) (patchfile.Preset, bool) { return sound("Organ"), true })
	if kept := e.TakeDisplaced().Lists; layout(e) != "*Organ" || len(kept) != 1 || len(kept[0].Scenes[0].Parts) != 2 {
		t.Errorf("%s, with %d scenes kept", layout(e), len(kept))
	}
}

func TestAStateDoesNotChangeUnderATurningKnob(t *testing.T) {
	e, _ := newEditor()
	e.Turn(release, 1)
	e.Turn(release, 2)
	state := e.State()
	if e.Turn(release, 3); state.Edited().Patch.Get(release) != 2 || e.Value(release) != 3 {
		t.Errorf("the state has %v", state.Edited().Patch.Get(release))
	}
}

func TestADragEndsWithItsScene(t *testing.T) {
	e, _ := newEditor()
	e.NewSet("Friday", 120)
	_ = e.AddScene()
	e.Drag(true)
	e.Set(sustain, 0.2)
	e.StepScene(-1)
	e.Set(sustain, 0.1)
	during := e.Value(sustain)
	e.Drag(false)
	if e.Set(sustain, 0.3); during != 0.7 || e.Value(sustain) != 0.3 {
		t.Errorf("the next scene went to %v, and then to %v", during, e.Value(sustain))
	}
}

func TestASplitLeavesNoNoteWithoutAPart(t *testing.T) {
	e, _ := newEditor()
	_ = e.Layer()
	e.EditScene("", func(scene *setlist.Scene, hard *setlist.Part) {
		soft := &scene.Parts[0]
		soft.Velocities[1], soft.Channels, soft.Muted, hard.Velocities[0] = 80, 1, true, 81
	})
	_ = e.Split(48)
	if lower := e.State().Playing.Parts[2]; lower.Velocities != [2]uint8{1, 127} || lower.Channels != 0xFFFF || lower.Muted {
		t.Errorf("the lower part has %v, on channels %x", lower.Velocities, lower.Channels)
	}
}

func TestAClosedSetTakesItsNamesAlong(t *testing.T) {
	e, _ := newEditor()
	e.NewSet("Friday", 120)
	e.EditScene("", func(scene *setlist.Scene, _ *setlist.Part) { scene.Name, scene.Note = "Opener", "Slowly" })
	if e.CloseSet(); e.State().Playing.Title() != "Init" || e.State().Playing.Note != "" {
		t.Errorf("%q still plays", e.State().Playing.Title())
	}
}

func TestSavedIsSavedThroughUndo(t *testing.T) {
	e, _ := newEditor()
	e.NewSet("Friday", 120)
	e.Set(release, 2)
	before := e.Unsaved()
	_ = e.FileSet(func(work setlist.Work) (setlist.Origin, setlist.List, error) {
		work.Name = "Saturday"
		return setlist.Origin{File: "friday"}, work.List, nil
	})
	saved := !e.Unsaved()
	if e.Undo(); !before || !saved || !e.Unsaved() || e.State().File != "friday" || e.State().Name != "Saturday" {
		t.Errorf("unsaved %v, saved %v, and then %+v", before, saved, e.State().Place)
	}
}

// The engine has its own such test. This one is for the scenes that the editor really makes.
func TestAnyEditingWhilePlayingEndsInSilence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		engine, _ := synth.New(8000, synth.Patch{})
		engine.Reserve(12)
		e := New(setlist.Work{List: setlist.Plain(sound("A"))}, setlist.List{}, func(h Heard) { engine.SetScene(h.Parts) })
		e.NewSet("Random", 120)
		key := func() uint8 { return rapid.Uint8Range(56, 64).Draw(t, "key") }
		send := func(status, data1, data2 uint8) { engine.Send(synth.Event{Status: status, Data1: data1, Data2: data2}) }
		deeds := []func(){
			func() { send(0x90, key(), 100) }, func() { send(0x90, key(), 100) }, func() { send(0x80, key(), 0) },
			func() { send(0xB0, 64+2*(key()%3), 127*(key()%2)) },
			func() { _ = e.Layer() }, func() { _ = e.Split(key()) }, func() { _ = e.RemovePart() }, func() { e.SelectPart(int(key() % 3)) },
			func() { e.MoveEnd(e.State().Playing, e.State().Part, int(key()%2), key()) }, func() { e.SetTranspose(int(key()) - 60) },
			func() { e.Load(sound(string(rune(key())))) }, func() { e.Set(paramtext.MustLookup("play.mode"), float64(key()%3)) },
			func() { _ = e.DuplicateScene() }, func() { _ = e.DeleteScene() }, func() { e.StepScene(2*int(key()%2) - 1) }, e.Undo, e.Redo,
			func() { e.Perform(key()%2 == 0) }, func() { e.ToggleMute(int(key() % 3)) }, e.KeepMoves, e.DropMoves, func() { _ = e.AddSong() },
			func() { _ = e.MoveScene(int(key()%4), int(key()%5), "New song") }, func() { _ = e.MoveSong(int(key()%4), int(key()%4), key()%2 == 0) },
		}
		frames := make([]float32, 2*8000)
		for range rapid.IntRange(30, 200).Draw(t, "steps") {
			deeds[rapid.IntRange(0, len(deeds)-1).Draw(t, "deed")]()
			engine.Render(frames[:2*rapid.IntRange(0, 100).Draw(t, "frames")])
			if slices.ContainsFunc(e.State().Playing.Parts, func(p setlist.Part) bool { return p.Keys[0] > p.Keys[1] || p.Keys[1] > 127 }) {
				t.Fatal(layout(e))
			}
		}
		for key := range uint8(9) {
			send(0x80, 56+key, 0)
			send(0xB0, 64+2*(key%3), 0)
		}
		if engine.Render(frames); engine.Sounding() {
			t.Fatalf("stuck: %+v", engine.AppendVoices(nil))
		}
	})
}
