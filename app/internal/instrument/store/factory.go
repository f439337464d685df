package store

import (
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/routing"
	"morendo/assets"
)

// numberedFactory has the presets of the first release, whose program number is their
// place here. The user's own follow them, so this list can never change.
var numberedFactory = [...]string{
	"Init", "Chapel Organ", "Felt Keys", "Tine Piano", "Wire Clav", "Echo Pluck", "Glass Harp", "Music Box", "Nylon Pluck",
	"Breath Choir", "Slow Dawn", "Thin Air", "Warm Blanket", "Pizzicato", "Slow Strings", "Solo Cello", "String Machine", "Distant Horn",
	"Poly Brass", "Sforzando", "Hollow Square", "Night Flute", "Ribbon Lead", "Acid Line", "Deep Sub", "Drifting Bass", "Round Bass",
	"Hi-Hat", "Kick and Toms", "Marimba", "Snare", "Mandolin Roll", "Pulse Train", "Rewind", "Tides",
}

// laterFactory has the other presets by category, in the order of their numbers from firstLater. It can never change either.
var laterFactory = [...]string{
	"Velvet Tines", "Glass Tines", "Ballad Keys", "Barking Tines", "Amber Reeds", "Full Drawbars", "Smoky Organ",
	"Roaring Organ", "Garage Combo", "Parlour Reeds", "Quill Keys", "Starlit Celesta", "Neon Poly", "Sync Stabs",
	"Thumb Tines", "Silk Zither", "Festival Pluck", "Ring Drops", "Stairway Pluck",
	"Saw Horizon", "Touch Silk", "Touch Glass", "Touch Embers", "Frost Halo", "Ducking Pad",
	"Wide Ensemble", "Trembling Bows", "Lone Fiddle",
	"Stadium Brass", "Bright Bugle", "Golden Section", "Twilight Horns",
	"Saw Swarm", "Tearing Sync", "Talking Sync", "Ladder Solo", "Living Reed", "Ether Voice", "Howling Fuzz",
	"Ladder Bass", "Rubber Bass", "Knuckle Bass", "Undertow Bass", "Long Boom", "Floor Pedals", "Piston Bass", "Acid Shuffle",
	"Tower Bells", "Chime Tubes", "Silver Bars", "Midnight Vibes", "Scatter Bells",
	"Wobble Ladder", "Chance Steps", "Pumping Saws", "Metal Orbit", "Singing Ladder", "Trance Gate", "Reverse Tines", "Three on Four",
}

// Factory returns the built-in presets, with the numbers that they come with. Do not modify it.
var Factory = sync.OnceValue(func() Catalog {
	var catalog Catalog
	paths, _ := fs.Glob(assets.Files, "presets/*")
	for _, path := range paths {
		data, _ := assets.Files.ReadFile(path)
		preset, err := patchfile.Parse(data)
		if err != nil {
			panic(fmt.Errorf("%s: %w", path, err))
		}
		catalog = append(catalog, factoryEntry(preset))
	}
	catalog.sortByNumber()
	return catalog
})

// Welcome returns the preset for a first start.
func Welcome() patchfile.Preset { return Factory()[Factory().Index("Velvet Tines")].Preset }

// FactoryInit returns the preset to start a new sound from. It sounds like patchfile.Init, and also has macros.
func FactoryInit() patchfile.Preset { return Factory()[Factory().Index(patchfile.Init.Name)].Preset }

// Tour returns the built-in set list. It has no file, so saving makes a copy.
func Tour() setlist.Work {
	data, _ := assets.Files.ReadFile("tour" + setlist.Extension)
	work, err := setlist.Parse(data, Factory().ForPart)
	if err != nil {
		panic(err)
	}
	work.Listed = true
	return work
}

func factoryEntry(preset patchfile.Preset) Entry {
	return Entry{Preset: preset, Marks: factoryMarks(preset.Name), builtInName: preset.Name}
}

func factoryMarks(name string) Marks {
	if place := slices.Index(laterFactory[:], name); place >= 0 {
		return Marks{Number: firstLater + Number(place), automatic: true}
	}
	return Marks{Number: Number(slices.Index(numberedFactory[:], name))}
}

// withoutAddedMacros returns a preset of the first release as it was before it had macros, and any other as it is.
func (e *Entry) withoutAddedMacros() patchfile.Preset {
	released := e.Preset
	if slices.Contains(numberedFactory[:], e.builtInName) {
		released.Macros = patchfile.MacroNames{}
		for _, route := range routing.Of(&e.Patch) { // these presets have no other routes
			route.Slot.Clear(&released.Patch)
		}
	}
	return released
}

// isWithoutMacros reports whether a sound is this preset as it was before it had macros.
// Stored sounds and set lists still hold such copies, and they are not edits.
func (e *Entry) isWithoutMacros(sound *patchfile.Preset) bool {
	return sound.Macros == patchfile.MacroNames{} && new(e.withoutAddedMacros()).SameAs(sound)
}

// ForOwnRoutes returns a sound for a script or a set list to add routes to. A preset of the first
// release then comes without its macros, which such a script may be using for something else.
func ForOwnRoutes(sound patchfile.Preset) patchfile.Preset {
	if i := Factory().Index(sound.Name); i >= 0 && Factory()[i].SameAs(&sound) {
		return Factory()[i].withoutAddedMacros()
	}
	return sound
}
