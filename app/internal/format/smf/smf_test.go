package smf

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"morendo/internal/midi"
	"morendo/midiio"
)

func TestTimesOutlastTempoChangesFlushesAndLongGaps(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "take.mid"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	w, frames := NewWriter(file, 120), []float64{0, 1, 12345, 48001, 200000001, 900000007}
	for i, frame := range frames {
		w.Beat(frame/48000, midi.Beat{BPM: []float64{89, 400, 133.3}[i%3]})
		w.Message(frame/48000, midi.Message{Status: midi.ChannelPressure, Data1: uint8(i), Device: uint8(i % 2)})
		if err := w.Flush(frame/48000 + 1e-6); err != nil {
			t.Fatal(err)
		}
	}
	song, err := midiio.ReadSong(file.Name())
	if err != nil || song.Warnings != nil {
		t.Fatal(err, song)
	}
	for i, frame := range frames {
		if got := song.Events[i]; math.Round(got.Seconds*48000) != frame || got.Event.Device != uint8(i%2) {
			t.Errorf("%+v, want it at frame %v", got, frame)
		}
	}
}
