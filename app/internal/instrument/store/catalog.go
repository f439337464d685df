package store

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/tomltext"
)

const presetFolder, deletedFolder, unsavedFolder, replacedFolder = "presets", "deleted", "unsaved", "replaced"

// Entry is a preset and its file. A factory preset has none.
type Entry struct {
	patchfile.Preset
	Marks
	Path string
	// builtInName is a factory preset's own, which one of the user's may have had first.
	builtInName string
}

// Catalog lists presets by program number, and then those that have none. No two names are the same in any letter case.
type Catalog []Entry

func (c Catalog) sortByNumber() {
	slices.SortStableFunc(c, func(a, b Entry) int { return cmp.Compare(uint(a.Number), uint(b.Number)) })
}

// Index returns the place of a name, or -1.
func (c Catalog) Index(name string) int {
	return slices.IndexFunc(c, func(e Entry) bool { return strings.EqualFold(e.Name, name) })
}

// At returns the place of a program number, or -1.
func (c Catalog) At(number Number) int {
	return slices.IndexFunc(c, func(e Entry) bool { return e.Number == number && number != NoNumber })
}

// Holds reports whether a sound is its preset, unedited.
func (c Catalog) Holds(sound patchfile.Preset) bool {
	i := c.Index(sound.Name)
	return i >= 0 && (c[i].SameAs(&sound) || c[i].isWithoutMacros(&sound))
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
	return tomltext.FreeName(name, func(name string) bool { return c.Index(name) >= 0 })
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
	if f == "" {
		return slices.Clone(Factory()), nil
	}
	stored, _, trouble := f.readLedger(leaveAlone)
	catalog, troubles := f.presets(Factory(), leaveAlone)
	stored.mark(catalog)
	if catalog.sortByNumber(); trouble != nil {
		troubles = append(troubles, trouble)
	}
	return catalog, troubles
}

// TidyCatalog is Catalog, but sets damaged files aside, and stores the numbers that new presets have got.
func (f Folder) TidyCatalog() (catalog Catalog, troubles []error) {
	err := f.locked(func() (err error) {
		catalog, troubles, err = f.keepMarks(setAside, unchanged)
		return err
	})
	if catalog == nil {
		return f.Catalog() // there is no folder, which the first save will report
	} else if err != nil {
		troubles = append(troubles, err)
	}
	return catalog, troubles
}

func unchanged(Catalog) error { return nil }

// presets has the user's own by name, which is how they were numbered before numbers were stored.
func (f Folder) presets(factory Catalog, unread unreadFile) (catalog Catalog, troubles []error) {
	catalog = slices.Clone(factory[:firstOwn])
	for _, path := range filesIn(f.path(presetFolder), patchfile.Extension) {
		if preset, err := patchfile.Read(path); err == nil {
			preset.Name = catalog.FreeName(preset.Name)
			catalog = append(catalog, Entry{Preset: preset, Marks: Marks{Number: NoNumber}, Path: path})
		} else if _, trouble := unread(path, err); trouble != nil {
			troubles = append(troubles, trouble)
		}
	}
	slices.SortStableFunc(catalog[firstOwn:], func(a, b Entry) int { return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	for _, later := range factory[firstOwn:] {
		later.Name = catalog.FreeName(later.Name)
		catalog = append(catalog, later)
	}
	return catalog, troubles
}

// Deleted lists the sounds that can be brought back: rescued ones, deleted
// presets, and then what saves have replaced. Their names may repeat.
func (f Folder) Deleted() (deleted Catalog) {
	const extension = patchfile.Extension
	for _, path := range slices.Concat(f.kept(unsavedFolder, extension), filesIn(f.path(deletedFolder), extension), f.kept(replacedFolder, extension)) {
		if preset, err := patchfile.Read(path); err == nil {
			deleted = append(deleted, Entry{Preset: preset, Marks: Marks{Number: NoNumber}, Path: path})
		}
	}
	return deleted
}

func filesIn(folder, extension string) (paths []string) {
	files, _ := os.ReadDir(folder)
	for _, file := range files {
		if name := file.Name(); strings.EqualFold(filepath.Ext(name), extension) && !strings.HasPrefix(name, ".") {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}

// Owns reports whether a name is that of one of the user's presets.
func (c Catalog) Owns(name string) bool {
	index := c.Index(name)
	return index >= 0 && c[index].Path != ""
}

// Categories lists those of the presets, each once in whatever letter case it first has.
func (c Catalog) Categories() (names []string) {
	for _, entry := range c {
		if entry.Category != "" && !slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, entry.Category) }) {
			names = append(names, entry.Category)
		}
	}
	return names
}
