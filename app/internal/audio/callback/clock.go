package callback

import (
	"math"
	"time"
)

const (
	// transitSeconds is allowed for a command to reach the queue.
	transitSeconds = 0.0005
	// windowSeconds is long enough to hold a prompt callback, and short enough
	// to follow a device whose clock drifts.
	windowSeconds = 0.25
)

// frameClock maps arrival times to frames at a fixed delay of one buffer.
// Callbacks are late by varying amounts but never early, so the earliest of the
// recent ones shows the device's true clock.
type frameClock struct {
	rate         float64
	first, count int64 // the frames of the present buffer
	// Estimates of the arrival time that maps to frame 0, in this window and the last.
	origin, lastOrigin float64
	windowEnd          int64
}

func newFrameClock(rate float64) frameClock { return frameClock{rate: rate, origin: math.Inf(-1)} }

func (c *frameClock) tick(now time.Duration, slept, count int, dropout bool) {
	c.first, c.count = c.first+c.count+int64(slept), int64(count)
	origin := now.Seconds() - float64(c.first+c.count)/c.rate
	if dropout || origin > min(c.origin, c.lastOrigin)+windowSeconds {
		c.origin, c.lastOrigin = origin, origin // time was lost, and notes must not wait for it
	}
	if c.first >= c.windowEnd {
		c.origin, c.lastOrigin, c.windowEnd = origin, c.origin, c.first+int64(windowSeconds*c.rate)
	}
	c.origin = min(c.origin, origin)
}

// offset is from the start of the present buffer, and below 0 for a late command.
func (c *frameClock) offset(arrival time.Duration) int {
	return int(int64((arrival.Seconds()+transitSeconds-min(c.origin, c.lastOrigin))*c.rate) - c.first)
}
