package callback

import (
	"math"
	"sort"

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
}

// Transport is a song and its cue.
type Transport struct {
	Cue
	Events []midiio.TimedEvent
	// Chase brings the controllers to where they stand at FromSeconds.
	Chase []synth.Event
}

// sequencer renders the engine with a song's events in their places.
type sequencer struct {
	Transport
	engine  *synth.Engine
	rate    float64
	playing bool
	next    int
	frame   int64
	used    midi.Used
}

func (s *sequencer) follow(transport *Transport) {
	previous := s.Cue
	s.Transport = *transport
	if s.Run == previous.Run {
		s.release(previous.Channels &^ s.Channels)
		return
	}
	s.release(midi.AllChannels)
	if s.playing = s.Run != 0; s.playing {
		s.seek(s.FromSeconds)
		for _, event := range s.Chase {
			s.send(event)
		}
	}
}

func (s *sequencer) seek(seconds float64) {
	s.engine.ResetPort(songPort)
	if s.MPE {
		for m := range midi.ZoneEverywhere {
			m.Port = songPort
			s.engine.Send(synth.Event(m))
		}
	}
	s.frame = s.frameAt(seconds)
	s.next = sort.Search(len(s.Events), func(i int) bool { return s.Events[i].Seconds >= seconds })
}

func (s *sequencer) release(channels midi.Channels) {
	for m := range s.used.Release(channels) {
		m.Port = songPort
		s.engine.Send(synth.Event(m))
	}
}

func (s *sequencer) send(event synth.Event) {
	if event.Port = songPort; s.Channels.Passes(event.Status) {
		s.used.Add(midi.Message(event))
		s.engine.Send(event)
	}
}

func (s *sequencer) frameAt(seconds float64) int64 { return int64(math.Round(seconds * s.rate)) }

func (s *sequencer) render(frames []float32) {
	for s.playing && len(frames) > 0 {
		due := s.frameAt(max(s.EndSeconds, shortestLoopSeconds))
		if s.next < len(s.Events) {
			due = s.frameAt(s.Events[s.next].Seconds)
		}
		switch count := min(due-s.frame, int64(len(frames)/2)); {
		case count > 0:
			s.engine.Render(frames[:2*count])
			frames, s.frame = frames[2*count:], s.frame+count
		case s.next < len(s.Events):
			s.send(s.Events[s.next].Event)
			s.next++
		case s.Loop:
			s.seek(0)
		default:
			s.playing = false
		}
	}
	s.engine.Render(frames)
}
