// Package lockfree passes values between the audio callback and one other
// goroutine. Neither side ever allocates, locks or waits.
package lockfree

import "sync/atomic"

// Ring is a bounded queue with one writer and one reader.
type Ring[T any] struct {
	items         []T
	written, read atomic.Uint64
}

// NewRing returns an empty ring.
func NewRing[T any](capacity int) *Ring[T] {
	r := &Ring[T]{items: make([]T, capacity)}
	clear(r.items) // now, so that the callback meets no page fault
	return r
}

// Write adds all of the items, or none if they do not fit.
func (r *Ring[T]) Write(items ...T) (fitted bool) {
	size, written := uint64(len(r.items)), r.written.Load()
	if written-r.read.Load()+uint64(len(items)) > size {
		return false
	}
	beforeWrap := copy(r.items[written%size:], items)
	copy(r.items, items[beforeWrap:])
	r.written.Store(written + uint64(len(items)))
	return true
}

// Peek returns the oldest items in place: all of them, or those before the ring wraps.
func (r *Ring[T]) Peek() []T {
	size, read := uint64(len(r.items)), r.read.Load()
	start := read % size
	return r.items[start:min(size, start+r.written.Load()-read)]
}

// Drop removes items that Peek has shown.
func (r *Ring[T]) Drop(count int) { r.read.Add(uint64(count)) }
