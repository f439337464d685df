package effects

import (
	"math"
	"slices"

	"morendo/dsp/internal/kernel"
	"morendo/dsp/internal/lanes"
)

// volume is the last stage of a chain.
type volume struct {
	gain        control
	soundPassed bool // the previous frame was not silent
	peaks       lanes.Ints
}

// process returns the largest magnitude that it leaves, which is NaN if any sample is.
func (v *volume) process(k *kernel.Set, signal stereo) (peak float32) {
	clear(v.peaks[:])
	for frames := len(signal[0]); frames > 0; frames = len(signal[0]) {
		n := min(frames, lanes.Span)
		if v.gain.Moving() {
			n = v.jumpAfterSilence(signal.cut(0, n))
		}
		v.soundPassed = signal.soundsAt(n - 1)
		k.Volume(signal[0][:n], signal[1][:n], v.gain.next(n), &v.peaks)
		signal = signal.cut(n, frames)
	}
	return math.Float32frombits(uint32(slices.Max(v.peaks[:])))
}

// jumpAfterSilence gives a sound that starts there its level at once. It returns the frames until it has to look again.
func (v *volume) jumpAfterSilence(signal stereo) (frames int) {
	if !v.soundPassed {
		v.gain.jump(v.gain.Goal)
		return len(signal[0])
	}
	for frame := range signal[0] {
		if !signal.soundsAt(frame) {
			return frame + 1
		}
	}
	return len(signal[0])
}
