package store

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/agnivade/levenshtein"

	"morendo/app/internal/format/patchfile"
	"morendo/assets"
)

const presetFolder, deletedFolder, unsavedFolder = "presets", "deleted", "unsaved"

// Entry is a preset and its file. A factory preset has none.
type Entry struct {
	patchfile.Preset
	Path string
}

// Catalog lists presets in the order of program changes: the factory's by
// category, then the user's by name. No two names are the same in any letter case.
type Catalog []Entry

var factoryCategories = []string{"Basic", "Keys", "Pluck", "Pad", "Strings", "Brass", "Lead", "Bass", "Percussion", "Motion"}

// Init is the preset of defaults.
var Init = patchfile.Preset{Name: "Init", Category: "Basic"}

// Factory returns the built-in presets. Do not modify it.
var Factory = sync.OnceValue(func() Catalog {
	catalog := Catalog{{Preset: Init}}
	paths, _ := fs.Glob(assets.Files, "presets/*")
	for _, path := range paths {
		data, _ := assets.Files.ReadFile(path)
		preset, err := patchfile.Parse(data)
		if err != nil {
			panic(fmt.Errorf("%s: %w", path, err))
		}
		catalog = append(catalog, Entry{Preset: preset})
	}
	slices.SortStableFunc(catalog, func(a, b Entry) int {
		return cmp.Compare(slices.Index(factoryCategories, a.Category), slices.Index(factoryCategories, b.Category))
	})
	return catalog
})

// Index returns the place of a name, or -1.
func (c Catalog) Index(name string) int {
	return slices.IndexFunc(c, func(e Entry) bool { return strings.EqualFold(e.Name, name) })
}

// Program finds a program change's preset. Bank 0 is the whole catalog. The
// user's presets also start at bank 1, where no new factory preset can move them.
// A bank without that program is ignored, because keyboards send their own banks' numbers.
func (c Catalog) Program(bank, program uint8) (Entry, bool) {
	index := int(program)
	if own := len(Factory()) + 128*(int(bank)-1) + index; bank > 0 && own < len(c) {
		index = own
	}
	if index >= len(c) {
		return Entry{}, false
	}
	return c[index], true
}

// Holds reports whether a sound is saved just as it is.
func (c Catalog) Holds(sound patchfile.Preset) bool {
	i := c.Index(sound.Name)
	return i >= 0 && c[i].Patch == sound.Patch
}

// Nearest returns the name most like one that is not there.
func (c Catalog) Nearest(name string) string {
	distance := func(e Entry) int {
		if strings.Contains(strings.ToLower(e.Name), strings.ToLower(name)) {
			return 0
		}
		return levenshtein.ComputeDistance(strings.ToLower(e.Name), strings.ToLower(name))
	}
	return slices.MinFunc(c, func(a, b Entry) int { return cmp.Compare(distance(a), distance(b)) }).Name
}

// FreeName returns the name, with a number if it is taken.
func (c Catalog) FreeName(name string) string {
	free := name
	for number := 2; c.Index(free) >= 0; number++ {
		free = fmt.Sprint(name, " ", number)
	}
	return free
}

// Admit renames a sound from outside that has a preset's name, so that saving
// it cannot overwrite that preset.
func (c Catalog) Admit(sound patchfile.Preset) patchfile.Preset {
	if !c.Holds(sound) {
		sound.Name = c.FreeName(sound.Name)
	}
	return sound
}

// Catalog reads the user's presets and changes nothing on disk.
func (f Folder) Catalog() (Catalog, []error) {
	return f.catalog(func(_ string, cause error) (bool, error) { return false, cause })
}

// TidyCatalog is Catalog, but sets damaged files aside.
func (f Folder) TidyCatalog() (Catalog, []error) { return f.catalog(setAside) }

func (f Folder) catalog(unread func(path string, cause error) (bool, error)) (catalog Catalog, troubles []error) {
	if catalog = slices.Clone(Factory()); f == "" {
		return catalog, nil
	}
	for _, path := range patchesIn(f.path(presetFolder)) {
		if preset, err := patchfile.Read(path); err == nil {
			preset.Name = catalog.FreeName(preset.Name)
			catalog = append(catalog, Entry{preset, path})
		} else if _, trouble := unread(path, err); trouble != nil {
			troubles = append(troubles, trouble)
		}
	}
	slices.SortStableFunc(catalog[len(Factory()):], func(a, b Entry) int { return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	return catalog, troubles
}

// Deleted lists the sounds that can be brought back: rescued ones, latest first,
// and then deleted presets. Their names may repeat.
func (f Folder) Deleted() (deleted Catalog) {
	rescued := patchesIn(f.path(unsavedFolder))
	slices.Reverse(rescued)
	for _, path := range append(rescued, patchesIn(f.path(deletedFolder))...) {
		if preset, err := patchfile.Read(path); err == nil {
			deleted = append(deleted, Entry{preset, path})
		}
	}
	return deleted
}

func patchesIn(folder string) (paths []string) {
	files, _ := os.ReadDir(folder)
	for _, file := range files {
		if name := file.Name(); strings.EqualFold(filepath.Ext(name), patchfile.Extension) && !strings.HasPrefix(name, ".") {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}
