package device

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gordonklaus/portaudio"

	"morendo/app/internal/audio/jack"
	"morendo/app/internal/audio/realtime"
	"morendo/app/internal/audio/soundserver"
	"morendo/dsp/synth"
)

// The buffers that ALSA and PipeWire get if none is asked for. Left to itself, PortAudio takes 64 frames, which crackles.
const promptFrames, patientFrames = 256, 512

// PortAudio is the system's audio. Use it and its streams from one locked goroutine.
type PortAudio struct{}

// Outputs lists the outputs, best first. One that another program holds may be missing.
func (PortAudio) Outputs() ([]Output, error) {
	s, err := takeSurvey(patientFrames)
	if err != nil {
		return nil, err
	}
	defer s.close()
	return s.outputs(), nil
}

// Open starts the best output that suits the request and does play, at the
// device's own rate if it refuses the one asked for. It calls trying before each attempt.
func (PortAudio) Open(request Request, trying func()) (Stream, error) {
	frames := request.BufferFrames
	if frames == 0 {
		if frames = patientFrames; realtime.Available() {
			frames = promptFrames
		}
	}
	s, err := takeSurvey(frames)
	if err != nil {
		return nil, err
	}
	order, err := candidates(s.outputs(), request)
	for _, i := range order {
		trying()
		stream, refusal := s.open(s.routes[i], request, frames)
		if refusal == nil {
			return stream, nil
		}
		err = cmp.Or(err, refusal)
	}
	s.close()
	return nil, err
}

func (s *survey) open(to route, request Request, frames int) (_ *deviceStream, err error) {
	stream := &deviceStream{survey: s, route: to, senders: request.Senders}
	chosen := request.Names(to.Output) && !request.Names(Output{Host: to.Host})
	stream.roams = to.Served && !chosen && to.sinkID == s.server.Sinks[s.server.Default].ID
	if to.Served && !stream.roams {
		undo := impose(soundserver.Aim(to.sinkID))
		defer func() {
			if err != nil {
				undo()
			}
		}()
	}
	ownRate := max(synth.MinSampleRate, min(synth.MaxSampleRate, to.SampleRate))
	for _, rate := range slices.Compact([]int{cmp.Or(request.SampleRate, ownRate), ownRate}) {
		switch {
		case to.plugin != "":
			err = stream.open(rate, max(frames, s.graph.LeastFrames(rate)))
		case to.isOn(portaudio.ALSA):
			err = stream.open(rate, frames)
		case to.isOn(portaudio.JACK) && jack.IsPipeWire():
			err = stream.open(rate, 0) // the graph has been asked, and has the last word
		default:
			err = stream.open(rate, request.BufferFrames)
		}
		if err == nil {
			if err = stream.run(); err != nil {
				return nil, fmt.Errorf("cannot start %s (%w)", to.Label(), err)
			}
			return stream, nil
		}
	}
	return nil, fmt.Errorf("cannot open %s (%w)", to.Label(), err)
}
