package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"morendo/app/internal/format/patchfile"
	"morendo/internal/userfile"
)

var (
	notInFileNames = regexp.MustCompile(`[^\pL\pN]+`)
	windowsDevice  = regexp.MustCompile(`^(con|prn|aux|nul|com\pN|lpt\pN|)$`)
)

// FileName makes a name safe on every system. It has no extension.
func FileName(name string) string {
	const longest = 48 // runes, of up to 4 bytes
	runes := []rune(strings.Trim(notInFileNames.ReplaceAllString(strings.ToLower(name), "-"), "-"))
	stem := string(runes[:min(len(runes), longest)])
	if windowsDevice.MatchString(stem) {
		return strings.TrimSuffix("preset-"+stem, "-")
	}
	return stem
}

func (f Folder) create(preset patchfile.Preset) error {
	return Write(f.freePresetPath(presetFolder, preset.Name), preset.Encode())
}

func (f Folder) changePresets(change func(Catalog) error) error {
	return f.locked(func() error {
		defer f.followPresets()
		return change(f.followPresets())
	})
}

// followPresets stores the marks as they are now. Trouble with them must not keep a sound from being saved, and TidyCatalog reports it.
func (f Folder) followPresets() Catalog {
	catalog, _, _ := f.keepMarks(leaveAlone, unchanged)
	return catalog
}

func errNotSaved(name string) error { return fmt.Errorf("there is no preset %q: save it first", name) }

func (c Catalog) own(name string) (Entry, error) {
	switch i := c.Index(name); {
	case i < 0:
		return Entry{}, errNotSaved(name)
	case c[i].Path == "":
		return Entry{}, fmt.Errorf("%q is a factory preset: save a copy under another name", c[i].Name)
	default:
		return c[i], nil
	}
}

func (c Catalog) checkFree(name string) error {
	if name == "" {
		return errors.New("a preset needs a name")
	}
	if i := c.Index(name); i >= 0 {
		return fmt.Errorf("there is already a preset %q: choose another name", c[i].Name)
	}
	return nil
}

// Add saves a new preset.
func (f Folder) Add(preset patchfile.Preset) error {
	return f.changePresets(func(c Catalog) error {
		if err := c.checkFree(preset.Name); err != nil {
			return err
		}
		return f.create(preset)
	})
}

// Replace saves over the user's preset of a name, and may rename it. The sound that it had is kept.
func (f Folder) Replace(name string, preset patchfile.Preset) error {
	return f.changePresets(func(c Catalog) error {
		old, err := c.own(name)
		if err == nil && !strings.EqualFold(name, preset.Name) {
			err = c.checkFree(preset.Name)
		}
		if err == nil && !old.SameAs(&preset) {
			err = f.keep(replacedFolder, old.Name, patchfile.Extension, old.Encode())
		}
		if err != nil {
			return err
		}
		if err := Write(old.Path, preset.Encode()); err != nil || FileName(name) == FileName(preset.Name) {
			return err
		}
		f.followPresets()
		return move(old.Path, f.freePresetPath(presetFolder, preset.Name))
	})
}

// Delete moves a user's preset to where Deleted finds it.
func (f Folder) Delete(name string) error {
	return f.changePresets(func(c Catalog) error {
		old, err := c.own(name)
		if err != nil {
			return err
		}
		return move(old.Path, f.freePresetPath(deletedFolder, name))
	})
}

// Restore makes a deleted sound a preset, under a name that is free.
func (f Folder) Restore(deleted Entry) (restored patchfile.Preset, err error) {
	restored = deleted.Preset
	err = f.changePresets(func(c Catalog) error {
		restored.Name = c.FreeName(restored.Name)
		if err := f.create(restored); err != nil {
			return err
		}
		return os.Remove(deleted.Path)
	})
	return restored, err
}

func (f Folder) freePresetPath(folder, name string) string {
	return unusedPath(filepath.Join(f.path(folder), FileName(name)), patchfile.Extension)
}

// move renames a file, and makes its new folder if that is missing.
func move(path, to string) error {
	err := os.MkdirAll(filepath.Dir(to), 0o755)
	if err == nil {
		err = os.Rename(path, to)
	}
	if err != nil {
		return fmt.Errorf("cannot move %s: %w", path, userfile.Cause(err))
	}
	return nil
}
