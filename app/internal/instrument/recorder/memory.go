package recorder

import (
	"slices"
	"sync"

	"morendo/app/internal/audio/tape"
)

const (
	soundSpan, marksSpan = 3 * 60 * second, 30 * 60 * second
	mostMarkBlocks       = 16 << 20 / blockBytes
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
		m.marks.room(mostMarkBytes, m.lastMark, 0).addMark(&timed, m.lastMark)
		m.lastMark = timed.at
		if m.latest.follow(&timed); timed.strikes() {
			m.sounds.play(m.latest.cast)
		}
		if m.take != nil {
			m.take.note(&timed)
		}
	}
	for len(m.marks.blocks) > mostMarkBlocks {
		for old := range m.marks.blocks[0].marks {
			m.oldest.follow(old)
		}
		m.marks.dropOldest(m.lent > 0)
	}
}

// Hear takes interleaved frames.
func (m *Memory) Hear(frames []float32, sampleRate int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if slices.ContainsFunc(frames, func(sample float32) bool { return sample != 0 }) {
		m.sounds.adoptEdits()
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
