package ui

import (
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/widgets"
	"morendo/internal/testkit/measure"
)

func (r rig) wantBars(want ...widgets.Bar) {
	r.t.Helper()
	if r.Frame(); !slices.Equal(r.keys.bars.Bars(), want) {
		r.t.Fatalf("the bars are %v, want %v", r.keys.bars.Bars(), want)
	}
}

// dragBar is along the top lane, from the left edge of a black key to that of another.
func (r rig) dragBar(from, to int) {
	at := func(key int) float32 { x, _, _ := r.keys.piano.KeyBounds(key - 36); return x + 1 }
	r.keys.bars.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(at(from)+4, 8)}, Dragged: fyne.NewDelta(4, 0)})
	r.keys.bars.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(at(to), 8)}})
	r.keys.bars.DragEnd()
}

func TestASplitIsPlayedDraggedTypedAndUndone(t *testing.T) {
	r := newRig(t)
	r.wantBars()
	r.tap("Parts")
	r.tap("Split")
	r.send([3]uint8{0x90, 54, 100})
	r.Frame()
	r.findPreset()
	r.enter("round")
	r.wantBars(widgets.Bar{Name: "Round Bass", Keys: [2]uint8{0, 53}, Chosen: true}, widgets.Bar{Name: "Init", Keys: [2]uint8{54, 127}})
	r.dragBar(54, 61)
	test.TapAt(r.keys.bars, fyne.NewPos(900, 8))
	r.want("amp.release", "300 ms")
	r.tap("Parts")
	r.tap("Mute")
	for _, text := range []string{"D4 to C6", "nonsense"} {
		visible[*widgets.Entry](r.sheet.body)[0].Edit(r.window.Canvas(), "")
		r.enter(text)
	}
	r.wantBars(widgets.Bar{Name: "Round Bass", Keys: [2]uint8{0, 60}}, widgets.Bar{Name: "Init · muted", Keys: [2]uint8{62, 84}, Chosen: true, Muted: true})
	if lights := r.keys.piano.Look().Lights; lights[61] != widgets.Unmapped || lights[62] != widgets.Unlit {
		t.Errorf("the gap between the parts shows as %v", lights[60:63])
	}
	for range 5 {
		r.tap("Undo")
	}
	r.wantBars()
}

func TestTheStageShowsTheSetAndAStrayClickChangesNothing(t *testing.T) {
	r := newRig(t)
	r.tap("Set list")
	r.tap("New set list")
	r.tap("Duplicate")
	for i, text := range []string{"Friday", "Opener", "Count in four"} {
		entry := visible[*widgets.Entry](r.sheet.body)[i]
		entry.Edit(r.window.Canvas(), entry.Text)
		r.enter(text)
	}
	r.tap("Up")
	r.tap("Save" + editedMark)
	r.transpose(2)
	r.KeyDown(PageDown)
	r.tap("Stage")
	r.tap("Previous")
	if own, _ := r.instrument.Sets(); !r.host.full || r.stage.name.Text() != "Opener" || r.stage.note.Text() != "Count in four" || own[0].Name != "Friday" {
		t.Fatalf("the stage shows %q and %q", r.stage.name.Text(), r.stage.note.Text())
	}
	r.await("its chip", r.slowFrame)
	for _, object := range visible[fyne.Widget](r.window.Content()) {
		if button, is := object.(*widgets.Button); is && button.Text() == "Leave" {
			continue
		}
		if tappable, is := object.(fyne.Tappable); is {
			test.Tap(tappable)
			test.Tap(tappable)
		}
	}
	if r.Frame(); r.instrument.Editor.Unsaved() || r.instrument.Settings().Transpose != 2 || r.sheet.title.Text() != "" || r.state.Scene != 1 {
		t.Errorf("clicks have changed something, or opened %q", r.sheet.title.Text())
	}
	faders := visible[*widgets.Knob](r.window.Content())
	fader := faders[len(faders)-6] // after it are the macros and the output's
	fader.Dragged(&fyne.DragEvent{Dragged: fyne.NewDelta(-fader.Size().Width/6, 0)})
	if r.tap("Leave"); r.state.Edited().LevelDB != -12 || r.host.full {
		t.Errorf("the fader has put the part at %v dB", r.state.Edited().LevelDB)
	}
}

func TestStarsAndNumbers(t *testing.T) {
	r := newRig(t)
	r.tap("Init")
	r.browser.list.OnStar(slices.IndexFunc(r.browser.list.Items(), func(item widgets.Item) bool { return item.Name == "Tine Piano" }))
	r.tap("Program")
	r.enter("3")
	if r.enter(""); r.card.isOpen() {
		t.Fatal("the form is still there after the second Enter")
	}
	r.setFilter(store.Filter{Favourites: true})
	if items := r.browser.list.Items(); !slices.Equal(items, []widgets.Item{{Number: "0", Name: "Tine Piano", Detail: "Keys", Starred: true}}) {
		t.Errorf("the favourites are %v", items)
	}
	r.awaitChips("Presets: Favourites")
}

func TestTheEQIsHeardAndItsChipKeepsItsSettings(t *testing.T) {
	r := newRig(t)
	r.set(paramtext.MustLookup("osc1.wave"), 0)
	r.showSettings(roomPage)
	r.send([3]uint8{0x90, 83, 127})
	level := func(want float64) func() bool {
		return func() bool {
			return math.Abs(measure.Decibels(r.system.Listen("card", 16000).Peak()/0.0875)-want) < 0.2
		}
	}
	r.await("the plain note", level(0))
	visible[*widgets.Knob](r.sheet.body)[1].TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	r.enter("-9")
	r.await("the cut", level(-9))
	r.awaitChips("EQ")
	r.tap("EQ")
	if r.await("the bypass", level(0)); r.instrument.Settings().EQ.MidDB != -9 {
		t.Error("the chip has lost the setting")
	}
}

func TestASplitIsSavedWholeAndSongsAreNamedAsTheyAreAdded(t *testing.T) {
	r := newRig(t)
	r.set(paramtext.MustLookup("amp.sustain"), 0)
	r.instrument.Step(1)
	r.await("it says where the edits are", func() bool { return strings.HasPrefix(r.status.message.Text(), "Your edits to Init are kept") })
	r.tap("Parts")
	r.tap("Split")
	r.tap("Play a key")
	r.send([3]uint8{0x90, 60, 100})
	r.await("the browser says whose sound it is", func() bool { return r.says("For part 1, C-1 to B3") })
	r.KeyDown(Escape)
	r.tap("Save all")
	if own, _ := r.instrument.Sets(); len(own) != 1 || len(r.state.Playing.Parts) != 2 {
		t.Fatalf("the set lists are %v", own)
	}
	r.tap("Add")
	r.enter("Jump")
	r.tap("Sound")
	r.findPreset()
	r.enter("chapel")
	r.await("it says what has changed", func() bool { return strings.HasPrefix(r.status.message.Text(), "Scene 2 now has Chapel Organ") })
	if r.stepPreset(1); r.state.Sound.Name == "Chapel Organ" {
		t.Error("a search that is over holds Next back")
	}
	if r.KeyDown(Escape); r.state.Playing.Name != "Jump" || r.sheet.title.Text() != setTitle {
		t.Errorf("the scene is %q, under %q", r.state.Playing.Name, r.sheet.title.Text())
	}
}
