package synth

import (
	"slices"

	"morendo/dsp/internal/bank"
	"morendo/dsp/internal/effects"
)

// followFrames is how often the effects follow their routes. Their knobs' own smoothing joins the steps.
const followFrames = 128

// Modulation is where a parameter stands for the newest note of a part, for display.
type Modulation struct {
	// Part is the part's ID.
	Part  uint64
	Param Param
	Value float64
}

// AppendModulations appends one for each parameter that a route moves, in each
// part of the scene that has a note. The filter's cutoff and resonance are always
// among them, with all that moves them. It does not allocate if list has room.
func (e *Engine) AppendModulations(list []Modulation) []Modulation {
	for _, p := range e.scene {
		cutoffHz, resonance, plays := p.bank.NewestFilter()
		if !plays {
			continue
		}
		first, sources := len(list), p.newestSources()
		list = append(list, Modulation{p.ID, filterCutoff, cutoffHz}, Modulation{p.ID, filterResonance, resonance})
		for i := range routes {
			if t, on := p.Patch.target(&routes[i]); on && !slices.ContainsFunc(list[first:], func(m Modulation) bool { return m.Param == t.Param }) {
				list = append(list, Modulation{p.ID, t.Param, p.routes.Apply(t.Target, p.Patch.Get(t.Param), &sources)})
			}
		}
	}
	return list
}

// newestSources goes on following the last note's channel while its tail rings in the effects.
func (p *part) newestSources() bank.Sources {
	device, number := p.engine.device(p.latestChannel)
	note, manager := p.notes[p.latestSlot], p.engine.channel(p.engine.manager(p.latestChannel))
	note.offsets = readOffsets(manager, manager, device.Zones.Has(number))
	return p.bank.NewestSources(controllers(manager, manager, &note))
}

func (p *part) setRoutes(routes *bank.Routes) {
	p.routes = *routes
	p.effectsRouted, p.following = routes.Reach(outerTarget(chorusMix), outerTarget(masterVolume)+1)
	p.arpeggioRouted, _ = routes.Reach(outerTarget(arpGate), outerTarget(arpSwing)+1)
	for i, mix := range [...]Param{chorusMix, delayMix, reverbMix} {
		_, p.ducked[i] = routes.Reach(outerTarget(mix), outerTarget(mix)+1)
	}
}

// setEffects gives them the patch's settings, as the newest note moves those.
func (p *part) setEffects() {
	p.untilFollow = followFrames
	var settings effects.Settings
	if p.effectsRouted {
		settings = p.routedEffects()
	} else {
		settings = p.Patch.effects(p.engine.bpm)
	}
	settings.Gain *= p.gain
	p.effects.Set(&settings)
}

func (p *part) routedEffects() effects.Settings {
	heard, sources := p.Patch, p.newestSources()
	for i, param := range outerParams {
		_ = heard.Set(param, p.routes.Apply(bank.FirstOuterTarget+bank.Target(i), p.Patch.Get(param), &sources)) // routes keep to the range
	}
	settings := heard.effects(p.engine.bpm)
	settings.Ducked = p.ducked
	return settings
}

// glideSeconds is the patch's for a note that is about to start.
func (p *part) glideSeconds(note bank.Note, x *bank.Expression) float64 {
	sources := p.bank.NextSources(note, x.Controllers)
	return p.routes.Apply(outerTarget(playGlide), p.Patch.Get(playGlide), &sources)
}
