package chase

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"morendo/app/internal/format/paramtext"
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/internal/testkit/measure"
	"morendo/midiio"
)

const rate = 8000

func TestASongThatIsSoughtGoesOnAsIfPlayedFromItsStart(t *testing.T) {
	var patch synth.Patch
	for _, setting := range []string{"osc1.wave=sine", "filter.type=off", "amp.release=1ms", "amp.velocity=0"} {
		if err := paramtext.Assign(&patch, setting); err != nil {
			t.Fatal(err)
		}
	}
	hear := func(events []synth.Event) []int {
		engine, _ := synth.New(rate, patch)
		frames := make([]float32, rate)
		for _, event := range events {
			engine.Send(event)
		}
		engine.Render(frames)
		left, _ := measure.Split(frames, rate)
		return left.Between(0.15, 0.5).Keys(0.01)
	}
	event := rapid.Custom(func(t *rapid.T) synth.Event {
		channel := rapid.Uint8Max(1).Draw(t, "channel")
		key, value := 60+12*channel+3*rapid.Uint8Max(2).Draw(t, "key"), 127*rapid.Uint8Max(1).Draw(t, "value")
		return synth.Event(rapid.SampledFrom([]midi.Message{
			{Status: midi.NoteOn | channel, Data1: key, Data2: value}, {Status: midi.NoteOn | channel, Data1: key, Data2: value},
			midi.CC(channel, midi.Sustain, value), midi.CC(channel, midi.Sostenuto, value), midi.Bend.Message(channel, 0),
			midi.CC(channel, midi.AllNotesOff, 0), midi.CC(channel, midi.ResetControllers, 0), midi.CC(channel, midi.AllSoundOff, 0),
		}).Draw(t, "message"))
	})
	rapid.Check(t, func(t *rapid.T) {
		before, after := rapid.SliceOfN(event, 5, 40).Draw(t, "before"), rapid.SliceOfN(event, 0, 3).Draw(t, "after")
		var song []midiio.TimedEvent
		for _, e := range before {
			song = append(song, midiio.TimedEvent{Event: e})
		}
		if got, want := hear(append(Song(song, 1), after...)), hear(append(before, after...)); !slices.Equal(got, want) {
			t.Fatalf("heard %v, want %v", got, want)
		}
	})
}
