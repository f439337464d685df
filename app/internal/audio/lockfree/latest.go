package lockfree

import "sync/atomic"

// Latest hands the newest value, always whole, from one writer to one reader.
// It is a triple buffer: each side owns a slot and swaps it with the spare.
type Latest[T any] struct {
	slots [3]T
	// Each holds its slot's number, exclusive-or the number it starts with.
	writer, reader uint32
	spare          atomic.Uint32
}

const (
	firstReader, firstSpare = 1, 2
	slotMask, fresh         = 3, 4
)

// Draft returns the writer's slot, to be filled whole before Publish.
func (l *Latest[T]) Draft() *T { return &l.slots[l.writer] }

// Publish offers the draft to the reader.
func (l *Latest[T]) Publish() {
	l.writer = l.spare.Swap(l.writer^firstSpare|fresh)&slotMask ^ firstSpare
}

// Put publishes a value.
func (l *Latest[T]) Put(value T) {
	*l.Draft() = value
	l.Publish()
}

// Take returns the newest value, valid until the next Take, and whether it is new.
func (l *Latest[T]) Take() (value *T, isNew bool) {
	if isNew = l.spare.Load()&fresh != 0; isNew {
		l.reader = l.spare.Swap(l.reader^firstReader^firstSpare)&slotMask ^ firstSpare ^ firstReader
	}
	return &l.slots[l.reader^firstReader], isNew
}
