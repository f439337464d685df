package soundcheck

import (
	"math"
	"slices"
	"strings"
	"testing"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/store"
	"morendo/dsp/synth"
	"morendo/internal/testkit/measure"
)

var struckPresets = []string{
	"Felt Keys", "Tine Piano", "Wire Clav", "Echo Pluck", "Glass Harp", "Music Box", "Nylon Pluck", "Pizzicato",
	"Hi-Hat", "Kick and Toms", "Marimba", "Snare", "Mandolin Roll",
	"Velvet Tines", "Glass Tines", "Ballad Keys", "Barking Tines", "Amber Reeds", "Quill Keys", "Starlit Celesta",
	"Tower Bells", "Chime Tubes", "Silver Bars", "Midnight Vibes", "Thumb Tines", "Silk Zither",
	"Ring Drops",
}

func preset(name string) synth.Patch { return store.Factory()[store.Factory().Index(name)].Patch }

// dry leaves out what would blur the level of one note, with the routes to it.
func dry(patch synth.Patch) synth.Patch {
	blurs := []string{"reverb.mix", "delay.mix", "chorus.mix", "lfo.level", "voice.pan"}
	for _, id := range blurs {
		_ = patch.Set(paramtext.MustLookup(id), 0)
	}
	for _, param := range synth.Params() {
		if info := param.Info(); strings.HasSuffix(info.ID, ".target") && slices.Contains(blurs, info.Choices[int(patch.Get(param))]) {
			_ = patch.Set(param, 0)
		}
	}
	return patch
}

func TestASoftRestrikeLosesLessThan1dB(t *testing.T) {
	for _, name := range struckPresets {
		if name == "Mandolin Roll" {
			continue // it strikes itself
		}
		worst := 0.0
		for _, c := range []struct {
			key, softPedal uint8
			at             float64
		}{{48, 0, 0.3}, {48, 127, 0.3}, {72, 0, 0.15}} {
			loud := []cue{{0, 0xB0, 64, 127}, {0, 0x90, c.key, 120}, {0.1, 0x80, c.key, 64}, {0.1, 0xB0, 67, c.softPedal}}
			alone, _ := perform(t, dry(preset(name)), loud, 1)
			again, _ := perform(t, dry(preset(name)), append(loud, cue{c.at, 0x90, c.key, 25}), 1)
			for _, seconds := range []float64{0.05, 0.1, 0.3} { // all from the blow, because a new strike moves the beats of detuned oscillators
				if ringing := alone.Between(c.at, c.at+seconds).RMS(); ringing > 1e-4 {
					worst = min(worst, measure.Decibels(again.Between(c.at, c.at+seconds).RMS()/ringing))
				}
			}
		}
		if t.Logf("%s: %.2f dB", name, worst); worst < -1 {
			t.Errorf("%s loses too much", name)
		}
	}
}

func TestRepeatedNotesStayWithin2dB(t *testing.T) {
	for _, name := range struckPresets {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			worst := 0.0
			for _, key := range []uint8{48, 72, 84} {
				var cues []cue
				for i := range 24 {
					cues = append(cues, cue{0.15 * float64(i), 0x90, key, 90}, cue{0.15*float64(i) + 0.1, 0x80, key, 64})
				}
				sound, _ := perform(t, dry(preset(name)), cues, 3.6)
				var levels []float64
				for i := range 24 {
					levels = append(levels, sound.Between(0.15*float64(i), 0.15*float64(i)+0.1).RMS())
				}
				worst = max(worst, measure.Decibels(slices.Max(levels)/slices.Min(levels)))
			}
			if t.Logf("%.2f dB", worst); worst > 2 {
				t.Error("the level varies too much")
			}
		})
	}
}

func TestATriggerSoundsOnHiHat(t *testing.T) {
	trigger, _ := perform(t, dry(preset("Hi-Hat")), []cue{{0, 0x99, 42, 100}, {0, 0x89, 42, 0}}, 0.1)
	held, _ := perform(t, dry(preset("Hi-Hat")), []cue{{0, 0x99, 42, 100}}, 0.1)
	if share := trigger.Between(0, 0.03).RMS() / held.Between(0, 0.03).RMS(); math.Abs(share-1) > 0.001 || trigger.Between(0.09, 0.1).Peak() != 0 {
		t.Errorf("it starts at %.3f of a held note, and ends at %v", share, trigger.Between(0.09, 0.1).Peak())
	}
}
