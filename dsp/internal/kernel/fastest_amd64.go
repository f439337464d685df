package kernel

import "golang.org/x/sys/cpu"

// Fastest returns the fastest set that this processor can run.
func Fastest() *Set {
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		return avx2
	}
	return portable
}
