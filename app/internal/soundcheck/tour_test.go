package soundcheck

import (
	"testing"

	"morendo/app/internal/instrument/store"
	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

func TestEachPartOfTheTourSounds(t *testing.T) {
	tour := store.Tour()
	if tour.Name != "Tour" || len(tour.Scenes) < 8 {
		t.Errorf("%q has %d scenes", tour.Name, len(tour.Scenes))
	}
	for _, scene := range tour.Scenes {
		if scene.Name == "" || scene.Note == "" {
			t.Errorf("%s lacks a name or a note", scene.Title())
		}
		for _, part := range scene.Parts {
			engine, err := synth.New(rate, part.Patch)
			if err != nil {
				t.Fatal(err)
			}
			engine.Reserve(2)
			engine.SetScene([]synth.Part{part.Part})
			// The middle of what a keyboard of five octaves has of the part.
			key := (max(part.Keys[0], 36) + min(part.Keys[1], 96)) / 2
			engine.Send(synth.Event{Status: 0x90, Data1: key, Data2: min(max(100, part.Velocities[0]), part.Velocities[1])})
			frames := make([]float32, 2*2*rate)
			engine.Render(frames)
			loudness := measure.Loudness(measure.Split(frames, rate))
			if t.Logf("%s, %s: %.1f LUFS", scene.Name, part.Name, loudness); !(-35 < loudness && loudness < -18) {
				t.Errorf("%s is out of line in %s", part.Name, scene.Name)
			}
		}
	}
}
