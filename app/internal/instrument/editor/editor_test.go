package editor

import (
	"math"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/dsp/synth"
)

var sustain, release = paramtext.MustLookup("amp.sustain"), paramtext.MustLookup("amp.release")

func newEditor() (e *Editor, heard *synth.Patch) {
	heard = new(synth.Patch)
	return New(patchfile.Preset{Name: "Init"}, func(patch synth.Patch) { *heard = patch }), heard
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

func sustainAfter(mode Mode, from float64, values ...uint8) float64 {
	e, heard := newEditor()
	e.Set(sustain, from)
	c := NewControls(e, []Mapping{{20, "amp.sustain", mode}}, nil)
	for _, value := range values {
		c.Control(20, value)
	}
	return heard.Get(sustain)
}

func TestModes(t *testing.T) {
	for _, c := range []struct {
		mode   Mode
		values []uint8
		want   float64
	}{
		{Absolute, []uint8{0}, 0}, {Absolute, []uint8{0, 64}, 0.5}, {Absolute, []uint8{127}, 1},
		{PickUp, []uint8{10, 30}, 0.5}, {PickUp, []uint8{10, 30, 90}, 90.0 / 127}, {PickUp, []uint8{127, 20, 0}, 0},
		{TwosComplement, []uint8{5, 127, 126}, 0.5 + 2.0/127}, {BinaryOffset, []uint8{69, 63, 62, 64}, 0.5 + 2.0/127},
		{SignBit, []uint8{5, 65, 66}, 0.5 + 2.0/127}, {SignBit, []uint8{63, 63, 63, 65}, 1 - 1.0/127},
	} {
		if got := sustainAfter(c.mode, 0.5, c.values...); math.Abs(got-c.want) > 0.003 {
			t.Errorf("%s %v: %v, want %.3f", c.mode, c.values, got, c.want)
		}
	}
}

func TestPickUpLetsGoWhenThePresetChanges(t *testing.T) {
	e, heard := newEditor()
	c := NewControls(e, []Mapping{{20, "amp.sustain", PickUp}}, nil)
	c.Control(20, 127)
	c.Control(20, 0)
	e.Load(patchfile.Preset{Name: "Other"})
	if c.Control(20, 5); heard.Get(sustain) != 0.7 {
		t.Errorf("sustain jumped to %v", heard.Get(sustain))
	}
}

func TestATurningKnobMakesNoGarbage(t *testing.T) {
	e, _ := newEditor()
	c, value := NewControls(e, DefaultMappings(), nil), uint8(0)
	if allocations := testing.AllocsPerRun(1000, func() { value++; c.Control(74, value%128) }); allocations != 0 {
		t.Errorf("%v allocations a message", allocations)
	}
}

func TestLearnSkipsPedalsAndReplacesTheOldController(t *testing.T) {
	e, heard := newEditor()
	stored := map[uint8]Mapping{}
	c := NewControls(e, DefaultMappings(), func(_, now Mapping) { stored[now.Controller] = now })
	c.Learn(sustain)
	for _, controller := range []uint8{0, 32, 6, 64, 66, 67, 101, 120, 123, 127} {
		if c.Control(controller, 127) {
			t.Errorf("CC %d was learned", controller)
		}
	}
	c.Control(21, 3)
	c.Control(21, 0)
	if c.Control(70, 127) || heard.Get(sustain) != 0 || len(stored) != 2 || stored[70].Mode != "" || stored[21] != (Mapping{21, "amp.sustain", Absolute}) {
		t.Errorf("sustain is %v, and %v is stored", heard.Get(sustain), stored)
	}
	if c.Forget(sustain); c.Control(21, 127) {
		t.Error("a forgotten controller is still taken")
	}
}
