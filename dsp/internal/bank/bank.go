// Package bank turns notes into sound, eight voices to a vector.
//
// Each voice keeps its envelopes and controls in float64. At the start of a
// block, and at every event that concerns it, they are planned into float32
// trajectories in the voice's lane, which the kernels follow sample by sample.
// Blocks lie on a grid of their own, so the caller's buffer size never changes
// the output.
package bank

import (
	"math"
	"slices"

	"morendo/dsp"
	"morendo/dsp/internal/kernel"
	"morendo/dsp/internal/lanes"
	"morendo/dsp/internal/voices"
)

const (
	blockSize = 64
	// A voice on which nothing happens is planned only every few blocks. Over
	// that many samples float32 strays less than 1e-5 from the true envelope.
	mostCoastBlocks = 3
	// laneCount leaves room for every voice to have a stolen one fading behind it.
	laneCount = 2 * voices.Slots
)

// Bank is a set of voices that play one sound.
type Bank struct {
	sampleRate, sampleRateOctaves float64
	kernels                       *kernel.Set
	idleEnvelope, idleBlow        dsp.Envelope
	fadeSamples                   int

	sound Sound
	knobs [knobCount]lag
	// The second stage of the 24 dB filter is flat: two resonances would multiply.
	secondDamping                 lanes.Ramp
	plainSweep                    lanes.Sweep // passes octaves straight through
	lfo                           lfoState
	patchShares, expressionShares lagShares

	// The first `sounding` lanes are in use. The rest point at spare voices.
	lanes    [laneCount]*voice
	sounding int
	slots    [voices.Slots]*voice
	groups   [laneCount / lanes.Width]group
	started  uint32 // voices so far: it seeds their noise and their place

	offset    int // into the block
	plannedAt int
	unplanned bool
	scratch   *scratch
}

// New returns a silent bank.
func New(sampleRate float64, sound *Sound, kernels *kernel.Set) (*Bank, error) {
	idle, err := dsp.NewEnvelope(sampleRate, dsp.Settings{})
	if err != nil {
		return nil, err
	}
	idleBlow := *idle
	if err := idleBlow.Set(blowSettings); err != nil {
		return nil, err
	}
	b := &Bank{
		sampleRate: sampleRate, sampleRateOctaves: math.Log2(sampleRate), kernels: kernels, scratch: new(scratch),
		idleEnvelope: *idle, idleBlow: idleBlow, fadeSamples: int(fadeSeconds * sampleRate),
		secondDamping: steady(flatDamping), plainSweep: lanes.Sweep{Depth: steady(1)},
		patchShares:      newLagShares(patchLagSeconds * sampleRate),
		expressionShares: newLagShares(expressionLagSeconds * sampleRate),
	}
	pool := make([]voice, laneCount)
	for lane := range b.lanes {
		b.lanes[lane] = &pool[lane]
	}
	for i := range b.groups {
		b.groups[i].link()
	}
	b.SetSound(sound)
	return b, nil
}

// SetSound moves smoothly to a new sound, or at once if nothing is playing.
func (b *Bank) SetSound(sound *Sound) {
	envelopesChanged := sound.Envelopes != b.sound.Envelopes
	b.sound = *sound
	covered := atOnce
	if b.sounding > 0 {
		covered = b.patchShares[blockSize-b.offset]
	}
	for i, target := range sound.knobs(b.sampleRate) {
		b.knobs[i].set(target, covered)
	}
	for _, v := range b.lanes[:b.sounding] {
		b.touch(v)
		if envelopesChanged {
			b.configureEnvelopes(v)
		}
	}
}

// Sounding reports whether any voice is playing or fading.
func (b *Bank) Sounding() bool { return b.sounding > 0 }

// Reset drops every voice at once.
func (b *Bank) Reset() {
	for b.sounding > 0 {
		b.remove(b.lanes[b.sounding-1])
	}
}

// Renew makes the notes to come the same samples as those of a new bank.
func (b *Bank) Renew() { b.started, b.lfo.random = 0, 0 }

// Swelling reports whether any voice has yet to reach its peak.
func (b *Bank) Swelling() bool {
	return slices.ContainsFunc(b.lanes[:b.sounding], func(v *voice) bool {
		stage := v.envelopes[amp].Snapshot().Stage
		return stage == dsp.Delay || stage == dsp.Attack
	})
}

// Render overwrites interleaved stereo frames.
func (b *Bank) Render(frames []float32) {
	for len(frames) >= 2 && b.sounding > 0 {
		if b.unplanned {
			b.plan()
		}
		samples := min(len(frames)/2, blockSize-b.offset)
		b.renderSpan(frames[:2*samples])
		frames = frames[2*samples:]
		if b.offset += samples; b.offset == blockSize {
			b.nextBlock()
		}
	}
	clear(frames)
}

// wake starts the block grid and the LFO with the first note after a silence,
// so that such a note is the same samples whenever it comes.
func (b *Bank) wake() {
	b.offset = 0
	for i := range b.knobs {
		b.knobs[i].set(b.knobs[i].target, atOnce)
	}
	b.lfo.restart(b.sound.LFO.Wave)
	b.lfo.advance(&b.sound.LFO, blockSize/b.sampleRate)
}

func (b *Bank) nextBlock() {
	b.unplanned = true
	b.lfo.advance(&b.sound.LFO, blockSize/b.sampleRate)
	soundMoves := advanceLags(b.knobs[:], &b.patchShares) != 0 ||
		b.knobs[knobModToPitch].value != 0 || b.knobs[knobLFOToPitch].value != 0 || b.knobs[knobLFOToCutoff].value != 0 ||
		b.knobs[knobLFOToWidth].value != 0 || b.knobs[knobLFOToLevel].value != 0
	for lane := b.sounding - 1; lane >= 0; lane-- {
		v := b.lanes[lane]
		if v.coastBlocks > 0 && !soundMoves && v.tapEnd == 0 {
			v.coastBlocks--
			v.at -= blockSize
			continue
		}
		if v.advanceTo(blockSize); v.tapEnd != 0 && v.age >= v.tapEnd {
			v.closeGates()
		}
		if v.finished() {
			b.remove(v)
			continue
		}
		v.at, v.planned = 0, false
		var lagsMoved uint32
		if v.lagging {
			v.trackKey(share{})
			lagsMoved = advanceLags(v.lags[:], &b.expressionShares)
			v.lagging = lagsMoved != 0 || v.glideLeft > 0
		}
		if soundMoves || v.ramping&^(1<<rampCutoff) != 0 || lagsMoved&^(1<<lagCutoff) != 0 || v.glideLeft > 0 || v.lags[lagVibrato].value != 0 {
			v.stale = staleRamps
		} else if v.ramping|lagsMoved != 0 {
			v.stale = max(v.stale, staleCutoff)
		}
		b.groupOf(v).arrive(v)
	}
	b.offset = 0
}

func (b *Bank) groupOf(v *voice) *group { return &b.groups[v.lane/lanes.Width] }

// remove fills the gap with the last voice, so that cost follows the number of
// voices and not the lanes they happened to get.
func (b *Bank) remove(v *voice) {
	b.unplan()
	if v.slot != noSlot {
		b.slots[v.slot] = nil
	}
	b.sounding--
	last := b.lanes[b.sounding]
	b.groupOf(v).copyLane(v.column(), b.groupOf(last), last.column())
	b.groupOf(v).tuned = false
	b.groupOf(last).clearLane(last.column())
	b.lanes[v.lane], b.lanes[last.lane] = last, v
	last.lane = v.lane
}
