package bank

import (
	"unsafe"

	"morendo/dsp/internal/lanes"
)

// A voice's courses: what it does by itself as time passes.
const (
	amp = iota
	mod
	pitchCourse // with its glide, in octaves above the sample rate
	lfoEntry    // from 0 to 1
	courseCount
)

// A voice's lags: what happens to it.
const (
	lagBend = iota
	lagVibrato
	lagCutoff
	lagResonance
	lagGain
	lagPan
	lagPlace // in the stereo field at full spread
	lagKey   // the pitch that the filter tracks, from middle C
	lagCount
)

const none = -1

// sources are one group's, at the end of a stretch.
type sources struct {
	courses [courseCount]lanes.Vec
	lags    [lagCount]lanes.Vec
	one     lanes.Vec
	lfo     lanes.Vec
	dip     lanes.Vec // the LFO, from -1 to 0
	vibrato lanes.Vec
}

// controls is where a group's stretch is worked out. All groups share it, so it stays in the fastest cache.
type controls struct {
	sources
	// Routes from the knobs alone add up in base, which the others then start from.
	base, targets lanes.Targets
	tuning        lanes.Tuning
	change        lanes.Change
	zero          lanes.Vec

	// The kernels' scalars, which would otherwise be allocated.
	time            int32
	left, perSample float32

	knobs                   *knobs
	knobRoutes, voiceRoutes routeList
	// sharedAt is the time that the knobs, the LFO and base stand at.
	sharedAt int64
	// What the knobs let through.
	oscillators, filters [2]bool
	noise                bool
	// lowPass is the last filter, if it is nothing else, and otherwise none.
	lowPass int
}

type route struct {
	target      *lanes.Vec
	amount      knob
	source, via *lanes.Vec
}

type routeList struct {
	all []route
	// raised has those whose amount is not 0, so that the others cost nothing.
	raised []lanes.Route
}

func newControls(k *knobs) *controls {
	c := &controls{knobs: k}
	c.one = everyLane(1)
	one, base, t := &c.one, &c.base, &c.targets
	entry := &c.courses[lfoEntry]
	shared := []route{
		{&base.Noise, knobNoise, one, one},
		{&base.Cutoff, knobCutoff, one, one},
		{&base.Resonance, knobResonance, one, one},
	}
	own := []route{
		{&t.Pitch, knobUnity, &c.courses[pitchCourse], one},
		{&t.Pitch, knobUnity, &c.lags[lagBend], one},
		{&t.Pitch, knobUnity, &c.lags[lagVibrato], &c.vibrato},
		{&t.Pitch, knobModToPitch, &c.courses[mod], one},
		{&t.Pitch, knobLFOToPitch, &c.lfo, entry},
		{&t.Cutoff, knobUnity, &c.lags[lagCutoff], one},
		{&t.Cutoff, knobKeyTrack, &c.lags[lagKey], one},
		{&t.Cutoff, knobModToCutoff, &c.courses[mod], one},
		{&t.Cutoff, knobLFOToCutoff, &c.lfo, entry},
		{&t.Resonance, knobUnity, &c.lags[lagResonance], one},
		{&t.Gain, knobUnity, &c.lags[lagGain], one},
		{&t.Tremolo, knobLFOToLevel, &c.dip, entry},
		{&t.Pan, knobUnity, &c.lags[lagPan], one},
		{&t.Pan, knobSpread, &c.lags[lagPlace], one},
	}
	for i := range knob(2) {
		osc := &base.Oscillators[i]
		shared = append(shared, route{&osc.Level, knobLevel + i, one, one}, route{&osc.Width, knobWidth + i, one, one}, route{&osc.Octaves, knobInterval + i, one, one})
		own = append(own, route{&t.Oscillators[i].Width, knobLFOToWidth, &c.lfo, entry})
	}
	c.knobRoutes, c.voiceRoutes = routeList{shared, make([]lanes.Route, len(shared))}, routeList{own, make([]lanes.Route, len(own))}
	return c
}

// connect follows a change of the knobs.
func (c *controls) connect() {
	for _, list := range [...]*routeList{&c.knobRoutes, &c.voiceRoutes} {
		list.raised = list.raised[:0]
		for _, r := range list.all {
			if c.knobs.raised(r.amount) {
				list.raised = append(list.raised, lanes.Route{Target: r.target, Source: r.source, Via: r.via, Amount: &c.knobValues()[r.amount]})
			}
		}
	}
	c.lowPass = none
	for i := range knob(2) {
		tapped := func(tap knob) bool { return c.knobs.raised(knobTaps + i*lanes.Taps + tap) }
		c.oscillators[i], c.filters[i] = c.knobs.raised(knobLevel+i), tapped(lanes.BandTap) || tapped(lanes.LowTap)
		if !tapped(lanes.InputTap) && !tapped(lanes.BandTap) {
			c.lowPass = int(i)
		} else if c.filters[i] {
			c.lowPass = none
		}
	}
	c.noise, c.sharedAt = c.knobs.raised(knobNoise), never
}

func (c *controls) knobValues() *[knobCount]float32 {
	return (*[knobCount]float32)(unsafe.Pointer(&c.knobs.values))
}

func everyLane(x float32) lanes.Vec { return lanes.Vec{x, x, x, x, x, x, x, x} }
