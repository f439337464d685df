package effects

import (
	"math"

	"morendo/internal/smooth"
)

const (
	// hushSeconds outlasts the fade of a cut voice, which must not start a new tail.
	hushSeconds = 0.006
	// inaudible is -120 dBFS: a tail that stays below it has ended.
	inaudible = 1e-6
)

// unit is the wet path of an effect.
type unit interface {
	// wake adopts the settings at once. The unit's lines are empty when it is called.
	wake()
	// next returns one wet frame, and the largest value that it stored.
	next(left, right float32) (wetLeft, wetRight, stored float32)
	// memory is the number of frames after which a stored value is gone.
	memory() int
	everyLine() []*line
}

// send mixes a unit in, and runs it only while it has something to say.
type send struct {
	unit  unit
	lines []*line
	// stale is set while the lines of a sleeping unit have yet to be emptied.
	stale bool
	mix   smooth.Knob
	// feed fades the input in when the unit wakes in mid-note. A cut-in signal
	// would come back as a click one echo later.
	feed                 smooth.Knob
	awake                bool
	soundPassed          bool // the previous frame was not silent
	quietFrames          int
	hushLeft, hushFrames int
}

func newSend(u unit, sampleRate float64) send {
	s := send{unit: u, lines: u.everyLine(), mix: smooth.New(knobSeconds, sampleRate), feed: smooth.New(knobSeconds, sampleRate), hushFrames: int(hushSeconds * sampleRate)}
	s.feed.Goal = 1
	return s
}

func (s *send) process(frames []float32) {
	for i := 0; i+1 < len(frames); i += 2 {
		if !s.awake && s.mix.Goal == 0 {
			s.mix.Jump(0)
			s.soundPassed = frames[len(frames)-2] != 0 || frames[len(frames)-1] != 0
			s.hushLeft = max(0, s.hushLeft-(len(frames)-i)/2)
			return
		}
		left, right := frames[i], frames[i+1]
		sounding := left != 0 || right != 0
		if !s.awake && sounding && s.hushLeft == 0 {
			s.wake()
		}
		s.soundPassed = sounding
		if s.awake {
			frames[i], frames[i+1] = s.next(left, right)
		}
		if s.hushLeft > 0 {
			if s.hushLeft--; s.hushLeft == 0 {
				s.sleep()
			}
		}
	}
}

func (s *send) next(left, right float32) (float32, float32) {
	mix, feed := s.mix.Next(), s.feed.Next()
	wetLeft, wetRight, stored := s.unit.next(left*feed, right*feed)
	// Both gains are 3/4 at half way, which keeps the power about even.
	dry, wet := 1-mix*mix, mix*(2-mix)
	if s.hushLeft > 0 {
		x := float32(s.hushLeft-1) / float32(s.hushFrames)
		wet *= x * x * (3 - 2*x)
	}
	if s.quietFrames++; stored > inaudible || s.soundPassed {
		s.quietFrames = 0
	}
	if s.quietFrames > s.unit.memory() || mix == 0 && s.mix.Goal == 0 {
		s.sleep()
	}
	return dry*left + wet*wetLeft, dry*right + wet*wetRight
}

func (s *send) wake() {
	s.sweep(math.MaxInt)
	s.awake, s.quietFrames = true, 0
	s.unit.wake()
	if s.soundPassed {
		s.feed.Jump(0)
	} else {
		s.feed.Jump(1)
		s.mix.Jump(s.mix.Goal)
	}
}

func (s *send) sleep() { s.awake, s.stale = false, s.stale || s.awake }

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

func (s *send) idle() bool { return !s.awake && !s.soundPassed && s.hushLeft == 0 }

func (s *send) hush() {
	if s.hushLeft == 0 {
		s.hushLeft = s.hushFrames
	}
}
