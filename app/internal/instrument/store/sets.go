package store

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
)

const setFolder = "setlists"

// SetFile is a set list on disk.
type SetFile struct {
	Name, Path string
	Written    time.Time
}

func setFiles(paths []string) (sets []SetFile) {
	for _, path := range paths {
		if file, err := os.Stat(path); err == nil {
			sets = append(sets, SetFile{setlist.ReadName(path), path, file.ModTime()})
		}
	}
	return sets
}

// Sets lists the user's set lists by name.
func (f Folder) Sets() []SetFile {
	sets, byName := setFiles(filesIn(f.path(setFolder), setlist.Extension)), naturalOrder()
	slices.SortStableFunc(sets, func(a, b SetFile) int { return byName(a.Name, b.Name) })
	return sets
}

// FreeSetName returns the name, with a number if one of the user's set lists has it.
func (f Folder) FreeSetName(name string) string {
	sets := f.Sets()
	return tomltext.FreeName(name, func(name string) bool {
		return slices.ContainsFunc(sets, func(set SetFile) bool { return strings.EqualFold(set.Name, name) })
	})
}

// DeletedSets lists the set lists that DeleteSet has taken away.
func (f Folder) DeletedSets() []SetFile { return setFiles(f.kept(deletedFolder, setlist.Extension)) }

// RescuedSets lists the unsaved ones that gave way to others, and then those that a save replaced.
func (f Folder) RescuedSets() []SetFile {
	return setFiles(append(f.kept(unsavedFolder, setlist.Extension), f.kept(replacedFolder, setlist.Extension)...))
}

// ForPart is Find for a set list's part, which may set routes of its own.
func (c Catalog) ForPart(name string, setsRoutes bool) (patchfile.Preset, bool) {
	preset, found := c.Find(name)
	if setsRoutes {
		preset = ForOwnRoutes(preset)
	}
	return preset, found
}

// Find returns the preset of a name. If there is none, it returns only the nearest name.
func (c Catalog) Find(name string) (patchfile.Preset, bool) {
	if i := c.Index(name); i >= 0 {
		return c[i].Preset, true
	}
	return patchfile.Preset{Name: c.Nearest(name)}, false
}

// OriginOf has the checksum that a set list's file has now.
func OriginOf(path string) setlist.Origin {
	data, _ := setlist.ReadBytes(path)
	return originOf(path, data)
}

func originOf(path string, data []byte) setlist.Origin {
	return setlist.Origin{File: path, Sum: fmt.Sprintf("%08x", crc32.ChecksumIEEE(data))}
}

// ReadSet returns a list at its start, and changes nothing on disk.
func (f Folder) ReadSet(path string, catalog Catalog) (setlist.Work, error) {
	var work setlist.Work
	data, err := setlist.ReadBytes(path)
	if err == nil {
		work, err = setlist.ParseFile(path, data, catalog.ForPart)
	}
	absolute, _ := filepath.Abs(path)
	work.Place = setlist.Place{Listed: true, Origin: originOf(absolute, data)}
	if slices.Contains([]string{f.path(unsavedFolder), f.path(replacedFolder), f.path(deletedFolder)}, filepath.Dir(absolute)) || absolute == f.path(currentSet) {
		work.Origin = setlist.Origin{} // these files are Morendo's to replace, so they are no place to save in
	}
	return work, err
}

// OpenSet is ReadSet, but sets a damaged one aside if it is among the user's set lists.
func (f Folder) OpenSet(path string, catalog Catalog) (setlist.Work, error) {
	work, err := f.ReadSet(path, catalog)
	if err != nil && f.OwnsSet(work.File) && !errors.Is(err, fs.ErrNotExist) {
		_, err = setAside(path, err)
	}
	return work, err
}

// OwnsSet reports whether a file is among the user's set lists.
func (f Folder) OwnsSet(path string) bool { return filepath.Dir(path) == f.path(setFolder) }
