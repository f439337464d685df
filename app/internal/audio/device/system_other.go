//go:build !linux

package device

func nameClient() {}

// callbackThread has nothing to do: Core Audio and WASAPI raise their own threads.
type callbackThread struct{}

func (*callbackThread) note()    {}
func (*callbackThread) promote() {}
