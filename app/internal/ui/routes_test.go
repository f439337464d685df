package ui

import (
	"math"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/ui/graph"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

func middleOf(object fyne.CanvasObject) fyne.Position {
	return widgets.PositionOf(object).AddXY(object.Size().Width/2, object.Size().Height/2)
}

func (r rig) tag(text string) *widgets.Tag {
	for range sourceGroups {
		for _, tag := range visible[*widgets.Tag](r.rows) {
			if tag.Text() == text {
				return tag
			}
		}
		r.tap("Others")
	}
	r.t.Fatalf("there is no source %q", text)
	return nil
}

// carry drags a source along some places, and drops it at the last.
func (r rig) carry(source string, places ...func() fyne.Position) {
	tag := r.tag(source)
	for _, place := range places {
		tag.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: place()}})
	}
	tag.DragEnd()
	r.Frame()
}

func (r rig) onKnob(id string) func() fyne.Position {
	return func() fyne.Position { return middleOf(r.knob(id)) }
}

func (r rig) dragDot(id string, down float32) {
	knob := r.knob(id)
	knob.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: knob.Dot().AddXY(0, down)}, Dragged: fyne.NewDelta(0, down)})
	knob.DragEnd()
}

func (r rig) wantRoutes(want ...string) {
	r.t.Helper()
	var got []string
	for _, route := range r.routes {
		got = append(got, route.Target.Info().ID+": "+route.String())
	}
	if !slices.Equal(got, want) {
		r.t.Errorf("the routes are %q, want %q", got, want)
	}
}

func (r rig) says(text string) bool {
	return slices.ContainsFunc(visible[*widgets.Label](r.rows), func(label *widgets.Label) bool { return label.Text() == text })
}

func TestADroppedSourceMakesARouteWhoseMarkMoves(t *testing.T) {
	r, attack := newRig(t), paramtext.MustLookup("amp.attack")
	r.carry("Velocity", r.onKnob("amp.attack"))
	r.carry("Velocity", r.onKnob("amp.attack"))
	r.wantRoutes("amp.attack: Velocity, +1 oct")

	knob := r.knob("amp.attack")
	r.dragDot("amp.attack", 152.7)
	r.want("amp.attack", "10 ms")
	r.wantRoutes("amp.attack: Velocity, -2 oct")
	if ring := knob.Reading().Ring; ring.From != paramtext.Position(attack, 0.0025) || ring.To != paramtext.Position(attack, 0.01) || !r.tag("Velocity").Lit() {
		t.Errorf("the ring is %+v", ring)
	}
	for _, velocity := range []uint8{127, 30} {
		r.controller.Receive(synth.Event{Status: 0x90, Data1: velocity, Data2: velocity})
		want := paramtext.Position(attack, 0.01*math.Exp2(-2*float64(velocity)/127))
		r.await("the mark is at the newest note's attack", func() bool { return math.Abs(knob.Mark()-want) < 0.005 })
	}
	r.panic()
	r.await("the mark has gone", func() bool { return knob.Mark() == widgets.NoMark })

	r.tap("Undo")
	r.wantRoutes("amp.attack: Velocity, +1 oct")
	r.tap("Undo")
	r.wantRoutes()
}

func TestTheDotIsThatOfTheSourceLastDropped(t *testing.T) {
	r := newRig(t)
	for _, source := range []string{"Velocity", "Mod wheel", "Velocity"} {
		r.carry(source, r.onKnob("amp.attack"))
	}
	r.dragDot("amp.attack", 152.7)
	r.wantRoutes("amp.attack: Velocity, -2 oct", "amp.attack: Mod wheel, +1 oct")
}

func TestADropReachesOnlyWhatIsInViewAndCanMove(t *testing.T) {
	r := newRig(t)
	r.carry("Mod wheel", r.onKnob("unison.voices"))
	r.carry("Mod wheel", func() fyne.Position { return fyne.NewPos(200, 200) })
	r.wantRoutes()
	filterTab := func() fyne.Position {
		return widgets.PositionOf(r.pages).AddXY(1.5*r.pages.Size().Width/float32(len(pageNames)), 5)
	}
	r.carry("Mod wheel", filterTab, func() fyne.Position { return middleOf(visible[*graph.Response](r.rows)[0]) })
	r.wantRoutes("filter.cutoff: Mod wheel, +2 oct")

	for _, group := range sourceGroups {
		for _, entry := range group {
			r.carry(entry.Label(), r.onKnob("filter.drive"))
		}
	}
	r.await("the thirteenth is refused", func() bool { return r.says("All 12 routes are in use: remove one on the Routes page") })
}

func TestTheMenusOfferEverySourceAndTarget(t *testing.T) {
	r, slot := newRig(t), routing.Slots[0]
	var sources, targets []float64
	items := r.sourceItems(slot.Source)()
	for _, item := range append(items, items[len(items)-1].ChildMenu.Items...) {
		if item.Action != nil {
			item.Action()
			sources = append(sources, r.instrument.Editor.Value(slot.Source))
		}
	}
	titles := map[string]bool{}
	for _, group := range targetItems(func(synth.Param) bool { return false }, func(target synth.Param) { r.editPatch(func(p *synth.Patch) { slot.Aim(p, target) }) }) {
		for _, item := range group.ChildMenu.Items {
			item.Action()
			targets, titles[item.Label] = append(targets, r.instrument.Editor.Value(slot.Target)), true
		}
	}
	distinct := func(values []float64) int { return len(slices.Compact(slices.Sorted(slices.Values(values)))) }
	if distinct(sources) != len(slot.Source.Info().Choices) || distinct(targets) != len(slot.Target.Info().Choices)-1 || len(titles) != len(targets) {
		t.Errorf("%d sources, and %d targets under %d titles", distinct(sources), distinct(targets), len(titles))
	}
}

func TestAnAmountIsTypedInItsTargetsUnit(t *testing.T) {
	r := newRig(t)
	r.connect("lfo2", paramtext.MustLookup("voice.pitch"))
	r.connect("aux", paramtext.MustLookup("voice.pan"))
	r.pages.Choose(routesPage)
	for id, text := range map[string]string{"route1.amount": "0.25 st", "route2.amount": "-30%"} {
		test.Tap(r.knob(id))
		r.enter(text)
	}
	r.wantRoutes("voice.pitch: LFO 2, +0.25 st", "voice.pan: Aux env, -30%")
}

func TestAnEnvelopeThatMovesNothingSaysSo(t *testing.T) {
	const words = "This envelope moves nothing yet."
	r := newRig(t)
	for tab, idle := range []bool{false, true, true} {
		if r.envelopeTabs.Choose(tab); r.says(words) != idle {
			t.Errorf("tab %d is wrong", tab)
		}
	}
	r.tap("Route it to")
	menu := r.window.Canvas().Focused()
	menu.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	menu.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	if r.wantRoutes("filter.cutoff: Aux env, +2 oct"); r.says(words) {
		t.Error("it still says so")
	}
	r.envelopeTabs.Choose(1)
	if r.set(paramtext.MustLookup("filter.envelope"), 1); r.says(words) {
		t.Error("the mod envelope's own depth does not count")
	}
	if r.set(filterType, 0); !r.says(words) {
		t.Error("a filter that is off counts")
	}
}

func TestTheFiltersPictureFollowsTheNewestNoteAndADrag(t *testing.T) {
	r := newRig(t)
	r.pages.Choose(1)
	picture := visible[*graph.Response](r.rows)[0]
	picture.Dragged(&fyne.DragEvent{Dragged: fyne.NewDelta(-picture.Size().Width/3, -picture.Size().Height/4)})
	picture.DragEnd()
	r.want("filter.cutoff", "400 Hz")
	r.want("filter.resonance", "60%")
	r.set(paramtext.MustLookup("filter.keytrack"), 1)
	r.controller.Receive(synth.Event{Status: 0x90, Data1: 72, Data2: 100})
	r.await("it has the note's cutoff", func() bool { return math.Abs(picture.Filter().CutoffHz-800) < 0.1 })
}

func TestAMacroBearsItsNameThroughSavingAndUndo(t *testing.T) {
	r := newRig(t)
	knob := r.knob("macro2.value")
	r.renameMacro(1, knob)
	r.enter("Growl")
	r.showSaveAs()
	r.enter("Mine")
	if saved, _ := r.instrument.Catalog().Find("Mine"); saved.Macros[1] != "Growl" || knob.Name() != "Growl" {
		t.Errorf("%q is saved, and %q shown", saved.Macros, knob.Name())
	}
	r.tap("Undo")
	if r.tap("Undo"); knob.Name() != "Macro 2" {
		t.Errorf("%q after undo", knob.Name())
	}
}

func TestAMacroIsLearned(t *testing.T) {
	r := newRig(t)
	r.learnItems(editor.Knob(paramtext.MustLookup("macro3.value")))[0].Action()
	r.send([3]uint8{0xB0, 21, 10}, [3]uint8{0xB0, 21, 127})
	r.await("the macro follows its controller", func() bool { return r.knob("macro3.value").Reading().Text == "100%" })
}

func TestTheTourOpensFromTheSetSheet(t *testing.T) {
	r := newRig(t)
	r.tap(setTitle)
	if r.tap("See an example"); !r.state.Listed || r.state.Name != "Tour" || r.instrument.Editor.Unsaved() {
		t.Errorf("%q is open", r.state.Name)
	}
}
