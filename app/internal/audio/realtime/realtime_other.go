//go:build !linux

package realtime

// Available is true, because Core Audio and WASAPI raise their own threads.
func Available() bool { return true }

// Thread has nothing to do.
type Thread struct{}

// Note does nothing.
func (*Thread) Note() {}

// Promote does nothing.
func (*Thread) Promote() {}
