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

// framesFor gives the buffer at each rate. Unless one is asked for, ALSA and PipeWire
// get about 5 ms with priority and 11 without. PortAudio's own 64 frames crackle.
func framesFor(asked int) func(sampleRate int) int {
	const promptFrames, usualRate = 256, 44100
	frames := promptFrames
	if asked == 0 && !realtime.Available() {
		frames *= 2
	}
	return func(sampleRate int) int { return cmp.Or(asked, frames*max(1, sampleRate/usualRate)) }
}

// PortAudio is the system's audio. Use it and its streams from one locked goroutine.
type PortAudio struct{}

// Outputs lists the outputs, best first. One that another program holds may be missing.
func (PortAudio) Outputs() ([]Output, error) {
	s, err := takeSurvey(framesFor(GentleFrames))
	if err != nil {
		return nil, err
	}
	defer s.close()
	return s.outputs(), nil
}

// Open starts the best output that suits the request and does play, at the
// device's own rate if it refuses the one asked for. It calls trying before each attempt.
func (PortAudio) Open(request Request, trying func()) (Stream, error) {
	framesAt := framesFor(request.BufferFrames)
	s, err := takeSurvey(framesAt)
	if err != nil {
		return nil, err
	}
	order, err := candidates(s.outputs(), request)
	for _, i := range order {
		trying()
		stream, refusal := s.open(s.routes[i], request, framesAt)
		if refusal == nil {
			return stream, nil
		}
		err = cmp.Or(err, refusal)
	}
	s.close()
	return nil, err
}

func (s *survey) open(to route, request Request, framesAt func(int) int) (_ *deviceStream, err error) {
	stream := &deviceStream{survey: s, route: to, senders: request.Senders}
	stream.roams = s.isUsual(to.Output) && !request.Chooses(to.Output)
	if to.Served && to.plugin != "" && !stream.roams {
		undo := impose(soundserver.Aim(to.ID))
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
			err = stream.open(rate, max(framesAt(rate), s.graph.LeastFrames(rate)))
		case to.isOn(portaudio.ALSA):
			err = stream.open(rate, framesAt(rate))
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
