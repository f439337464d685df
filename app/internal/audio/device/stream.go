package device

// #include "gate.h"
import "C"

import (
	"errors"
	"runtime"
	"strings"
	"time"
	"unsafe"

	"github.com/gordonklaus/portaudio"

	"morendo/app/internal/audio/jack"
	"morendo/app/internal/audio/realtime"
)

// startPatience allows for a wireless output that has to wake.
const startPatience = 2500 * time.Millisecond

// deviceStream calls PortAudio itself, because the binding has no room for a gate.
type deviceStream struct {
	*gate
	survey *survey
	route  route
	// roams is set if it is to be wherever the desktop's default is.
	roams      bool
	sampleRate int
	senders    string
	midi       *jack.Input

	pinner runtime.Pinner // PortAudio keeps the gate's address
	stream unsafe.Pointer
	thread realtime.Thread
}

func (s *deviceStream) open(sampleRate, bufferFrames int) error {
	device := s.route.device
	s.gate, s.sampleRate = newGate(min(2, device.MaxOutputChannels)), sampleRate
	latencySeconds := device.DefaultLowOutputLatency.Seconds()
	if bufferFrames != 0 {
		latencySeconds = float64(s.route.spareBuffers()*bufferFrames) / float64(sampleRate)
	}
	s.pinner.Pin(s.state)
	opened := C.openBehindGate(s.state, C.PaDeviceIndex(device.Index), C.double(sampleRate), C.ulong(bufferFrames), C.double(latencySeconds))
	if opened.code != C.paNoError {
		s.pinner.Unpin()
		return cause(opened.code)
	}
	s.stream = opened.stream
	return nil
}

func cause(code C.PaError) error {
	if code == C.paUnanticipatedHostError {
		return errors.New(C.GoString(C.Pa_GetLastHostErrorInfo().errorText))
	}
	return portaudio.Error(code)
}

// run starts the stream, or closes it.
func (s *deviceStream) run() (err error) {
	if code := C.Pa_StartStream(s.stream); code != C.paNoError {
		err = cause(code)
	} else if !s.flows() {
		err = errors.New("it takes no sound")
	}
	if err != nil {
		s.release()
	}
	return err
}

// flows waits until the device has taken more than its buffers hold, which one that is stuck never does.
func (s *deviceStream) flows() bool {
	const step = 2 * time.Millisecond
	_, latencySeconds := s.promised()
	for range startPatience / step {
		if s.frames() > int(latencySeconds*float64(s.sampleRate))+2*s.bufferFrames() {
			return true
		}
		time.Sleep(step)
	}
	return false
}

// promised is what PortAudio says of the stream. On JACK the rate is the server's present one.
func (s *deviceStream) promised() (sampleRate, latencySeconds float64) {
	info := C.Pa_GetStreamInfo(s.stream)
	if info.outputLatency > 10 { // its sum underflows if a JACK port reports less than a period
		return float64(info.sampleRate), 0
	}
	return float64(info.sampleRate), float64(info.outputLatency)
}

func (s *deviceStream) Start(callback Callback, receive func([]byte)) {
	s.connect(func(frames []float32, slept int, dropout bool) int {
		s.thread.Note()
		return callback(frames, slept, dropout)
	})
	if s.route.isOn(portaudio.JACK) {
		s.midi = jack.Listen(strings.FieldsFunc(s.senders, func(r rune) bool { return r == '\n' }), receive)
	}
	go s.thread.Promote()
}

func (s *deviceStream) release() {
	C.Pa_CloseStream(s.stream)
	s.free()
	s.pinner.Unpin()
}

func (s *deviceStream) Close() {
	s.release()
	s.survey.close()
}
