package recorder

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"morendo/app/internal/audio/tape"
	"morendo/app/internal/format/wav"
	"morendo/internal/userfile"
)

// ErrNothing is for a Keep before the first note.
var ErrNothing = errors.New("there is nothing to keep yet: play something first")

// recollection is the memory at one moment.
type recollection struct {
	sound, marks []block
	state
	end ticks
}

// Keep writes the latest sound to a WAV file, and beside that the playing and what it was played with.
// It returns the files' paths. The memory stays as it is, and goes on listening.
func (m *Memory) Keep(path string) (sound, companions []string, err error) {
	m.mutex.Lock()
	r := &recollection{slices.Clone(m.sound.blocks), slices.Clone(m.marks.blocks), m.oldest, max(m.now, m.lastMark)}
	m.lent++
	m.mutex.Unlock()
	defer func() {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.lent--
	}()

	heard, struck := r.firstSound(), r.firstStrike()
	start := min(heard, struck)
	if start >= r.end || len(r.sound) == 0 {
		return nil, nil, ErrNothing
	}
	if start >= r.end-soundSpan {
		heard = start // so that the two files line up
	}
	stem := freeStem(path, wavExtension)
	// The small files go first, in case the disk is nearly full.
	companions, scoreErr := r.writeScore(stem, start, m)
	sound, err = r.writeSound(stem+wavExtension, heard)
	if err = cmp.Or(err, scoreErr); err != nil {
		err = fmt.Errorf("cannot keep to %s: %w; Morendo still remembers it", stem+wavExtension, userfile.Cause(err))
	}
	return sound, companions, err
}

func (r *recollection) firstSound() ticks {
	for _, b := range r.sound {
		if at, found := b.from(r.end - soundSpan).firstSound(); found {
			return at
		}
	}
	return r.end
}

func (r *recollection) eachMark(yield func(*mark) bool) {
	for _, b := range r.marks {
		for m := range b.marks {
			if !yield(m) {
				return
			}
		}
	}
}

func (r *recollection) firstStrike() ticks {
	for m := range r.eachMark {
		if m.strikes() && m.at >= r.end-marksSpan {
			return m.at
		}
	}
	return r.end
}

func (r *recollection) writeScore(stem string, start ticks, memory *Memory) (paths []string, err error) {
	early := func(m *mark) bool { return m.at < start || m.at == start && m.Kind == tape.Beat }
	for m := range r.eachMark {
		if m.at > start {
			break
		} else if early(m) {
			r.follow(m)
		}
	}
	s, err := newScore(stem, &r.state, start, memory)
	if err != nil {
		return nil, err
	}
	for m := range r.eachMark {
		if !early(m) {
			s.add(m)
		}
	}
	err = s.close(r.end)
	return s.paths(), err
}

func (r *recollection) writeSound(path string, start ticks) (paths []string, err error) {
	out, err := openSound(path, wav.S24, r.sound[len(r.sound)-1].rate)
	if err != nil {
		return nil, err
	}
	var samples []float32
	for i := 0; i < len(r.sound) && err == nil; i++ {
		samples = r.sound[i].from(start).appendSound(samples[:0])
		err = out.write(run{samples, r.sound[i].rate})
	}
	return out.paths(), cmp.Or(err, out.close())
}
