package device

import "github.com/gordonklaus/portaudio"

// route is the way to an output.
type route struct {
	Output
	device *portaudio.DeviceInfo
	// plugin names the ALSA plug-in through which it leads to the sound server, if it does.
	plugin string
	// inGraph is set if that server is PipeWire.
	inGraph bool
}

func (r route) isOn(host portaudio.HostApiType) bool { return r.device.HostApi.Type == host }

// spareBuffers wait while the callback fills one. PipeWire's graph gives its
// plug-in just one cycle, so a second spare would add latency and save nothing.
func (r route) spareBuffers() int {
	if r.plugin == "pipewire" {
		return 1
	}
	return 2
}

// leastBuffers pass between a callback and its sound, whatever the device reports.
func (r route) leastBuffers() int {
	if r.inGraph {
		return r.spareBuffers() + 2 // a cycle to fetch a buffer, and one to play it
	}
	return 1
}
