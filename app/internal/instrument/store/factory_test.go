package store

import (
	"slices"
	"strings"
	"testing"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/dsp/synth"
)

func TestEveryFactoryPresetHasANumberTagsAndADescription(t *testing.T) {
	for i, e := range Factory() {
		want := Number(i)
		if i >= 35 {
			want = Number(68 + i - 35)
		}
		if e.Number != want || e.Tags == "" || e.Description == "" {
			t.Errorf("%s has program %q, tags %q and description %q", e.Name, e.Number, e.Tags, e.Description)
		}
	}
}

func TestTheTagsArpAndTempoFollowThePatch(t *testing.T) {
	for _, e := range Factory() {
		tags, arp := strings.Split(e.Tags, ", "), e.Patch.Get(paramtext.MustLookup("arp.mode")) != 0
		synced := slices.ContainsFunc(synth.Params(), func(p synth.Param) bool {
			return slices.Contains(p.Info().Choices, "1/4") && strings.HasSuffix(p.Info().ID, ".sync") && e.Patch.Get(p) != 0
		})
		if slices.Contains(tags, "arp") != arp || slices.Contains(tags, "tempo") != (arp || synced) {
			t.Errorf("%s has the tags %s", e.Name, e.Tags)
		}
	}
}

func TestAFactorySoundStoredBeforeItHadMacrosIsNotAnEdit(t *testing.T) {
	released, err := patchfile.Read("../../soundcheck/testdata/format2/tine-piano.morendo")
	must(t, err)
	if init := FactoryInit(); !Factory().Holds(released) || !Factory().Holds(patchfile.Init) || init.SameAs(&patchfile.Init) {
		t.Error("a sound without its macros counts as edited, or the factory's Init has none")
	}
	if must(t, released.Patch.Set(paramtext.MustLookup("amp.release"), 2)); Factory().Holds(released) {
		t.Error("an edit is not noticed")
	}
}
