// Package callback is the body of the audio callback: queues in, sound and meters out.
//
// Only the callback calls Process. One goroutine may feed a Player, and one may
// read from it.
package callback

import (
	"math"
	"sync/atomic"
	"time"

	"morendo/app/internal/audio/lockfree"
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// Command is something to do, with its time of arrival.
type Command struct {
	Do      Deed
	Tick    midi.Tick
	Event   synth.Event
	Arrival time.Duration
	// Frame, unless it is 0, says when the command is due, in place of Arrival.
	Frame int64
}

// Deed is what a command asks for.
type Deed uint8

// NextScene adopts the next of those that QueueScene has taken.
const (
	PlayEvent Deed = iota
	Panic
	NextScene
	ClockTick
)

// Tempo is a setting, and the number of the latest that the instrument has chosen.
type Tempo struct {
	tempo.Setting
	Choice int64
}

const (
	queueLength = 1 << 14
	// commandsPerFrame bounds the callback's work when a backlog arrives at once.
	commandsPerFrame = 4
	// After restSeconds with nothing to do the player sleeps, for napSeconds at a time: its pulse must go on.
	// Fewer callbacks tell the clock less, so the note that wakes it may be early by as much as they come late. It is never late.
	restSeconds, napSeconds = 2, 0.2
)

// Player owns an engine.
type Player struct {
	engine      *tape.Deck
	conductor   *tempo.Conductor
	tempoChoice int64
	now         func() time.Duration
	clock       frameClock
	song        sequencer
	gauge       gauge
	room        room
	// idleFrames have passed since there was anything to do.
	idleFrames int64
	unheard    [2048]float32

	commands   *lockfree.Ring[Command]
	scenes     sceneQueue
	rooms      lockfree.Latest[Room]
	tunings    lockfree.Latest[synth.Tuning]
	tempos     lockfree.Latest[Tempo]
	transports lockfree.Latest[Transport]
	meters     lockfree.Latest[Meters]
	recording  atomic.Bool
}

// New returns a silent player. Arrival times are on the clock that now reads.
func New(sampleRate int, now func() time.Duration) (*Player, error) {
	engine, err := synth.New(sampleRate, synth.Patch{})
	if err != nil {
		return nil, err
	}
	engine.Reserve(math.MaxInt)
	rate, deck := float64(sampleRate), tape.New(engine, sampleRate)
	conductor := tempo.NewConductor(deck, rate)
	p := &Player{
		engine: deck, conductor: conductor, now: now, clock: newFrameClock(rate), song: sequencer{engine: deck, conductor: conductor, rate: rate, port: deck, sounds: accompanist{engine: deck, conductor: conductor}},
		gauge: gauge{rate: rate}, commands: lockfree.NewRing[Command](queueLength),
		scenes: sceneQueue{Ring: lockfree.NewRing[automation.Scene](sceneQueueLength)}, room: newRoom(rate),
	}
	p.SetRoom(Room{Gain: 1})
	return p, nil
}

// Queue reports false, and does nothing, if the queue is full.
func (p *Player) Queue(command Command) bool { return p.commands.Write(command) }

// SetTuning sets the pitch of the notes to come.
func (p *Player) SetTuning(tuning synth.Tuning) { p.tunings.Put(tuning) }

// SetTempo offers one to the conductor.
func (p *Player) SetTempo(to Tempo) { p.tempos.Put(to) }

// SetTransport starts, stops or loops a song.
func (p *Player) SetTransport(transport Transport) { p.transports.Put(transport) }

// Record says whether the tape is to run through silences.
func (p *Player) Record(on bool) { p.recording.Store(on) }

// Tape returns the rings of the interleaved samples that have been played, and of what made them.
func (p *Player) Tape() (*lockfree.Ring[float32], *lockfree.Ring[tape.Mark]) {
	return p.engine.Samples, p.engine.Marks
}

// Meters returns the latest readings, valid until the next call.
func (p *Player) Meters() *Meters {
	meters, _ := p.meters.Take()
	return meters
}

// Process is a device.Callback.
func (p *Player) Process(frames []float32, slept int, dropout bool) (maySleep int) {
	began, count := p.now(), len(frames)/2
	dropout = p.clock.tick(began, slept, count, dropout) || dropout
	for left := 2 * slept; left > 0; left -= len(p.unheard) {
		p.conductor.Render(p.unheard[:min(left, len(p.unheard))]) // so that its time passes too
	}
	wasSilent := !p.engine.Sounding()
	p.adoptChanges()
	done := 0
	for range commandsPerFrame * count {
		waiting := p.commands.Peek()
		if len(waiting) == 0 {
			break
		}
		due := p.clock.offset(waiting[0])
		at := max(done, due)
		if at >= count {
			break
		}
		p.song.render(frames[2*done : 2*at])
		done = at
		p.obey(waiting[0], at-due)
		p.idleFrames = 0
		p.commands.Drop(1)
	}
	p.song.render(frames[2*done:])

	p.idleFrames += int64(slept + count)
	if p.hasWork() {
		p.idleFrames = 0
	}
	if due := p.gauge.measure(frames, slept, p.now()-began, dropout); due {
		p.publishMeters()
	}
	p.room.apply(frames, wasSilent)
	if p.resting() {
		return int(napSeconds * p.clock.rate)
	}
	return 0
}

func (p *Player) hasWork() bool {
	return p.engine.Sounding() || p.song.playing || p.recording.Load() || len(p.commands.Peek()) > 0
}

func (p *Player) resting() bool { return float64(p.idleFrames) > restSeconds*p.clock.rate }

func (p *Player) adoptChanges() {
	p.engine.Unbroken = p.recording.Load()
	if room, isNew := p.rooms.Take(); isNew {
		p.room.set(room)
		p.idleFrames = 0 // its knobs have to get there
	}
	if tuning, isNew := p.tunings.Take(); isNew {
		p.engine.SetTuning(*tuning)
	}
	if chosen, isNew := p.tempos.Take(); isNew {
		p.conductor.Choose(chosen.Setting)
		p.tempoChoice, p.song.sounds.playersTempo = chosen.Choice, p.song.sounds.playersTempo.Then(chosen.Setting)
	}
	if transport, isNew := p.transports.Take(); isNew {
		if transport.Run != p.song.Run || transport.Followed != p.song.Followed {
			p.scenes.catchUp(p.engine)
		}
		p.song.follow(transport)
	}
}

func (p *Player) obey(command Command, lateFrames int) {
	switch command.Do {
	case PlayEvent:
		p.engine.Send(command.Event)
	case Panic:
		p.engine.Panic()
	case NextScene:
		p.scenes.obey(p.engine)
	case ClockTick:
		p.conductor.Tick(command.Tick, lateFrames)
	}
}
