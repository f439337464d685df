package recorder

import (
	"path/filepath"
	"slices"
	"testing"
)

func TestATakesPatchFileHasTheKnobsAsTheyWereLeftAndStillRendersItAsHeard(t *testing.T) {
	g := newGig(t, 16000, "osc1.wave=saw")
	g.wait(1).send(0x90, 60, 100).wait(0.3).turn("filter.cutoff=900").wait(0.2).turn("filter.cutoff=300").wait(0.2).send(0x80, 60, 0).wait(0.2)
	take, companions := g.keep()
	g.wantAgain(take, companions[:2])
}

func TestRecordStartsFromTheMovesBeforeIt(t *testing.T) {
	g, path := newGig(t, 16000, "osc1.wave=saw"), filepath.Join(t.TempDir(), "take.wav")
	g.send(0x90, 60, 100).wait(0.2).turn("filter.cutoff=400").wait(0.1).send(0x80, 60, 0).wait(0.5)
	r, _, err := g.memory.Record(path, g.rate)
	g.must(err)
	g.Record(true)
	g.wait(0.2).turn("amp.sustain=0.2").wait(0.2).send(0x90, 64, 100).wait(0.5).turn("filter.resonance=0.7").wait(0.2).send(0x80, 64, 0).wait(0.2).must(r.Stop())
	_, companions := r.Files()
	g.wantAgain(g.read(path), companions)
}

func TestTheLastPhraseStartsAfterTwoSecondsWithNoKeyOrPedalDown(t *testing.T) {
	for name, c := range map[string]struct {
		play func(g *gig)
		want []uint8
	}{
		"a rest":             {func(g *gig) { g.wait(2.1).note(62, 0.2).wait(1.9) }, []uint8{62, 72}},
		"a long silence":     {func(g *gig) { g.wait(60) }, []uint8{72}},
		"a long note":        {func(g *gig) { g.note(62, 4) }, []uint8{60, 62, 72}},
		"a pedalled chord":   {func(g *gig) { g.send(0xB0, 64, 127).wait(2.5).send(0xB0, 64, 0) }, []uint8{60, 72}},
		"the pedal up front": {func(g *gig) { g.wait(2.5).send(0xB0, 64, 127).wait(0.3) }, []uint8{72}},
		"a move in between": {func(g *gig) {
			g.send(0x90, 62, 100).wait(0.1).turn("filter.cutoff=400").wait(0.1).send(0x80, 62, 0).wait(2.5)
		}, []uint8{72}},
	} {
		t.Run(name, func(t *testing.T) {
			g := newGig(t, 16000, "osc1.wave=saw")
			c.play(g.note(60, 0.2))
			g.note(72, 0.2).send(0xB0, 64, 0).wait(0.3)
			sound, companions, err := g.memory.KeepPhrase(filepath.Join(g.folder, "phrase.wav"))
			g.must(err)
			if keys, _, _ := g.notesOf(companions[0]); !slices.Equal(keys, c.want) {
				t.Errorf("it has the keys %v, want %v", keys, c.want)
			}
			g.wantAgain(g.read(sound[0]), companions)
		})
	}
}
