package paramtext

import (
	"math"
	"strings"

	"morendo/dsp/synth"
)

// taper is a scale on which a knob turns evenly: logarithmic for times and
// frequencies. An offset lets such a scale reach 0.
type taper struct {
	logarithmic bool
	offset      float64
	// A squared taper is fine around 0: a route's amount has to serve a vibrato as well as a sweep.
	squared bool
	// A fader's taper is that of a mixing desk: 0 dB is near the top, and the bottom is silent.
	fader bool
}

// faderDB is how far a fader's level falls for each tenfold step down its travel.
const faderDB = 80

func taperOf(info synth.Info) taper {
	switch {
	case strings.HasSuffix(info.ID, "amount"):
		return taper{squared: true}
	case info.Unit == "dB" && info.Min < -faderDB:
		return taper{fader: true}
	case info.Unit == "s" && info.Min == 0:
		return taper{logarithmic: true, offset: 0.01}
	case info.Unit == "s" && info.Min < 0.001:
		return taper{logarithmic: true, offset: 0.001} // the ear hears little change below a millisecond
	case info.Unit == "semitones" && info.Max == 12:
		return taper{logarithmic: true, offset: 0.1} // vibrato lives in the first semitone
	default:
		return taper{logarithmic: info.Unit == "s" || info.Unit == "Hz" || info.Unit == "voices" || info.Unit == "BPM"}
	}
}

func (t taper) forward(value float64) float64 {
	switch {
	case t.logarithmic:
		return math.Log(value + t.offset)
	case t.squared:
		return math.Copysign(math.Sqrt(math.Abs(value)), value)
	case t.fader:
		return math.Pow(10, value/faderDB)
	default:
		return value
	}
}

func (t taper) back(place float64) float64 {
	switch {
	case t.logarithmic:
		return math.Exp(place) - t.offset
	case t.squared:
		return place * math.Abs(place)
	case t.fader:
		return faderDB * math.Log10(place)
	default:
		return place
	}
}

// Position returns where a knob stands at a value, 0 to 1.
func Position(param synth.Param, value float64) float64 { return NumberPosition(param.Info(), value) }

// NumberPosition is Position for a number that need not be a parameter.
func NumberPosition(info synth.Info, value float64) float64 {
	t := taperOf(info)
	return (t.forward(value) - t.forward(info.Min)) / (t.forward(info.Max) - t.forward(info.Min))
}

// AtPosition is the inverse of Position, tidied by Round.
func AtPosition(param synth.Param, position float64) float64 {
	if position <= 0 {
		return param.Info().Min
	}
	return Round(param, NumberAt(param.Info(), position))
}

// NumberAt is the inverse of NumberPosition.
func NumberAt(info synth.Info, position float64) float64 {
	t := taperOf(info)
	return t.back(t.forward(info.Min) + position*(t.forward(info.Max)-t.forward(info.Min)))
}

// Stepped reports whether a knob stops at whole numbers only.
func Stepped(info synth.Info) bool {
	return info.Whole || info.Unit == "semitones" && info.Max > 12
}

// Round brings a value into range, with no more digits than a patch file should show.
func Round(param synth.Param, value float64) float64 {
	info, scale := param.Info(), 1000.0
	switch {
	case Stepped(info):
		scale = 1
	case (info.Unit == "s" || info.Unit == "Hz") && value > 0:
		scale = math.Pow10(min(5, 3-int(math.Floor(math.Log10(value)))))
	}
	return max(info.Min, min(info.Max, math.Round(value*scale)/scale))
}
