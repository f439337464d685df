//go:build !linux

package jack

// NameClient does nothing: the packages for other systems have a PortAudio without JACK.
func NameClient() {}

// IsPipeWire is false.
func IsPipeWire() bool { return false }

// Listen does nothing.
func Listen([]string, func([]byte)) {}

// Senders returns none.
func Senders() []string { return nil }
