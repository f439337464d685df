package store

import (
	"bytes"
	"os"
	"path/filepath"
	"time"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
)

// mostRescued is how many displaced sounds are kept, and how many set lists. A gig makes many.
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
	return f.keepUnsaved(sound.Name, patchfile.Extension, sound.Encode())
}

func (f Folder) rescueList(list setlist.List) error {
	return f.keepUnsaved(list.Name, setlist.Extension, list.Encode())
}

func (f Folder) keepUnsaved(name, extension string, data []byte) error {
	kept := filesIn(f.path(unsavedFolder), extension)
	for _, path := range kept {
		if earlier, _ := os.ReadFile(path); bytes.Equal(earlier, data) {
			return nil
		}
	}
	stem := time.Now().UTC().Format("20060102-150405.000-") + FileName(name) // the oldest sorts first
	if err := Write(unusedPath(filepath.Join(f.path(unsavedFolder), stem), extension), data); err != nil {
		return err
	}
	for _, oldest := range kept[:max(0, len(kept)+1-mostRescued)] {
		_ = os.Remove(oldest)
	}
	return nil
}
