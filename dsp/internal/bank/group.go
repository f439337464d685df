package bank

import (
	"math"
	"unsafe"

	"morendo/dsp/internal/lanes"
)

// group is eight lanes, and the stretch that they are in.
type group struct {
	*vectors
	first int   // lane
	until int64 // the stretch's end
	due   int64 // no lane needs a new piece before this
	// jumps makes the next stretch one sample long, so that the ramps are at their goals at once.
	jumps bool
	// The oscillators are still if their last stretch ran to its end, and their targets have not moved since.
	interrupted, still bool
	// waves has a bit for each that is heard of each oscillator.
	waves [2]uint8
}

// vectors is what the kernels keep of a group. It must hold nothing but
// vectors, and ramps nothing but ramps: both are also taken as rows.
type vectors struct {
	ramps
	pieces      [courseCount]lanes.Piece
	lags        [lagCount]lanes.Lag
	tuning      lanes.Tuning
	phases      [2]lanes.Ints
	random      lanes.Ints
	integrators [2]lanes.Integrators
}

type ramps struct {
	oscillators [2]lanes.Oscillator
	noise       lanes.Ramp
	filters     [2]lanes.Filter
	sides       [2]lanes.Ramp
}

func rows[Row lanes.Ints | lanes.IntRamp, Whole vectors | ramps](whole *Whole) []Row {
	var row Row
	return unsafe.Slice((*Row)(unsafe.Pointer(whole)), unsafe.Sizeof(*whole)/unsafe.Sizeof(row))
}

func (g *group) copyLane(to int, source *vectors, from int) {
	mine := rows[lanes.Ints](g.vectors)
	for i := range rows[lanes.Ints](source) {
		mine[i][to] = rows[lanes.Ints](source)[i][from]
	}
}

// emptyLanes are pitched far above the top, where no wave has to be run for them.
var emptyLanes = vectors{pieces: [courseCount]lanes.Piece{pitchCourse: {Terms: [4]lanes.Vec{everyLane(-lanes.LowestOctave)}}}}

func (g *group) clearLane(column int) { g.copyLane(column, &emptyLanes, 0) }

// interrupt ends the stretch of a voice's group, so that the next sample is planned anew.
func (b *Bank) interrupt(v *voice) *group {
	g := b.groupOf(v)
	if g.until > b.now {
		all := rows[lanes.IntRamp](&g.ramps)
		for i := range all {
			all[i].Goal = all[i].Value
		}
	}
	g.until, g.interrupted = b.now, true
	return g
}

// largest compares the bits of magnitudes, which needs no branch.
func largest(magnitudes *lanes.Vec) float32 {
	m := (*[lanes.Width]uint32)(unsafe.Pointer(magnitudes))
	return math.Float32frombits(max(max(m[0], m[1]), max(m[2], m[3]), max(m[4], m[5]), max(m[6], m[7])))
}

// isZero compares bits, two lanes at a time.
func isZero(v *lanes.Vec) bool {
	pairs := (*[4]uint64)(unsafe.Pointer(v))
	return pairs[0]|pairs[1]|pairs[2]|pairs[3] == 0
}
