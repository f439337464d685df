package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"morendo/app/internal/format/setlist"
	"morendo/internal/userfile"
)

// SaveSet writes a list over its file, and keeps what it replaces. If the file
// is another list's, by its name, it is left alone and the list is added instead.
func (f Folder) SaveSet(path string, list setlist.List) (origin setlist.Origin, err error) {
	if userfile.Exists(path) && setlist.ReadName(path) != list.Name {
		return f.AddSet(list)
	}
	err = f.locked(func() error {
		origin, err = f.writeSet(path, list)
		return err
	})
	return origin, err
}

// writeSet first puts a copy of what it replaces among the earlier versions.
func (f Folder) writeSet(path string, list setlist.List) (setlist.Origin, error) {
	data := list.Encode()
	if earlier, err := os.ReadFile(path); err == nil && !bytes.Equal(earlier, data) {
		if err := f.keep(replacedFolder, setlist.ReadName(path), setlist.Extension, earlier); err != nil {
			return setlist.Origin{}, err
		}
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return setlist.Origin{}, fmt.Errorf("cannot save %s: %w", path, userfile.Cause(err))
	}
	return originOf(path, data), Write(path, data)
}

// AddSet writes a new file among the user's set lists. It refuses a name that one of them has.
func (f Folder) AddSet(list setlist.List) (origin setlist.Origin, err error) {
	err = f.locked(func() error {
		origin, err = f.addSet(list, "")
		return err
	})
	return origin, err
}

// addSet lets the list have the name of the one at a path that it is to replace.
func (f Folder) addSet(list setlist.List, replaced string) (setlist.Origin, error) {
	if list.Name == "" {
		return setlist.Origin{}, errors.New("a set list needs a name")
	}
	for _, set := range f.Sets() {
		if strings.EqualFold(set.Name, list.Name) && set.Path != replaced {
			return setlist.Origin{}, fmt.Errorf("there is already a set list %q: choose another name", set.Name)
		}
	}
	stem := filepath.Join(f.path(setFolder), FileName(list.Name))
	if stem+setlist.Extension == replaced {
		return f.writeSet(replaced, list)
	}
	return f.writeSet(unusedPath(stem, setlist.Extension), list)
}

func (f Folder) checkOwnSet(path string) error {
	if !f.OwnsSet(path) {
		return errors.New("this set list is not among your own: Save As puts a copy there")
	}
	return nil
}

// RenameSet renames one of the user's set lists and its file, and returns the list as it is stored.
func (f Folder) RenameSet(path, name string, catalog Catalog) (renamed setlist.Work, err error) {
	if err := f.checkOwnSet(path); err != nil {
		return renamed, err
	}
	err = f.locked(func() error {
		if renamed, err = f.ReadSet(path, catalog); err != nil || renamed.Name == name {
			return err
		}
		renamed.Name = name
		if renamed.Origin, err = f.addSet(renamed.List, path); err != nil || renamed.File == path {
			return err
		}
		return f.retireSet(path, replacedFolder)
	})
	return renamed, err
}

// DeleteSet moves one of the user's set lists to where DeletedSets finds it. None is ever removed from there.
func (f Folder) DeleteSet(path string) error {
	if err := f.checkOwnSet(path); err != nil {
		return err
	}
	return f.locked(func() error { return f.retireSet(path, deletedFolder) })
}

// retireSet moves a file to a folder of kept ones, and dates it now.
func (f Folder) retireSet(path, folder string) error {
	kept := f.keptPath(folder, setlist.ReadName(path), setlist.Extension)
	if err := move(path, kept); err != nil {
		return err
	}
	_ = os.Chtimes(kept, time.Time{}, time.Now()) // the date only labels it
	return nil
}
