// Package recorder turns the tape into files: a take from Record to Stop, which
// opens even if the process is killed, or what Keep finds in the memory.
package recorder

import (
	"cmp"
	"errors"
	"fmt"
	"sync"
	"time"

	"morendo/app/internal/format/wav"
	"morendo/internal/userfile"
)

const (
	flushInterval = 200 * time.Millisecond
	// maxPendingSamples rides out a disk that stalls for a minute at 48 kHz.
	maxPendingSamples = 2 * 48000 * 60
)

// Recorder is one take.
type Recorder struct {
	path       string
	memory     *Memory
	start      ticks
	stop, done chan struct{}

	mutex   sync.Mutex
	pending []run
	marks   []mark
	length  ticks
	err     error

	sound *soundFiles
	// score is nil for a take into a device, such as /dev/null. Its trouble does not end the take.
	score    *score
	scoreErr error
}

// Record begins a take. None may be running. A file that is in the way is renamed, and the new name is returned.
func (m *Memory) Record(path string, sampleRate int) (r *Recorder, displaced string, err error) {
	if displaced, err = makeWay(path); err != nil {
		return nil, "", err
	}
	r = &Recorder{path: path, memory: m, stop: make(chan struct{}), done: make(chan struct{})}
	if r.sound, err = openSound(path, wav.F32, sampleRate); err != nil {
		return nil, displaced, fmt.Errorf("cannot record to %s: %w", path, userfile.Cause(err))
	}
	r.begin()
	go r.writeUntilStopped()
	return r, displaced, nil
}

func (r *Recorder) begin() {
	m := r.memory
	m.mutex.Lock()
	from := m.latest.clone()
	m.take, r.start = r, m.now
	m.mutex.Unlock()
	if info, err := r.sound.file.Stat(); err == nil && info.Mode().IsRegular() {
		r.score, r.scoreErr = newScore(freeStem(r.path), &from, r.start, 0, m)
	}
}

// Files returns the paths of a take that has been stopped: those of its sound, and their companions.
func (r *Recorder) Files() (sound, companions []string) {
	if r.score != nil {
		companions = r.score.paths()
	}
	return r.sound.paths(), companions
}

func (r *Recorder) note(m *mark) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.err == nil {
		r.marks = append(r.marks, *m)
	}
}

// hear never waits for the disk.
func (r *Recorder) hear(frames []float32, sampleRate int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if len(r.pending) == 0 || r.pending[len(r.pending)-1].rate != sampleRate {
		r.pending = append(r.pending, run{rate: sampleRate})
	}
	if last := &r.pending[len(r.pending)-1]; len(last.samples) > maxPendingSamples {
		r.err = cmp.Or(r.err, errors.New("the disk is too slow"))
	} else if r.err == nil {
		last.samples = append(last.samples, frames...)
		r.length += ticksOf(int64(len(frames)/2), sampleRate)
	}
}

// Progress returns the take's length, and the error that has ended it, if any.
func (r *Recorder) Progress() (seconds float64, err error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.err != nil {
		err = fmt.Errorf("recording stopped: %w; %s holds the take up to there", userfile.Cause(r.err), r.path)
	}
	return r.length.seconds(), err
}

// Stop finishes the files.
func (r *Recorder) Stop() error {
	r.memory.mutex.Lock()
	r.memory.take = nil
	r.memory.mutex.Unlock()
	close(r.stop)
	<-r.done
	_, err := r.Progress()
	if err == nil && r.scoreErr != nil {
		err = fmt.Errorf("%s is whole, but the MIDI file or the sound beside it is not: %w", r.path, userfile.Cause(r.scoreErr))
	}
	return err
}

func (r *Recorder) writeUntilStopped() {
	defer close(r.done)
	ticker := time.NewTicker(flushInterval)
	defer ticker.Stop()
	var runs []run
	var marks []mark
	var end ticks
	var err error
	for stopped := false; !stopped && err == nil; {
		select {
		case <-ticker.C:
		case <-r.stop:
			stopped = true
		}
		r.mutex.Lock()
		runs, r.pending = r.pending, runs
		marks, r.marks, end = r.marks, marks[:0], r.start+r.length
		r.mutex.Unlock()
		for i := range runs {
			if err == nil {
				err = r.sound.write(runs[i])
			}
			runs[i].samples = runs[i].samples[:0]
		}
		runs = runs[max(0, len(runs)-1):] // its memory serves again
		err = cmp.Or(err, r.sound.out.Flush())
		r.writeMarks(marks, end)
	}
	if err = cmp.Or(err, r.sound.close()); r.score != nil {
		r.scoreErr = cmp.Or(r.scoreErr, r.score.close(end))
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.err = cmp.Or(r.err, err)
}

func (r *Recorder) writeMarks(marks []mark, end ticks) {
	if r.score == nil || r.scoreErr != nil {
		return
	}
	for i := range marks {
		r.score.add(&marks[i])
	}
	r.scoreErr = r.score.flush(end)
}
