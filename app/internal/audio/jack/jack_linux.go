package jack

/*
#cgo LDFLAGS: -ldl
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

// piece is a MIDI message, or part of a long one. An empty one is an interruption.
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

// Input is the MIDI port.
type Input struct {
	// Senders that have just parted are awaited if their ports turn out to have gone too, which takes JACK a few cycles.
	connected, parted, awaited []string
}

// Listen adds it to an open stream, or returns nil. Receive gets each message at its own time within
// the cycle, so that it keeps its place in the rhythm, or no bytes if some may have been lost.
func Listen(senders []string, receive func(bytes []byte)) *Input {
	if pieces = lockfree.NewRing[piece](1 << 13); C.openMidi() == 0 {
		return nil
	}
	go forward(receive)
	in := &Input{awaited: senders}
	in.Tend()
	return in
}

// Tend returns the senders that belong to the input. One that quits is connected again
// when it returns, and one that someone has disconnected is forgotten.
func (in *Input) Tend() (senders []string) {
	now := connections()
	isConnected := func(sender string) bool { return slices.Contains(now, sender) }
	in.awaited = slices.DeleteFunc(append(in.awaited, slices.DeleteFunc(in.parted, exists)...), isConnected)
	if in.parted, in.connected = slices.DeleteFunc(in.connected, isConnected), now; len(in.parted) > 0 {
		C.interruptMidi()
	}
	for _, sender := range in.awaited {
		if exists(sender) {
			C.connectMidi(cString(sender))
		}
	}
	return slices.Sorted(slices.Values(slices.Concat(in.connected, in.parted, in.awaited)))
}

func cString(text string) *C.char { return (*C.char)(unsafe.Pointer(unsafe.StringData(text + "\x00"))) }

func exists(port string) bool { return C.hasPort(cString(port)) != 0 }

//export queueMidi
func queueMidi(bytes *C.uint8_t, size C.size_t, delaySeconds C.double) {
	next := piece{due: time.Now().Add(time.Duration(float64(delaySeconds) * float64(time.Second)))}
	for left, first := unsafe.Slice((*byte)(bytes), size), true; first || len(left) > 0; left, first = left[next.size:], false {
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

func connections() (names []string) {
	list := C.midiSenders()
	if list == nil {
		return nil
	}
	defer C.freeNames(list)
	for name := list; *name != nil; name = (**C.char)(unsafe.Add(unsafe.Pointer(name), unsafe.Sizeof(*name))) {
		names = append(names, C.GoString(*name))
	}
	return names
}
