//go:build !linux && !windows

package awake

import (
	"context"
	"os"
	"os/exec"
	"strconv"
)

// Hold keeps a Mac's screen on and the machine running until the context or the process ends.
func Hold(ctx context.Context) {
	_ = exec.CommandContext(ctx, "/usr/bin/caffeinate", "-d", "-i", "-w", strconv.Itoa(os.Getpid())).Run()
}
