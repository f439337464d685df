// Package device plays a callback through PortAudio, or through nothing at all.
//
// PortAudio floods standard error, can hang for good once a device has gone,
// and lists devices only when it starts. So this package is for a process that
// does nothing else and can be replaced.
package device

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// Callback fills interleaved stereo frames. Dropout says that the device ran dry before them.
//
// It returns how many frames of silence may follow without it, unless the
// stream is woken. At the next call it learns how many it has slept through.
type Callback func(frames []float32, slept int, dropout bool) (maySleep int)

// Request says what to open. Zero values leave the choice to the device.
type Request struct {
	// Name is an output's label, or part of its name or host API.
	Name                     string
	SampleRate, BufferFrames int
	// SilentRate is for the silent clock, before SampleRate.
	SilentRate int
	// Fallback allows the default output if the named one cannot be had.
	Fallback bool
}

// Names reports whether an output is one that the request asks for.
func (r Request) Names(output Output) bool {
	return strings.Contains(strings.ToLower(output.Host+": "+output.Name), strings.ToLower(r.Name))
}

// Output is a device that can play stereo.
type Output struct {
	Host, Name string
	SampleRate int
	Default    bool
}

// cardNumber changes when an ALSA device is plugged in again.
var cardNumber = regexp.MustCompile(` \(hw:\d+,\d+\)$`)

// Label names the output in a way that outlasts a replug.
func (o Output) Label() string { return o.Host + ": " + cardNumber.ReplaceAllString(o.Name, "") }

// Status describes what is playing.
type Status struct {
	// Output is zero for the silent clock.
	Output         Output
	SampleRate     int
	LatencySeconds float64
}

// Stream is an output that is open.
type Stream interface {
	Status() Status
	Start(callback Callback) error
	// Wake ends the callback's sleep. Any goroutine may call it.
	Wake()
	// Close may never return if the device has gone.
	Close()
}

// The reasons for which there is nothing to open.
var (
	ErrNoOutput = errors.New("no audio output was found")
	ErrNoMatch  = errors.New("no audio output matches")
)

// candidates returns the outputs to try, best first. The outputs come in the
// order of preference.
func candidates(outputs []Output, request Request) (order []int, err error) {
	if len(outputs) == 0 {
		return nil, ErrNoOutput
	}
	wanted := strings.ToLower(request.Name)
	for _, suits := range []func(Output) bool{
		func(o Output) bool { return strings.ToLower(o.Label()) == wanted || strings.ToLower(o.Name) == wanted },
		request.Names,
		func(Output) bool { return request.Fallback },
	} {
		for i, output := range outputs {
			if suits(output) {
				order = append(order, i)
			}
		}
	}
	if len(order) == 0 {
		return nil, fmt.Errorf("%w %q", ErrNoMatch, request.Name)
	}
	return order, nil
}
