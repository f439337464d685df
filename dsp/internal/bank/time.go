package bank

import (
	"math"

	"morendo/dsp"
	"morendo/dsp/internal/lanes"
	"morendo/internal/beat"
)

// Time is where the music stands.
type Time struct {
	// Line has its Frame at the present.
	beat.Line
	// PhraseSeconds is how long an arpeggio has run. The shared LFO goes on through its rests.
	PhraseSeconds float64
}

// SetTime goes before each note, because the bank's clock stands still in a silence, and follows each change of the beat.
func (b *Bank) SetTime(time Time) {
	if time.Frame = b.now; !time.Running {
		time.Origin = b.time.Origin
	}
	b.time = time
}

// A synced loop or LFO never jumps to its place. It hurries or waits, so neither a tempo nor a knob can make it click or leave it off the beat.
const (
	inTimeSeconds, catchUpSeconds = 0.0001, 0.04
	mostHaste                     = 0.25
	slowestLFO, fastestLFO        = 0.25, 4
	// mostLFOTurns in a block can still be told from a step backwards.
	mostLFOTurns = 0.49
)

// loop keeps a synced envelope in time.
type loop struct {
	// A turn of some beats began at the count began. There are no beats until the envelope has begun to loop.
	began, beats float64
	// haste is the share by which it runs faster than its tempo.
	haste float64
}

func (s *Sound) loops() bool {
	return s.Envelopes[amp].LoopBeats+s.Envelopes[mod].LoopBeats+s.Envelopes[aux].LoopBeats > 0
}

func (b *Bank) steerLoops(v *voice) {
	now, steered := b.time.At(b.now), false
	for i := range b.layout.envelopes() {
		e, wanted := &v.envelopes[i], &b.sound.Envelopes[i]
		share, looping := e.shareOfTurn(b.now)
		if !looping || wanted.LoopBeats == 0 {
			e.loop.beats = 0
			continue
		}
		if e.loop.beats != wanted.LoopBeats {
			e.loop.began, e.loop.beats = b.time.meant(now-share*wanted.LoopBeats, wanted.LoopBeats), wanted.LoopBeats
		}
		haste := 0.0
		if late := math.Remainder((now-e.loop.began)/e.loop.beats-share, 1) * wanted.LoopSeconds; math.Abs(late) > inTimeSeconds {
			haste = max(-mostHaste, min(mostHaste, late/catchUpSeconds))
		}
		e.loop.haste, steered = haste, steered || haste != e.loop.haste
	}
	if steered {
		b.configureEnvelopes(v, notYet)
	}
}

// meant puts a loop that was played a little early or late on the grid. One that is further off stays where it was played.
func (t *Time) meant(began, loopBeats float64) float64 {
	const leeway = 1.0 / 8
	spacing := min(loopBeats, 1)
	if miss := math.Remainder(began-t.Origin, spacing); t.Running && math.Abs(miss) < leeway*spacing {
		return began - miss
	}
	return began
}

func (e *envelope) shareOfTurn(now int64) (share float64, looping bool) {
	s, state := e.Settings(), e.snapshot(now)
	if state.Stage < dsp.Attack || state.Stage > dsp.Decay {
		return 0, false
	}
	starts := [...]float64{dsp.Hold: s.AttackSeconds, s.AttackSeconds + s.HoldSeconds, s.AttackSeconds + s.HoldSeconds + s.DecaySeconds}
	from, to := starts[state.Stage], starts[state.Stage+1]
	return (from + state.Progress*(to-from)) / starts[dsp.Sustain], true
}

// sharedTurns is where the shared LFO belongs at some time.
func (b *Bank) sharedTurns(time int64) float64 {
	return (b.time.At(time) - b.time.Origin) / b.sound.LFOs[0].Beats
}

// syncedSpeed takes it there by the end of the block.
func (b *Bank) syncedSpeed() float32 {
	usual := blockSize * b.time.PerFrame / b.sound.LFOs[0].Beats
	late := math.Remainder(b.sharedTurns(b.now)-float64(b.lfo.Phase[0])/lanes.Turn, 1)
	return float32(math.Log2(min(max(usual+late, slowestLFO*usual), fastestLFO*usual, mostLFOTurns)))
}
