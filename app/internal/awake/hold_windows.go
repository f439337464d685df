package awake

import (
	"context"
	"runtime"

	"golang.org/x/sys/windows"
)

// Hold keeps the screen on and the machine running until the context ends.
func Hold(ctx context.Context) {
	const continuous, system, display = 0x80000000, 1, 2
	runtime.LockOSThread() // the request belongs to a thread
	defer runtime.UnlockOSThread()
	set := windows.NewLazySystemDLL("kernel32.dll").NewProc("SetThreadExecutionState")
	_, _, _ = set.Call(continuous | system | display)
	<-ctx.Done()
	_, _, _ = set.Call(continuous)
}
