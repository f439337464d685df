package editor

import (
	"cmp"
	"fmt"
	"slices"

	"morendo/app/internal/format/paramtext"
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

func (m Mode) relative() bool { return m != Absolute && m != PickUp }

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

// Address is a knob of a controller. No two mappings have the same.
type Address struct {
	Controller uint16 `toml:"controller"`
	// NRPN makes Controller the number of one.
	NRPN bool `toml:"nrpn,omitempty"`
	// Channel counts from 1. 0 is any.
	Channel uint8 `toml:"channel,omitempty"`
}

// Knob names the controller without its channel: "CC 20".
func (a Address) Knob() string {
	if a.NRPN {
		return fmt.Sprint("NRPN ", a.Controller)
	}
	return fmt.Sprint("CC ", a.Controller)
}

// Name is Knob with any channel.
func (a Address) Name() string {
	if a.Channel != 0 {
		return fmt.Sprint(a.Knob(), " on channel ", a.Channel)
	}
	return a.Knob()
}

func (a Address) anywhere() Address { return Address{Controller: a.Controller, NRPN: a.NRPN} }

// Mapping has a controller turn a parameter.
type Mapping struct {
	Address
	Param string `toml:"param"`
	Mode  Mode   `toml:"mode"`
	// Min and Max are the values at the controller's two ends, if not the parameter's own. Min may be the higher.
	Min *float64 `toml:"min,omitempty"`
	Max *float64 `toml:"max,omitempty"`
}

// Range returns the values at the controller's two ends. The mapping must pass Check.
func (m Mapping) Range() (bottom, top float64) {
	info := paramtext.MustLookup(m.Param).Info()
	return *cmp.Or(m.Min, &info.Min), *cmp.Or(m.Max, &info.Max)
}

// Check finds what is wrong with a mapping.
func (m Mapping) Check() error {
	switch {
	case m.NRPN && m.Controller >= midi.WideTop:
		return fmt.Errorf("an NRPN must be from 0 to %d, not %d", midi.WideTop-1, m.Controller)
	case !m.NRPN && !mappable(m.Controller):
		return fmt.Errorf("controller %d cannot turn a knob", m.Controller)
	case m.Channel > 16:
		return fmt.Errorf("the channel of %s must be from 1 to 16, not %d", m.Knob(), m.Channel)
	case !slices.Contains(Modes, m.Mode):
		return fmt.Errorf("a mapping's mode must be one of %s, not %.40q", Modes, m.Mode)
	}
	param, err := synth.Lookup(m.Param)
	if err != nil {
		return err
	}
	bottom, top := m.Range()
	if err := cmp.Or(new(synth.Patch).Set(param, bottom), new(synth.Patch).Set(param, top)); err != nil {
		return fmt.Errorf("the range of %s is wrong: %w", m.Name(), err)
	}
	return nil
}

// mappable leaves out banks, pedals, data entry and channel modes.
func mappable(controller uint16) bool {
	switch controller {
	case midi.BankSelect, midi.BankSelectFine, midi.DataCoarse, midi.DataFine:
		return false
	default:
		return controller < midi.Sustain || controller > midi.SecondHold && controller < midi.Increment ||
			controller > midi.SelectCoarse && controller < midi.AllSoundOff
	}
}

// learnable also leaves out what keyboards send along with their notes. Stored mappings may still have those.
func (a Address) learnable() bool {
	return a.NRPN || mappable(a.Controller) && a.Controller != midi.VelocityPrefix && a.Controller != midi.GlideFromKey
}

// highByte returns the controller whose low byte this one may be.
func (a Address) highByte() (high Address, exists bool) {
	high = Address{Controller: a.Controller - midi.FineDistance, Channel: a.Channel}
	return high, !a.NRPN && a.Controller >= midi.FineDistance && a.Controller < 2*midi.FineDistance
}
