package device

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gordonklaus/portaudio"

	"morendo/app/internal/audio/jack"
	"morendo/app/internal/audio/soundserver"
)

func (s *deviceStream) Status() (status Status, err error) {
	status = Status{Output: s.route.Output, SampleRate: s.sampleRate, BufferFrames: s.bufferFrames(), Senders: s.senders}
	rate, latencySeconds := s.promised()
	// PortAudio's figure leaves out whatever lies beyond its own buffers, and a virtual device reports nothing.
	status.LatencySeconds = max(latencySeconds, s.delaySeconds(), float64(s.route.leastBuffers()*status.BufferFrames)/rate)
	if s.route.ID != "" {
		status.Output, err = s.locate()
	}
	if s.route.isOn(portaudio.JACK) {
		if status.FixedBuffer = !jack.IsPipeWire() || s.survey.graph.Forced; s.midi != nil {
			status.Senders = strings.Join(s.midi.Tend(), "\n")
		}
		if int(rate) != s.sampleRate { // the stream would play on, out of tune
			err = fmt.Errorf("%s has changed to %g kHz", s.route.Label(), rate/1000)
		}
	}
	return status, err
}

// locate finds where the server has put the stream, which the desktop's mixer can change.
func (s *deviceStream) locate() (Output, error) {
	server, own := s.survey.server, s.route.Output
	server.Update()
	find := func(id string) int {
		return slices.IndexFunc(server.Sinks, func(sink soundserver.Sink) bool { return sink.ID == id })
	}
	switch playing := find(server.Playing); {
	case !s.roams && find(own.ID) < 0:
		return own, fmt.Errorf("%s has gone", own.Label())
	case s.roams && s.route.isOn(portaudio.JACK) && !s.survey.isUsual(own): // whose connections no one moves
		return own, errors.New("the default output has changed")
	case playing >= 0 && server.Playing != own.ID:
		return s.survey.servedOutputs()[playing], nil
	default:
		return own, nil
	}
}
