package synth

import (
	"fmt"
	"math"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Param is one of the sound's parameters. Get one from [Params] or [Lookup].
type Param struct{ index uint8 }

// Info describes a parameter.
type Info struct {
	// ID is the permanent name that patch files and the command line use.
	ID string
	// Name labels a control, and Help explains it in a sentence.
	Name, Help string
	// Unit is "s", "Hz", "dB", "semitones", "cents", "octaves", "radians", "voices",
	// or empty for a plain number or a choice.
	Unit              string
	Min, Max, Default float64
	// Choices names the values 0, 1, 2… of a switch. Do not modify it.
	Choices []string
	// Whole is set if only whole numbers are allowed.
	Whole bool
}

// Params returns every parameter, in the order of the manual.
func Params() []Param {
	params := make([]Param, len(table))
	for i := range params {
		params[i] = Param{uint8(i)}
	}
	return params
}

// Lookup finds a parameter by its id, in any letter case. Its error names the
// nearest id there is.
func Lookup(id string) (Param, error) {
	wanted := strings.ToLower(id)
	nearest, least := "", math.MaxInt
	for i, info := range table {
		if info.ID == wanted {
			return Param{uint8(i)}, nil
		}
	}
	wanted = wanted[:min(len(wanted), 64)]
	for _, info := range table {
		_, name, _ := strings.Cut(info.ID, ".")
		distance := min(levenshtein.ComputeDistance(wanted, info.ID), levenshtein.ComputeDistance(wanted, name))
		if distance < least {
			nearest, least = info.ID, distance
		}
	}
	return Param{}, fmt.Errorf("unknown parameter %.64q: did you mean %s?", id, nearest)
}

// Info returns the parameter's description.
func (p Param) Info() Info { return table[p.index] }

// Patch is a value for every parameter. The zero Patch holds the defaults.
// Patches can be copied, and compared with ==.
type Patch struct {
	// Each value's bits, exclusive-or those of its default.
	changes [maxParams]uint64
}

// Get returns a parameter's value in its unit, or the index of its choice.
func (p *Patch) Get(param Param) float64 {
	return math.Float64frombits(p.changes[param.index] ^ math.Float64bits(table[param.index].Default))
}

// Set changes a parameter. It refuses a value outside the range and keeps the old one.
func (p *Patch) Set(param Param, value float64) error {
	info := &table[param.index]
	if math.IsNaN(value) || value < info.Min || value > info.Max {
		return fmt.Errorf("%s must be from %s, not %v", info.ID, strings.TrimSpace(fmt.Sprintf("%v to %v %s", info.Min, info.Max, info.Unit)), value)
	}
	if info.Whole && value != math.Trunc(value) {
		return fmt.Errorf("%s must be a whole number from %v to %v, not %v", info.ID, info.Min, info.Max, value)
	}
	if value == 0 {
		value = 0 // not -0, which would compare unequal
	}
	p.changes[param.index] = math.Float64bits(value) ^ math.Float64bits(info.Default)
	return nil
}
