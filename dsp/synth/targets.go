package synth

import (
	"slices"
	"strings"

	"morendo/dsp/internal/bank"
)

// target is a parameter that routes can move.
type target struct {
	Param
	bank.Target
}

// outerParams are those that the bank has no use for: a part works out their routes. The effects' are in one run.
var outerParams = [...]Param{
	playGlide, chorusMix, chorusRate, chorusDepth, delayMix, delayTime, delayFeedback, delayDamping, delayPingPong,
	reverbMix, reverbTime, reverbDamping, reverbPreDelay, masterVolume, arpGate, arpSwing,
}

// targets are the choices of a route's, after "off". Programs know those by number, so new ones go at the very end.
var targets = func() (list []target) {
	for i := range envelopes {
		for field, param := range envelopes[i].targets() {
			list = append(list, target{param, bank.FirstEnvelopeTarget + bank.Target(i*bank.EnvelopeTargets+field)})
		}
	}
	list = append(list, []target{
		{voicePitch, bank.Pitch}, {voiceLevel, bank.Level}, {voicePan, bank.Pan}, {voiceDrift, bank.Drift},
		{unisonDetune, bank.Detune}, {unisonWidth, bank.Breadth},
		{osc1.level, bank.Level1}, {osc1.width, bank.Width1}, {osc1FM, bank.Index},
		{osc2.level, bank.Level2}, {osc2.width, bank.Width2}, {osc2Semitones, bank.Semitones2}, {osc2Cents, bank.Cents2},
		{ringLevel, bank.Ring}, {subLevel, bank.SubLevel}, {noiseLevel, bank.Noise},
		{filterCutoff, bank.Cutoff}, {filterResonance, bank.Resonance}, {filterDrive, bank.Drive},
		{filterKeyTrack, bank.KeyToCutoff}, {filterEnvelope, bank.ModToCutoff}, {pitchEnvelope, bank.ModToPitch},
		{lfo1.rate, bank.LFORate}, {lfo1.fade, bank.LFOFade}, {lfoPitch, bank.LFOToPitch}, {lfoCutoff, bank.LFOToCutoff},
		{lfoWidth, bank.LFOToWidth}, {lfoLevel, bank.LFOToLevel}, {lfoWheel, bank.WheelToVibrato},
		{lfo2.rate, bank.LFO2Rate}, {lfo2.fade, bank.LFO2Fade},
		{pressureCutoff, bank.PressureToCutoff}, {pressureLevel, bank.PressureToLevel}, {pressureVibrato, bank.PressureToVibrato}, {timbreCutoff, bank.TimbreToCutoff},
		{playBendRange, bank.BendToPitch}, {playSpread, bank.Spread},
	}...)
	for i, param := range macros {
		list = append(list, target{param, bank.Macro + bank.Target(i)})
	}
	for _, param := range outerParams {
		list = append(list, target{param, outerTarget(param)})
	}
	return list
}()

// targets is in the order of [bank.Envelope.Targets].
func (e *envelopeParams) targets() [bank.EnvelopeTargets]Param {
	return [...]Param{
		e.sustain, e.velocity, e.delay, e.attack, e.hold, e.decay, e.release,
		e.curve, e.attackBend, e.decayBend, e.releaseBend, e.keyTrack, e.releaseVelocity,
	}
}

func outerTarget(param Param) bank.Target {
	return bank.FirstOuterTarget + bank.Target(slices.Index(outerParams[:], param))
}

func targetChoices() string {
	choices := []string{"off"}
	for _, t := range targets {
		choices = append(choices, t.Info().ID)
	}
	return strings.Join(choices, " ")
}

// target returns a route's, and false if the route is off or would take something off the beat.
func (p *Patch) target(r *routeParams) (t target, on bool) {
	if choice := int(p.Get(r.target)); choice != 0 && p.Get(r.source) != 0 && p.Get(r.amount) != 0 {
		return targets[choice-1], !p.overruled(targets[choice-1].Param)
	}
	return target{}, false
}

func (p *Patch) routes() (list bank.Routes) {
	for i := range routes {
		r := &routes[i]
		if t, on := p.target(r); on {
			info := &table[t.index]
			list[i] = bank.Route{
				Source: bank.Source(p.Get(r.source)), Via: bank.Source(p.Get(r.via)), Target: t.Target, Amount: p.Get(r.amount),
				InOctaves: info.Unit == "s" || info.Unit == "Hz", Low: info.Min, High: info.Max,
			}
		}
	}
	return list
}
