package synth_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

const (
	rate = 48000
	// plainSine makes level and pitch easy to hear.
	plainSine = "osc1.wave=sine filter.type=off amp.attack=0.005 amp.decay=0.005 amp.sustain=1 amp.release=0.02 amp.velocity=0 "
	fullLevel = 0.125
)

type performance struct {
	*synth.Engine
	t     testing.TB
	rate  int
	patch synth.Patch
}

func play(tb testing.TB, settings string) *performance {
	tb.Helper()
	return playAt(tb, rate, settings)
}

func playAt(tb testing.TB, sampleRate int, settings string) *performance {
	tb.Helper()
	engine, err := synth.New(sampleRate, synth.Patch{})
	if err != nil {
		tb.Fatal(err)
	}
	p := &performance{Engine: engine, t: tb, rate: sampleRate}
	p.set(settings)
	return p
}

func lookUp(id string) synth.Param {
	param, err := synth.Lookup(id)
	if err != nil {
		panic(err)
	}
	return param
}

// assign applies "id=value id=choice".
func assign(patch *synth.Patch, settings string) error {
	for setting := range strings.FieldsSeq(settings) {
		id, text, _ := strings.Cut(setting, "=")
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			value = float64(slices.Index(lookUp(id).Info().Choices, text))
		}
		if err := patch.Set(lookUp(id), value); err != nil {
			return err
		}
	}
	return nil
}

func (p *performance) set(settings string) {
	p.t.Helper()
	if err := assign(&p.patch, settings); err != nil {
		p.t.Fatal(err)
	}
	p.SetPatch(p.patch)
}

func (p *performance) send(status, data1, data2 uint8) {
	p.Send(synth.Event{Status: status, Data1: data1, Data2: data2})
}

// do plays a script: "+60" and "-60" are keys, "64=127" is a controller,
// "bend=8192" and "press=127" are what they say, and "ch2" selects a channel.
func (p *performance) do(script string) *performance {
	p.t.Helper()
	number := func(text string) int {
		n, err := strconv.Atoi(text)
		if err != nil {
			p.t.Fatal(err)
		}
		return n
	}
	var channel uint8
	for word := range strings.FieldsSeq(script) {
		switch name, value, _ := strings.Cut(word, "="); {
		case strings.HasPrefix(word, "ch"):
			channel = uint8(number(word[2:]) - 1)
		case word[0] == '+':
			p.send(0x90|channel, uint8(number(word[1:])), 127)
		case word[0] == '-':
			p.send(0x80|channel, uint8(number(word[1:])), 64)
		case name == "bend":
			p.send(0xE0|channel, uint8(number(value)&127), uint8(number(value)>>7))
		case name == "press":
			p.send(0xD0|channel, uint8(number(value)), 0)
		default:
			p.send(0xB0|channel, uint8(number(name)), uint8(number(value)))
		}
	}
	return p
}

func (p *performance) stereo(seconds float64) (left, right measure.Signal) {
	frames := make([]float32, 2*int(math.Round(seconds*float64(p.rate))))
	p.Render(frames)
	return measure.Split(frames, p.rate)
}

func (p *performance) listen(seconds float64) measure.Signal {
	left, _ := p.stereo(seconds)
	return left
}

// settled skips the attacks, releases and smoothing of what has just been played.
func (p *performance) settled() measure.Signal {
	p.listen(0.1)
	return p.listen(0.4)
}

// hears checks that exactly these keys of a plain sine sound are heard.
func (p *performance) hears(keys ...int) *performance {
	p.t.Helper()
	sound := p.settled()
	if heard := sound.Keys(fullLevel / 4); !slices.Equal(heard, keys) {
		p.t.Fatalf("heard keys %v, want %v", heard, keys)
	}
	if len(keys) == 0 && (sound.Peak() != 0 || p.Sounding()) {
		p.t.Fatalf("peak %g, want exact silence", sound.Peak())
	}
	return p
}

// pitch checks the one note that is heard, to 0.1 cent.
func (p *performance) pitch(key float64) *performance {
	p.t.Helper()
	near(p.t, "key", p.settled().Key(), key, 0.001)
	return p
}

// across returns the sound just before and after an action.
func (p *performance) across(action func()) measure.Signal {
	before := p.listen(0.0201)
	action()
	return before.Then(p.listen(0.1))
}

func near(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if math.IsNaN(got) || math.Abs(got-want) > tolerance {
		tb.Errorf("%s = %.6g, want %.6g ± %g", what, got, want, tolerance)
	}
}

// wantNoClick listens above 5 kHz to a sound that has nothing there.
func wantNoClick(t *testing.T, what string, sound measure.Signal) {
	t.Helper()
	if click := measure.Decibels(sound.PeakAbove(5000) / fullLevel); click > -60 {
		t.Errorf("%s clicks at %.1f dB", what, click)
	}
}
