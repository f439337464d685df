package device

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gordonklaus/portaudio"

	"morendo/app/internal/audio/jack"
	"morendo/app/internal/audio/soundserver"
)

func (s *deviceStream) Status() (status Status, err error) {
	status = Status{Output: s.route.Output, SampleRate: s.sampleRate, BufferFrames: s.bufferFrames()}
	rate, latencySeconds := s.promised()
	// PortAudio's figure leaves out whatever lies beyond its own buffers, and a virtual device reports nothing.
	status.LatencySeconds = max(latencySeconds, s.delaySeconds(), float64(s.route.leastBuffers()*status.BufferFrames)/rate)
	if s.route.sinkID != "" {
		status.Output, err = s.locate()
	}
	if s.route.isOn(portaudio.JACK) {
		status.FixedBuffer, status.Senders = !jack.IsPipeWire(), s.followSenders()
		if int(rate) != s.sampleRate { // the stream would play on, out of tune
			err = fmt.Errorf("%s has changed to %g kHz", s.route.Label(), rate/1000)
		}
	}
	return status, err
}

// locate finds where the server has put the stream, which the desktop's mixer can change.
func (s *deviceStream) locate() (Output, error) {
	server := s.survey.server
	server.Update()
	find := func(id string) int {
		return slices.IndexFunc(server.Sinks, func(sink soundserver.Sink) bool { return sink.ID == id })
	}
	if !s.roams && find(s.route.sinkID) < 0 {
		return s.route.Output, fmt.Errorf("%s has gone", s.route.Label())
	}
	if i := find(server.Playing); i >= 0 && server.Playing != s.route.sinkID {
		return s.survey.servedOutputs()[i], nil
	}
	return s.route.Output, nil
}

func (s *deviceStream) listen(receive func([]byte)) {
	if s.receive = receive; s.route.isOn(portaudio.JACK) {
		jack.Listen(strings.FieldsFunc(s.senders, func(r rune) bool { return r == '\n' }), receive)
	}
}

// followSenders tells of one that has left, because it cannot release its notes.
func (s *deviceStream) followSenders() string {
	if s.receive == nil {
		return s.senders
	}
	now := jack.Senders()
	for sender := range strings.SplitSeq(s.senders, "\n") {
		if sender != "" && !slices.Contains(now, sender) {
			s.receive(nil)
		}
	}
	s.senders = strings.Join(now, "\n")
	return s.senders
}
