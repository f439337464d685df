package process

import (
	"context"
	"time"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/audio/chase"
	"morendo/app/internal/audio/protocol"
	"morendo/app/internal/automation"
	"morendo/dsp/synth"
	"morendo/midiio"
)

// feed passes the instrument's messages to the player until they end.
func (w *Worker) feed(ctx context.Context, messages *protocol.Reader) {
	var transport callback.Transport
	for {
		kind, body, err := messages.Next()
		if err != nil {
			return
		}
		switch kind {
		case protocol.Command:
			command := protocol.Value[callback.Command](body)
			// Only the wall clock is common to both processes, and it can jump.
			age := max(0, time.Duration(time.Now().UnixNano())-command.Arrival)
			command.Arrival = w.now() - min(age, time.Second)
			w.queue(ctx, command)
		case protocol.Scene:
			scene := protocol.Value[automation.Scene](body)
			insist(ctx, func() bool { return w.player.QueueScene(&scene) })
		case protocol.Tuning:
			w.player.SetTuning(protocol.Value[synth.Tuning](body))
		case protocol.Song:
			transport.Events = protocol.AppendValues[midiio.TimedEvent](nil, body)
		case protocol.Beats:
			transport.Beats = protocol.AppendValues[midiio.TimedBeat](nil, body)
		case protocol.Scenes:
			transport.Script.Scenes = protocol.AppendValues[automation.Scene](nil, body)
		case protocol.Changes:
			transport.Script.Changes = protocol.AppendValues[automation.Change](nil, body)
		case protocol.Tempo:
			w.player.SetTempo(protocol.Value[callback.Tempo](body))
		case protocol.Cue:
			run := transport.Run
			if transport.Cue = protocol.Value[callback.Cue](body); transport.Run != run && transport.Run != 0 {
				transport.Chase = chase.Song(transport.Events, transport.FromSeconds, transport.MPE)
			}
			transport.ChaseSound = transport.Script.Chase(transport.FromSeconds) // always, as it must index the present script
			w.player.SetTransport(transport)
		case protocol.Room:
			w.player.SetRoom(protocol.Value[callback.Room](body))
		case protocol.Record:
			w.player.Record(protocol.Value[bool](body))
		default:
		}
		w.stir()
	}
}

// stir follows all that is given to the player, which may be resting.
func (w *Worker) stir() {
	w.wake()
	select {
	case w.stirred <- struct{}{}:
	default:
	}
}

func (w *Worker) queue(ctx context.Context, command callback.Command) {
	insist(ctx, func() bool { return w.player.Queue(command) })
}

// insist waits for room in a queue, so that any loss happens in the instrument, which can mend it.
func insist(ctx context.Context, fits func() bool) {
	for !fits() && ctx.Err() == nil {
		time.Sleep(time.Millisecond)
	}
}
