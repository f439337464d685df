package tempo

import (
	"math"
	"time"
)

const (
	mostTaps = 9
	// bounce is quicker than any tempo: a pedal's contact can close twice.
	bounce = 100 * time.Millisecond
	// An interval that differs from the earlier ones by more than this share starts a new tempo.
	unevenness = 0.3
)

// Tapper turns taps into a tempo.
type Tapper struct {
	taps  [mostTaps]time.Time // the latest first
	count int
}

// Tap returns the tempo of the latest even taps, or 0 for a first one.
func (t *Tapper) Tap(now time.Time) (bpm float64) {
	interval := now.Sub(t.taps[0])
	switch {
	case interval < bounce:
		return 0
	case interval.Minutes() > 1.05/Info.Min:
		t.count = 0
	case t.count > 1 && math.Abs(interval.Minutes()/t.beatMinutes()-1) > unevenness:
		t.count = 1
	}
	copy(t.taps[1:], t.taps[:])
	if t.taps[0], t.count = now, min(t.count+1, mostTaps); t.count == 1 {
		return 0
	}
	return max(Info.Min, min(Info.Max, math.Round(10/t.beatMinutes())/10))
}

func (t *Tapper) beatMinutes() float64 {
	return t.taps[0].Sub(t.taps[t.count-1]).Minutes() / float64(t.count-1)
}
