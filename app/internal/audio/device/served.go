package device

import (
	"cmp"
	"slices"

	"github.com/gordonklaus/portaudio"

	"morendo/app/internal/audio/jack"
	"morendo/app/internal/audio/soundserver"
)

// meetServer adds the sound server's outputs to a survey.
func (s *survey) meetServer() {
	var served []Output
	plugins, rate := []string{"pipewire", "pulse"}, s.graph.SampleRate
	if s.server, _ = soundserver.Connect(); s.server != nil {
		if !s.server.IsPipeWire() { // a PipeWire beside it is not for sound
			plugins, s.graph = plugins[1:], soundserver.Graph{}
		}
		served = s.servedOutputs()
	}
	if usual := slices.IndexFunc(served, s.isUsual); usual >= 0 {
		rate = served[usual].SampleRate
	}
	if rate == 0 {
		return
	}
	plugin := s.markPlugins(plugins, rate)
	for _, output := range served {
		way := plugin
		isAlone := !slices.ContainsFunc(served, func(o Output) bool { return o.Name == output.Name && o.ID != output.ID })
		if direct := s.find(portaudio.JACK, output.Name); direct != nil && isAlone && jack.IsPipeWire() {
			direct.ID, way = output.ID, *direct // which is sooner, and has MIDI
		}
		if way.Output = output; way.device != nil {
			s.routes = append(s.routes, way)
		}
	}
}

func (s *survey) find(host portaudio.HostApiType, name string) *route {
	if i := slices.IndexFunc(s.routes, func(r route) bool { return r.isOn(host) && r.Name == name }); i >= 0 {
		return &s.routes[i]
	}
	return nil
}

// markPlugins returns the best. They claim 44.1 kHz whatever the server runs at.
func (s *survey) markPlugins(names []string, rate int) (best route) {
	inGraph := slices.Contains(names, "pipewire")
	for _, name := range slices.Backward(names) {
		if r := s.find(portaudio.ALSA, name); r != nil {
			r.SampleRate, r.plugin, r.inGraph = rate, name, inGraph
			best = *r
		}
	}
	if r := s.find(portaudio.ALSA, "default"); r != nil {
		r.SampleRate, r.plugin, r.inGraph = rate, best.plugin, best.inGraph // most likely
	}
	return best
}

func (s *survey) servedOutputs() (outputs []Output) {
	for _, sink := range s.server.Sinks {
		outputs = append(outputs, Output{Host: s.server.Name, Name: sink.Description, ID: sink.ID, SampleRate: cmp.Or(s.graph.SampleRate, sink.SampleRate), Served: true})
	}
	Distinguish(outputs)
	return outputs
}

// isUsual reports whether an output is the desktop's default.
func (s *survey) isUsual(output Output) bool { return output.ID != "" && output.ID == s.server.Default }
