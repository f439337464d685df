//go:build linux

package rig

import (
	"fmt"
	"os"
	"strings"

	"morendo/internal/testkit/measure"
)

// JACK starts a server with a dummy device.
func (r *Rig) JACK(rate, period int) *Process {
	server := r.Start("jackd", "-d", "dummy", "-r", fmt.Sprint(rate), "-p", fmt.Sprint(period))
	r.Await("the JACK server starts", func() bool {
		ports, _ := r.Try("jack_lsp")
		return strings.Contains(ports, "playback")
	})
	return server
}

// ConnectMIDI joins a JACK port to the program's input, once both are there.
func (r *Rig) ConnectMIDI(sender string) {
	r.Await("the ports connect", func() bool { _, err := r.Try("jack_connect", sender, "Morendo:midi_in"); return err == nil })
}

// CaptureJACK records the program's ports, and calls during once the recording
// has begun. It returns nothing if the ports are not there.
func (r *Rig) CaptureJACK(seconds int, during func()) measure.Signal {
	path := r.Path("capture.wav")
	_ = os.Remove(path)
	if ports, _ := r.Try("jack_lsp"); !strings.Contains(ports, "Morendo:out_1") {
		return measure.Signal{}
	}
	recorder := r.Start("jack_rec", "-f", path, "-d", fmt.Sprint(seconds), "-b", "24", "-B", "262144", "Morendo:out_0", "Morendo:out_1")
	r.processes = r.processes[:len(r.processes)-1]
	if during != nil {
		r.Await("the capture begins", func() bool { info, err := os.Stat(path); return err == nil && info.Size() > 1000 })
		during()
	}
	_ = recorder.Wait() // a failure leaves no file to read
	left, _, _ := measure.ReadWAV(path)
	return left
}
