// Package tempo decides which of a hand, a scene, a song and a MIDI clock is in
// charge of the beat, for live play and for render alike. Nothing here allocates.
package tempo

import "morendo/dsp/synth"

// Info describes a tempo that a person sets.
var Info = synth.Info{ID: "tempo", Name: "Tempo", Unit: "BPM", Min: 20, Max: 400, Default: 120}

// Source is where a tempo comes from.
type Source uint8

// Free is a tempo that carries on with no one in charge. From Typed on they overrule a song or a clock.
const (
	Free Source = iota
	Scene
	Song
	Clock
	Typed
	Tapped
	Fixed
)

// Overrules reports whether a song or a clock that is playing is passed over.
func (s Source) Overrules() bool { return s >= Typed }

// Setting is a tempo and its source.
type Setting struct {
	Source Source
	BPM    float64
}

// Then returns what is in force after another is offered. One with no tempo is no offer.
func (s Setting) Then(next Setting) Setting {
	if next.BPM == 0 || s.Source == Fixed && next.Source == Scene {
		return s
	}
	return next
}
