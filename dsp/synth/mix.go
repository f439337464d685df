package synth

import "morendo/internal/limiter"

const (
	// The parts are summed in spans. These lie on a grid of their own, so that
	// the caller's buffer size never changes which part is the faintest.
	spanFrames = 1024
	// loudnessSeconds outlasts a cycle of the lowest note, and of most tremolos.
	loudnessSeconds = 0.2
	// sweepPerFrame empties the delay lines of 16 parts in half a second. All at once, after a panic, would be a dropout.
	sweepPerFrame = 256
)

// buses are the sum of the parts, and the one that is about to join it.
type buses struct{ left, right, partLeft, partRight [spanFrames]float32 }

// Render overwrites frames with interleaved stereo samples. They are always
// finite and within -1 to 1, and exactly 0 when nothing sounds.
func (e *Engine) Render(frames []float32) {
	for len(frames) >= 2 {
		count := min(int64(len(frames)/2), spanFrames-e.frame%spanFrames, e.arpeggiate())
		e.mix(frames[:2*count])
		frames = frames[2*count:]
		if e.frame += count; e.frame%spanFrames == 0 {
			for p := range e.listeners {
				p.loudness = max(0, p.loudness*float32(1-spanFrames/(loudnessSeconds*e.sampleRate))-1e-12) // not into the denormals
			}
		}
	}
	clear(frames)
}

func (e *Engine) mix(frames []float32) {
	highest, empty := float32(0), true
	left, right := e.buses.left[:len(frames)/2], e.buses.right[:len(frames)/2]
	allowance := sweepPerFrame * len(left)
	for _, p := range e.parts {
		if p.unswept {
			allowance = p.effects.Sweep(allowance)
			p.unswept = allowance == 0
		}
		switch {
		case !p.awake:
		case empty:
			highest, empty = p.render(left, right), false
		default:
			partLeft, partRight := e.buses.partLeft[:len(left)], e.buses.partRight[:len(left)]
			highest += p.render(partLeft, partRight)
			e.kernels.Add(left, partLeft)
			e.kernels.Add(right, partRight)
		}
	}
	if empty {
		clear(frames)
	} else {
		interleave(frames, left, right)
	}
	if highest > limiter.Threshold || e.limiter.Engaged() {
		e.limiter.Process(frames)
	}
}

func interleave(frames, left, right []float32) {
	right = right[:len(left)]
	for i, sample := range left {
		frames[2*i+1], frames[2*i] = right[i], sample
	}
}

func (p *part) render(left, right []float32) (peak float32) {
	for p.following && len(left) > p.untilFollow {
		n := p.untilFollow
		peak = max(peak, p.renderEvenly(left[:n], right[:n]))
		left, right = left[n:], right[n:]
		p.setEffects()
	}
	p.untilFollow = max(0, p.untilFollow-len(left))
	peak = max(peak, p.renderEvenly(left, right))
	if p.loudness = max(p.loudness, peak); !p.bank.Sounding() && p.effects.Idle() {
		p.awake, p.loudness = false, 0
	}
	return peak
}

// renderEvenly leaves the effects' settings as they are.
func (p *part) renderEvenly(left, right []float32) (peak float32) {
	p.unswept = true
	p.bank.Render(left, right)
	peak, finite := p.effects.Process(left, right)
	if !finite {
		p.engine.faults++
		p.bank.Reset()
	}
	return peak
}
