package device

import (
	"slices"
	"testing"
)

func TestGateLetsACallbackSleepUntilItIsNeeded(t *testing.T) {
	g, naps := newGate(2), []int{}
	defer g.free()
	g.connect(func(frames []float32, slept int, _ bool) int {
		frames[0], naps = 1, append(naps, slept)
		return 250
	})
	var heard []float32
	for buffer := range 9 {
		frames := slices.Repeat([]float32{-1}, 2*100)
		if buffer == 5 {
			g.Wake()
		}
		g.pass(frames, buffer == 6)
		if heard = append(heard, frames[0]); frames[0] == 0 && slices.Min(frames) != 0 {
			t.Errorf("buffer %d was not silenced", buffer)
		}
	}
	if !slices.Equal(heard, []float32{1, 0, 0, 1, 0, 1, 1, 0, 0}) || !slices.Equal(naps, []int{0, 200, 100, 0}) {
		t.Errorf("the buffers start with %v, and the callback slept %v", heard, naps)
	}
}
