package device

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/gordonklaus/portaudio"

	"morendo/app/internal/audio/jack"
	"morendo/app/internal/audio/soundserver"
)

// survey is PortAudio while it is initialized, and the sound server if there is one.
type survey struct {
	routes []route // best first
	server *soundserver.Server
	graph  soundserver.Graph
}

// takeSurvey needs the buffer size, because a JACK client starts with PortAudio.
func takeSurvey(framesAt func(sampleRate int) int) (*survey, error) {
	s := &survey{graph: soundserver.ReadGraph()}
	jack.NameClient()
	suggest(soundserver.Naming())
	settings := s.graph.Cycle(framesAt)
	settings["DISABLE_RTKIT"] = "1" // each device that is probed would ask, and RealtimeKit refuses whoever asks too often
	defer suggest(settings)()
	if err := portaudio.Initialize(); err != nil {
		return nil, fmt.Errorf("the audio system does not start (%w)", err)
	}
	devices, _ := portaudio.Devices()
	for _, device := range devices {
		if device.MaxOutputChannels > 0 && device.HostApi != nil {
			s.routes = append(s.routes, route{Output: Output{Host: hostName(device.HostApi), Name: device.Name, SampleRate: int(device.DefaultSampleRate)}, device: device})
		}
	}
	s.meetServer()
	outputs := s.outputs()
	Distinguish(outputs)
	for i := range s.routes {
		s.routes[i].Output = outputs[i]
	}
	if slices.SortStableFunc(s.routes, func(a, b route) int { return cmp.Compare(s.rank(a), s.rank(b)) }); len(s.routes) > 0 {
		s.routes[0].Default = true
	}
	return s, nil
}

func (s *survey) close() {
	if _ = portaudio.Terminate(); s.server != nil {
		s.server.Close()
	}
}

// suggest sets the variables that the user has not.
func suggest(variables map[string]string) (undo func()) {
	maps.DeleteFunc(variables, func(name, _ string) bool { return os.Getenv(name) != "" })
	return impose(variables)
}

func impose(variables map[string]string) (undo func()) {
	before := map[string]string{}
	for name, value := range variables {
		if before[name] = os.Getenv(name); value == "" {
			_ = os.Unsetenv(name)
		} else {
			_ = os.Setenv(name, value)
		}
	}
	return func() { impose(before) }
}

func hostName(host *portaudio.HostApiInfo) string {
	if host.Type == portaudio.JACK {
		return "JACK"
	}
	return host.Name
}

func (s *survey) outputs() (outputs []Output) {
	for _, r := range s.routes {
		outputs = append(outputs, r.Output)
	}
	return outputs
}

// rank prefers JACK, which runs only if someone wants it, and WASAPI, because
// Windows' default host API is slow. PipeWire's JACK lists its outputs in no order, so the desktop's default leads.
func (s *survey) rank(r route) int {
	isUsual := s.isUsual(r.Output)
	isDefault := r.device == r.device.HostApi.DefaultOutputDevice
	return slices.Index([]bool{
		isUsual && r.isOn(portaudio.JACK) && !r.Served,
		isDefault && !r.Served && (r.isOn(portaudio.JACK) || r.isOn(portaudio.WASAPI)),
		isUsual && r.Served,
		r.Served,
		isDefault,
		true,
	}, true)
}
