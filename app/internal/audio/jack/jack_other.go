//go:build !linux

package jack

// NameClient does nothing: the packages for other systems have a PortAudio without JACK.
func NameClient() {}

// IsPipeWire is false.
func IsPipeWire() bool { return false }

// Input is never made.
type Input struct{}

// Listen returns nil.
func Listen([]string, func([]byte)) *Input { return nil }

// Tend returns no senders.
func (*Input) Tend() []string { return nil }
