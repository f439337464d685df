package effects

import "morendo/dsp/internal/lanes"

// line is a delay line. It is read and written a span at a time, by copying, so that no kernel meets its seam.
type line struct {
	samples []float32
	head    int
	// used is how many samples from the start may be other than 0.
	used int
}

func newLine(longest int) line {
	l := line{samples: make([]float32, longest+lanes.Row)}
	clear(l.samples) // take the page faults now, not in the audio callback
	return l
}

func (l *line) write(signal []float32) {
	fitted := copy(l.samples[l.head:], signal)
	l.head += fitted
	if l.used = max(l.used, l.head); l.head == len(l.samples) {
		l.head = copy(l.samples, signal[fitted:])
	}
}

// read starts at what was written some frames ago, which must be at least as many as it reads.
func (l *line) read(signal []float32, ago int) {
	from := l.head - ago
	if from < 0 {
		from += len(l.samples)
	}
	if fitted := copy(signal, l.samples[from:]); fitted < len(signal) {
		copy(signal[fitted:], l.samples)
	}
}

// sweep empties up to some samples of a line that is out of use, and returns how many it did.
func (l *line) sweep(most int) int {
	swept := min(l.used, most)
	l.head, l.used = 0, l.used-swept
	clear(l.samples[l.used:][:swept])
	return swept
}
