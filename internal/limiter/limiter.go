// Package limiter keeps stereo sound below full scale. It looks no sample
// ahead, because a player would feel the delay; a soft knee rounds the first
// crest instead.
package limiter

import "math"

const (
	// Threshold is -3 dBFS. All below it passes untouched.
	Threshold = 0.70795
	// ceiling is -0.1 dBFS, which the sound approaches and never reaches.
	ceiling = 0.988
	// The hold outlasts half a cycle of the lowest note, so a steady loud tone
	// gets a steady gain and no distortion.
	holdSeconds, recoverySeconds = 0.05, 0.15
)

// Limiter turns loud sound down.
type Limiter struct {
	peak, gain           float32
	holdLeft, holdFrames int
	recovery             float32
}

// New returns one at rest.
func New(sampleRate float64) Limiter {
	return Limiter{gain: 1, holdFrames: int(holdSeconds * sampleRate), recovery: float32(math.Exp(-1 / (recoverySeconds * sampleRate)))}
}

// Engaged reports whether the gain has yet to recover. If not, sound below the threshold may skip Process.
func (l *Limiter) Engaged() bool { return l.peak != 0 }

// Process works on finite interleaved frames in place.
func (l *Limiter) Process(frames []float32) {
	for i := 1; i < len(frames); i += 2 {
		if level := larger(frames[i-1], frames[i]); level < 0.97*l.peak && l.holdLeft > 0 {
			l.holdLeft--
		} else if level > Threshold || l.peak != 0 {
			l.follow(level)
		}
		frames[i-1] *= l.gain
		frames[i] *= l.gain
	}
}

func (l *Limiter) follow(level float32) {
	switch {
	case level > l.peak:
		l.peak, l.holdLeft = level, l.holdFrames
	case level >= 0.97*l.peak:
		l.holdLeft = l.holdFrames - 1
		return
	default:
		l.peak *= l.recovery
	}
	if l.peak <= Threshold {
		l.peak, l.gain = 0, 1
		return
	}
	over := l.peak - Threshold
	l.gain = (Threshold + (ceiling-Threshold)*(over/(over+ceiling-Threshold))) / l.peak
}

// larger returns the larger magnitude. Comparing the bits needs no branch.
func larger(a, b float32) float32 {
	const sign = 1 << 31
	return math.Float32frombits(max(math.Float32bits(a)&^sign, math.Float32bits(b)&^sign))
}
