package graph

import (
	"math"
	"strconv"

	"morendo/app/internal/ui/widgets"
	"morendo/dsp"
	"morendo/internal/beat"
)

const (
	beatsWidth = 14
	// Enough samples for a turn to show a short attack as upright.
	samplesPerLoop = 1200
	mostTurns      = 8
	mostCounts     = 8
	slack          = 1e-9 // for triplets
)

// shownBeats is whole turns that fill a bar, or less of a fast loop.
func shownBeats(loopBeats float64) float64 {
	if loopBeats == 0 {
		return 0
	}
	return loopBeats * min(mostTurns, math.Ceil(4/loopBeats-slack))
}

// layOnBeats redraws a loop's turns in even time, as they are heard.
func (o outline) layOnBeats(settings dsp.Settings, loopBeats float64) {
	settings.DelaySeconds, settings.ReleaseSeconds = 0, 1
	envelope, err := dsp.NewEnvelope(samplesPerLoop/shownBeats(loopBeats), beat.Fit(settings, loopBeats))
	if err != nil {
		return
	}
	envelope.GateOn(1)
	envelope.Skip(int(samplesPerLoop * loopBeats / shownBeats(loopBeats))) // the first rises from 0
	turns, release := &o[len(o)-2], &o[len(o)-1]
	turns.levels, turns.width = make([]float64, samplesPerLoop+1), beatsWidth
	envelope.Render(turns.levels[1:])
	turns.levels[0], turns.levels[samplesPerLoop] = settings.Sustain, settings.Sustain
	release.start = turns.start + turns.width
}

// beatLines yields each beat's number, from 0, and its place.
func (g *Graph) beatLines(yield func(number int, units float64) bool) {
	turns, _ := g.outline.find(dsp.Sustain)
	beats := shownBeats(g.loop.Beats)
	for number := range int(math.Ceil(beats - slack)) {
		if !yield(number, turns.start+turns.width*float64(number)/beats) {
			return
		}
	}
}

// drawCounts numbers the beats, or of a long loop each bar's first.
func (g *Graph) drawCounts() {
	every := 1
	if shownBeats(g.loop.Beats) > mostCounts {
		every = 4
	}
	for _, count := range g.counts {
		count.Hidden = true
	}
	for number, units := range g.beatLines {
		if count, at := g.counts[number/every], g.point(units, 0); number%every == 0 {
			count.Text, count.Hidden = strconv.Itoa(number+1), false
			widgets.Place(count, at.X, at.Y-16, 16, 14)
		}
	}
}
