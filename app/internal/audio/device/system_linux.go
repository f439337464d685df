package device

/*
#cgo pkg-config: portaudio-2.0
#cgo LDFLAGS: -ldl
#define _GNU_SOURCE
#include <dlfcn.h>

// PortAudio may have been built without JACK.
static void nameClient(void) {
	int (*setName)(const char *) = dlsym(RTLD_DEFAULT, "PaJack_SetClientName");
	if (setName) setName("Morendo");
}
*/
import "C"

import (
	"os"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"
)

// nameClient names us to JACK, and in the list of processes.
func nameClient() {
	C.nameClient()
	_ = os.WriteFile("/proc/self/comm", []byte("morendo-audio"), 0)
}

// callbackThread gets real-time priority for a thread that PortAudio made.
type callbackThread struct{ id atomic.Int64 }

func (t *callbackThread) note() {
	if t.id.Load() == 0 {
		t.id.Store(int64(unix.Gettid()))
	}
}

// promote settles for what the system allows. JACK's own choice of priority stands.
func (t *callbackThread) promote() {
	const priority, niceness = 20, -11 // below the sound servers' threads
	for i := 0; i < 300 && t.id.Load() == 0; i++ {
		time.Sleep(10 * time.Millisecond)
	}
	id := int(t.id.Load())
	if now, err := unix.SchedGetAttr(id, 0); id == 0 || err == nil && now.Priority > 0 {
		return
	}
	if unix.SchedSetAttr(id, &unix.SchedAttr{Policy: unix.SCHED_FIFO, Priority: priority, Flags: unix.SCHED_FLAG_RESET_ON_FORK}, 0) != nil {
		_ = unix.Setpriority(unix.PRIO_PROCESS, id, niceness)
	}
}
