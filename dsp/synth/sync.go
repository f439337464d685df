package synth

import (
	"slices"

	"morendo/dsp"
	"morendo/dsp/internal/effects"
	"morendo/internal/beat"
)

// syncs has each parameter that a note value can take the place of, and the parameter with that value.
var syncs = [...][2]Param{{lfo1.rate, lfo1.sync}, {lfo2.rate, lfo2.sync}, {delayTime, delaySync}}

func (p *Patch) overruled(param Param) bool {
	return slices.ContainsFunc(syncs[:], func(pair [2]Param) bool { return pair[0] == param && p.Get(pair[1]) != 0 })
}

// synced reports whether the voices or the effects depend on the tempo.
func (p *Patch) synced() bool {
	return slices.ContainsFunc(syncs[:], func(pair [2]Param) bool { return p.Get(pair[1]) != 0 }) ||
		slices.ContainsFunc(envelopes[:], func(e envelopeParams) bool { return p.loopBeats(&e) > 0 })
}

func (p *Patch) loopBeats(e *envelopeParams) float64 {
	if dsp.Mode(p.Get(e.mode)) != dsp.ModeLoop {
		return 0
	}
	return beat.Synced(p.Get(e.sync)).Beats
}

func (p *Patch) lfoHz(lfo lfoParams, bpm float64) float64 {
	if beats := beat.Synced(p.Get(lfo.sync)).Beats; beats > 0 {
		return bpm / 60 / beats
	}
	return p.Get(lfo.rate)
}

// delaySeconds goes by octaves into the delay's range, which keeps it on the beat.
func (p *Patch) delaySeconds(bpm float64) float64 {
	seconds := beat.Synced(p.Get(delaySync)).Beats * 60 / bpm
	if seconds == 0 {
		return p.Get(delayTime)
	}
	for seconds > effects.LongestDelaySeconds {
		seconds /= 2
	}
	for seconds < table[delayTime.index].Min {
		seconds *= 2
	}
	return seconds
}
