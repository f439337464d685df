package store

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"time"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
)

// mostRescued is how many sounds a folder keeps, and how many set lists. A gig makes many.
const mostRescued = 50

// Rescue puts unsaved sounds where Deleted finds them, and lists where RescuedSets does.
func (f Folder) Rescue(sounds []patchfile.Preset, lists []setlist.List) error {
	for _, sound := range sounds[max(0, len(sounds)-mostRescued):] {
		if err := f.locked(func() error { return f.rescue(sound) }); err != nil {
			return err
		}
	}
	for _, list := range lists[max(0, len(lists)-mostRescued):] {
		if err := f.locked(func() error { return f.rescueList(list) }); err != nil {
			return err
		}
	}
	return nil
}

func (f Folder) rescue(sound patchfile.Preset) error {
	if catalog, _ := f.Catalog(); catalog.Holds(sound) {
		return nil
	}
	return f.keep(unsavedFolder, sound.Name, patchfile.Extension, sound.Encode())
}

func (f Folder) rescueList(list setlist.List) error {
	return f.keep(unsavedFolder, list.Name, setlist.Extension, list.Encode())
}

// kept lists a folder's rescued files, the latest first.
func (f Folder) kept(folder, extension string) []string {
	paths := filesIn(f.path(folder), extension)
	slices.Reverse(paths)
	return paths
}

func (f Folder) keep(folder, name, extension string, data []byte) error {
	kept := f.kept(folder, extension)
	for _, path := range kept {
		if earlier, _ := os.ReadFile(path); bytes.Equal(earlier, data) {
			return nil
		}
	}
	if err := Write(f.keptPath(folder, name, extension), data); err != nil {
		return err
	}
	for _, oldest := range kept[min(len(kept), mostRescued-1):] {
		_ = os.Remove(oldest)
	}
	return nil
}

// keptPath returns a free path that starts with the time, so that the oldest sorts first.
func (f Folder) keptPath(folder, name, extension string) string {
	return unusedPath(filepath.Join(f.path(folder), time.Now().UTC().Format("20060102-150405.000-")+FileName(name)), extension)
}
