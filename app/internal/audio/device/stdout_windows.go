package device

import "os"

// ClaimStdout returns standard output, where no audio library prints on Windows.
func ClaimStdout() *os.File { return os.Stdout }
