//go:build !linux

package midiio

func prepareSystem() error { return nil }

func subscribed(string) bool { return true }

func (*rtDriver) overruns() int { return 0 }
