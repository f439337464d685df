package inputs

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"morendo/internal/midi"
)

func (s *stage) Tick(tick midi.Tick) { s.ticks = append(s.ticks, tick) }

func TestOneOfTwoClocksIsFollowed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, m := newStage()
		keys, drums := m.Device("keys"), m.Device("drums")
		want := func(why string, tickers []*Source, ticks ...midi.Tick) {
			t.Helper()
			s.ticks = nil
			for _, source := range tickers {
				time.Sleep(10 * time.Millisecond)
				source.ReceiveClock(midi.Message{Status: midi.TimingClock})
			}
			if !slices.Equal(s.ticks, ticks) {
				t.Errorf("%s: %v, want %v", why, s.ticks, ticks)
			}
		}
		running := func(position int32) midi.Tick {
			return midi.Tick{Position: position, Running: true, Resumes: position == 0}
		}
		both := []*Source{keys, drums, keys, drums}
		want("the first", both, midi.Tick{}, midi.Tick{})
		drums.ReceiveClock(midi.Message{Status: midi.Start})
		want("the one that starts", both[1:], running(0), running(1))
		keys.ReceiveClock(midi.Message{Status: midi.SongPosition, Data2: 1})
		keys.ReceiveClock(midi.Message{Status: midi.Continue})
		want("no second that starts", both, running(2), running(3))
		time.Sleep(time.Second)
		want("the other, once the first is gone", both, running(6*128+2), running(6*128+3))
		m.SetOptions(Options{Channels: midi.AllChannels, IgnoreClock: true})
		if want("none", both); m.Received() != 0 {
			t.Error("a clock makes the MIDI light blink")
		}
	})
}
