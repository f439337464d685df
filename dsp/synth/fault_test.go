package synth

import (
	"math"
	"slices"
	"testing"

	"morendo/dsp/internal/bank"
)

func TestEngineRecoversFromNaN(t *testing.T) {
	engine, err := New(48000, Patch{})
	if err != nil {
		t.Fatal(err)
	}
	frames := make([]float32, 1024)
	engine.Send(Event{Status: 0x90, Data1: 60, Data2: 100})
	engine.scene[0].bank.Express(0, bank.Expression{CutoffOctaves: math.NaN(), Gain: math.NaN()})
	if engine.Render(frames); engine.Faults() != 1 || engine.Sounding() || !slices.Equal(frames, make([]float32, 1024)) {
		t.Fatalf("%d faults, and samples up to %g", engine.Faults(), slices.Max(frames))
	}
	engine.Send(Event{Status: 0x90, Data1: 60, Data2: 100})
	if engine.Render(frames); engine.Faults() != 1 || slices.Max(frames) == 0 {
		t.Fatal("the next note is not heard")
	}
}
