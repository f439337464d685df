package instrument

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/store"
)

// Catalog returns the presets as they were last read. Do not modify it.
func (i *Instrument) Catalog() store.Catalog { return i.programs.Load().Catalog }

// Deleted lists the sounds that Restore can bring back.
func (i *Instrument) Deleted() store.Catalog { return i.options.Folder.Deleted() }

// Rescan reads the presets again.
func (i *Instrument) Rescan() {
	catalog, troubles := i.options.Folder.TidyCatalog()
	i.programs.Store(new(i.options.Folder.Programs(catalog)))
	for _, trouble := range troubles {
		if _, told := i.toldOf.LoadOrStore(trouble.Error(), true); !told {
			i.Warn(trouble)
		}
	}
}

// Filter returns the one that Step keeps to.
func (i *Instrument) Filter() store.Filter {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	return i.filter
}

// SetFilter changes it.
func (i *Instrument) SetFilter(filter store.Filter) {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	i.filter = filter
}

// Step loads the nearest preset that the filter shows: the next for 1, and the previous for -1. A search that has found only this one is over.
func (i *Instrument) Step(by int) {
	presets, filter := i.Catalog().Browse(store.Filter{}), i.Filter()
	from := presets.Index(i.Editor.State().Sound.Name)
	for step := 1; step <= len(presets); step++ {
		if index := (max(0, from) + by*step + len(presets)) % len(presets); index != from && filter.Shows(&presets[index]) {
			i.Editor.Load(presets[index].Preset)
			return
		}
	}
	if filter.Words == "" {
		i.Tell("The list that the browser shows has no other preset.")
		return
	}
	filter.Words = ""
	i.SetFilter(filter)
	i.Step(by)
}

// Revert loads the sound as its preset has it.
func (i *Instrument) Revert() error {
	name := i.Editor.State().Sound.Name
	preset, found := i.Catalog().Find(name)
	if !found {
		return fmt.Errorf("there is no preset %q to go back to", name)
	}
	i.Editor.Load(preset)
	return nil
}

// SetFavourite stars a preset, or takes its star away.
func (i *Instrument) SetFavourite(name string, favourite bool) error {
	defer i.Rescan()
	return i.options.Folder.SetFavourite(name, favourite)
}

// SetNumber gives a preset a program number. One that had it gets this preset's in exchange.
func (i *Instrument) SetNumber(name string, number store.Number) error {
	return i.changed(i.options.Folder.SetNumber(name, number), name+" now has program "+cmp.Or(number.String(), "none"))
}

// Owns reports whether a name is that of one of the user's presets.
func (i *Instrument) Owns(name string) bool {
	catalog := i.Catalog()
	index := catalog.Index(name)
	return index >= 0 && catalog[index].Path != ""
}

// Save writes the sound over the user's preset of its name.
func (i *Instrument) Save() error {
	sound := i.Editor.State().Sound
	return i.changed(i.options.Folder.Replace(sound.Name, sound), "Saved "+sound.Name)
}

// SaveAs makes a sound a new preset, and loads it.
func (i *Instrument) SaveAs(sound patchfile.Preset) error {
	sound.Name, sound.Category = tomltext.CleanName(sound.Name), tomltext.CleanName(sound.Category)
	err := i.options.Folder.Add(sound)
	if err == nil {
		i.Editor.Load(sound)
	}
	return i.changed(err, "Saved "+sound.Name)
}

// Rename changes a preset's name and category. Unsaved edits stay unsaved.
func (i *Instrument) Rename(from, to, category string) error {
	i.Rescan()
	renamed, _ := i.Catalog().Find(from)
	renamed.Name, renamed.Category = tomltext.CleanName(to), tomltext.CleanName(category)
	err := i.options.Folder.Replace(from, renamed)
	if err == nil {
		i.Editor.Rename(from, renamed.Name, renamed.Category)
	}
	return i.changed(err, "Renamed to "+renamed.Name)
}

// Delete removes a preset. The sound plays on.
func (i *Instrument) Delete(name string) error {
	return i.changed(i.options.Folder.Delete(name), "Deleted "+name+". The browser's Deleted list can restore it.")
}

// Restore brings back a deleted sound and loads it.
func (i *Instrument) Restore(deleted store.Entry) error {
	restored, err := i.options.Folder.Restore(deleted)
	if err == nil {
		i.Editor.Load(restored)
	}
	return i.changed(err, "Restored "+restored.Name)
}

// Import loads a patch file and adds it to the presets.
func (i *Instrument) Import(path string) error {
	if err := i.openPatch(path); err != nil {
		return err
	}
	sound := i.Editor.State().Sound
	if i.Catalog().Holds(sound) {
		i.Tell("You already have " + sound.Name + ", and it is playing now.")
		return nil
	}
	return i.changed(i.options.Folder.Add(sound), "Imported "+sound.Name)
}

// Export writes the sound to a patch file.
func (i *Instrument) Export(path string) error {
	sound := i.Editor.State().Sound
	return i.changed(store.Write(path, sound.Encode()), "Exported to "+path)
}

func (i *Instrument) changed(err error, news string) error {
	if i.Rescan(); err == nil {
		i.Tell(news)
	}
	return err
}

func (i *Instrument) openPatch(path string) error {
	sound, err := patchfile.Read(path)
	if err == nil {
		i.Editor.Load(i.Catalog().Admit(sound))
	}
	return err
}

// Open takes a patch, a set list, a Scala file, or else a song, which it plays. It is then among the recent files.
func (i *Instrument) Open(path string) error {
	if err := i.openByKind(path); err != nil {
		return err
	}
	return i.ChangeSettings(func(s *store.Settings) { s.NoteOpened(path) })
}

func (i *Instrument) openByKind(path string) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case patchfile.Extension:
		return i.openPatch(path)
	case setlist.Extension:
		return i.OpenSet(path)
	case ".scl":
		return i.openScale(path)
	case ".kbm":
		return i.openKeyMap(path)
	default:
		return i.openSong(path)
	}
}
