package recorder

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"morendo/app/internal/audio/tape"
	"morendo/app/internal/format/smf"
	"morendo/app/internal/format/wav"
	"morendo/dsp/synth"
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
	return m.keep(path, func(r *recollection) (heard, struck ticks) { return r.firstSound(), r.firstStrike() })
}

// KeepPhrase is Keep for just the last phrase.
func (m *Memory) KeepPhrase(path string) (sound, companions []string, err error) {
	return m.keep(path, func(r *recollection) (heard, struck ticks) {
		struck = max(r.firstStrike(), r.lastPhrase())
		return max(struck, r.firstSound()), struck
	})
}

// keep writes a take from the times that from returns: where its audio starts, and where its notes do.
func (m *Memory) keep(path string, from func(*recollection) (heard, struck ticks)) (sound, companions []string, err error) {
	m.mutex.Lock()
	r := &recollection{slices.Clone(m.sound.blocks), slices.Clone(m.marks.blocks), m.oldest.clone(), max(m.now, m.lastMark)}
	m.lent++
	m.mutex.Unlock()
	defer func() {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.lent--
	}()

	heard, struck := from(r)
	start := min(heard, struck)
	if start >= r.end || len(r.sound) == 0 {
		return nil, nil, ErrNothing
	}
	rate := r.sound[len(r.sound)-1].rate
	r.windTo(start)
	lead, soundLead := leadFrames(r.beatAfter(start), rate), 0
	if start >= r.end-soundSpan {
		heard, soundLead = start, lead // so that the two files line up
	}
	stem := freeStem(path, wavExtension)
	// The small files go first, in case the disk is nearly full.
	companions, scoreErr := r.writeScore(stem, start, ticksOf(int64(lead), rate), m)
	sound, err = r.writeSound(stem+wavExtension, heard, run{make([]float32, 2*soundLead), rate})
	if err = cmp.Or(err, scoreErr); err != nil {
		err = fmt.Errorf("cannot keep to %s: %w; Morendo still remembers it", stem+wavExtension, userfile.Cause(err))
	}
	return sound, companions, err
}

// leadFrames is the silence that lets a take on a grid start with the bar of its first note.
func leadFrames(beat synth.Beat, rate int) int {
	if !beat.Running {
		return 0
	}
	intoBar := beat.Position - smf.BeatsPerBar*math.Floor(beat.Position/smf.BeatsPerBar)
	return int(math.Round(intoBar * 60 / beat.BPM * float64(rate)))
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

// precedes reports whether a mark belongs to the state that a take starts from.
func (m *mark) precedes(start ticks) bool {
	return m.at < start || m.at == start && m.Kind == tape.Beat
}

// windTo brings the state to the start of a take.
func (r *recollection) windTo(start ticks) {
	for m := range r.eachMark {
		if m.at > start {
			break
		} else if m.precedes(start) {
			r.follow(m)
		}
	}
}

func (r *recollection) writeScore(stem string, start, lead ticks, memory *Memory) (paths []string, err error) {
	s, err := newScore(stem, &r.state, start, lead, memory)
	if err != nil {
		return nil, err
	}
	for m := range r.eachMark {
		if !m.precedes(start) {
			s.add(m)
		}
	}
	err = s.close(r.end)
	return s.paths(), err
}

func (r *recollection) writeSound(path string, start ticks, lead run) (paths []string, err error) {
	out, err := openSound(path, wav.S24, lead.rate)
	if err != nil {
		return nil, err
	}
	var samples []float32
	err = out.write(lead)
	for i := 0; i < len(r.sound) && err == nil; i++ {
		samples = r.sound[i].from(start).appendSound(samples[:0])
		err = out.write(run{samples, r.sound[i].rate})
	}
	return out.paths(), cmp.Or(err, out.close())
}
