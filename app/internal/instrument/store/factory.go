package store

import (
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/assets"
)

// numberedFactory has the presets that come with a program number, which is their
// place here. The user's own follow them, so this list can never change.
var numberedFactory = [...]string{
	"Init", "Chapel Organ", "Felt Keys", "Tine Piano", "Wire Clav", "Echo Pluck", "Glass Harp", "Music Box", "Nylon Pluck",
	"Breath Choir", "Slow Dawn", "Thin Air", "Warm Blanket", "Pizzicato", "Slow Strings", "Solo Cello", "String Machine", "Distant Horn",
	"Poly Brass", "Sforzando", "Hollow Square", "Night Flute", "Ribbon Lead", "Acid Line", "Deep Sub", "Drifting Bass", "Round Bass",
	"Hi-Hat", "Kick and Toms", "Marimba", "Snare", "Mandolin Roll", "Pulse Train", "Rewind", "Tides",
}

// Factory returns the built-in presets, with the numbers that they come with. Do not modify it.
var Factory = sync.OnceValue(func() Catalog {
	catalog := Catalog{factoryEntry(patchfile.Init)}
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

// Tour returns the built-in set list. It has no file, so saving makes a copy.
func Tour() setlist.Work {
	data, _ := assets.Files.ReadFile("tour" + setlist.Extension)
	work, err := setlist.Parse(data, Factory().Find)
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
	return Marks{Number: Number(slices.Index(numberedFactory[:], name))}
}
