package bank

import (
	"math"

	"morendo/dsp/internal/kernel"
	"morendo/dsp/internal/lanes"
)

// A knob is one smoothed value of the sound. Switches are smoothed too: a
// waveform or a filter type is a set of gains, so changing it is a crossfade.
type knob int

const (
	knobWaves    knob = 0                         // for each oscillator, for each wave
	knobTaps          = knobWaves + 2*lanes.Waves // for each filter, for each tap
	knobLevel         = knobTaps + 2*lanes.Taps   // for each oscillator, as are the next two
	knobWidth         = knobLevel + 2
	knobInterval      = knobWidth + 2
)

const (
	knobNoise = knobInterval + 2 + iota
	knobCutoff
	knobResonance
	knobKeyTrack
	knobModToCutoff
	knobModToPitch
	knobSpread
	knobLFOToPitch
	knobLFOToCutoff
	knobLFOToWidth
	knobLFOToLevel
	knobUnity // for a source that is already in its target's unit
	knobCount
)

type taps = [lanes.Taps]float64

// filterTaps mixes each of two filters in a row.
var filterTaps = [...][2]taps{
	FilterOff:  {{lanes.InputTap: 1}, {lanes.InputTap: 1}},
	LowPass12:  {{lanes.LowTap: 1}, {lanes.InputTap: 1}},
	LowPass24:  {{lanes.LowTap: 1}, {lanes.LowTap: 1}},
	BandPass12: {{lanes.BandTap: 1}, {lanes.InputTap: 1}},
	HighPass12: {{lanes.InputTap: 1, lanes.BandTap: -1, lanes.LowTap: -1}, {lanes.InputTap: 1}},
}

func (s *Sound) knobs(sampleRate float64) (knobs [knobCount]float64) {
	for i := range knob(2) {
		osc := &s.Oscillators[i]
		knobs[knobWaves+i*lanes.Waves+knob(osc.Wave)] = 1
		knobs[knobLevel+i], knobs[knobWidth+i], knobs[knobInterval+i] = osc.Level, osc.Width, osc.Semitones/12
		copy(knobs[knobTaps+i*lanes.Taps:], filterTaps[s.Filter][i][:])
	}
	// A higher rate spreads the noise thinner; this keeps its audible part the same.
	knobs[knobNoise] = s.NoiseLevel * math.Sqrt(sampleRate/48000)
	knobs[knobCutoff] = math.Log2(s.CutoffHz / sampleRate)
	knobs[knobResonance] = s.Resonance
	knobs[knobKeyTrack] = s.KeyTrack
	knobs[knobModToCutoff] = s.ModToCutoffOctaves
	knobs[knobModToPitch] = s.ModToPitchSemitones / 12
	knobs[knobSpread] = s.Spread
	knobs[knobLFOToPitch] = s.LFO.PitchSemitones / 12
	knobs[knobLFOToCutoff] = s.LFO.CutoffOctaves
	knobs[knobLFOToWidth] = 0.45 * s.LFO.Width
	knobs[knobLFOToLevel] = s.LFO.Level
	knobs[knobUnity] = 1
	return knobs
}

const knobVectors = (knobCount + lanes.Width - 1) / lanes.Width

// knobs smooths them side by side.
type knobs struct {
	lags   [knobVectors]lanes.Lag
	values [knobVectors]lanes.Vec
	time   lagTime
	moving bool
}

func (k *knobs) set(targets [knobCount]float64, left int) {
	for i, target := range targets {
		k.time.set(&k.lags[i/lanes.Width], i%lanes.Width, audible(target), left)
	}
	k.moving = true
}

func (k *knobs) jump() {
	for i := range k.lags {
		k.lags[i], k.values[i] = lanes.Lag{Target: k.lags[i].Target}, k.lags[i].Target
	}
	k.moving = false
}

func (k *knobs) settle(kernels *kernel.Set) {
	kernels.Settle(k.lags[:], &k.time[blockSize])
	for i := range k.lags {
		if k.lags[i] != (lanes.Lag{Target: k.lags[i].Target}) {
			return
		}
	}
	k.jump()
}

// raised reports that a knob is anywhere but at 0 in this block, or on its way there.
func (k *knobs) raised(which knob) bool {
	lag, column := &k.lags[which/lanes.Width], which%lanes.Width
	return lag.Target[column] != 0 || lag.Gap[column] != 0 || lag.Rise[column] != 0
}
