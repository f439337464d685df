package main

import (
	"math"
	"slices"
	"strings"
	"unsafe"
)

// kernel is a description as it was recorded.
type kernel struct {
	name       string
	portable   bool
	parameters []*parameter
	places     map[unsafe.Pointer]place
	steps      []*step
	// The steps from loopStart up to loopEnd are repeated. Both are 0 if there is no loop.
	loopStart, loopEnd int
	afterLoop          []func()
	// An exact kernel rounds each product before it is added, as Go can everywhere.
	exact bool
}

type action uint8

const (
	computes action = iota
	loads
	// A value that waits is a constant, or in memory that the kernel leaves alone. It needs no register between its uses.
	waits
	stores
	storesSum
	assigns // the second operand to the first
	// The next three are the parts of a short cut, which only Go takes.
	branches
	otherwise
	rejoins
)

// step is a statement, and the value that it yields.
type step struct {
	action    action
	operation *operation
	operands  []*step
	place     *place // nil for a constant
	bits      uint32 // of a constant, or the count of a shift
	isInt     bool   // of a constant
}

// A description's values are vectors of float32 or of int32.
type (
	float struct{ *step }
	ints  struct{ *step }
)

// recording is the kernel whose description is running.
var recording *kernel

func (d description) record(set string, portable bool) *kernel {
	name := set + strings.NewReplacer("[lanes.", "", "]", "").Replace(d.field)
	recording = &kernel{name: name, portable: portable, places: map[unsafe.Pointer]place{}}
	d.describe()
	recording.dropUnused()
	if err := recording.check(); err != nil {
		panic(err)
	}
	return recording
}

// dropUnused lets a description leave out a part of what a helper gives.
func (k *kernel) dropUnused() {
	used := map[*step]bool{}
	for i, s := range slices.Backward(k.steps) {
		if s.action != computes || used[s] {
			for _, operand := range s.operands {
				used[operand] = true
			}
			continue
		}
		if k.steps = slices.Delete(k.steps, i, i+1); i < k.loopEnd {
			k.loopEnd--
		}
		if i < k.loopStart {
			k.loopStart--
		}
	}
}

func note(s step) *step {
	recording.steps = append(recording.steps, &s)
	return &s
}

func exact() { recording.exact = true }

// loop describes what is done for each element of the first slice.
func loop(body func()) {
	k := recording
	k.loopStart = len(k.steps)
	body()
	k.loopEnd = len(k.steps)
	for _, finish := range k.afterLoop {
		finish()
	}
}

func (k *kernel) loops() bool { return k.loopEnd > 0 }

// overFrames reports that a vector is eight elements of each slice, not a part of one.
func (k *kernel) overFrames() bool { return k.loops() && k.parameters[0].stride == scalarSize }

func (k *kernel) signature() string {
	var list []string
	for _, p := range k.parameters {
		list = append(list, p.name+" "+p.goType)
	}
	return k.name + "(" + strings.Join(list, ", ") + ")"
}

func number(x float32) float { return float{&step{action: waits, bits: math.Float32bits(x)}} }
func whole(n int32) ints     { return ints{&step{action: waits, bits: uint32(n), isInt: true}} }

// set changes a value from before the loop, for the rest of this turn and the next.
func (x float) set(to float) { note(step{action: assigns, operands: []*step{x.step, to.step}}) }
func (n ints) set(to ints)   { note(step{action: assigns, operands: []*step{n.step, to.step}}) }

// shortCut is what full gives. Where a ≥ b quick must give the same: Go, which works on one lane at a time, then takes that.
func shortCut(a, b float, quick, full func() float) float {
	if !recording.portable {
		return full()
	}
	result := float{note(step{action: branches, operands: []*step{a.step, b.step}})}
	result.set(quick())
	note(step{action: otherwise})
	result.set(full())
	note(step{action: rejoins})
	return result
}
