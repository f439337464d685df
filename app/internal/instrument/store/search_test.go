package store

import (
	"slices"
	"strings"
	"testing"

	"morendo/app/internal/format/patchfile"
)

func found(c Catalog, words string) (names []string) {
	for _, e := range c.Browse(Filter{Words: words}) {
		names = append(names, e.Name)
	}
	return names
}

func TestPlayersWordsFindTheFactorySounds(t *testing.T) {
	const arpeggios = "Stairway Pluck, Acid Shuffle, Scatter Bells"
	for words, want := range map[string]string{
		"piano":           "Tine Piano, Amber Reeds, Ballad Keys, Barking Tines, Felt Keys, Glass Tines, Velvet Tines, Reverse Tines",
		"Electric PIANOS": "Amber Reeds, Ballad Keys, Barking Tines, Glass Tines, Tine Piano, Velvet Tines",
		"organ":           "Chapel Organ, Roaring Organ, Smoky Organ, Full Drawbars, Garage Combo, Parlour Reeds",
		"hammond":         "Full Drawbars, Roaring Organ, Smoky Organ",
		"b3, jazz":        "Smoky Organ",
		"rhodes":          "Barking Tines, Tine Piano, Velvet Tines",
		"wurli":           "Amber Reeds",
		"arp":             arpeggios,
		"arps":            arpeggios,
		"harp":            "Glass Harp, Quill Keys",
		"hi-hats":         "Hi-Hat",
		"hi hat":          "Hi-Hat",
		"wheel":           "",
	} {
		if got := strings.Join(found(Factory(), words), ", "); got != want {
			t.Errorf("%q finds %s", words, got)
		}
	}
	if slices.Contains(found(Factory(), "bass"), "Init") || !slices.Equal(found(Factory(), "basses"), found(Factory(), "bass")) {
		t.Errorf("bass finds %q, and basses %q", found(Factory(), "bass"), found(Factory(), "basses"))
	}
}

func TestTheBestMatchesComeFirst(t *testing.T) {
	f := Folder(t.TempDir())
	for _, preset := range []patchfile.Preset{
		{Name: "A SuperSaw"}, {Name: "B", Description: "Two saws"}, {Name: "C", Tags: "big, Saw"}, {Name: "D", Category: "Saws"}, {Name: "E (saw)"},
		{Name: "F", Tags: "jigsaw", Description: "Square. Wheel: saw"}, {Name: "弦楽 🎹"},
	} {
		must(t, f.Add(preset))
	}
	for words, want := range map[string]string{"saw": "E (saw); D; C; B; A SuperSaw", "楽": "弦楽 🎹", "🎹": "弦楽 🎹"} {
		if got := strings.Join(found(userPresets(t, f), words), "; "); got != want {
			t.Errorf("%q finds %s", words, got)
		}
	}
}
