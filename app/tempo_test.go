package app

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestRenderKeepsAnArpeggioInTime(t *testing.T) {
	const (
		at150, at75 = "FF5103_061A80", " | | FF5103_0C3500"
		pips        = " --set arp.mode=up --set arp.rate=1/4 --set arp.latch=on --set amp.attack=0.1ms --set amp.release=1ms --set filter.type=off"
		fourBeats   = "904564 | 804500 | |"
	)
	for name, c := range map[string]struct {
		flags, tempos string
		want          []float64
	}{
		"by the tempo map":   {"", at150 + at75, []float64{0, 0.4, 0.8, 1.6}},
		"by the flag":        {"--tempo 100", at150 + at75, []float64{0, 0.6, 1.2, 1.8}},
		"with no tempo":      {"", "", []float64{0, 0.5, 1, 1.5}},
		"by the scene":       {"--setlist gig.morendo-set", "", []float64{0, 0.75, 1.5}},
		"not by the scene's": {"--setlist gig.morendo-set", at150, []float64{0, 0.4, 0.8, 1.2}},
	} {
		t.Run(name, func(t *testing.T) {
			inNewFolder(t)
			writeSet(t, "[[scene]]\ntempo = 80\n")
			sound, _ := renderSong(t, strings.TrimSpace(c.flags+pips), c.tempos, fourBeats)
			if !slices.EqualFunc(sound.Onsets(), c.want, func(frame int, want float64) bool { return math.Abs(float64(frame)-want*sound.Rate) < 1.5 }) {
				t.Errorf("steps at frames %v, want at %v s", sound.Onsets(), c.want)
			}
		})
	}
}
