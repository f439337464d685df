package editor

import (
	"fmt"
	"slices"

	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// Mode is how a controller's values are read. Its text is stored in settings.
type Mode string

// The relative modes are named by what one click down sends; one click up is 1, or 65 after 63.
const (
	Absolute       Mode = "absolute"
	PickUp         Mode = "pick-up"
	TwosComplement Mode = "relative-127"
	BinaryOffset   Mode = "relative-63"
	SignBit        Mode = "relative-65"
)

// Modes lists them all.
var Modes = []Mode{Absolute, PickUp, TwosComplement, BinaryOffset, SignBit}

func (m Mode) clicks(value uint8) int {
	switch {
	case m == BinaryOffset:
		return int(value) - 64
	case value < 64:
		return int(value)
	case m == SignBit:
		return 64 - int(value)
	default:
		return int(value) - 128
	}
}

// Mapping has a controller, on any channel, turn a parameter.
type Mapping struct {
	Controller uint8  `toml:"controller"`
	Param      string `toml:"param"`
	Mode       Mode   `toml:"mode"`
}

// DefaultMappings returns General MIDI's sound controllers.
func DefaultMappings() []Mapping {
	return []Mapping{
		{70, "amp.sustain", Absolute}, {71, "filter.resonance", Absolute}, {72, "amp.release", Absolute},
		{73, "amp.attack", Absolute}, {74, "filter.cutoff", Absolute}, {75, "amp.decay", Absolute},
	}
}

// Check finds what is wrong with a stored mapping.
func (m Mapping) Check() error {
	if !learnable(m.Controller) {
		return fmt.Errorf("controller %d cannot turn a knob", m.Controller)
	}
	if !slices.Contains(Modes, m.Mode) {
		return fmt.Errorf("a mapping's mode must be one of %s, not %.40q", Modes, m.Mode)
	}
	_, err := synth.Lookup(m.Param)
	return err
}

// learnable leaves out banks, pedals, data entry and channel modes.
func learnable(controller uint8) bool {
	switch controller {
	case midi.BankSelect, midi.BankSelectFine, midi.DataCoarse, midi.DataFine:
		return false
	default:
		return controller < midi.Sustain || controller > midi.SecondHold && controller < midi.Increment ||
			controller > midi.SelectCoarse && controller < midi.AllSoundOff
	}
}
