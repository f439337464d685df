package device

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gordonklaus/portaudio"

	"morendo/dsp/synth"
)

// PortAudio is the system's audio. Use it and its streams from one locked goroutine.
type PortAudio struct{}

// Outputs lists the outputs, best first. One that another program holds may be missing.
func (PortAudio) Outputs() ([]Output, error) {
	outputs, _, err := initialize()
	if err == nil {
		_ = portaudio.Terminate()
	}
	return outputs, err
}

func initialize() (outputs []Output, devices []*portaudio.DeviceInfo, err error) {
	nameClient()
	if err := portaudio.Initialize(); err != nil {
		return nil, nil, fmt.Errorf("the audio system does not start (%w)", err)
	}
	all, _ := portaudio.Devices()
	devices = slices.DeleteFunc(slices.Clone(all), func(d *portaudio.DeviceInfo) bool {
		return d.MaxOutputChannels < 2 || d.HostApi == nil
	})
	slices.SortStableFunc(devices, func(a, b *portaudio.DeviceInfo) int { return cmp.Compare(rank(a), rank(b)) })
	for i, device := range devices {
		host := device.HostApi.Name
		if device.HostApi.Type == portaudio.JACK {
			host = "JACK"
		}
		outputs = append(outputs, Output{Host: host, Name: device.Name, SampleRate: int(device.DefaultSampleRate), Default: i == 0})
	}
	return outputs, devices, nil
}

// rank prefers JACK, which runs only if someone wants it, and WASAPI, because
// Windows' default host API is slow.
func rank(device *portaudio.DeviceInfo) int {
	switch host := device.HostApi; {
	case device != host.DefaultOutputDevice:
		return 2
	case host.Type == portaudio.JACK || host.Type == portaudio.WASAPI:
		return 0
	default:
		return 1
	}
}

// Open opens the best output that suits the request, at the device's own rate
// if it refuses the one asked for.
func (PortAudio) Open(request Request) (Stream, error) {
	outputs, devices, err := initialize()
	if err != nil {
		return nil, err
	}
	order, err := candidates(outputs, request)
	for _, i := range order {
		ownRate := max(synth.MinSampleRate, min(synth.MaxSampleRate, outputs[i].SampleRate))
		for _, rate := range slices.Compact([]int{cmp.Or(request.SampleRate, ownRate), ownRate}) {
			stream, refusal := openStream(devices[i], Status{Output: outputs[i], SampleRate: rate}, request.BufferFrames)
			if refusal == nil {
				return stream, nil
			}
			err = cmp.Or(err, fmt.Errorf("cannot open %s (%w)", outputs[i].Label(), refusal))
		}
	}
	_ = portaudio.Terminate()
	return nil, err
}
