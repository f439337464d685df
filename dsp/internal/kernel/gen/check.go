package main

import "errors"

// check refuses what the three languages would not do alike.
func (k *kernel) check() error {
	for i, s := range k.steps {
		if err := k.checkStep(s, i >= k.loopStart && i < k.loopEnd); err != nil {
			return errors.New(k.name + " " + err.Error())
		}
	}
	return nil
}

func (k *kernel) checkStep(s *step, inLoop bool) error {
	for _, read := range append([]*step{s}, s.operands...) {
		if (read.action == loads || read.action == waits) && read.place.isSignal() && !k.overFrames() {
			return errors.New("reads a signal of one channel into the lanes of eight voices")
		}
	}
	switch {
	case s.action == stores && s.place.scalar && (!s.place.isSignal() || !k.overFrames()):
		return errors.New("stores a vector where one number fits")
	case s.action == stores && inLoop && k.takesAsFixed(s.place):
		return errors.New("changes what its loop takes as fixed")
	case s.action == assigns && s.operands[0].action == waits:
		return errors.New("sets a constant or a fixed value")
	case s.action == assigns && k.overFrames() && s.operands[0].action != branches && s.operands[1].operation != greaterInt:
		return errors.New("carries a value from frame to frame, which a vector of frames can do only for a maximum")
	}
	return nil
}

func (k *kernel) takesAsFixed(at *place) bool {
	for _, s := range k.invariants() {
		if s.place != nil && *s.place == *at {
			return true
		}
	}
	return false
}
