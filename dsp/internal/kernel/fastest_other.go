//go:build !amd64 && !arm64

package kernel

// Fastest returns the fastest set that this processor can run.
func Fastest() *Set { return portable }
