package recorder

import (
	"cmp"
	"slices"

	"morendo/app/internal/audio/chase"
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// state is where some marks have left the engine.
type state struct {
	ports  [2]chase.State
	beat   synth.Beat
	beatAt ticks
	scene  uint64
	// moves has each parameter's latest move since the scene was marked.
	moves []automation.Move
	chord chord
}

// clone returns a state that can be followed on by itself.
func (s *state) clone() state {
	clone := *s
	clone.moves = slices.Clone(s.moves)
	return clone
}

// makeMoves brings a copy of the marked scene to where it now stands.
func (s *state) makeMoves(scene *setlist.Scene) {
	for _, m := range s.moves {
		m.Param.Set(&scene.Parts[m.Part].Part, m.To)
	}
}

func (s *state) follow(m *mark) {
	switch m.Kind {
	case tape.Event:
		s.ports[m.Event.Port].Follow(m.Event)
		s.chord.follow(m.Event)
	case tape.Beat:
		s.beat, s.beatAt = m.Beat, m.at
	case tape.Scene:
		s.scene, s.moves, s.chord = m.Scene, s.moves[:0], chord{}
	case tape.Move:
		s.moves = append(slices.DeleteFunc(s.moves, func(earlier automation.Move) bool {
			return earlier.Part == m.Move.Part && earlier.Param == m.Move.Param
		}), m.Move)
	case tape.Panic:
		s.ports[0].Panic()
		s.ports[1].Panic()
		s.chord = chord{}
	case tape.PortReset:
		s.ports[m.Event.Port].Rest()
	}
}

// beatAfter returns where the latest beat has got to at some time.
func (s *state) beatAfter(at ticks) synth.Beat {
	beat := cmp.Or(s.beat, synth.Beat{BPM: tempo.Info.Default})
	beat.Position += (at - s.beatAt).seconds() * beat.BPM / 60
	return beat
}

// chord is the player's keys since all were last up, which is what a latch holds.
type chord struct {
	keys  [32]chordKey
	count int
}

type chordKey struct {
	strike synth.Event
	down   bool
}

func (c *chord) follow(event synth.Event) {
	keys := c.keys[:c.count]
	switch m := midi.Message(event); {
	case m.Port != 0:
	case m.Strikes():
		if !slices.ContainsFunc(keys, func(k chordKey) bool { return k.down }) || c.count == len(c.keys) {
			c.count = 0
		}
		c.keys[c.count] = chordKey{event, true}
		c.count++
	case m.Lifts():
		for i, k := range keys {
			keys[i].down = k.down && (k.strike.Data1 != m.Data1 || k.strike.Device != m.Device || midi.Message(k.strike).Channel() != m.Channel())
		}
	case m.Kind() == midi.Control && midi.EndsNotes(m.Data1):
		c.count = 0
	}
}

// risen sends the strikes of the keys that are up again, or else their releases.
func (c *chord) risen(strikes bool, send chase.Sender) {
	for _, k := range c.keys[:c.count] {
		if !strikes {
			k.strike.Data2 = 0
		}
		if !k.down {
			send(k.strike)
		}
	}
}
