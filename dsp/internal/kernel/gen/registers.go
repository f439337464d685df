package main

import (
	"math"
	"slices"
)

type register int

const (
	registerCount          = 16
	inMemory      register = -1
)

// registers gives a value one from the step that makes it to the last that uses it. Nothing is ever spilled.
type registers struct {
	lastUse map[*step]int
	holders [registerCount]*step
	// exhausted is set once a value has found no register. The text is then of no use.
	exhausted bool
}

// borrowed holds a register for one step.
var borrowed = new(step)

func newRegisters(k *kernel) registers {
	r := registers{lastUse: map[*step]int{}}
	for i, s := range k.steps {
		for _, operand := range s.operands {
			if made := slices.Index(k.steps, operand); made < k.loopStart && i >= k.loopStart || operand.action == waits {
				r.lastUse[operand] = math.MaxInt // every turn needs it
			} else {
				r.lastUse[operand] = i
			}
		}
	}
	return r
}

func (r *registers) find(s *step) (register, bool) {
	i := slices.IndexFunc(r.holders[:], func(holder *step) bool { return holder != nil && holder.sameAs(s) })
	return register(i), i >= 0
}

func (r *registers) claim(which register, s *step) register {
	r.holders[which] = s
	return which
}

func (r *registers) allocate(s *step) register {
	free := slices.Index(r.holders[:], nil)
	r.exhausted = r.exhausted || free < 0
	return r.claim(register(max(0, free)), s)
}

func (r *registers) borrow() register { return r.allocate(borrowed) }

func (r *registers) endsAt(which register, i int) bool { return r.lastUse[r.holders[which]] <= i }

// release frees the registers whose values no step after this one uses.
func (r *registers) release(i int) {
	for which := range register(registerCount) {
		if r.endsAt(which, i) {
			r.holders[which] = nil
		}
	}
}
