package soundcheck

import (
	"math"
	"slices"
	"strings"
	"testing"

	"morendo/app/internal/instrument/store"
	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

// strike holds a key for 3 s, and reports how long the tail took to end.
func strike(t *testing.T, patch synth.Patch, key, velocity uint8) (loudness float64, tailSeconds int) {
	t.Helper()
	engine, err := synth.New(rate, patch)
	if err != nil {
		t.Fatal(err)
	}
	frames := make([]float32, 2*3*rate)
	engine.Send(synth.Event{Status: 0x90, Data1: key, Data2: velocity})
	engine.Render(frames)
	loudness = measure.Loudness(measure.Split(frames, rate))
	engine.Send(synth.Event{Status: 0x80, Data1: key})
	for ; key == 60 && engine.Sounding() && tailSeconds < 60; tailSeconds++ {
		engine.Render(frames[:2*rate])
	}
	return loudness, tailSeconds
}

func TestFactoryPresetsMatchInLoudnessAndAnswerVelocity(t *testing.T) {
	t.Parallel()
	const target = -23
	for _, preset := range store.Factory()[1:] {
		low, _ := strike(t, preset.Patch, 48, 100)
		high, _ := strike(t, preset.Patch, 72, 100)
		middle, tail := strike(t, preset.Patch, 60, 100)
		soft, _ := strike(t, preset.Patch, 48, 30)
		mean := (low + middle + high) / 3
		t.Logf("%s: %.2f LUFS; %.1f dB softer at velocity 30; tail %d s", preset.Name, mean, low-soft, tail)
		if math.Abs(mean-target) > 1 || low-soft < 1.5 || tail > 30 {
			t.Errorf("%s is out of line", preset.Name)
		}
	}
}

func TestFactoryPresetsUseEveryEnvelopeFeatureAndCategory(t *testing.T) {
	// A note value is an amount, as a time is, and not a way of working.
	kinds := func(info synth.Info) int {
		if slices.Contains(info.Choices, "1/4") {
			return 0
		}
		return len(info.Choices)
	}
	type use struct {
		feature string
		choice  float64
	}
	used, categories := map[use]bool{}, map[string]int{}
	for _, preset := range store.Factory() {
		categories[preset.Category]++
		for _, param := range synth.Params() {
			info, value := param.Info(), preset.Patch.Get(param)
			if group, feature, _ := strings.Cut(info.ID, "."); group != "amp" && group != "mod" {
				continue
			} else if kinds(info) > 0 {
				used[use{feature, value}] = true
			} else if value != info.Default {
				used[use{feature, 0}] = true
			}
		}
	}
	for _, param := range synth.Params() {
		feature, isEnvelope := strings.CutPrefix(param.Info().ID, "amp.")
		for choice := range max(1, kinds(param.Info())) {
			if isEnvelope && !used[use{feature, float64(choice)}] {
				t.Errorf("no preset uses %s, choice %d", feature, choice)
			}
		}
	}
	if len(categories) != 10 || len(store.Factory()) < 25 {
		t.Errorf("%d presets in %v", len(store.Factory()), categories)
	}
}
