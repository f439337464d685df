package editor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"morendo/app/internal/automation"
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

// Address is a knob, a button or a pad of a controller. No two mappings have the same.
type Address struct {
	Controller uint16 `toml:"controller"`
	// NRPN makes Controller the number of one, Note that of a key, and Program that of a program change.
	NRPN    bool `toml:"nrpn,omitempty"`
	Note    bool `toml:"note,omitempty"`
	Program bool `toml:"program,omitempty"`
	// Channel counts from 1. 0 is any.
	Channel uint8 `toml:"channel,omitempty"`
}

// Knob names the controller without its channel: "CC 20".
func (a Address) Knob() string {
	switch {
	case a.NRPN:
		return fmt.Sprint("NRPN ", a.Controller)
	case a.Note:
		return fmt.Sprint("Note ", a.Controller)
	case a.Program:
		return fmt.Sprint("Program ", a.Controller)
	default:
		return fmt.Sprint("CC ", a.Controller)
	}
}

// Name is Knob with any channel.
func (a Address) Name() string {
	if a.Channel != 0 {
		return fmt.Sprint(a.Knob(), " on channel ", a.Channel)
	}
	return a.Knob()
}

// HasValue tells a controller or an NRPN from a note or a program change, which can only be pressed.
func (a Address) HasValue() bool { return !a.Note && !a.Program }

func (a Address) isController() bool { return a.HasValue() && !a.NRPN }

func (a Address) anywhere() Address {
	a.Channel = 0
	return a
}

// Mapping has a controller turn a parameter, or fire an action. The mode and the range are a parameter's only.
type Mapping struct {
	Address
	Target
	Mode Mode `toml:"mode,omitempty"`
	// Min and Max are the values at the controller's two ends, if not the parameter's own. Min may be the higher.
	Min *float64 `toml:"min,omitempty"`
	Max *float64 `toml:"max,omitempty"`
	// Latching is for an action's switch that sends on at one press and off at the next.
	Latching bool `toml:"latching,omitempty"`
}

// Range returns the values at the controller's two ends. The mapping must pass Check.
func (m Mapping) Range() (bottom, top float64) {
	info := m.Turns().Info()
	return *cmp.Or(m.Min, &info.Min), *cmp.Or(m.Max, &info.Max)
}

// Complete fills in what a file may leave out, and evens out the letter case.
func (m *Mapping) Complete() {
	if m.Param, m.Action = strings.ToLower(m.Param), Action(strings.ToLower(string(m.Action))); m.Action == "" {
		m.Mode = cmp.Or(m.Mode, Absolute)
	}
}

// Check finds what is wrong with a mapping.
func (m Mapping) Check() error {
	switch {
	case m.NRPN && m.Controller >= midi.WideTop:
		return fmt.Errorf("an NRPN must be from 0 to %d, not %d", midi.WideTop-1, m.Controller)
	case m.Note && (m.NRPN || m.Controller > 127):
		return fmt.Errorf("a note must be from 0 to 127 and no NRPN, unlike %s", m.Knob())
	case m.Program && (m.NRPN || m.Note || m.Controller > 127):
		return fmt.Errorf("a program must be from 0 to 127 and neither a note nor an NRPN, unlike %s", m.Knob())
	case m.Latching && (m.Action == "" || m.Program):
		return fmt.Errorf("%s cannot be latching: that is for a switch that fires an action, and sends on and off in turn", m.Name())
	case m.Channel > 16:
		return fmt.Errorf("the channel of %s must be from 1 to 16, not %d", m.Knob(), m.Channel)
	case m.Part < 0 || m.Part > synth.MaxParts:
		return fmt.Errorf("the part of %s must be from 1 to %d, not %d", m.Name(), synth.MaxParts, m.Part)
	case m.Action != "":
		return m.checkAction()
	default:
		return m.checkKnob()
	}
}

func (m Mapping) checkAction() error {
	switch {
	case !slices.Contains(Actions, m.Action):
		return fmt.Errorf("an action must be one of %s, not %.40q", Actions, m.Action)
	case m.Param != "":
		return fmt.Errorf("%s has both a parameter and an action: keep one of them", m.Name())
	case m.Part != 0 && !m.OfPart():
		return fmt.Errorf("%s cannot have a part: that is for a parameter, or for the action %s", m.Name(), Mute)
	case !m.serves(m.Target):
		return fmt.Errorf("%s cannot fire an action", m.Knob())
	default:
		return nil
	}
}

func (m Mapping) checkKnob() error {
	if !m.serves(m.Target) {
		return fmt.Errorf("%s cannot turn a knob", m.Knob())
	}
	if !slices.Contains(Modes, m.Mode) {
		return fmt.Errorf("a mapping's mode must be one of %s, not %.40q", Modes, m.Mode)
	}
	param, err := automation.Lookup(m.Param)
	if err != nil {
		return err
	}
	if param == automation.Mute {
		return fmt.Errorf("%s cannot turn %s: give it action = %q", m.Name(), m.Param, Mute)
	}
	bottom, top := m.Range()
	if err := cmp.Or(paramtext.Check(param.Info(), bottom), paramtext.Check(param.Info(), top)); err != nil {
		return fmt.Errorf("the range of %s is wrong: %w", m.Name(), err)
	}
	return nil
}

// serves leaves out banks, the sustain pedal, data entry and channel modes. Notes, programs and the other pedals can only fire actions.
func (a Address) serves(target Target) bool {
	switch number := a.Controller; {
	case a.NRPN:
		return true
	case !a.HasValue(), number > midi.Sustain && number <= midi.SecondHold:
		return target.Action != ""
	case number == midi.BankSelect, number == midi.BankSelectFine, number == midi.DataCoarse, number == midi.DataFine, number == midi.Sustain:
		return false
	default:
		return number < midi.Increment || number > midi.SelectCoarse && number < midi.AllSoundOff
	}
}

// learnable also leaves out what keyboards send along with their notes. Stored mappings may still have those.
func (a Address) learnable(target Target) bool {
	return a.serves(target) && (!a.isController() || a.Controller != midi.VelocityPrefix && a.Controller != midi.GlideFromKey)
}

// highByte returns the controller whose low byte this one may be.
func (a Address) highByte() (high Address, exists bool) {
	high = Address{Controller: a.Controller - midi.FineDistance, Channel: a.Channel}
	return high, a.isController() && a.Controller >= midi.FineDistance && a.Controller < 2*midi.FineDistance
}
