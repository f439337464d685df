package callback

import (
	"sort"

	"morendo/app/internal/audio/tape"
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
}

// Transport is a song and its cue.
type Transport struct {
	Cue
	Events []midiio.TimedEvent
	Beats  []midiio.TimedBeat
	// Chase brings the controllers to where they stand at FromSeconds.
	Chase []synth.Event
}

// sequencer renders the engine with a song's events in their places.
type sequencer struct {
	Transport
	engine    *tape.Deck
	conductor *tempo.Conductor
	rate      float64
	playing   bool
	next      int
	frame     int64
	used      midi.Used
}

func (s *sequencer) follow(transport *Transport) {
	previous := s.Cue
	s.Transport = *transport
	if s.Run == previous.Run {
		s.release(previous.Channels &^ s.Channels)
		return
	}
	s.release(midi.AllChannels)
	if s.Run == 0 {
		s.stop()
		return
	}
	if s.playing = true; s.FromSeconds == 0 {
		s.conductor.Yield()
	}
	s.seek(s.FromSeconds)
	for _, event := range s.Chase {
		s.send(event)
	}
}

func (s *sequencer) stop() {
	s.playing = false
	s.conductor.StopSong()
}

func (s *sequencer) seek(seconds float64) {
	s.engine.ResetPort(songPort)
	s.conductor.PlaySong(s.Beats, seconds)
	if s.MPE {
		for m := range midi.ZoneEverywhere {
			m.Port = songPort
			s.engine.Send(synth.Event(m))
		}
	}
	s.frame = s.conductor.FrameAt(seconds)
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

func (s *sequencer) render(frames []float32) {
	for s.playing && len(frames) > 0 {
		due := s.conductor.FrameAt(max(s.EndSeconds, shortestLoopSeconds))
		if s.next < len(s.Events) {
			due = s.conductor.FrameAt(s.Events[s.next].Seconds)
		}
		switch count := min(due-s.frame, int64(len(frames)/2)); {
		case count > 0:
			s.conductor.Render(frames[:2*count])
			frames, s.frame = frames[2*count:], s.frame+count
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
