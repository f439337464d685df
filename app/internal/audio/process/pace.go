package process

import "time"

// restingTicks pass between two reports while the player rests.
const restingTicks = ticksPerSecond / 4

// pace times the reports.
type pace struct {
	ticker *time.Ticker
	ticks  int // in each of the ticker's periods
	rested int // reports in a row that found the player resting
}

func newPace() *pace { return &pace{ticker: time.NewTicker(time.Second / ticksPerSecond), ticks: 1} }

// follow slows down only after a second, because the meters go on saying that a player rests for a while after it was woken.
func (p *pace) follow(resting bool) {
	ticks := 1
	if p.rested++; !resting {
		p.rested = 0
	} else if p.rested > ticksPerSecond {
		ticks = restingTicks
	}
	if ticks != p.ticks {
		p.ticks = ticks
		p.ticker.Reset(time.Duration(ticks) * time.Second / ticksPerSecond)
	}
}
