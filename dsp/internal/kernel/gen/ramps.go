package main

import "morendo/dsp/internal/lanes"

// aim starts a ramp from its last goal.
func aim(ramp *lanes.Ramp, goal, perSample float) {
	store(&ramp.Step, goal.minus(load(&ramp.Goal)).times(perSample))
	store(&ramp.Goal, goal)
}

func aimAny() { aim(pointer[lanes.Ramp]("ramp"), load(vector("goal")), scalar("perSample")) }

func aimOctaves() { aim(pointer[lanes.Ramp]("ramp"), exp2(load(vector("goal"))), scalar("perSample")) }

func halt() {
	exact()
	ramp, clock := slice[lanes.Ramp]("ramps"), pointer[lanes.Clock]("clock")
	loop(func() {
		store(&ramp.Goal, load(&ramp.Goal).minusProduct(load(&ramp.Step), fixed(&clock.Left)))
		store(&ramp.Step, number(0))
	})
}

// stretch is how a kernel's ramps move.
type stretch struct {
	clock *lanes.Clock
	left  float // samples; none if the ramps stand at their goals
}

func still() stretch { return stretch{clock: pointer[lanes.Clock]("clock")} }

func moving() stretch {
	s := still()
	s.left = load(&s.clock.Left)
	return s
}

func (s stretch) moves() bool { return s.left.step != nil }

func (s stretch) loop(body func()) {
	loop(func() {
		if s.moves() {
			s.left.set(s.left.minus(number(1)))
		}
		body()
	})
}

func (s stretch) at(ramp *lanes.Ramp) float {
	if !s.moves() {
		return fixed(&ramp.Goal)
	}
	return fixed(&ramp.Goal).minusProduct(fixed(&ramp.Step), s.left)
}
