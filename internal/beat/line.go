package beat

import "math"

// Line counts beats at one tempo. Every time is worked out from its one point, so nothing drifts.
type Line struct {
	// Beats is the count at Frame. It does not jump when a song does: Origin moves instead.
	Frame           int64
	Beats, PerFrame float64
	// While Running is set there is a grid to keep to, whose first beat is at the count Origin.
	Origin  float64
	Running bool
}

// At returns the count at a frame.
func (l *Line) At(frame int64) float64 { return l.Beats + float64(frame-l.Frame)*l.PerFrame }

// FrameOf returns the nearest to a count. Of two it takes the later, or a step could slip in before a key that rises on it.
func (l *Line) FrameOf(beats float64) int64 {
	return l.Frame + int64(math.Floor((beats-l.Beats)/l.PerFrame+0.5001))
}
