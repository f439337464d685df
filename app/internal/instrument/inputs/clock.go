package inputs

import (
	"slices"
	"time"

	"morendo/internal/midi"
)

// leaderPatience is more than two ticks at the slowest tempo.
const leaderPatience = 300 * time.Millisecond

// leader is the one input whose clock is followed.
type leader struct {
	*Source
	lastTick time.Time
}

// ReceiveClock takes a clock's tick, start, stop or position. Of two clocks the first is
// followed, unless only the other has started: many keyboards tick all the time.
func (s *Source) ReceiveClock(message midi.Message) {
	m := s.merger
	m.mutex.Lock()
	defer m.mutex.Unlock()
	tick, ticks := s.transport.Follow(message)
	if !ticks || m.options.IgnoreClock || slices.Contains(m.options.Ignored, s.name) {
		return
	}
	now := time.Now()
	if m.leader.Source == s || now.Sub(m.leader.lastTick) > leaderPatience || tick.Running && !m.leader.transport.Running() {
		m.leader = leader{s, now}
		m.out.Tick(tick)
	}
}
