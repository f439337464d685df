package store

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"morendo/app/internal/format/patchfile"
)

const currentFile = "current" + patchfile.Extension

// Current is the file of the sound being edited.
type Current struct {
	Folder Folder
	// ours is the file as this run last saw it.
	ours []byte
}

// Read returns the sound, or Init and perhaps the reason.
func (c *Current) Read() (patchfile.Preset, error) {
	path := c.Folder.path(currentFile)
	sound, err := patchfile.Read(path)
	if err != nil {
		_, trouble := setAside(path, err)
		return Init, trouble
	}
	c.ours, _ = os.ReadFile(path)
	return sound, nil
}

// Write saves the sound. An unsaved one that it displaces, from another
// running copy, is rescued.
func (c *Current) Write(sound patchfile.Preset) error {
	path := c.Folder.path(currentFile)
	return c.Folder.locked(func() (trouble error) {
		if now, err := os.ReadFile(path); err != nil || !bytes.Equal(now, c.ours) {
			theirs, err := patchfile.Read(path)
			free := true
			if err != nil {
				free, trouble = setAside(path, err)
			} else if theirs != sound {
				trouble = c.Folder.rescue(theirs)
				free = trouble == nil
			}
			if !free {
				return fmt.Errorf("the sound being edited is not saved: %w", trouble)
			}
		}
		data := sound.Encode()
		err := Write(path, data)
		if err == nil {
			c.ours = data
		}
		return cmp.Or(err, trouble)
	})
}

// mostRescued is how many displaced sounds are kept. A gig makes many.
const mostRescued = 50

// Rescue puts unsaved sounds where Deleted finds them.
func (f Folder) Rescue(sounds []patchfile.Preset) error {
	for _, sound := range sounds[max(0, len(sounds)-mostRescued):] {
		if err := f.locked(func() error { return f.rescue(sound) }); err != nil {
			return err
		}
	}
	return nil
}

func (f Folder) rescue(sound patchfile.Preset) error {
	if catalog, _ := f.Catalog(); catalog.Holds(sound) {
		return nil
	}
	data, kept := sound.Encode(), patchesIn(f.path(unsavedFolder))
	for _, path := range kept {
		if earlier, _ := os.ReadFile(path); bytes.Equal(earlier, data) {
			return nil
		}
	}
	stem := time.Now().UTC().Format("20060102-150405.000-") + FileName(sound.Name) // the oldest sorts first
	if err := Write(unusedPath(filepath.Join(f.path(unsavedFolder), stem), patchfile.Extension), data); err != nil {
		return err
	}
	for _, oldest := range kept[:max(0, len(kept)+1-mostRescued)] {
		_ = os.Remove(oldest)
	}
	return nil
}
