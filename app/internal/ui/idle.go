package ui

import (
	"slices"
	"strings"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/routing"
)

// is reports whether a parameter has a value, given as in a patch file, and no route to move it.
func (v *View) is(id, text string) bool {
	param := paramtext.MustLookup(id)
	value, _ := paramtext.Parse(param, text)
	lowest, highest := v.routes.Reach(param, v.state.Sound.Patch.Get(param))
	return lowest == value && highest == value
}

func (v *View) atZero(ids string) bool {
	return !slices.ContainsFunc(strings.Fields(ids), func(id string) bool { return !v.is(id, "0") })
}

// moves reports whether a source moves anything, by a route or by one of the mod envelope's own depths.
func (v *View) moves(source routing.Source) bool {
	if source == "mod" && (!v.is("pitch.envelope", "0") || !v.is("filter.envelope", "0") && !v.is("filter.type", "off")) {
		return true
	}
	return v.routes.Follow(source)
}

// idleBecause says why a knob does nothing at present, or is empty.
func (v *View) idleBecause(id string) string {
	switch group, field, _ := strings.Cut(id, "."); {
	case (field == "decay" || field == "decay_bend" || field == "sustain") && v.is(group+".mode", "ar"):
		return "A one-shot envelope passes over this stage."
	case group == "osc2" && field != "level" && v.atZero("osc2.level osc1.fm ring.level"):
		return "Oscillator 2 is not heard: turn up its Level, FM or Ring."
	case field == "width" && strings.HasPrefix(group, "osc") && !v.is(group+".wave", "pulse"):
		return "Only the pulse wave has a width."
	case group == "unison" && field != "voices" && v.is("unison.voices", "1"):
		return "There is only one copy."
	case group == "filter" && field != "drive" && v.is("filter.type", "off"):
		return "The filter is off."
	case (group == "lfo2" || strings.HasPrefix(group, "macro")) && !v.moves(routing.Source(group)):
		return "It moves nothing yet: drag " + routing.Source(group).Label() + " from Sources onto a knob."
	case (group == "chorus" || group == "delay" || group == "reverb") && field != "mix" && v.is(group+".mix", "0"):
		return "It is off while Mix is 0%."
	default:
		return ""
	}
}
