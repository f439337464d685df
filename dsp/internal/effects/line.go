package effects

import (
	"math"
	"math/bits"
)

// line is a delay line.
type line struct {
	samples []float32 // a power of two of them
	written int
}

func newLine(longest int) line {
	l := line{samples: make([]float32, 1<<bits.Len(uint(longest+4)))}
	for i := 0; i < len(l.samples); i += 1024 {
		l.samples[i] = 0 // take the page faults now, not in the audio callback
	}
	return l
}

func (l *line) write(x float32) {
	l.samples[l.written&(len(l.samples)-1)] = x
	l.written++
}

// read returns what was written the given number of writes ago, at least 1.
func (l *line) read(ago int) float32 { return l.samples[(l.written-ago)&(len(l.samples)-1)] }

// readBetween interpolates with a cubic, which keeps a moving tap bright.
func (l *line) readBetween(ago float32) float32 {
	whole := int(ago)
	t := ago - float32(whole)
	a, b, c, d := l.read(whole-1), l.read(whole), l.read(whole+1), l.read(whole+2)
	return b + 0.5*t*(c-a+t*(2*a-5*b+4*c-d+t*(3*(b-c)+d-a)))
}

// sweep empties up to some samples of a line that is out of use, and returns how many it did.
func (l *line) sweep(most int) int {
	used := min(l.written, len(l.samples))
	l.written = max(0, used-most)
	clear(l.samples[l.written:used])
	return used - l.written
}

const tapFadeSeconds = 0.03

// tap reads a line at a distance that can change. It crossfades to the new
// distance, because sliding there would bend the pitch of every echo.
type tap struct {
	from, to             int
	fadeLeft, fadeFrames int
	fromShare            float32
}

func newTap(sampleRate float64) tap { return tap{fadeFrames: int(tapFadeSeconds * sampleRate)} }

func (t *tap) jump(ago int) { t.from, t.to, t.fadeLeft, t.fromShare = ago, ago, 0, 0 }

func (t *tap) advance(goal int) {
	if t.fadeLeft == 0 {
		if goal == t.to {
			return
		}
		t.from, t.to, t.fadeLeft = t.to, goal, t.fadeFrames
	}
	t.fadeLeft--
	x := float32(t.fadeLeft) / float32(t.fadeFrames)
	t.fromShare = x * x * (3 - 2*x)
}

func (t *tap) read(l *line) float32 {
	x := l.read(t.to)
	if t.fromShare != 0 {
		x += t.fromShare * (l.read(t.from) - x)
	}
	return x
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// flush keeps a feedback path out of the denormals.
func flush(x float32) float32 {
	if abs(x) < 1e-15 {
		return 0
	}
	return x
}
