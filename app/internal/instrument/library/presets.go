package library

import (
	"cmp"
	"fmt"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
)

// Presets saves, renames, deletes and restores the user's presets, and says what it has done.
type Presets struct {
	*Index
	editor *editor.Editor
}

// NewPresets returns those of an index. "The sound" in its methods is the one being edited.
func NewPresets(index *Index, work *editor.Editor) *Presets { return &Presets{index, work} }

// Deleted reads the sounds that Restore can bring back.
func (p *Presets) Deleted() store.Catalog { return p.folder.Deleted() }

// Open loads a patch file, without adding it to the presets.
func (p *Presets) Open(path string) error {
	sound, err := patchfile.Read(path)
	if err == nil {
		p.editor.Load(p.Catalog().Admit(sound))
	}
	return err
}

// Revert loads the sound as its preset has it.
func (p *Presets) Revert() error {
	name := p.editor.State().Sound.Name
	preset, found := p.Catalog().Find(name)
	if !found {
		return fmt.Errorf("there is no preset %q to go back to", name)
	}
	p.editor.Load(preset)
	return nil
}

// SetFavourite stars a preset, or takes its star away.
func (p *Presets) SetFavourite(name string, favourite bool) error {
	defer p.Rescan()
	return p.folder.SetFavourite(name, favourite)
}

// SetNumber gives a preset a program number. One that had it gets this preset's in exchange.
func (p *Presets) SetNumber(name string, number store.Number) error {
	return p.conclude(p.folder.SetNumber(name, number), p.news.Tell, name+" now has program "+cmp.Or(number.String(), "none"))
}

// Save writes the sound over the user's preset of its name. The preset keeps any tags and description
// that it has, because a set list's copy of the sound may be older than they are.
func (p *Presets) Save() error {
	p.Rescan()
	sound := p.editor.State().Sound
	stored, _ := p.Catalog().Find(sound.Name)
	sound.Tags, sound.Description = cmp.Or(stored.Tags, sound.Tags), cmp.Or(stored.Description, sound.Description)
	return p.conclude(p.folder.Replace(sound.Name, sound), p.news.Confirm, "Saved "+sound.Name)
}

// Labels is what a preset is listed and found by.
type Labels struct{ Name, Category, Tags, Description string }

// LabelsOf returns a sound's labels.
func LabelsOf(sound *patchfile.Preset) Labels {
	return Labels{sound.Name, sound.Category, sound.Tags, sound.Description}
}

// On returns a sound with these labels, tidied as its file will have them.
func (l Labels) On(sound patchfile.Preset) patchfile.Preset {
	sound.Name, sound.Category = tomltext.CleanName(l.Name), tomltext.CleanName(l.Category)
	sound.Tags, sound.Description = patchfile.CleanTags(l.Tags), tomltext.CleanName(l.Description)
	return sound
}

// SaveAs makes a sound a new preset, and loads it.
func (p *Presets) SaveAs(sound patchfile.Preset) error {
	sound = LabelsOf(&sound).On(sound)
	err := p.folder.Add(sound)
	if err == nil {
		p.editor.Load(sound)
	}
	return p.conclude(err, p.news.Confirm, "Saved "+sound.Name)
}

// Relabel changes a preset's name, category, tags and description. Unsaved edits stay unsaved.
func (p *Presets) Relabel(name string, labels Labels) error {
	p.Rescan()
	stored, _ := p.Catalog().Find(name)
	relabelled := labels.On(stored)
	err := p.folder.Replace(name, relabelled)
	if err == nil {
		p.editor.Rename(name, relabelled)
	}
	if relabelled.Name == name {
		return p.conclude(err, p.news.Tell, "Updated "+name)
	}
	return p.conclude(err, p.news.Tell, "Renamed to "+relabelled.Name)
}

// Delete removes a preset. The sound plays on.
func (p *Presets) Delete(name string) error {
	return p.conclude(p.folder.Delete(name), p.news.Tell, "Deleted "+name+". The browser's Deleted list can restore it.")
}

// Restore brings back a deleted sound and loads it.
func (p *Presets) Restore(deleted store.Entry) error {
	restored, err := p.folder.Restore(deleted)
	if err == nil {
		p.editor.Load(restored)
	}
	return p.conclude(err, p.news.Confirm, "Restored "+restored.Name)
}

// Import loads a patch file and adds it to the presets.
func (p *Presets) Import(path string) error {
	if err := p.Open(path); err != nil {
		return err
	}
	sound := p.editor.State().Sound
	if p.Catalog().Holds(sound) {
		p.news.Confirm("You already have " + sound.Name + ", and it is playing now.")
		return nil
	}
	return p.conclude(p.folder.Add(sound), p.news.Confirm, "Imported "+sound.Name)
}

// Export writes the sound to a patch file.
func (p *Presets) Export(path string) error {
	sound := p.editor.State().Sound
	return p.conclude(store.Write(path, sound.Encode()), p.news.Tell, "Exported to "+path)
}

// conclude reads the presets again after a change of their files, and says a text unless the change has failed.
func (p *Presets) conclude(err error, say func(string), text string) error {
	if p.Rescan(); err == nil {
		say(text)
	}
	return err
}
