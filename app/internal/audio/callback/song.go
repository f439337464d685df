package callback

import (
	"sort"

	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/midiio"
)

const (
	songPort = 1
	// shortestLoopSeconds keeps a song of no length from spinning the callback.
	shortestLoopSeconds = 0.1
)

// Cue says how a song is to be played.
type Cue struct {
	// Run is a new number for each start, and 0 to stop.
	Run                     int64
	FromSeconds, EndSeconds float64
	Loop, MPE               bool
	Channels                midi.Channels
	// IsTake is for a run that plays with the script's own sounds.
	IsTake bool
	// Followed is the count of the latest Selection that the instrument has made its scene.
	Followed int64
}

// Transport is a song and its cue.
type Transport struct {
	Cue
	Events []midiio.TimedEvent
	Beats  []midiio.TimedBeat
	Script automation.Script
	// Chase and ChaseSound bring the controllers and the sound to where they stand at FromSeconds.
	Chase      []synth.Event
	ChaseSound []automation.Change
}

// port takes a song's events: through the tape, or past it for a take.
type port interface {
	Send(event synth.Event)
	ResetPort(port uint8)
}

// sequencer renders the engine with a song's events in their places.
type sequencer struct {
	Transport
	engine    *tape.Deck
	conductor *tempo.Conductor
	rate      float64
	port      port
	sounds    accompanist
	playing   bool
	// next and nextChange are indexes into the events and the script's changes.
	next, nextChange int
	frame            int64
	used             midi.Used
}

func (s *sequencer) follow(transport *Transport) {
	previous := s.Cue
	s.Transport = *transport
	if s.Run == previous.Run {
		s.release(previous.Channels &^ s.Channels)
		s.sounds.followed(s.Followed)
		s.nextChange = s.Script.From((float64(s.frame) - 0.5) / s.rate) // the script may be a new one
		return
	}
	s.release(midi.AllChannels)
	if s.Run == 0 || previous.IsTake || s.IsTake {
		s.stop()
	}
	if s.Run == 0 {
		return
	}
	if s.port = s.engine; s.IsTake {
		s.port = s.engine.Engine
	}
	s.sounds.begin(s.IsTake)
	if s.playing = true; s.FromSeconds == 0 {
		s.conductor.Yield()
	}
	s.seek(s.FromSeconds)
	s.sounds.change(&s.Script, s.ChaseSound)
	for _, event := range s.Chase {
		s.send(event)
	}
}

func (s *sequencer) stop() {
	s.playing = false
	s.conductor.StopSong()
	s.sounds.end()
}

func (s *sequencer) seek(seconds float64) {
	s.port.ResetPort(songPort)
	s.conductor.PlaySong(s.Beats, seconds)
	if s.MPE {
		for m := range midi.ZoneEverywhere {
			m.Port = songPort
			s.port.Send(synth.Event(m))
		}
	}
	s.frame = s.conductor.FrameAt(seconds)
	s.nextChange = s.Script.From(seconds)
	s.next = sort.Search(len(s.Events), func(i int) bool { return s.Events[i].Seconds >= seconds })
}

func (s *sequencer) release(channels midi.Channels) {
	for m := range s.used.Release(channels) {
		m.Port = songPort
		s.port.Send(synth.Event(m))
	}
}

func (s *sequencer) send(event synth.Event) {
	if event.Port = songPort; s.Channels.Passes(event.Status) {
		s.used.Add(midi.Message(event))
		s.port.Send(event)
	}
}

func (s *sequencer) render(frames []float32) {
	for s.playing && len(frames) > 0 {
		due := s.conductor.FrameAt(max(s.EndSeconds, shortestLoopSeconds))
		changes := s.Script.Changes[s.nextChange:]
		changesFirst := len(changes) > 0 && changes[0].Events <= s.next
		if changesFirst {
			due = s.conductor.FrameAt(changes[0].Seconds)
		} else if s.next < len(s.Events) {
			due = s.conductor.FrameAt(s.Events[s.next].Seconds)
		}
		switch count := min(due-s.frame, int64(len(frames)/2)); {
		case count > 0:
			s.conductor.Render(frames[:2*count])
			frames, s.frame = frames[2*count:], s.frame+count
		case changesFirst:
			s.sounds.change(&s.Script, changes[:1])
			s.nextChange++
		case s.next < len(s.Events):
			s.send(s.Events[s.next].Event)
			s.next++
		case s.Loop:
			s.seek(0)
		default:
			s.stop()
		}
	}
	s.conductor.Render(frames)
}
