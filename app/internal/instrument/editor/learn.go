package editor

import (
	"slices"
	"time"

	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// highByteTime is how long a learned controller may yet turn out to be the low byte of another.
const highByteTime = time.Second

// Learning is the wait for a controller.
type Learning struct {
	Waiting bool
	Target  Target
	// Row is set while each fader that moves is given the next part's level.
	Row bool
}

// learner decides which turns are for learning.
type learner struct {
	Learning
	// learned has the controllers of the present row, or else the one that was learned last, each with the channel that it came on.
	learned   []Mapping
	learnedAt time.Time
}

// takes reports whether a turn is to be learned from.
func (l *learner) takes(address Address, turn midi.Turn) bool {
	return l.Waiting && address.learnable(l.Target) && (l.Target.Action == "" || presses(turn)) || l.completesLast(address)
}

// completesLast reports whether a controller is the high byte of the one that has just been learned.
func (l *learner) completesLast(address Address) bool {
	if len(l.learned) == 0 || time.Since(l.learnedAt) >= highByteTime {
		return false
	}
	last := l.learned[len(l.learned)-1]
	high, exists := last.highByte()
	return exists && last.Action == "" && high.anywhere() == address.anywhere()
}

// inRow returns the row's fader that a controller is, or is the low byte of.
func (l *learner) inRow(address Address) (fader Address, found bool) {
	high, isLow := address.highByte()
	for _, m := range l.learned {
		if m.Address == address || isLow && m.Address == high {
			return m.Address, true
		}
	}
	return Address{}, false
}

// advance gives the waiting target to a controller. A row then waits for its next part.
func (l *learner) advance(address Address) {
	l.learned, l.learnedAt = append(l.learned, Mapping{Address: address, Target: l.Target}), time.Now()
	if l.Waiting = l.Row && l.Target.Part < synth.MaxParts; l.Waiting {
		l.Target.Part++
	}
}

// Learn gives a parameter to the next controller that moves, or an action to the next button or pad.
func (c *Controls) Learn(target Target) { c.await(Learning{Waiting: true, Target: target}) }

// LearnRow gives the levels of parts 1 to 8 to the next faders, in the order in which they move.
func (c *Controls) LearnRow() { c.await(Learning{Waiting: true, Target: Fader(1), Row: true}) }

// CancelLearn ends a wait for a controller. A row keeps the faders that it has.
func (c *Controls) CancelLearn() { c.await(Learning{}) }

func (c *Controls) await(wait Learning) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.learner = learner{Learning: wait}
	c.revision++
}

// Learning returns what is waiting for a controller, if anything is.
func (c *Controls) Learning() Learning {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.learner.Learning
}

// learnFrom maps a controller that the learner takes, and returns its control. That is nil if it has been forgotten meanwhile.
func (c *Controls) learnFrom(address Address) *control {
	l := &c.learner
	if fader, found := l.inRow(address); found {
		return c.find(fader) // it is still on its way
	}
	if l.completesLast(address) {
		l.learned[len(l.learned)-1].Address = address
	} else {
		l.advance(address)
	}
	// Some controllers send the same number from each fader, on a channel of its own.
	shared := false
	for _, earlier := range l.learned[:len(l.learned)-1] {
		if earlier.anywhere() == address.anywhere() {
			if shared = true; c.at(earlier.Address) == nil {
				c.assign(earlier)
			}
		}
	}
	latest := l.learned[len(l.learned)-1]
	if !shared && c.suitsAnyChannel(address) {
		latest.Channel = 0
	}
	return c.assign(latest)
}

// suitsAnyChannel is false if a controller's number already has a mapping for some one channel.
// A note or a program keeps to its channel too, or it would be taken from the keyboard.
func (c *Controls) suitsAnyChannel(address Address) bool {
	return address.HasValue() && !slices.ContainsFunc(c.controls, func(other *control) bool { return other.Channel != 0 && other.anywhere() == address.anywhere() })
}

// assign adds a learned mapping, in place of any at its address. A knob has one controller, and an action any number.
func (c *Controls) assign(m Mapping) *control {
	if m.Untied() == Fader(0) {
		m.Mode = PickUp // or each scene's level would jump at the first touch
	}
	switch was := c.at(m.Address); {
	case was == nil:
	case m.Action != "":
		m.Latching = was.Latching
	case was.Action == "" && was.Mode != Absolute:
		m.Mode = was.Mode // an encoder stays an encoder
	}
	m.Complete()
	removed := c.remove(func(other *control) bool {
		return other.Target == m.Target && m.Action == "" || other.Address == m.Address
	})
	learned := newControl(m)
	c.controls = append(c.controls, learned)
	c.report(Remap{removed, &m, true})
	return learned
}
