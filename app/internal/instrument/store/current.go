package store

import (
	"bytes"
	"cmp"
	"fmt"
	"os"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/internal/userfile"
)

const currentSound, currentSet = "current" + patchfile.Extension, "current" + setlist.Extension

// Current is the files of what is being played: the sound, and the set list or scene if there is more.
type Current struct {
	Folder Folder
	// First is the sound while none is stored. Without one that is Init.
	First patchfile.Preset
	// ours has each file as this run last saw it.
	ours map[string][]byte
}

// Read returns what is left of the last run, or else the first sound, and any trouble with it.
func (c *Current) Read(catalog Catalog) (setlist.Work, error) {
	work, setErr := setlist.Read(c.Folder.path(currentSet), catalog.ForPart)
	sound, soundErr := patchfile.Read(c.Folder.path(currentSound))
	if soundErr != nil {
		sound = cmp.Or(c.First, patchfile.Init)
	}
	if setErr != nil {
		work = setlist.Work{List: setlist.Plain(sound)}
	} else if !work.Listed {
		work.Name, work.Tempo = "", 0
	}
	trouble := cmp.Or(c.note(currentSet, setErr), c.note(currentSound, soundErr))
	if sound != work.Scenes[work.Scene].Parts[work.Part].Sound() {
		delete(c.ours, currentSound) // another copy has left it, and it is to be rescued
	}
	return work, trouble
}

// note remembers a file that has been read, or deals with one that could not be.
func (c *Current) note(name string, err error) (trouble error) {
	path := c.Folder.path(name)
	if err != nil {
		_, trouble = setAside(path, err)
		return trouble
	}
	data, _ := os.ReadFile(path)
	c.remember(name, data)
	return nil
}

func (c *Current) remember(name string, data []byte) {
	if c.ours == nil {
		c.ours = map[string][]byte{}
	}
	c.ours[name] = data
}

// Write saves the work. What it displaces, from another running copy, is rescued.
func (c *Current) Write(work setlist.Work) error {
	scene := work.Scenes[work.Scene]
	sound := scene.Parts[work.Part].Sound()
	var set []byte
	if work.Listed || !scene.Plain() {
		set = work.Encode()
	}
	return c.Folder.locked(func() error {
		soundErr := c.replace(currentSound, "sound being edited", sound.Encode(), func(path string) (unread, unsaved error) {
			theirs, err := patchfile.Read(path)
			if err != nil || theirs == sound {
				return err, nil
			}
			return nil, c.Folder.rescue(theirs)
		})
		return cmp.Or(soundErr, c.replace(currentSet, "set list being played", set, func(path string) (unread, unsaved error) {
			theirs, err := setlist.Read(path, Factory().ForPart)
			if err != nil || theirs.Equal(work.List) {
				return err, nil
			}
			return nil, c.Folder.rescueList(theirs.List)
		}))
	})
}

// replace removes the file if there is no data. Rescue is for a file that is not as we left it.
func (c *Current) replace(name, what string, data []byte, rescue func(path string) (unread, unsaved error)) (trouble error) {
	path := c.Folder.path(name)
	now, err := os.ReadFile(path)
	switch ours := err == nil && bytes.Equal(now, c.ours[name]); {
	case ours && data != nil && bytes.Equal(now, data), !ours && data == nil:
		return nil
	case !ours:
		unread, unsaved := rescue(path)
		free := unsaved == nil
		if trouble = unsaved; unread != nil {
			free, trouble = setAside(path, unread)
		}
		if !free {
			return fmt.Errorf("the %s is not saved: %w", what, trouble)
		}
	}
	if data != nil {
		err = Write(path, data)
	} else if err = os.Remove(path); err != nil {
		err = fmt.Errorf("cannot remove %s: %w", path, userfile.Cause(err))
	}
	if err == nil {
		c.remember(name, data)
	}
	return cmp.Or(err, trouble)
}
