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

func hear(events []synth.Event) []int {
	var patch synth.Patch
	for _, setting := range []string{"osc1.wave=sine", "filter.type=off", "amp.release=1ms", "amp.velocity=0"} {
		_ = paramtext.Assign(&patch, setting)
	}
	engine, _ := synth.New(rate, patch)
	frames := make([]float32, rate)
	for _, event := range events {
		engine.Send(event)
	}
	engine.Render(frames)
	left, _ := measure.Split(frames, rate)
	return left.Between(0.15, 0.5).Keys(0.01)
}

func TestOnlyTheLatestPedalledNotesReturnAndEachWithItsOwnBend(t *testing.T) {
	song := []midiio.TimedEvent{{Event: synth.Event(midi.CC(0, midi.Sustain, 127))}}
	for key := uint8(60); key < 90; key += 2 {
		bend := map[bool]int{false: midi.WideCentre, true: midi.WideCentre * 3 / 4}[key == 88]
		for _, m := range []midi.Message{midi.Bend.Message(1, bend), {Status: 0x91, Data1: key, Data2: 100}, {Status: 0x81, Data1: key}} {
			song = append(song, midiio.TimedEvent{Event: synth.Event(m)})
		}
	}
	song[len(song)-2].Event.Data1, song[len(song)-1].Event.Data1 = 100, 100 // an octave down, it is 88
	if heard := hear(Song(song, 1, true)); !slices.Equal(heard, []int{70, 72, 74, 76, 78, 80, 82, 84, 86, 88}) {
		t.Errorf("heard %v", heard)
	}
}

func TestASongThatIsSoughtGoesOnAsIfPlayedFromItsStart(t *testing.T) {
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
		if got, want := hear(append(Song(song, 1, false), after...)), hear(append(before, after...)); !slices.Equal(got, want) {
			t.Fatalf("heard %v, want %v", got, want)
		}
	})
}
