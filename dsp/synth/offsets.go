package synth

import (
	"cmp"
	"math"

	"morendo/dsp/internal/bank"
	"morendo/internal/midi"
)

// offsets is what the sound controllers do to a note. A change of sound clears
// them, so the notes of a part that has left the scene keep their last.
type offsets struct {
	fromCentre [len(midi.Offsets)]int
	// zoneTimbre is CC 74 on the manager of an MPE zone.
	zoneTimbre float64
	// plainTimbre is CC 74 outside a zone, where only routes follow it as timbre.
	plainTimbre float64
}

// offsetParams are those of [midi.Offsets].
var offsetParams [len(midi.Offsets)]Param

// The table is complete only once every variable has been initialised.
func init() {
	for i, offset := range midi.Offsets {
		var err error
		if offsetParams[i], err = Lookup(offset.Param); err != nil {
			panic(err)
		}
	}
}

func readOffsets(own, manager *midi.Channel, inZone bool) (o offsets) {
	for i := range o.fromCentre {
		slider := midi.FirstOffset + midi.Slider(i)
		o.fromCentre[i] = cmp.Or(own.Value(slider)-midi.Centre, manager.Value(slider)-midi.Centre)
	}
	if inZone {
		o.zoneTimbre = timbre(manager)
	} else {
		live, _ := midi.OffsetOf(midi.Timbre)
		o.plainTimbre = cmp.Or(midi.Bipolar(own.Value(live), midi.Centre), timbre(own))
	}
	return o
}

func (o *offsets) add(x *bank.Expression, patch *Patch) {
	for i, shift := range [len(midi.Offsets)]*float64{&x.Amp.Sustain, &x.Resonance, &x.Amp.ReleaseOctaves, &x.Amp.AttackOctaves, &x.CutoffOctaves, &x.Amp.DecayOctaves} {
		if o.fromCentre[i] == 0 {
			continue
		}
		info, value := &table[offsetParams[i].index], patch.Get(offsetParams[i])
		if moved := midi.Offsets[i].Apply(value, info.Min, info.Max, midi.Centre+o.fromCentre[i]); midi.Offsets[i].InOctaves {
			*shift += math.Log2(moved / value)
		} else {
			*shift += moved - value
		}
	}
}
