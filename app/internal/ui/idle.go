package ui

import (
	"slices"
	"strings"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/routing"
)

// is reports whether a switch stands at a choice.
func (v *View) is(id, choice string) bool {
	param := paramtext.MustLookup(id)
	return paramtext.Exact(param, v.state.Sound.Patch.Get(param)) == choice
}

// stays reports whether some knobs are all at a value, with no route to move them.
func (v *View) stays(value float64, ids ...string) bool {
	return !slices.ContainsFunc(ids, func(id string) bool {
		param := paramtext.MustLookup(id)
		lowest, highest := v.routes.Reach(param, v.state.Sound.Patch.Get(param))
		return lowest != value || highest != value
	})
}

// moves reports whether a source moves anything, by a route or by one of the mod envelope's own depths.
func (v *View) moves(source routing.Source) bool {
	if source == "mod" && (!v.stays(0, "pitch.envelope") || !v.stays(0, "filter.envelope") && !v.is("filter.type", "off")) {
		return true
	}
	return v.routes.Follow(source)
}

// idleBecause says why a knob does nothing at present, or is empty.
func (v *View) idleBecause(id string) string {
	switch group, field, _ := strings.Cut(id, "."); {
	case (field == "decay" || field == "decay_bend" || field == "sustain") && v.is(group+".mode", "ar"):
		return "A one-shot envelope passes over this stage."
	case field == "sync" && envelopeAccents[routing.Source(group)] != nil && !v.is(group+".mode", "loop"):
		return "Only a looping envelope keeps the beat: choose Loop above the graph."
	case field == "timing" && v.loopOf(group).Beats > 0:
		return "A synced loop always has fixed time."
	case (id == "lfo.rate" || id == "lfo2.rate" || id == "delay.time") && !v.is(group+".sync", "off"):
		return "It follows the tempo while Sync is on."
	case id == "play.priority" && v.is("play.mode", "poly"):
		return "It chooses the key that Mono and Legato play."
	case group == "arp" && field != "mode" && v.is("arp.mode", "off"):
		return "The arpeggiator is off."
	case group == "osc2" && field != "level" && v.stays(0, "osc2.level", "osc1.fm", "ring.level"):
		return "Oscillator 2 is not heard: turn up its Level, FM or Ring."
	case field == "width" && strings.HasPrefix(group, "osc") && !v.is(group+".wave", "pulse"):
		return "Only the pulse wave has a width."
	case group == "unison" && field != "voices" && v.stays(1, "unison.voices"):
		return "There is only one copy."
	case group == "filter" && field != "drive" && v.is("filter.type", "off"):
		return "The filter is off."
	case (group == "lfo2" || strings.HasPrefix(group, "macro")) && !v.moves(routing.Source(group)):
		return "It moves nothing yet: drag " + routing.Source(group).Label() + " from above the keys onto a knob."
	case (group == "chorus" || group == "delay" || group == "reverb") && field != "mix" && v.stays(0, group+".mix"):
		return "It is off while Mix is 0%."
	default:
		return ""
	}
}
