// Package automation names what a hand can move while a part plays, and holds
// the changes of sound in a MIDI file. Mappings, stage moves and takes all use it.
package automation

import (
	"iter"
	"math"
	"strings"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
)

// Param is a part's level, its mute, or a parameter of its sound. Its number is not stored: its ID is.
type Param uint16

// Mute is 1 for a part that is muted, and else 0.
const (
	Level Param = iota
	Mute
	firstOfSound
)

var (
	ofSound = synth.Params()
	ofPart  = [firstOfSound]synth.Info{
		Level: {ID: "part.level", Name: "Level", Unit: "dB", Min: setlist.Level.Min, Max: setlist.Level.Max, Help: "This part's level in the scene, on top of its sound's Volume."},
		Mute:  {ID: "part.mute", Name: "Mute", Max: 1, Whole: true, Help: "Silence this part."},
	}
	bySound = func() map[synth.Param]Param {
		params := map[synth.Param]Param{}
		for i, param := range ofSound {
			params[param] = firstOfSound + Param(i)
		}
		return params
	}()
)

// Of returns the Param for a parameter of the sound.
func Of(param synth.Param) Param { return bySound[param] }

// Lookup finds a Param by its id, in any letter case.
func Lookup(id string) (Param, error) {
	for param, info := range ofPart {
		if strings.EqualFold(id, info.ID) {
			return Param(param), nil
		}
	}
	param, err := synth.Lookup(id)
	return Of(param), err
}

// Sound returns the sound's parameter, unless this is the level or the mute.
func (p Param) Sound() (param synth.Param, is bool) {
	if p < firstOfSound {
		return param, false
	}
	return ofSound[p-firstOfSound], true
}

// Info returns the parameter's id, name and range.
func (p Param) Info() synth.Info {
	if param, is := p.Sound(); is {
		return param.Info()
	}
	return ofPart[p]
}

// Title names the parameter for the window.
func (p Param) Title() string {
	if param, is := p.Sound(); is {
		return paramtext.Title(param)
	}
	return ofPart[p].Name
}

// Format writes a value for a read-out.
func (p Param) Format(value float64) string {
	if param, is := p.Sound(); is {
		return paramtext.Format(param, value)
	}
	return paramtext.FormatNumber(ofPart[p], value)
}

// Position returns where a knob stands at a value, from 0 to 1.
func (p Param) Position(value float64) float64 { return paramtext.NumberPosition(p.Info(), value) }

// AtPosition is the inverse of Position, with no more digits than a file should show.
func (p Param) AtPosition(position float64) float64 {
	if param, is := p.Sound(); is {
		return paramtext.AtPosition(param, position)
	}
	return math.Round(10*paramtext.NumberAt(ofPart[p], position))/10 + 0 // not -0
}

// Get returns the parameter's value in a part.
func (p Param) Get(part *synth.Part) float64 {
	switch {
	case p == Level:
		return part.LevelDB
	case p != Mute:
		return part.Patch.Get(ofSound[p-firstOfSound])
	case part.Muted:
		return 1
	default:
		return 0
	}
}

// Set changes the parameter in a part. Given a value that is in range, it does not allocate.
func (p Param) Set(part *synth.Part, value float64) {
	switch p {
	case Level:
		part.LevelDB = value
	case Mute:
		part.Muted = value != 0
	default:
		_ = part.Patch.Set(ofSound[p-firstOfSound], value)
	}
}

// Differences yields the parameters in which two parts differ. It does not allocate.
func Differences(a, b *synth.Part) iter.Seq[Param] {
	return func(yield func(Param) bool) {
		end := firstOfSound
		if a.Patch != b.Patch {
			end += Param(len(ofSound))
		}
		for param := range end {
			if param.Get(a) != param.Get(b) && !yield(param) {
				return
			}
		}
	}
}
