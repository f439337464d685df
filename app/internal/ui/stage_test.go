package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/tempo"
	"morendo/app/internal/ui/panels/keyboard"
	"morendo/app/internal/ui/panels/scenes"
	"morendo/app/internal/ui/panels/setup"
	"morendo/app/internal/ui/uitest"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
	"morendo/internal/testkit/measure"
)

func (r rig) wantBars(want ...widgets.Bar) {
	r.TB.Helper()
	if r.Frame(); !slices.Equal(r.bars().Bars(), want) {
		r.TB.Fatalf("the bars are %v, want %v", r.bars().Bars(), want)
	}
}

// dragBar is along the top lane, from the left edge of a black key to that of another.
func (r rig) dragBar(from, to int) {
	at := func(key int) float32 { x, _, _ := r.piano().KeyBounds(key - 36); return x + 1 }
	r.bars().Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(at(from)+4, 8)}, Dragged: fyne.NewDelta(4, 0)})
	r.bars().Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(at(to), 8)}})
	r.bars().DragEnd()
}

func TestASplitIsPlayedDraggedTypedAndUndone(t *testing.T) {
	r := newRig(t)
	r.wantBars()
	r.Tap("Parts")
	r.Tap("Split")
	r.Send([3]uint8{0x90, 54, 100})
	r.Frame()
	r.Enter("round")
	r.view.messages.Report(r.Editor.MovePart(1, 0))
	r.wantBars(widgets.Bar{Name: "Round Bass", Keys: [2]uint8{0, 53}, Chosen: true}, widgets.Bar{Name: "Init", Keys: [2]uint8{54, 127}})
	r.dragBar(54, 61)
	test.TapAt(r.bars(), fyne.NewPos(900, 8))
	r.Want("amp.release", "300 ms")
	r.Tap("Parts")
	r.Tap("Mute")
	for _, text := range []string{"D4 to C6", "nonsense"} {
		uitest.Visible[*widgets.Entry](r.sheet())[0].Edit(r.Window.Canvas(), "")
		r.Enter(text)
	}
	r.wantBars(widgets.Bar{Name: "Round Bass", Keys: [2]uint8{0, 60}}, widgets.Bar{Name: "Init · muted", Keys: [2]uint8{62, 84}, Chosen: true, Muted: true})
	if lights := r.piano().Look().Lights; lights[61] != widgets.Unmapped || lights[62] != widgets.Unlit {
		t.Errorf("the gap between the parts shows as %v", lights[60:63])
	}
	for range 6 {
		r.Tap("Undo")
	}
	r.wantBars()
}

func TestTheStageShowsTheSetAndAStrayClickChangesNothing(t *testing.T) {
	r := newRig(t)
	r.Tap("Set list")
	r.Tap("New set list")
	r.Tap("Duplicate")
	for i, text := range []string{"Valerie", "Opener", "Count in four"} {
		entry := uitest.Visible[*widgets.Entry](r.sheet())[i]
		entry.Edit(r.Window.Canvas(), entry.Text)
		r.Enter(text)
	}
	r.Tap("Up")
	r.Tap("Save" + words.EditedMark)
	r.Enter("Friday")
	r.transposeUpTwice()
	r.keys.Down(PageDown)
	r.Tap("Stage")
	r.Tap("Previous")
	banners := uitest.Visible[*widgets.Banner](r.Window.Content())
	name, note := banners[1].Text(), banners[2].Text()
	if own, _ := r.Sets.List(); !r.host.full || name != "Valerie" || !r.Button("Opener").Lit() || note != "Count in four" || own[0].Name != "Friday" {
		t.Fatalf("the stage shows %q and %q", name, note)
	}
	r.Await("its chip", r.slow)
	for _, object := range uitest.Visible[fyne.Widget](r.Window.Content()) {
		if button, is := object.(*widgets.Button); is && button.Text() == "Leave" {
			continue
		}
		if tappable, is := object.(fyne.Tappable); is {
			test.Tap(tappable)
			test.Tap(tappable)
		}
	}
	if r.Frame(); r.Editor.Unsaved() || r.Settings.State().Transpose != 2 || r.view.sheets.Current().Title != "" || r.now().Scene != 1 {
		t.Errorf("clicks have changed something, or opened %q", r.view.sheets.Current().Title)
	}
	faders := uitest.Visible[*widgets.Knob](r.Window.Content())
	fader := faders[len(faders)-6] // after it are the macros and the output's
	fader.Dragged(&fyne.DragEvent{Dragged: fyne.NewDelta(-fader.Size().Width/6, 0)})
	if r.Tap("Leave"); r.now().Edited().LevelDB != -9 || r.host.full {
		t.Errorf("the fader has put the part at %v dB", r.now().Edited().LevelDB)
	}
}

func TestStarsAndNumbers(t *testing.T) {
	r := newRig(t)
	r.Tap("Init")
	r.list().OnStar(slices.IndexFunc(r.list().Items(), func(item widgets.Item) bool { return item.Name == "Tine Piano" }))
	r.Tap("Program")
	r.Enter("3")
	if r.Enter(""); r.view.card.IsOpen() {
		t.Fatal("the form is still there after the second Enter")
	}
	r.Tap("All presets")
	r.Choose("Favourites")
	if items := r.list().Items(); !slices.Equal(items, []widgets.Item{{Number: "0", Name: "Tine Piano", Detail: "Keys", Starred: true}}) {
		t.Errorf("the favourites are %v", items)
	}
	r.AwaitChips("Presets: Favourites")
}

func TestTheEQIsHeardAndItsChipKeepsItsSettings(t *testing.T) {
	r := newRig(t)
	r.Set("osc1.wave", 0)
	r.openSettings(setup.Room)
	r.Send([3]uint8{0x90, 83, 127})
	level := func(want float64) func() bool {
		return func() bool {
			return math.Abs(measure.Decibels(r.Listen().Peak()/0.0875)-want) < 0.2
		}
	}
	r.Await("the plain note", level(0))
	uitest.Visible[*widgets.Knob](r.sheet())[1].TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	r.Enter("-9")
	r.Await("the cut", level(-9))
	r.AwaitChips("EQ")
	r.Tap("EQ")
	if r.Await("the bypass", level(0)); r.Settings.State().EQ.MidDB != -9 {
		t.Error("the chip has lost the setting")
	}
}

func TestASplitIsSavedWholeAndSongsAreNamedAsTheyAreAdded(t *testing.T) {
	r := newRig(t)
	r.Set("amp.sustain", 0)
	r.Shelf.Step(1)
	r.Await("it says where the edits are", func() bool { return strings.HasPrefix(r.message(), "Your edits to Init are kept") })
	r.Tap("Parts")
	r.Tap("Split")
	r.Tap("Play a key")
	r.Send([3]uint8{0x90, 60, 100})
	r.Await("the browser says whose sound it is", func() bool { return r.Says("For part 2, C-1 to B3") })
	r.keys.Down(Escape)
	r.Tap("Save all")
	r.Enter("")
	if own, _ := r.Sets.List(); len(own) != 1 || len(r.now().Playing.Parts) != 2 {
		t.Fatalf("the set lists are %v", own)
	}
	r.Tap("Add scene")
	r.Enter("Jump")
	r.Tap("Sound")
	r.Enter("chapel")
	r.Await("it says what has changed", func() bool { return strings.HasPrefix(r.message(), "Scene 2 now has Chapel Organ") })
	if r.Tap("Next preset"); r.now().Sound.Name == "Chapel Organ" {
		t.Error("a search that is over holds Next back")
	}
	if r.keys.Down(Escape); r.now().Playing.Name != "Jump" || r.view.sheets.Current().Title != scenes.Title {
		t.Errorf("the scene is %q, under %q", r.now().Playing.Name, r.view.sheets.Current().Title)
	}
}

const wedding = `format = 2
name = "Wedding"
scene = [
  {song = "Valerie", name = "Verse", part = [{}, {level = -6}]}, {song = "Valerie", name = "Chorus"},
  {song = "Don't Stop", name = "All"}, {song = "The Éclair Waltz", name = "Solo"}, {name = "Walk-off"},
]`

func (r rig) openWedding() {
	r.view.Open(r.Write("wedding.morendo-set", wedding))
	r.Await("it is open", func() bool { return r.now().Listed })
}

func (r rig) wantScene(what, title string) {
	r.TB.Helper()
	if r.Frame(); r.now().Playing.FullTitle() != title {
		r.TB.Fatalf("%s: %q plays, want %q", what, r.now().Playing.FullTitle(), title)
	}
}

func TestAnySongIsReachedOnStageByTouchTypingAndArrows(t *testing.T) {
	r := newRig(t)
	r.openWedding()
	r.Tap("Stage")
	typeName := func(text string) {
		for _, letter := range text {
			if !r.keys.Down(keyboard.Position(letter)) {
				r.keys.Type(letter)
			}
			r.keys.Up(keyboard.Position(letter))
		}
	}
	for _, step := range []struct {
		typed string
		keys  []keyboard.Position
		want  string
	}{
		{"", []keyboard.Position{Right}, "Valerie · Chorus"}, {"", []keyboard.Position{Down, Down}, "The Éclair Waltz · Solo"},
		{"", []keyboard.Position{Up, Up, Up}, "Valerie · Verse"}, {"dont s", []keyboard.Position{Enter}, "Don't Stop · All"},
		{"ecx", []keyboard.Position{Enter, Erase, Enter}, "The Éclair Waltz · Solo"}, {"wa", []keyboard.Position{Enter}, "Walk-off"},
		{"wal", []keyboard.Position{Down, Enter}, "The Éclair Waltz · Solo"}, {"v", []keyboard.Position{Escape}, "The Éclair Waltz · Solo"},
		{"2", []keyboard.Position{Enter}, "Don't Stop · All"},
	} {
		typeName(step.typed)
		for _, key := range step.keys {
			r.keys.Down(key)
		}
		r.wantScene(fmt.Sprintf("%q and %q", step.typed, step.keys), step.want)
	}
	typeName("x")
	r.keys.Down(PageDown)
	if r.Frame(); r.view.songs.IsOpen() {
		t.Error("a stray letter hides the next song")
	}
	typeName("x")
	r.Await("it gives up by itself", func() bool { return !r.view.songs.IsOpen() })
	r.Await("the full stop taps", func() bool {
		typeName(".")
		time.Sleep(200 * time.Millisecond)
		return r.Tempo.Now().Source == tempo.Tapped
	})
	r.Tap("Songs")
	r.Tap("Letters play notes")
	r.Tap("Valerie")
	r.Tap("Chorus")
	if r.wantScene("by touch", "Valerie · Chorus"); r.now().Panics != 0 || r.now().LastStrike.Count != 0 {
		t.Errorf("there were %d panics and %d notes", r.now().Panics, r.now().LastStrike.Count)
	}
	typeName("a")
	r.Await("a letter plays", func() bool { return r.now().LastStrike.Count == 1 })
}

func TestFadersAreLearnedOnStageAndTheirMovesOfferedAfterwards(t *testing.T) {
	r := newRig(t)
	r.openWedding()
	r.Tap("Stage")
	knobs := uitest.Visible[*widgets.Knob](r.Window.Content())
	second := knobs[len(knobs)-6] // after it are the macros and the output's
	test.TapSecondary(second)
	r.Choose("MIDI learn")
	r.Send([3]uint8{0xB0, 22, 10}, [3]uint8{0xB0, 22, 32})
	test.TapSecondary(r.Button("M"))
	r.Choose("MIDI learn")
	r.Send([3]uint8{0xB0, 80, 127}, [3]uint8{0x90, 60, 100})
	r.Await("the fader shows its sound, and where the hardware is", func() bool { return second.Meter() > 0 && second.Hardware() == 0.25 })
	r.Send([3]uint8{0xB0, 22, 127})
	r.Tap("M")
	r.Await("a muted part is grey and silent", func() bool {
		return second.Reading().Skipped && second.Meter() == 0 && second.Hardware() == widgets.NoMark
	})
	r.keys.Down(PageDown)
	r.Tap("Leave")
	if mute, _ := r.Controls.Mapping(editor.Target{Action: editor.Mute, Part: 2}); r.now().SetUnsaved || mute.Controller != 80 {
		t.Errorf("unsaved is %v, and the mute has %+v", r.now().SetUnsaved, mute)
	}
	r.Tap("Keep moves")
	if parts := r.now().Scenes[0].Parts; parts[0].LevelDB != 0 || parts[1].LevelDB != 12 || !parts[1].Muted || r.now().MovedScenes != 0 {
		t.Errorf("the levels are %v and %v", parts[0].LevelDB, parts[1].LevelDB)
	}
}

func TestAKnobLearnedInALayerIsTiedToItsPartUntilTheMenuFreesIt(t *testing.T) {
	r := newRig(t)
	r.openWedding()
	r.Editor.SelectPart(1)
	r.Frame()
	test.TapSecondary(r.Knob("amp.sustain"))
	r.Choose("MIDI learn")
	r.Send([3]uint8{0xB0, 22, 1})
	r.Editor.SelectPart(0)
	r.Send([3]uint8{0xB0, 22, 0})
	r.Want("amp.sustain", "70%")
	r.Editor.SelectPart(1)
	r.Want("amp.sustain", "0%")
	test.TapSecondary(r.Knob("amp.sustain"))
	r.Choose("For whichever part is selected")
	r.Editor.SelectPart(0)
	r.Send([3]uint8{0xB0, 22, 127})
	r.Want("amp.sustain", "100%")
}

type listRow interface {
	fyne.Widget
	fyne.Draggable
	fyne.Tappable
}

func TestSongsAndScenesAreDraggedAndCopiedIn(t *testing.T) {
	r := newRig(t)
	r.openWedding()
	r.Tap("Set list")
	names := func() (all []string) {
		for _, item := range r.list().Items() {
			all = append(all, words.If(item.Indented, "-")+item.Name)
		}
		return all
	}
	drag := func(name, onto string, share float32, want string) {
		t.Helper()
		var rows []listRow
		for _, object := range test.LaidOutObjects(r.list()) {
			if row, is := object.(listRow); is && strings.HasSuffix(fmt.Sprintf("%T", row), "Row") { // and not a scroll bar
				rows = append(rows, row)
			}
		}
		from := rows[slices.Index(names(), name)]
		height := from.Size().Height
		at := widgets.PositionOf(r.list()).AddXY(50, float32(slices.Index(names(), onto))*(height+fynetheme.Padding())+share*height)
		from.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: at}})
		from.DragEnd()
		if r.Frame(); strings.Join(names(), " ") != want {
			t.Fatalf("%s onto %s gives %q, want %q", name, onto, strings.Join(names(), " "), want)
		}
	}
	drag("Valerie", "-All", 0.2, "Don't Stop -All Valerie -Verse -Chorus The Éclair Waltz -Solo Walk-off")
	drag("-Chorus", "-Verse", 0.2, "Don't Stop -All Valerie -Chorus -Verse The Éclair Waltz -Solo Walk-off")
	drag("Walk-off", "Valerie", 0.2, "Don't Stop -All Walk-off Valerie -Chorus -Verse The Éclair Waltz -Solo")
	drag("-Solo", "-All", 0.9, "Don't Stop -All -Solo Walk-off Valerie -Chorus -Verse")
	r.wantScene("dragging", "Valerie · Verse")
	r.Tap("Wedding")
	r.Choose("Copy a song")
	r.Choose("The built-in tour")
	r.Choose("Organ Trio")
	r.Tap("Add song")
	r.Enter("Encore")
	if got := names(); !slices.Equal(got[len(got)-3:], []string{"Organ Trio", "Encore", "-Full Drawbars"}) {
		t.Errorf("the list has %q", got)
	}
}
