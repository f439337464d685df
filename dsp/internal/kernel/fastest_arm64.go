package kernel

// Fastest returns the fastest set that this processor can run. Every arm64 has NEON.
func Fastest() *Set { return neon }
