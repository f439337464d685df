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

// Render overwrites frames with interleaved stereo samples. They are always
// finite and within -1 to 1, and exactly 0 when nothing sounds.
func (e *Engine) Render(frames []float32) {
	for len(frames) >= 2 {
		count := min(len(frames)/2, spanFrames-int(e.frame%spanFrames))
		e.mix(frames[:2*count])
		frames = frames[2*count:]
		if e.frame += int64(count); e.frame%spanFrames == 0 {
			for p := range e.listeners {
				p.loudness = max(0, p.loudness*float32(1-spanFrames/(loudnessSeconds*e.sampleRate))-1e-12) // not into the denormals
			}
		}
	}
	clear(frames)
}

func (e *Engine) mix(frames []float32) {
	highest, empty := float32(0), true
	allowance := sweepPerFrame * len(frames) / 2
	for _, p := range e.parts {
		if p.unswept {
			allowance = p.effects.Sweep(allowance)
			p.unswept = allowance == 0
		}
		switch {
		case !p.awake:
		case empty:
			highest, empty = p.render(frames), false
		default:
			share := e.share[:len(frames)]
			highest += p.render(share)
			for i, sample := range share {
				frames[i] += sample
			}
		}
	}
	if empty {
		clear(frames)
	}
	if highest > limiter.Threshold || e.limiter.Engaged() {
		e.limiter.Process(frames)
	}
}

func (p *part) render(frames []float32) (peak float32) {
	p.unswept = true
	p.bank.Render(frames)
	peak, finite := p.effects.Process(frames)
	if !finite {
		p.engine.faults++
		p.bank.Reset()
	}
	if p.loudness = max(p.loudness, peak); !p.bank.Sounding() && p.effects.Idle() {
		p.awake, p.loudness = false, 0
	}
	return peak
}
