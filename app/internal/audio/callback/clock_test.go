package callback

import (
	"math/rand/v2"
	"testing"
	"time"
)

func TestGapsAreCountedWhereTheDeviceTellsOfNone(t *testing.T) {
	for name, c := range map[string]struct {
		// The device asks for period frames at once, in callbacks of count, and every fifth second it loses some time.
		count, period int
		lateBy, lost  time.Duration
		drift         float64
		tells         bool
		want          int
	}{
		"late callbacks":            {count: 256, period: 256, lateBy: 10 * time.Millisecond},
		"a slow crystal":            {count: 32, period: 32, drift: 0.001},
		"bursts, as from WASAPI":    {count: 128, period: 480, lateBy: 3 * time.Millisecond},
		"WASAPI loses a period":     {count: 128, period: 480, lateBy: 3 * time.Millisecond, lost: 10 * time.Millisecond, want: 5},
		"PipeWire misses a cycle":   {count: 256, period: 256, lateBy: time.Millisecond, lost: timeOf(256), want: 5},
		"a stall":                   {count: 256, period: 256, lost: time.Second, want: 5},
		"one that is told is one":   {count: 256, period: 256, lost: 20 * time.Millisecond, tells: true, want: 5},
		"a large buffer comes late": {count: 2048, period: 2048, lateBy: 30 * time.Millisecond},
	} {
		clock, random := newFrameClock(rate), rand.New(rand.NewPCG(1, 2))
		var lost time.Duration
		gaps := 0
		for made, asked := 0, 0; asked < 29*rate; asked += c.period {
			loses := asked > c.period && asked%(5*rate) < c.period
			if loses {
				lost += c.lost
			}
			now := time.Duration(float64(timeOf(asked))*(1+c.drift)) + lost + time.Duration(random.Float64()*float64(c.lateBy))
			for ; made < asked; made += c.count {
				if told := loses && c.tells; clock.tick(now, 0, c.count, told) || told {
					gaps++
				}
			}
		}
		if gaps != c.want {
			t.Errorf("%s: %d gaps, want %d", name, gaps, c.want)
		}
	}
}
