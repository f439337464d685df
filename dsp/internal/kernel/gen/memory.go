package main

import (
	"fmt"
	"reflect"
	"unsafe"

	"morendo/dsp/internal/lanes"
)

// A description gets a real Go value for each parameter, and names memory by
// pointing into it. So the compiler checks every field, and no offset is written by hand.

const scalarSize, vectorSize = 4, 4 * lanes.Width

type parameter struct {
	name, goType string
	index        int
	stride       int // from one element to the next; 0 for a pointer
	// overhangs is set if the kernel reaches beyond the present element.
	overhangs bool
}

// place is a vector or a scalar in memory.
type place struct {
	parameter *parameter
	// An indirect place is where the pointer at the offset points.
	offset           int
	indirect, scalar bool
	path             string // in Go, from the parameter or its element
}

// The kinds of memory. A scalar is read into every lane, except in a slice of them.
type (
	floatMemory interface{ lanes.Vec | float32 }
	intMemory   interface{ lanes.Ints | int32 }
)

func pointer[T any](name string) *T { return declare[T](name, reflect.TypeFor[*T](), 0) }

// slice returns the element that the loop is at.
func slice[T any](name string) *T {
	return declare[T](name, reflect.TypeFor[[]T](), int(reflect.TypeFor[T]().Size()))
}

func declare[T any](name string, goType reflect.Type, stride int) *T {
	sample, p := new(T), &parameter{name: name, goType: goType.String(), index: len(recording.parameters), stride: stride}
	recording.parameters = append(recording.parameters, p)
	survey(reflect.ValueOf(sample).Elem(), place{parameter: p})
	return sample
}

// survey notes the place of every vector and scalar in a value.
func survey(v reflect.Value, at place) {
	within := func(offset uintptr, path string) place {
		return place{parameter: at.parameter, offset: at.offset + int(offset), path: at.path + path}
	}
	switch t := v.Type(); {
	case t == reflect.TypeFor[lanes.Vec]() || t == reflect.TypeFor[lanes.Ints]() || t.Size() == scalarSize:
		at.scalar = t.Size() == scalarSize
		recording.places[v.Addr().UnsafePointer()] = at
	case t.Kind() == reflect.Pointer:
		v.Set(reflect.New(t.Elem()))
		at.indirect = true
		survey(v.Elem(), at)
	case t.Kind() == reflect.Array:
		for i := range v.Len() {
			survey(v.Index(i), within(uintptr(i)*t.Elem().Size(), fmt.Sprintf("[%d]", i)))
		}
	default:
		for field := range t.Fields() {
			survey(v.FieldByIndex(field.Index), within(field.Offset, "."+field.Name))
		}
	}
}

func placeOf[T floatMemory | intMemory](memory *T) *place {
	at, known := recording.places[unsafe.Pointer(memory)]
	if !known {
		panic(recording.name + " points outside its parameters")
	}
	return &at
}

// ahead returns the frame of a signal that is some after the present one.
func ahead(signal *float32, frames int) *float32 {
	at, later := placeOf(signal), new(float32)
	at.offset += frames * scalarSize
	at.parameter.overhangs = true
	recording.places[unsafe.Pointer(later)] = *at
	return later
}

func load[T floatMemory](from *T) float {
	return float{note(step{action: loads, place: placeOf(from)})}
}
func loadInts[T intMemory](from *T) ints {
	return ints{note(step{action: loads, place: placeOf(from)})}
}

// fixed is load for what the kernel does not change before its last use.
func fixed[T floatMemory](from *T) float { return float{&step{action: waits, place: placeOf(from)}} }
func fixedInts[T intMemory](from *T) ints {
	return ints{&step{action: waits, place: placeOf(from)}}
}

func store[T floatMemory](to *T, x float) {
	note(step{action: stores, place: placeOf(to), operands: []*step{x.step}})
}

func storeInts(to *lanes.Ints, n ints) {
	note(step{action: stores, place: placeOf(to), operands: []*step{n.step}})
}

func storeSum(to *float32, x float) {
	note(step{action: storesSum, place: placeOf(to), operands: []*step{x.step}})
}

// state stays in a register for the length of the loop.
func state(at *lanes.Vec) float {
	x := load(at)
	recording.afterLoop = append(recording.afterLoop, func() { store(at, x) })
	return x
}

func stateInts(at *lanes.Ints) ints {
	n := loadInts(at)
	recording.afterLoop = append(recording.afterLoop, func() { storeInts(at, n) })
	return n
}

// isSignal reports that a place is a frame in a slice of them.
func (at *place) isSignal() bool { return at != nil && at.parameter.stride == scalarSize }

// spreads reports that a place is one scalar for every lane.
func (at *place) spreads() bool { return at != nil && at.scalar && !at.isSignal() }
