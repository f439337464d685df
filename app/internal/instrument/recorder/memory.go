package recorder

import (
	"slices"
	"sync"

	"morendo/app/internal/audio/tape"
	"morendo/dsp/synth"
)

const (
	soundSpan, marksSpan = 3 * 60 * second, 30 * 60 * second
	mostMarkBlocks       = 13 << 20 / blockBytes
)

// Memory holds the latest of the tape, and feeds a take. Any goroutine may use it, and its zero value is empty.
type Memory struct {
	mutex        sync.Mutex
	sound, marks reel
	// now is the end of the sound.
	now, lastMark ticks
	// oldest is how things stood before the first of the marks, and latest is after the last.
	oldest, latest state
	sounds         sounds
	tuning         synth.Tuning
	// lent counts the Keeps that are reading the reels.
	lent int
	take *Recorder
}

// Note takes marks whose frames count from the end of the sound so far.
func (m *Memory) Note(marks []tape.Mark, sampleRate int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	for i := range marks {
		timed := mark{marks[i], max(m.lastMark, m.now+ticksOf(marks[i].Frame, sampleRate))}
		if m.sounds.follow(&timed.Mark) {
			m.add(&mark{tape.Mark{Kind: tape.Scene, Scene: m.sounds.number}, timed.at})
		}
		// The moves of a scene that is yet to be played will be in its copy.
		if timed.Kind != tape.Scene && (timed.Kind != tape.Move || m.sounds.marked) {
			m.add(&timed)
		}
	}
	for len(m.marks.blocks) > mostMarkBlocks {
		for old := range m.marks.blocks[0].marks {
			m.oldest.follow(old)
		}
		m.marks.dropOldest(m.lent > 0)
	}
}

func (m *Memory) add(timed *mark) {
	m.marks.room(mostMarkBytes, m.lastMark, 0).addMark(timed, m.lastMark)
	m.lastMark = timed.at
	if m.latest.follow(timed); m.take != nil {
		m.take.note(timed)
	}
}

// Tune sets the tuning that takes are written with.
func (m *Memory) Tune(tuning synth.Tuning) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.tuning = tuning
}

func (m *Memory) tuned() synth.Tuning {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.tuning
}

// Hear takes interleaved frames.
func (m *Memory) Hear(frames []float32, sampleRate int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if slices.ContainsFunc(frames, func(sample float32) bool { return sample != 0 }) {
		m.sounds.hear()
	}
	if m.take != nil {
		m.take.hear(frames, sampleRate)
	}
	for len(frames) > 0 {
		last := m.sound.room(frameBytes, m.now, sampleRate)
		frames = last.addSound(frames)
		m.now = last.start + ticksOf(int64(len(last.data)/frameBytes), sampleRate)
	}
	for len(m.sound.blocks) > 1 && m.sound.blocks[1].start <= m.now-soundSpan {
		m.sound.dropOldest(m.lent > 0)
	}
}
