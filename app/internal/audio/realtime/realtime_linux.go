package realtime

import (
	"os"
	"os/signal"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"
)

const (
	priority, niceness = 19, -11 // just below what PipeWire gets from RealtimeKit
	// coolingTime is spent at normal priority after an overload.
	coolingTime = 2 * time.Second
)

// Available finds out once, on a thread of its own, whether the priority is to be had.
var Available = sync.OnceValue(func() bool {
	granted := make(chan bool)
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		defer lower(unix.Gettid())
		granted <- raise(unix.Gettid())
	}()
	return <-granted
})

func raise(thread int) (granted bool) {
	direct := unix.SchedSetAttr(thread, &unix.SchedAttr{Policy: unix.SCHED_FIFO, Priority: priority, Flags: unix.SCHED_FLAG_RESET_ON_FORK}, 0)
	return direct == nil || askKit(thread) == nil
}

// lower keeps the flag, which only root may clear.
func lower(thread int) {
	nice, _ := unix.Getpriority(unix.PRIO_PROCESS, thread)
	_ = unix.SchedSetAttr(thread, &unix.SchedAttr{Policy: unix.SCHED_NORMAL, Nice: int32(20 - nice), Flags: unix.SCHED_FLAG_RESET_ON_FORK}, 0)
}

// Thread is one that an audio library made.
type Thread struct{ id atomic.Int64 }

// Note is called on the thread, and never waits.
func (t *Thread) Note() {
	if t.id.Load() == 0 {
		t.id.Store(int64(unix.Gettid()))
	}
}

// Promote settles for what the system allows. JACK's own choice of priority stands. It may never return.
func (t *Thread) Promote() {
	for i := 0; i < 300 && t.id.Load() == 0; i++ {
		time.Sleep(10 * time.Millisecond)
	}
	id := int(t.id.Load())
	if now, err := unix.SchedGetAttr(id, 0); id == 0 || err == nil && now.Priority > 0 {
		return
	}
	// The kernel warns a thread that runs too long on RealtimeKit's terms, and then kills its process.
	overloaded := make(chan os.Signal, 1)
	signal.Notify(overloaded, unix.SIGXCPU)
	for raise(id) {
		<-overloaded
		lower(id)
		time.Sleep(coolingTime)
	}
	_ = unix.Setpriority(unix.PRIO_PROCESS, id, niceness)
}
