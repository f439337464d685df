// Package audio is the instrument's end of the audio process. It keeps one
// running, and brings each new one to where the last left off.
//
// Any goroutine may call a Link. Only Start and Close wait.
package audio

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"
	"time"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/audio/chase"
	"morendo/app/internal/audio/device"
	"morendo/app/internal/audio/protocol"
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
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

// DelaySeconds is the whole time from a key to its sound: a buffer in which notes are put in their places, and the output's latency.
func (s Status) DelaySeconds() float64 {
	return callback.TransitSeconds + float64(s.BufferFrames)/float64(max(1, s.SampleRate)) + s.LatencySeconds
}

// Listener takes the tape. It must not wait, or keep a slice.
type Listener interface {
	// Note is given marks whose frames count from the end of all that Hear has been given.
	Note(marks []tape.Mark, sampleRate int)
	Hear(frames []float32, sampleRate int)
}

// Link keeps the sound going.
type Link struct {
	launch      Launcher
	listener    Listener
	wake        chan struct{}
	stop        context.CancelFunc
	done        chan struct{}
	connectMIDI atomic.Pointer[func() midiio.Input]

	mutex      sync.Mutex
	request    device.Request
	endSession context.CancelFunc
	status     Status
	meters     callback.Meters
	earlier    callback.Counts // of the processes that have ended

	unsent  topics
	backlog []byte
	// dueFrame is set while MIDI that has a frame of its own is being played.
	dueFrame int64
	played   chase.State
	scene    automation.Scene
	// The backlog's latest scene lies between these, if it has one.
	sceneStart, sceneEnd int
	tuning               synth.Tuning
	room                 callback.Room
	song                 []midiio.TimedEvent
	beats                []midiio.TimedBeat
	script               automation.Script
	cue                  callback.Cue
	tempo                callback.Tempo
	// endedRun is a song that played out in an earlier process, and must not start again.
	endedRun  int64
	recording bool
}

// Start returns once a device is playing, or the silent clock is.
func Start(launch Launcher, request device.Request, listener Listener) *Link {
	ctx, stop := context.WithCancel(context.Background())
	l := &Link{
		launch: launch, listener: listener, wake: make(chan struct{}, 1), stop: stop, done: make(chan struct{}), request: request,
		room: callback.Room{Gain: 1}, tuning: synth.EqualTemperament(), tempo: callback.Tempo{Setting: tempo.Setting{BPM: tempo.Info.Default}, Choice: 1},
		scene: automation.SceneOf([]synth.Part{synth.NewPart(0, synth.Patch{})}),
	}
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

func (l *Link) change(changed topics, apply func()) {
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

// Tick passes on one of a MIDI clock's.
func (l *Link) Tick(tick midi.Tick) {
	l.change(0, func() { l.queue(callback.Command{Do: callback.ClockTick, Tick: tick}) })
}

// SetTempo offers one.
func (l *Link) SetTempo(setting tempo.Setting) {
	l.change(tempoTopic, func() { l.tempo = callback.Tempo{Setting: l.tempo.Then(setting), Choice: l.tempo.Choice + 1} })
}

// Tempo returns the one in force.
func (l *Link) Tempo() tempo.Setting {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.tempo.Setting
}

// Panic silences everything.
func (l *Link) Panic() {
	l.change(0, func() {
		l.played.Panic()
		l.queue(callback.Command{Do: callback.Panic})
	})
}

// SetScene changes the sound after the events that were sent before it, and before those that follow.
func (l *Link) SetScene(parts []synth.Part) {
	scene := automation.SceneOf(parts)
	l.change(0, func() {
		// A knob that turns while the process is held up must not fill the backlog.
		supersedes := l.sceneEnd == len(l.backlog) && l.sceneEnd > 0 && scene.Edits(&l.scene)
		if l.scene = scene; supersedes {
			l.backlog = l.backlog[:l.sceneStart]
		}
		l.sceneStart = len(l.backlog)
		l.queue(callback.Command{Do: callback.NextScene})
		l.sceneEnd = len(l.backlog)
	})
}

// SetTuning sets the pitch of the notes to come.
func (l *Link) SetTuning(tuning synth.Tuning) { l.change(tuningTopic, func() { l.tuning = tuning }) }

// SetRoom sets the output's level and EQ.
func (l *Link) SetRoom(room callback.Room) { l.change(roomTopic, func() { l.room = room }) }

// SetSong loads a song for the next cue.
func (l *Link) SetSong(song []midiio.TimedEvent, beats []midiio.TimedBeat) {
	l.change(songTopic, func() { l.song, l.beats = song, beats })
}

// SetScript gives the song its changes of sound, with the next cue.
func (l *Link) SetScript(script automation.Script) {
	l.change(scriptTopic, func() { l.script = script })
}

// SetCue starts, stops or loops the song.
func (l *Link) SetCue(cue callback.Cue) {
	l.change(cueTopic, func() {
		switch cue.Run {
		case l.endedRun:
			cue.Run = 0
		case l.cue.Run:
			cue.FromSeconds = l.cue.FromSeconds
		}
		l.cue = cue
	})
}

// Record says whether the tape is to run through silences.
func (l *Link) Record(on bool) { l.change(recordTopic, func() { l.recording = on }) }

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
