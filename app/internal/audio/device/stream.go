package device

// #include "gate.h"
import "C"

import (
	"errors"
	"fmt"
	"runtime"
	"unsafe"

	"github.com/gordonklaus/portaudio"
)

// deviceStream calls PortAudio itself, because the binding has no room for a gate.
type deviceStream struct {
	*gate
	pinner runtime.Pinner // PortAudio keeps the gate's address
	stream unsafe.Pointer
	status Status
	thread callbackThread
}

func openStream(device *portaudio.DeviceInfo, status Status, bufferFrames int) (*deviceStream, error) {
	s, latencySeconds := &deviceStream{gate: newGate(), status: status}, device.DefaultLowOutputLatency.Seconds()
	if bufferFrames != 0 {
		latencySeconds = 2 * float64(bufferFrames) / float64(status.SampleRate)
	}
	s.pinner.Pin(s.state)
	opened := C.openBehindGate(s.state, C.PaDeviceIndex(device.Index), C.double(status.SampleRate), C.ulong(bufferFrames), C.double(latencySeconds))
	if opened.code != C.paNoError {
		s.pinner.Unpin()
		return nil, cause(opened.code)
	}
	s.stream = opened.stream
	return s, nil
}

func cause(code C.PaError) error {
	if code == C.paUnanticipatedHostError {
		return errors.New(C.GoString(C.Pa_GetLastHostErrorInfo().errorText))
	}
	return portaudio.Error(code)
}

func (s *deviceStream) Status() Status {
	status := s.status
	if info := C.Pa_GetStreamInfo(s.stream); info != nil {
		status.LatencySeconds = float64(info.outputLatency)
	}
	return status
}

func (s *deviceStream) Start(callback Callback) error {
	s.connect(func(frames []float32, slept int, dropout bool) int {
		s.thread.note()
		return callback(frames, slept, dropout)
	})
	if code := C.Pa_StartStream(s.stream); code != C.paNoError {
		return fmt.Errorf("cannot start %s (%w)", s.status.Output.Label(), cause(code))
	}
	go s.thread.promote()
	return nil
}

func (s *deviceStream) Close() {
	C.Pa_CloseStream(s.stream)
	_ = portaudio.Terminate()
	s.free()
	s.pinner.Unpin()
}
