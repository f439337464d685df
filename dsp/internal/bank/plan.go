package bank

import "morendo/dsp/internal/lanes"

// plan sets the course of every lane that needs it, to the end of the block.
func (b *Bank) plan() {
	for first := 0; first < b.sounding; first += lanes.Width {
		g, members := &b.groups[first/lanes.Width], b.members(first)
		g.needs = 0
		for _, v := range members {
			if !v.planned {
				b.planVoice(v, g)
			}
			g.needs |= v.needs
		}
		b.planFilter(g)
	}
	b.plannedAt, b.unplanned = b.offset, false
}

func (b *Bank) members(first int) []*voice { return b.lanes[first:min(first+lanes.Width, b.sounding)] }

func (b *Bank) planVoice(v *voice, g *group) {
	v.planned, v.coastBlocks = true, 0
	switch v.stale {
	case fresh:
		v.coastBlocks = mostCoastBlocks
	case staleCutoff:
		b.planCutoff(v, g)
	case staleRamps:
		b.planRamps(v, g)
		g.tuned = false
	}
	v.stale = fresh
	v.needs &^= envelopeNeeds
	b.planEnvelope(v, amp, &g.contours[amp], v.slot == noSlot || v.riseLeft > 0 || v.blow.Active())
	b.planEnvelope(v, mod, &g.contours[mod], v.modRestLeft > 0)
}

func (b *Bank) planCutoff(v *voice, g *group) {
	left, ramp := blockSize-v.at, &g.cutoff.Base
	v.goals[rampCutoff] = b.cutoffGoal(v, b.lfo.value*b.lfoAmount(v, left))
	ramp.Step[v.column()] = (v.goals[rampCutoff] - ramp.Value[v.column()]) / float32(left)
	if ramp.Step[v.column()] != 0 {
		v.ramping |= 1 << rampCutoff
	}
}

func (b *Bank) planRamps(v *voice, g *group) {
	left, column := blockSize-v.at, v.column()
	v.goals = b.goalsAfter(v, left)
	var moving, present needs
	perSample := 1 / float32(left)
	for i, ramp := range &g.ramps {
		step := (v.goals[i] - ramp.Value[column]) * perSample
		ramp.Step[column] = step
		if step != 0 {
			moving |= 1 << i
		}
		if step != 0 || v.goals[i] != 0 {
			present |= 1 << i
		}
	}
	const taps = 1<<rampNoise - 1<<rampTap
	v.ramping = uint32(moving)
	v.needs = present&(needsSources|taps) |
		needsPitchRamp.when(moving&(1<<rampWidth-1<<rampPitch) != 0) |
		needsPitchMod.when(present.gain(rampPitchDepth)) |
		needsTapMix.when(moving&taps != 0 || present&taps != 1<<(rampTap+tapLow) || v.goals[rampTap+tapLow] != 1)
}

func (n needs) when(condition bool) needs {
	if condition {
		return n
	}
	return 0
}

// planEnvelope anchors a contour to the float64 envelope. If a stage ends
// within the block, or a fade lies over it, the samples are written out instead.
func (b *Bank) planEnvelope(v *voice, which int, contour *lanes.Contour, faded bool) {
	level, step, growth, samples := v.envelopes[which].Trajectory()
	if faded || samples < int64(blockSize-v.at) {
		b.script(v, which)
		v.needs |= needsAmpScript<<which | needsMovingMod.when(which == mod)
		level, step, growth, samples = 0, 0, 0, blockSize
	}
	v.coastBlocks = int(min(int64(v.coastBlocks), max(0, samples/blockSize-1)))
	column := v.column()
	contour.Level[column], contour.Step[column], contour.Growth[column] = audible(level), audible(step), float32(growth)
	v.needs |= needsMovingMod.when(which == mod && step != 0)
}

func (b *Bank) script(v *voice, which int) {
	ahead := &v.afterScripts[which]
	*ahead = v.envelopes[which]
	levels := b.scratch.levels[v.at:]
	ahead.Render(levels)
	if which == amp && v.blow.Active() {
		blow := v.blow
		for i := range levels {
			levels[i] *= 1 + blow.Next()
		}
	}
	for i, level := range levels {
		if which == amp && v.slot == noSlot {
			level *= fadeGain(v.fadeLeft-i-1, b.fadeSamples)
		}
		if which == amp && v.riseLeft > 0 {
			level *= 1 - fadeGain(v.riseLeft-i-1, b.fadeSamples)
		}
		if which == mod && v.modRestLeft > 0 {
			level += v.modRest * fadeGain(v.modRestLeft-i-1, b.fadeSamples)
		}
		v.scripts[which][v.at+i] = audible(level)
	}
}
