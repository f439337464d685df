package jack

/*
#cgo LDFLAGS: -ldl
#include <stdlib.h>
#include "jack.h"
*/
import "C"

import (
	"slices"
	"strings"
	"sync/atomic"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"morendo/app/internal/audio/lockfree"
)

// piece is a MIDI message, or part of a long one.
type piece struct {
	due   time.Time
	size  int
	bytes [8]byte
}

// A process has one client, and so one input.
var (
	pieces *lockfree.Ring[piece]
	lost   atomic.Bool
)

// NameClient comes before PortAudio starts.
func NameClient() { C.nameClient() }

// IsPipeWire reports whether the JACK library is PipeWire's, where a client chooses its own buffer size.
func IsPipeWire() bool { return strings.Contains(C.GoString(C.libraryVersion()), "PipeWire") }

// Listen adds the MIDI input to an open stream, and connects the senders that
// are there. Receive gets each message at its own time within the cycle, so
// that it keeps its place in the rhythm, or no bytes if some were lost.
func Listen(senders []string, receive func(bytes []byte)) {
	if pieces = lockfree.NewRing[piece](1 << 13); C.openMidi() == 0 {
		return
	}
	for _, sender := range senders {
		name := C.CString(sender)
		C.connectMidi(name)
		C.free(unsafe.Pointer(name))
	}
	go forward(receive)
}

//export queueMidi
func queueMidi(bytes *C.uint8_t, size C.size_t, delaySeconds C.double) {
	next := piece{due: time.Now().Add(time.Duration(float64(delaySeconds) * float64(time.Second)))}
	for left := unsafe.Slice((*byte)(bytes), size); len(left) > 0; left = left[next.size:] {
		if next.size = copy(next.bytes[:], left); !pieces.Write(next) {
			lost.Store(true)
		}
	}
}

func forward(receive func([]byte)) {
	for {
		C.awaitMidi()
		for waiting := pieces.Peek(); len(waiting) > 0; waiting = pieces.Peek() {
			next := &waiting[0]
			for time.Until(next.due) > 0 { // Go's own timers are a millisecond coarse
				_ = unix.Nanosleep(new(unix.NsecToTimespec(int64(time.Until(next.due)))), nil)
			}
			receive(next.bytes[:next.size])
			pieces.Drop(1)
		}
		if lost.Swap(false) {
			receive(nil)
		}
	}
}

// Senders names the ports that are connected to the input.
func Senders() (names []string) {
	list := C.midiSenders()
	if list == nil {
		return nil
	}
	defer C.freeNames(list)
	for name := list; *name != nil; name = (**C.char)(unsafe.Add(unsafe.Pointer(name), unsafe.Sizeof(*name))) {
		names = append(names, C.GoString(*name))
	}
	slices.Sort(names)
	return names
}
