// Package recorder writes live sound to WAV files that play even if the process is killed.
package recorder

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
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

// run is samples at one rate.
type run struct {
	samples []float32
	rate    int
}

// Recorder is one take. It goes on in a new file when one is full or the rate changes.
type Recorder struct {
	path       string
	maxFrames  int64
	stop, done chan struct{}

	mutex   sync.Mutex
	pending []run
	seconds float64
	err     error

	files []string
	file  *os.File
	out   *wav.Writer
	rate  int
}

// Start begins a take. A file that is in the way is renamed, and the new name is returned.
func Start(path string, sampleRate int) (r *Recorder, displaced string, err error) {
	switch existing, err := os.Stat(path); {
	case err != nil:
	case existing.IsDir() || existing.Mode()&fs.ModeNamedPipe != 0:
		return nil, "", fmt.Errorf("cannot record to %s: name a file", path)
	case existing.Mode().IsRegular() && existing.Size() > 0:
		displaced = unusedName(path, "-earlier", 1)
		if err := os.Rename(path, displaced); err != nil {
			return nil, "", fmt.Errorf("cannot move %s out of the way: %w", path, userfile.Cause(err))
		}
	}
	r = &Recorder{path: path, maxFrames: wav.F32.MaxFrames(), stop: make(chan struct{}), done: make(chan struct{})}
	if err := r.open(path, sampleRate); err != nil {
		return nil, displaced, fmt.Errorf("cannot record to %s: %w", path, userfile.Cause(err))
	}
	go r.writeUntilStopped()
	return r, displaced, nil
}

func unusedName(path, label string, number int) string {
	extension := filepath.Ext(path)
	return userfile.UnusedPath(strings.TrimSuffix(path, extension)+label, number, extension)
}

// Files returns the paths of a take that has been stopped.
func (r *Recorder) Files() []string { return slices.Compact(r.files) }

// Write takes interleaved frames, and never waits for the disk.
func (r *Recorder) Write(frames []float32, sampleRate int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if len(r.pending) == 0 || r.pending[len(r.pending)-1].rate != sampleRate {
		r.pending = append(r.pending, run{rate: sampleRate})
	}
	if last := &r.pending[len(r.pending)-1]; len(last.samples) > maxPendingSamples {
		r.err = cmp.Or(r.err, errors.New("the disk is too slow"))
	} else if r.err == nil {
		last.samples = append(last.samples, frames...)
		r.seconds += float64(len(frames)/2) / float64(sampleRate)
	}
}

// Progress returns the take's length, and the error that has ended it, if any.
func (r *Recorder) Progress() (seconds float64, err error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.err != nil {
		err = fmt.Errorf("recording stopped: %w; %s holds the take up to there", userfile.Cause(r.err), r.path)
	}
	return r.seconds, err
}

// Stop finishes the file.
func (r *Recorder) Stop() error {
	close(r.stop)
	<-r.done
	_, err := r.Progress()
	return err
}

func (r *Recorder) writeUntilStopped() {
	defer close(r.done)
	ticker := time.NewTicker(flushInterval)
	defer ticker.Stop()
	var runs []run
	var err error
	for stopped := false; !stopped && err == nil; {
		select {
		case <-ticker.C:
		case <-r.stop:
			stopped = true
		}
		r.mutex.Lock()
		runs, r.pending = r.pending, runs
		r.mutex.Unlock()
		for i := range runs {
			if err == nil {
				err = r.write(runs[i])
			}
			runs[i].samples = runs[i].samples[:0]
		}
		runs = runs[max(0, len(runs)-1):] // its memory serves again
		err = cmp.Or(err, r.out.Flush())
	}
	err = cmp.Or(err, r.file.Close())
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.err = cmp.Or(r.err, err)
}

func (r *Recorder) write(next run) error {
	for samples := next.samples; len(samples) > 0; {
		if next.rate != r.rate || r.out.Frames() == r.maxFrames {
			path := r.file.Name()
			if r.out.Frames() > 0 {
				path = unusedName(r.path, "", 2)
			}
			if err := cmp.Or(r.out.Flush(), r.file.Close(), r.open(path, next.rate)); err != nil {
				return err
			}
		}
		count := min(int64(len(samples)), 2*(r.maxFrames-r.out.Frames()))
		if err := r.out.Write(samples[:count]); err != nil {
			return err
		}
		samples = samples[count:]
	}
	return nil
}

func (r *Recorder) open(path string, sampleRate int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	r.files = append(r.files, path)
	r.file, r.rate, r.out = file, sampleRate, wav.NewWriter(file, wav.F32, sampleRate)
	return nil
}
