package editor

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
)

var sustain, release = paramtext.MustLookup("amp.sustain"), paramtext.MustLookup("amp.release")

func newEditor() (e *Editor, heard *synth.Patch) {
	heard = new(synth.Patch)
	return New(setlist.Work{List: setlist.Plain(patchfile.Init)}, setlist.List{}, func(h Heard) { *heard = h.Parts[0].Patch }), heard
}

func TestWhatMakesOneStep(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		e, heard := newEditor()
		e.Drag(true)
		e.Set(sustain, 0.6)
		time.Sleep(time.Minute)
		e.Set(release, 2)
		e.Set(sustain, 0.5)
		e.Drag(false)
		e.Set(sustain, 0.4)
		e.Set(sustain, 0.4)
		e.Turn(sustain, 0.31)
		e.Turn(sustain, 0.3)
		time.Sleep(2 * time.Second)
		e.Turn(sustain, 0.2)
		e.Load(patchfile.Preset{Name: "Other"})
		var steps []float64
		for e.State().CanUndo {
			e.Undo()
			steps = append(steps, heard.Get(sustain))
		}
		if want := []float64{0.2, 0.3, 0.4, 0.5, 0.7}; !slices.Equal(steps, want) || *heard != (synth.Patch{}) {
			t.Errorf("undo went through %v, want %v", steps, want)
		}
		for e.State().CanRedo {
			e.Redo()
		}
		if name := e.State().Sound.Name; name != "Other" {
			t.Errorf("redo ended at %s", name)
		}
	})
}

func TestWhatCountsAsAnotherSound(t *testing.T) {
	e, _ := newEditor()
	switches, other := 0, patchfile.Preset{Name: "Other"}
	e.OnSwitch = func() { switches++; e.State() }
	_ = other.Patch.Set(release, 2)
	for _, step := range []struct {
		what     string
		do       func()
		switches int
	}{
		{"an edit and its undo", func() { e.Set(sustain, 0.1); e.Undo() }, 0},
		{"Save As", func() { e.Load(patchfile.Preset{Name: "Mine"}) }, 0},
		{"a load", func() { e.Load(other) }, 1},
		{"the same program again", func() { e.Load(other) }, 0},
		{"undo and redo of a load", func() { e.Undo(); e.Redo() }, 2},
		{"a layer, and another sound in it", func() { _ = e.Layer(); e.Load(patchfile.Init) }, 0},
	} {
		switches = 0
		if step.do(); switches != step.switches {
			t.Errorf("%s: %d switches", step.what, switches)
		}
	}
}
