package midiio

import "morendo/dsp/synth"

// TimedBeat is the beat from some time of a song on.
type TimedBeat struct {
	Seconds float64
	Beat    synth.Beat
}

// tempoMap gathers a song's.
type tempoMap struct {
	written []TimedBeat
	// stated is set once the file has named a tempo.
	stated bool
	// played is what a take of Morendo's says of itself. It also knows when there was no grid.
	played []TimedBeat
}

func (m *tempoMap) follow(c *clock, stated bool) {
	if c.ticksPerBeat == 0 {
		return
	}
	if last := len(m.written) - 1; last >= 0 && m.written[last].Seconds == c.seconds {
		m.written = m.written[:last]
	}
	beat := synth.Beat{BPM: 60 / (c.secondsPerTick * c.ticksPerBeat), Position: float64(c.tick) / c.ticksPerBeat, Running: true}
	m.written, m.stated = append(m.written, TimedBeat{c.seconds, beat}), m.stated || stated
}

func (m *tempoMap) beats() []TimedBeat {
	if m.played == nil && m.stated {
		return m.written
	}
	return m.played
}
