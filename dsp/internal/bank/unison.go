package bank

import (
	"math"

	"morendo/dsp/internal/lanes"
)

// MostUnison is the limit of Sound.Unison.
const MostUnison = 16

// A unison is summed on two buses, each with its own drive and filters. Copy 0
// is in tune and on both, and only an odd number has it. The others come in
// pairs, one above and one below, with one on each bus.
const copyCount = 1 + MostUnison

// startPhases has, for each size of unison, those of the copies from 1 in 64ths of a turn. They
// are the best that a search found for keeping the level of each bus, and of both together, at
// that of one copy: first at the attack, and then through the cycle in which the copies beat.
var startPhases = [MostUnison + 1][MostUnison]uint8{
	2:  {12, 58},
	3:  {54, 44},
	4:  {0, 22, 18, 28},
	5:  {40, 44, 60, 36},
	6:  {25, 20, 2, 62, 22, 58},
	7:  {7, 12, 40, 49, 6, 48},
	8:  {49, 21, 31, 52, 60, 41, 61, 36},
	9:  {3, 12, 34, 23, 6, 38, 19, 24},
	10: {34, 32, 49, 25, 33, 10, 46, 37, 13, 7},
	11: {22, 12, 41, 19, 63, 31, 7, 53, 11, 19},
	12: {36, 9, 26, 12, 38, 4, 10, 48, 31, 28, 4, 24},
	13: {52, 27, 22, 23, 16, 41, 16, 24, 44, 30, 15, 59},
	14: {31, 26, 29, 47, 61, 38, 55, 30, 60, 35, 37, 17, 53, 2},
	15: {52, 58, 3, 44, 19, 62, 63, 41, 26, 14, 8, 57, 23, 17},
	16: {30, 27, 5, 56, 41, 10, 60, 58, 58, 33, 7, 15, 43, 13, 1, 6},
}

// coupledPhases are for oscillators that act on each other, where any of the first few harmonics may be the strongest. They keep those even at the attack.
var coupledPhases = [MostUnison + 1][MostUnison]uint8{
	2:  {36, 32},
	3:  {4, 23},
	4:  {33, 63, 13, 59},
	5:  {29, 48, 43, 39},
	6:  {38, 38, 56, 11, 29, 28},
	7:  {26, 35, 34, 27, 48, 46},
	8:  {32, 22, 4, 32, 21, 52, 24, 47},
	9:  {32, 36, 48, 51, 21, 30, 24, 28},
	10: {6, 33, 49, 26, 28, 48, 34, 1, 36, 22},
	11: {19, 30, 31, 45, 8, 34, 33, 28, 37, 53},
	12: {23, 4, 20, 53, 46, 45, 63, 36, 28, 31, 32, 31},
	13: {40, 31, 56, 31, 49, 11, 30, 16, 28, 41, 32, 37},
	14: {33, 39, 2, 17, 32, 54, 15, 22, 50, 54, 26, 32, 25, 31},
	15: {20, 34, 23, 37, 32, 23, 7, 31, 32, 54, 28, 11, 50, 38},
	16: {31, 35, 39, 32, 32, 48, 3, 31, 32, 24, 19, 56, 12, 21, 60, 52},
}

// unisonKnobs spaces the copies evenly. Each bus has the power of one copy, and half the gain.
func unisonKnobs(goals *[smoothedRows]float64, size int) {
	if size <= 1 {
		goals[rowWeights], goals[rowBuses] = 1, 1
		return
	}
	const halfPower = 1 / math.Sqrt2
	odd, sharpness := size%2, 0
	for pair := size / 2; pair > 0; pair-- {
		// The first bus takes whichever of a pair leaves it nearer to being in tune.
		steps := 2*pair - 1 + odd
		if sharpness >= 0 {
			steps = -steps
		}
		sharpness += steps
		share := float64(steps) / float64(size-1)
		copy(goals[rowWeights+row(2*pair-1):], []float64{1, 1})
		copy(goals[rowShares+row(2*pair-1):], []float64{share, -share})
	}
	goals[rowWeights], goals[rowCopyLoss] = halfPower*float64(odd), math.Sqrt(2/float64(size))-1
	copy(goals[rowBuses:], []float64{halfPower, -1, halfPower, 1})
	// What is on both buses would gain 3 dB as they close in, so it loses this much at no width.
	goals[rowMiddleLoss] = 1 - halfPower
}

func (b *Bank) startOffset(copyIndex int) int32 {
	const step = lanes.Turn / 64
	switch {
	case copyIndex == 0:
		return 0
	case b.layout.coupled:
		return int32(coupledPhases[b.sound.Unison][copyIndex-1]) * step
	default:
		return int32(startPhases[b.sound.Unison][copyIndex-1]) * step
	}
}

func (b *Bank) startCopy(v *voice, copyIndex int, ratio float64) {
	b.groupOf(v).copies[copyIndex].phasors[osc1].Phase[v.column()] = lanes.StartPhase + b.startOffset(copyIndex)
	b.alignCopy(v, copyIndex, ratio)
}

// alignCopy puts the second oscillator where it stands against the first in a new note. In a unison
// both start alike, unless they act on each other: then each copy is the same sound, a little later.
func (b *Bank) alignCopy(v *voice, copyIndex int, ratio float64) {
	phasors, start := &b.groupOf(v).copies[copyIndex].phasors, int32(lanes.StartPhase)
	if !b.layout.coupled {
		start += b.startOffset(copyIndex)
	}
	sinceStart := float64(phasors[osc1].Phase[v.column()] - start)
	phasors[osc2].Phase[v.column()] = start + int32(int64(sinceStart*ratio))
}

// ratio is the second oscillator's speed against the first's.
func (b *Bank) ratio(v *voice) float64 {
	knobs := &b.sound.Knobs
	return b.sound.Harmonic * math.Exp2(b.routedFor(v, Semitones2, knobs[Semitones2])/12+b.routedFor(v, Cents2, knobs[Cents2])/1200)
}
