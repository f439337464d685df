package synth

import (
	"morendo/dsp"
	"morendo/dsp/internal/arp"
	"morendo/dsp/internal/bank"
	"morendo/dsp/internal/effects"
	"morendo/dsp/internal/voices"
	"morendo/internal/beat"
	"morendo/internal/filters"
)

// Each stage of the engine takes its share of a patch in its own terms. A
// choice's index is the value of the matching constant.

func (p *Patch) sound(bpm float64) bank.Sound {
	sound := bank.Sound{
		Routes: p.routes(), Waves: [...]bank.Wave{bank.Wave(p.Get(osc1.wave)), bank.Wave(p.Get(osc2.wave))},
		Harmonic: p.Get(osc2Harmonic), Sync: p.Get(osc2Sync) == 1, Unison: int(p.Get(unisonVoices)),
		Filter: filters.Type(p.Get(filterType)), LFORateHz: p.lfoHz(lfo1, bpm), Struck: p.Get(playRestrike) == 1,
	}
	for _, t := range targets {
		if t.Target < bank.KnobCount {
			sound.Knobs[t.Target] = p.Get(t.Param)
		}
	}
	sound.Knobs[bank.LFO2Rate] = p.lfoHz(lfo2, bpm)
	for i := range envelopes {
		e := &envelopes[i]
		sound.Envelopes[i] = bank.Envelope{
			Settings: p.envelope(e), KeyTrack: p.Get(e.keyTrack), ReleaseVelocity: p.Get(e.releaseVelocity),
			LoopBeats: p.loopBeats(e), LoopSeconds: p.loopBeats(e) * 60 / bpm,
		}
	}
	for i, lfo := range [...]lfoParams{lfo1, lfo2} {
		sound.LFOs[i] = bank.LFO{Shape: uint8(p.Get(lfo.wave)), FadeSeconds: p.Get(lfo.fade), Beats: beat.Synced(p.Get(lfo.sync)).Beats}
	}
	return sound
}

// Envelopes returns the settings of the patch's first two envelopes.
func (p *Patch) Envelopes() (amp, mod dsp.Settings) {
	return p.envelope(&envelopes[0]), p.envelope(&envelopes[1])
}

// AuxEnvelope returns those of the third.
func (p *Patch) AuxEnvelope() dsp.Settings { return p.envelope(&envelopes[2]) }

func (p *Patch) envelope(e *envelopeParams) dsp.Settings {
	return dsp.Settings{
		DelaySeconds: p.Get(e.delay), AttackSeconds: p.Get(e.attack), HoldSeconds: p.Get(e.hold),
		DecaySeconds: p.Get(e.decay), Sustain: p.Get(e.sustain), ReleaseSeconds: p.Get(e.release),
		Curve: p.Get(e.curve), AttackBend: p.Get(e.attackBend), DecayBend: p.Get(e.decayBend), ReleaseBend: p.Get(e.releaseBend),
		VelocitySensitivity: p.Get(e.velocity),
		Mode:                dsp.Mode(p.Get(e.mode)), Law: dsp.Law(p.Get(e.law)),
		Timing: dsp.Timing(p.Get(e.timing)), Retrigger: dsp.Retrigger(p.Get(e.retrigger)),
	}
}

func (p *Patch) rules() voices.Rules {
	return voices.Rules{Mode: voices.Mode(p.Get(playMode)), Priority: voices.Priority(p.Get(playPriority)), Limit: int(p.Get(playVoices))}
}

func (p *Patch) arpeggio() arp.Settings {
	return arp.Settings{
		Mode: arp.Mode(p.Get(arpMode)), StepBeats: beat.Values[int(p.Get(arpRate))].Beats, Octaves: int(p.Get(arpOctaves)),
		Gate: p.Get(arpGate), Swing: p.Get(arpSwing), Latch: p.Get(arpLatch) == 1,
	}
}

func (p *Patch) effects(bpm float64) effects.Settings {
	return effects.Settings{
		Chorus: effects.Chorus{Mix: p.Get(chorusMix), RateHz: p.Get(chorusRate), Depth: p.Get(chorusDepth)},
		Delay: effects.Delay{
			Mix: p.Get(delayMix), Seconds: p.delaySeconds(bpm), Feedback: p.Get(delayFeedback),
			Damping: p.Get(delayDamping), PingPong: p.Get(delayPingPong),
		},
		Reverb: effects.Reverb{
			Mix: p.Get(reverbMix), Seconds: p.Get(reverbTime), Damping: p.Get(reverbDamping), PreDelaySeconds: p.Get(reverbPreDelay),
		},
		Gain: dsp.RatioFromDecibels(p.Get(masterVolume)),
	}
}

func (p *Patch) halfPedal() bool { return p.Get(playPedal) == 1 }
