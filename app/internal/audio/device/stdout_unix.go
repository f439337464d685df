//go:build unix

package device

import (
	"os"

	"golang.org/x/sys/unix"
)

// ClaimStdout returns standard output, and sends what libraries print there to standard error.
func ClaimStdout() *os.File {
	own, err := unix.FcntlInt(1, unix.F_DUPFD_CLOEXEC, 3)
	if err != nil || unix.Dup2(2, 1) != nil {
		return os.Stdout
	}
	return os.NewFile(uintptr(own), "stdout")
}
