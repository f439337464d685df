package effects

import (
	"math"

	"morendo/dsp/internal/kernel"
)

// hushSeconds outlasts the fade of a cut voice, which must not start a new tail.
const hushSeconds = 0.006

// unit is the wet path of an effect.
type unit interface {
	// wake adopts the settings at once. The unit's lines are empty when it is called.
	wake()
	// startSpan is where it may decide things, and returns the number of frames after which a stored value is gone.
	startSpan() (memory int)
	// process swaps its input, which is at most a span, for the wet signal. It reports whether it stored anything audible.
	process(signal stereo) (stirred bool)
	everyLine() []*line
}

// send mixes a unit in, and runs it only while it has something to say. Its
// spans are counted from when it woke, so the caller's buffer size never changes what it decides.
type send struct {
	unit    unit
	kernels *kernel.Set
	lines   []*line
	// stale is set while the lines of a sleeping unit have yet to be emptied.
	stale  bool
	mix    control
	ducked bool
	// feed fades the input in when the unit wakes in mid-note. A cut-in signal
	// would come back as a click one echo later.
	feed        control
	hush        fade
	deafFrames  int // have to pass before it wakes
	awake       bool
	soundPassed bool // the previous frame was not silent

	spanFrames, leftInSpan int
	// quietFrames counts whole spans, and the present one until it is stirred.
	quietFrames int
	wet         [2]span
	hushedMix   span
}

func newSend(u unit, k *kernel.Set, sampleRate float64) send {
	knob := newControl(knobSeconds, sampleRate)
	s := send{
		unit: u, kernels: k, lines: u.everyLine(), mix: knob, feed: knob,
		hush: fade{frames: int(hushSeconds * sampleRate)}, spanFrames: spanFrames(sampleRate),
	}
	s.feed.Goal = 1
	return s
}

func (s *send) process(signal stereo) {
	for frames := len(signal[0]); frames > 0; frames = len(signal[0]) {
		n := frames
		for _, left := range [...]int{s.hush.left, s.deafFrames} {
			if left > 0 {
				n = min(n, left)
			}
		}
		if s.awake && s.leftInSpan == 0 {
			s.startSpan()
		}
		if s.awake {
			n = min(n, s.leftInSpan)
			s.run(signal.cut(0, n))
		} else {
			n = s.wait(signal.cut(0, n))
		}
		signal, s.deafFrames = signal.cut(n, frames), max(0, s.deafFrames-n)
	}
}

func (s *send) wanted() bool { return s.mix.Goal != 0 || s.ducked }

// wait lets frames pass until one has to wake the unit, and returns how many.
func (s *send) wait(signal stereo) (passed int) {
	frames := len(signal[0])
	if passed = frames; s.wanted() && s.deafFrames == 0 {
		passed = signal.firstSound()
	}
	if passed > 0 {
		s.soundPassed = signal.soundsAt(passed - 1)
	}
	if passed < frames {
		s.wake()
	}
	return passed
}

func (s *send) wake() {
	s.sweep(math.MaxInt)
	s.awake, s.quietFrames, s.leftInSpan = true, 0, 0
	s.unit.wake()
	if s.soundPassed {
		s.feed.jump(0)
		s.mix.jump(0)
	} else {
		s.feed.jump(1)
		s.mix.jump(s.mix.Goal)
	}
}

func (s *send) startSpan() {
	if s.quietFrames > s.unit.startSpan() || !s.wanted() && !s.mix.Moving() {
		s.sleep()
	}
	s.quietFrames += s.spanFrames
	s.leftInSpan = s.spanFrames
}

func (s *send) run(signal stereo) {
	k, n := s.kernels, len(signal[0])
	s.leftInSpan -= n
	s.soundPassed = signal.soundsAt(n - 1)
	wet, feed, mix := stereo{s.wet[0][:n], s.wet[1][:n]}, s.feed.next(n), s.mix.next(n)
	for side := range wet {
		k.Scale(wet[side], signal[side], feed)
	}
	if s.unit.process(wet) || signal.firstSound() < n {
		s.quietFrames = 0
	}
	if s.hush.left > 0 {
		// It is the mix that fades, so that the dry part of a new note makes no step.
		hushed := s.hushedMix[:n]
		s.hush.fill(hushed)
		k.Scale(hushed, hushed, mix)
		mix = hushed
		if s.hush.left == 0 {
			s.sleep()
		}
	}
	for side := range wet {
		k.Return(signal[side], wet[side], mix)
	}
}

func (s *send) sleep() { s.awake, s.stale, s.hush.left = false, s.stale || s.awake, 0 }

// sweep returns what is left of its allowance of samples.
func (s *send) sweep(allowance int) int {
	if s.stale {
		for _, l := range s.lines {
			allowance -= l.sweep(allowance)
		}
		s.stale = allowance == 0
	}
	return allowance
}

func (s *send) idle() bool { return !s.awake && !s.soundPassed && s.deafFrames == 0 }

func (s *send) startHush() {
	s.deafFrames = s.hush.frames
	if s.awake && s.hush.left == 0 {
		s.hush.left = s.hush.frames
	}
}
