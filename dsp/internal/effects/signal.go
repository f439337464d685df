package effects

import (
	"slices"

	"morendo/dsp/internal/lanes"
)

// inaudible is -120 dBFS: a tail that stays below it has ended.
const inaudible = 1e-6

type (
	span [lanes.Span]float32
	// stereo is two signals of one length.
	stereo [2][]float32
)

func (s stereo) cut(from, to int) stereo { return stereo{s[0][from:to], s[1][from:to]} }

func (s stereo) soundsAt(frame int) bool { return s[0][frame] != 0 || s[1][frame] != 0 }

// firstSound returns the length if there is none.
func (s stereo) firstSound() (frame int) {
	for frame < len(s[0]) && !s.soundsAt(frame) {
		frame++
	}
	return frame
}

func (s stereo) audible() bool {
	loud := func(x float32) bool { return x > inaudible || x < -inaudible }
	return slices.ContainsFunc(s[0], loud) || slices.ContainsFunc(s[1], loud)
}

// row returns some frames of one of several lanes.Row, after its history.
func row(rows []float32, i, frames int) []float32 { return rows[i*lanes.Row+lanes.History:][:frames] }

// keepHistory moves each row's on by some frames.
func keepHistory(rows []float32, frames int) {
	for ; len(rows) > 0; rows = rows[lanes.Row:] {
		*(*[lanes.History]float32)(rows) = [lanes.History]float32(rows[frames:])
	}
}
