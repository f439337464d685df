// Package audio is the instrument's end of the audio process. It keeps one
// running, and brings each new one to where the last left off.
//
// Any goroutine may call a Link. Only Start and Close wait.
package audio

import (
	"cmp"
	"context"
	"sync"
	"time"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/audio/chase"
	"morendo/app/internal/audio/device"
	"morendo/app/internal/audio/protocol"
	"morendo/dsp/synth"
	"morendo/midiio"
)

// Status says where the sound goes.
type Status struct {
	protocol.Opening
	// Missing names the output that is wanted, while another stands in for it.
	Missing string
	// Openings counts the processes, so that even a brief loss of the device shows.
	Openings int
	// LostEvents counts those that found the queue full.
	LostEvents int
}

// SampleSink takes recorded frames. It must not wait, or keep the slice.
type SampleSink func(frames []float32, sampleRate int)

// maxBacklogBytes holds about 12,000 events.
const maxBacklogBytes = 448 << 10

// parts is a set of the things that the audio process has yet to be told.
type parts uint16

const (
	patchPart parts = 1 << iota
	tuningPart
	gainPart
	songPart
	cuePart
	recordPart
	controllersPart
	keysPart
	allParts = keysPart<<1 - 1
)

// Link keeps the sound going.
type Link struct {
	launch Launcher
	wake   chan struct{}
	stop   context.CancelFunc
	done   chan struct{}

	mutex      sync.Mutex
	request    device.Request
	endSession context.CancelFunc
	status     Status
	meters     callback.Meters
	earlier    callback.Counts // of the processes that have ended

	unsent  parts
	backlog []byte
	played  chase.State
	patch   synth.Patch
	tuning  synth.Tuning
	gain    float32
	song    []midiio.TimedEvent
	cue     callback.Cue
	// endedRun is a song that played out in an earlier process, and must not start again.
	endedRun int64
	sink     SampleSink
}

// Start returns once a device is playing, or the silent clock is.
func Start(launch Launcher, request device.Request) *Link {
	ctx, stop := context.WithCancel(context.Background())
	l := &Link{launch: launch, wake: make(chan struct{}, 1), stop: stop, done: make(chan struct{}), request: request, gain: 1, tuning: synth.EqualTemperament()}
	settled := make(chan struct{})
	go l.supervise(ctx, sync.OnceFunc(func() { close(settled) }))
	select {
	case <-settled:
	case <-time.After(startPatience):
	}
	return l
}

// Close fades the sound out and ends the process.
func (l *Link) Close() {
	l.stop()
	<-l.done
}

func (l *Link) change(changed parts, apply func()) {
	l.mutex.Lock()
	apply()
	l.unsent |= changed
	l.mutex.Unlock()
	select {
	case l.wake <- struct{}{}:
	default:
	}
}

// SetRequest moves the sound to another device, rate or buffer size.
func (l *Link) SetRequest(request device.Request) {
	l.change(0, func() {
		if l.request = request; l.endSession != nil {
			l.endSession()
		}
	})
}

// Send plays an event, one buffer from now.
func (l *Link) Send(event synth.Event) {
	l.change(0, func() {
		l.played.Follow(event)
		l.queue(callback.Command{Event: event})
	})
}

// Panic silences everything.
func (l *Link) Panic() {
	l.change(0, func() {
		l.played.Panic()
		l.queue(callback.Command{Panic: true})
	})
}

func (l *Link) queue(command callback.Command) {
	if len(l.backlog) >= maxBacklogBytes {
		l.status.LostEvents++
		l.unsent |= controllersPart
	} else if l.unsent&controllersPart == 0 {
		command.Arrival = time.Duration(time.Now().UnixNano())
		l.backlog = protocol.Append(l.backlog, protocol.Command, protocol.Bytes(&command))
	}
}

// SetPatch changes the sound before any event that is sent after it.
func (l *Link) SetPatch(patch synth.Patch) { l.change(patchPart, func() { l.patch = patch }) }

// SetTuning sets the pitch of the notes to come.
func (l *Link) SetTuning(tuning synth.Tuning) { l.change(tuningPart, func() { l.tuning = tuning }) }

// SetGain sets the output's, from 0 to 1.
func (l *Link) SetGain(gain float32) { l.change(gainPart, func() { l.gain = gain }) }

// SetSong loads a song for the next cue.
func (l *Link) SetSong(song []midiio.TimedEvent) { l.change(songPart, func() { l.song = song }) }

// SetCue starts, stops or loops the song.
func (l *Link) SetCue(cue callback.Cue) {
	l.change(cuePart, func() {
		switch cue.Run {
		case l.endedRun:
			cue.Run = 0
		case l.cue.Run:
			cue.FromSeconds = l.cue.FromSeconds
		}
		l.cue = cue
	})
}

// Record sends what is played to a sink, or stops doing so if it is nil.
func (l *Link) Record(sink SampleSink) { l.change(recordPart, func() { l.sink = sink }) }

// Status returns the present one.
func (l *Link) Status() Status {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.status
}

// ReadMeters copies the latest readings, with counts since Start.
func (l *Link) ReadMeters(into *callback.Meters) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	copy(protocol.Bytes(into), protocol.MeterBytes(&l.meters))
	into.Add(&l.earlier)
	into.SongRun = cmp.Or(into.SongRun, l.endedRun)
}

// takeUnsent appends the messages that are due.
func (l *Link) takeUnsent(out []byte) []byte {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	recording := l.sink != nil
	for _, part := range [...]struct {
		parts
		kind protocol.Kind
		body []byte
	}{
		{patchPart, protocol.Patch, protocol.Bytes(&l.patch)}, {tuningPart, protocol.Tuning, protocol.Bytes(&l.tuning)},
		{recordPart, protocol.Record, protocol.Bytes(&recording)}, {gainPart, protocol.Gain, protocol.Bytes(&l.gain)},
		{songPart, protocol.Song, protocol.SliceBytes(l.song)}, {cuePart, protocol.Cue, protocol.Bytes(&l.cue)},
	} {
		if l.unsent&part.parts != 0 {
			out = protocol.Append(out, part.kind, part.body)
		}
	}
	out, l.backlog = append(out, l.backlog...), l.backlog[:0]
	if l.unsent&controllersPart != 0 {
		out = l.appendChase(out)
	}
	l.unsent = 0
	return out
}

// appendChase makes up for events that were missed. It releases every note
// first, because any of them may have lost its note-off.
func (l *Link) appendChase(out []byte) []byte {
	send := func(event synth.Event) {
		out = protocol.Append(out, protocol.Command, protocol.Bytes(&callback.Command{Event: event}))
	}
	l.played.Reset(send)
	l.played.Controllers(send)
	if l.unsent&keysPart != 0 {
		l.played.Keys(send)
	}
	return out
}
