package audio

import (
	"time"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/audio/protocol"
	"morendo/dsp/synth"
)

// maxBacklogBytes holds about 12,000 events.
const maxBacklogBytes = 624 << 10

// topics is a set of the things that the audio process has yet to be told.
type topics uint16

const (
	tuningTopic topics = 1 << iota
	roomTopic
	songTopic
	scriptTopic
	cueTopic
	recordTopic
	tempoTopic
	controllersTopic
	keysTopic
	allTopics = keysTopic<<1 - 1
)

func (l *Link) queue(command callback.Command) {
	if len(l.backlog) >= maxBacklogBytes {
		l.status.LostEvents++
		l.unsent |= controllersTopic
	} else if l.unsent&controllersTopic == 0 {
		command.Arrival, command.Frame = time.Duration(time.Now().UnixNano()), l.dueFrame
		l.backlog = l.appendCommand(l.backlog, command)
	}
}

func (l *Link) appendCommand(out []byte, command callback.Command) []byte {
	if command.Do == callback.NextScene {
		out = protocol.Append(out, protocol.Scene, protocol.SceneBytes(&l.scene))
	}
	return protocol.Append(out, protocol.Command, protocol.Bytes(&command))
}

func (l *Link) clearBacklog() { l.backlog, l.sceneEnd = l.backlog[:0], 0 }

// takeUnsent appends the messages that are due.
func (l *Link) takeUnsent(out []byte) []byte {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	tell := func(topic topics, kind protocol.Kind, body []byte) {
		if l.unsent&topic != 0 {
			out = protocol.Append(out, kind, body)
		}
	}
	tell(tuningTopic, protocol.Tuning, protocol.Bytes(&l.tuning))
	tell(recordTopic, protocol.Record, protocol.Bytes(&l.recording))
	tell(roomTopic, protocol.Room, protocol.Bytes(&l.room))
	tell(tempoTopic, protocol.Tempo, protocol.Bytes(&l.tempo))
	out = append(out, l.backlog...)
	if l.clearBacklog(); l.unsent&controllersTopic != 0 {
		out = l.appendChase(out)
	}
	// A song comes after the scene that is to play it.
	tell(songTopic, protocol.Song, protocol.SliceBytes(l.song))
	tell(songTopic, protocol.Beats, protocol.SliceBytes(l.beats))
	tell(scriptTopic, protocol.Scenes, protocol.SliceBytes(l.script.Scenes))
	tell(scriptTopic, protocol.Changes, protocol.SliceBytes(l.script.Changes))
	tell(cueTopic, protocol.Cue, protocol.Bytes(&l.cue))
	l.unsent = 0
	return out
}

// appendChase makes up for events that were missed. It releases every note
// first, because any of them may have lost its note-off.
func (l *Link) appendChase(out []byte) []byte {
	send := func(event synth.Event) { out = l.appendCommand(out, callback.Command{Event: event}) }
	l.played.Reset(send)
	out = l.appendCommand(out, callback.Command{Do: callback.NextScene})
	l.played.Controllers(send)
	if l.unsent&keysTopic != 0 {
		l.played.Keys(send)
	}
	return out
}
