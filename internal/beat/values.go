// Package beat is musical time: note values, and a line of beats through the frames. A beat is a quarter note.
package beat

import (
	"cmp"
	"fmt"
	"slices"

	"morendo/dsp"
)

// Value is a length of time that has a name, such as "1/8d".
type Value struct {
	Name  string
	Beats float64
}

// Values runs from the longest to the shortest, so that a knob turns through them in order. Programs know them by number.
var Values = func() (values []Value) {
	for beats := 16.0; beats >= 0.125; beats /= 2 {
		name := fmt.Sprint(max(1, beats/4), "/", max(1, 4/beats))
		values = append(values, Value{name + "d", beats * 3 / 2}, Value{name, beats}, Value{name + "t", beats * 2 / 3})
	}
	slices.SortFunc(values, func(a, b Value) int { return cmp.Compare(b.Beats, a.Beats) })
	return values
}()

// Synced returns that of a sync parameter's choice. The first is "off", which has no beats.
func Synced(choice float64) Value {
	if choice == 0 {
		return Value{}
	}
	return Values[int(choice)-1]
}

// Fit makes one turn of a looping envelope last some seconds, with its stages in their proportions.
func Fit(s dsp.Settings, seconds float64) dsp.Settings {
	scale := seconds / (s.AttackSeconds + s.HoldSeconds + s.DecaySeconds)
	s.AttackSeconds, s.HoldSeconds, s.DecaySeconds = scale*s.AttackSeconds, scale*s.HoldSeconds, scale*s.DecaySeconds
	s.Timing = dsp.TimingFixed // or the sustain level would shorten the turn
	return s
}
