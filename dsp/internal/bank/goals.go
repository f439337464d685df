package bank

import (
	"math"

	"morendo/dsp/internal/lanes"
)

// voiceGain puts one full-velocity sine at -18 dBFS, which leaves room for chords.
const voiceGain = 0.125

// Above these pitches, in octaves from the sample rate, edges have no room to
// be band-limited. A wave turns into its fundamental, which then fades out.
var (
	purifyFrom, purifyTo = math.Log2(0.85 * lanes.FastestEdge), math.Log2(lanes.FastestEdge)
	vanishFrom           = math.Log2(0.45)
)

// goalsAfter works out where a voice's ramps should be some samples from now.
func (b *Bank) goalsAfter(v *voice, samples int) (goals [rampCount]float32) {
	knob := func(i int) float64 { return b.knobs[i].value }
	lfoAmount := b.lfoAmount(v, samples)
	lfo := b.lfo.value * lfoAmount

	pitch := v.pitchAfter(samples) - b.sampleRateOctaves + v.lags[lagBend].value +
		v.lags[lagVibrato].value*b.lfo.vibrato + knob(knobLFOToPitch)*lfo
	modLevel, _, _, _ := v.envelopes[mod].Trajectory()
	for i := range 2 {
		octaves := pitch + knob(knobOctaves+i)
		width := max(0.05, min(0.95, knob(knobWidth+i)+0.45*knob(knobLFOToWidth)*lfo))
		goals[rampPitch+i], goals[rampPitchDepth+i] = float32(octaves), float32(knob(knobModToPitch))
		goals[rampWidth+i] = float32(width)

		gains := (*[waveCount]float32)(goals[rampWaveGain+i*int(waveCount):])
		for wave := range gains {
			gains[wave] = float32(knob(knobWaveGain + i*int(waveCount) + wave))
		}
		if heard := octaves + knob(knobModToPitch)*modLevel; heard > purifyFrom {
			purify(gains, heard, width)
		}
	}
	goals[rampNoise] = float32(knob(knobNoise))

	for tap := range tapCount {
		goals[rampTap+tap] = float32(knob(knobTap + tap))
	}
	goals[rampCutoff] = b.cutoffGoal(v, lfo)
	goals[rampCutoffDepth], goals[rampDamping] = float32(knob(knobModToCutoff)), float32(knob(knobDamping))
	if resonance := v.lags[lagResonance].value; resonance != 0 {
		goals[rampDamping] *= float32(math.Pow(leastDamping/flatDamping, resonance))
	}

	gain := voiceGain * v.lags[lagGain].value * (1 - knob(knobLFOToLevel)*(lfoAmount-lfo)/2)
	left, right := 1.0, 1.0
	if pan := v.lags[lagPan].value + knob(knobSpread)*v.place; pan != 0 {
		// Constant power, with the centre at unity.
		left, right = math.Sin(unitRange((1-pan)/2)*math.Pi/2)*math.Sqrt2, math.Sin(unitRange((1+pan)/2)*math.Pi/2)*math.Sqrt2
	}
	goals[rampLeft], goals[rampRight] = float32(gain*left), float32(gain*right)
	return goals
}

func (b *Bank) lfoAmount(v *voice, samplesAhead int) float64 {
	if fade := b.sound.LFO.FadeSeconds; fade > 0 {
		return min(1, float64(v.age+samplesAhead)/(fade*b.sampleRate))
	}
	return 1
}

func (b *Bank) cutoffGoal(v *voice, lfo float64) float32 {
	return float32(b.knobs[knobCutoff].value + b.knobs[knobKeyTrack].value*v.lags[lagKey].value +
		v.lags[lagCutoff].value + b.knobs[knobLFOToCutoff].value*lfo)
}

func purify(gains *[waveCount]float32, octaves, width float64) {
	purity := float32(unitRange((octaves - purifyFrom) / (purifyTo - purifyFrom)))
	presence := float32(unitRange((lanes.HighestOctave - octaves) / (lanes.HighestOctave - vanishFrom)))
	fundamentals := [waveCount]float64{Triangle: 8 / (math.Pi * math.Pi), Saw: 2 / math.Pi, Pulse: 4 / math.Pi * math.Sin(math.Pi*width)}
	for wave := Triangle; wave < waveCount; wave++ {
		gains[Sine] += purity * gains[wave] * float32(fundamentals[wave])
		gains[wave] *= 1 - purity
	}
	gains[Sine] *= presence
}

func unitRange(x float64) float64 { return max(0, min(1, x)) }
