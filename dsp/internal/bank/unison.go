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
	4:  {26, 4, 8, 62},
	5:  {24, 20, 4, 28},
	6:  {15, 10, 5, 34, 59, 21},
	7:  {0, 51, 6, 35, 32, 54},
	8:  {58, 45, 27, 56, 37, 50, 26, 26},
	9:  {57, 43, 47, 16, 52, 4, 15, 13},
	10: {48, 17, 24, 36, 56, 19, 35, 2, 30, 27},
	11: {27, 35, 33, 17, 30, 61, 57, 22, 38, 18},
	12: {36, 63, 55, 56, 40, 50, 41, 19, 60, 18, 5, 1},
	13: {29, 22, 0, 26, 15, 59, 51, 20, 3, 35, 19, 13},
	14: {36, 28, 14, 48, 25, 48, 29, 51, 42, 42, 40, 12, 63, 62},
	15: {11, 6, 27, 13, 29, 34, 62, 0, 33, 45, 35, 5, 18, 15},
	16: {16, 46, 56, 2, 29, 35, 51, 26, 3, 42, 60, 8, 46, 45, 61, 48},
}

// coupledPhases are for oscillators that act on each other, where any of the first few harmonics may be the strongest. They keep those even at the attack.
var coupledPhases = [MostUnison + 1][MostUnison]uint8{
	2:  {36, 32},
	3:  {4, 62},
	4:  {62, 32, 58, 12},
	5:  {37, 20, 33, 24},
	6:  {34, 32, 52, 51, 25, 21},
	7:  {21, 36, 33, 47, 38, 44},
	8:  {28, 55, 37, 28, 11, 36, 8, 38},
	9:  {50, 28, 28, 14, 30, 35, 36, 36},
	10: {31, 6, 53, 32, 10, 40, 38, 27, 40, 26},
	11: {15, 50, 31, 34, 37, 53, 35, 55, 26, 25},
	12: {23, 24, 33, 9, 56, 30, 30, 34, 40, 7, 55, 43},
	13: {25, 32, 33, 14, 29, 50, 10, 32, 35, 24, 46, 25},
	14: {38, 62, 18, 34, 32, 33, 30, 31, 53, 22, 55, 15, 23, 7},
	15: {29, 31, 33, 47, 50, 50, 33, 10, 24, 31, 21, 36, 7, 39},
	16: {35, 31, 11, 3, 23, 34, 3, 25, 29, 45, 33, 49, 36, 58, 49, 31},
}

// unisonKnobs spaces the copies evenly. Each bus has the power of one copy, and half the gain.
func unisonKnobs(goals *[smoothedRows]float64, size int) {
	if size <= 1 {
		goals[rowWeights], goals[rowBuses] = 1, 1
		return
	}
	const halfPower = 1 / math.Sqrt2
	odd := size % 2
	for pair := 1; pair <= size/2; pair++ {
		// The higher copy changes sides from pair to pair, so that neither side is sharp.
		share := float64((2*pair-1+odd)*(1-2*(pair%2))) / float64(size-1)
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

func (b *Bank) startCopy(v *voice, copyIndex int) {
	b.groupOf(v).copies[copyIndex].phasors[osc1].Phase[v.column()] = lanes.StartPhase + b.startOffset(copyIndex)
	b.alignCopy(v, copyIndex)
}

// alignCopy puts the second oscillator where it stands against the first in a new note. In a unison
// both start alike, unless they act on each other: then each copy is the same sound, a little later.
func (b *Bank) alignCopy(v *voice, copyIndex int) {
	phasors, start := &b.groupOf(v).copies[copyIndex].phasors, int32(lanes.StartPhase)
	if !b.layout.coupled {
		start += b.startOffset(copyIndex)
	}
	sinceStart := float64(phasors[osc1].Phase[v.column()] - start)
	phasors[osc2].Phase[v.column()] = start + int32(int64(sinceStart*b.ratio(v)))
}

// ratio is the second oscillator's speed against the first's.
func (b *Bank) ratio(v *voice) float64 {
	knobs := &b.sound.Knobs
	return b.sound.Harmonic * math.Exp2(b.routedFor(v, Semitones2, knobs[Semitones2])/12+b.routedFor(v, Cents2, knobs[Cents2])/1200)
}
