package instrument

import (
	"cmp"
	"fmt"
	"slices"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
)

func (i *Instrument) restoreWork() error {
	last, trouble := i.saver.current.Read(i.Catalog())
	i.Warn(trouble)
	// Without a file that can be read, the list is only unsaved.
	var saved setlist.Work
	if last.File != "" {
		saved, trouble = i.options.Folder.ReadSet(last.File, i.Catalog())
	}
	changed := last.File != "" && trouble == nil && saved.Sum != last.Sum
	if changed && saved.Equal(last.List) {
		changed, last.Sum = false, saved.Sum
	}
	i.Editor = editor.New(last, saved.List, i.hear)
	i.saver.revision, i.saver.running = i.Editor.Revision(), last.Running
	if changed {
		title := last.Scenes[last.Scene].Title()
		saved.Scene = max(0, slices.IndexFunc(saved.Scenes, func(s *setlist.Scene) bool { return s.Title() == title }))
		i.Editor.Open(saved, saved.List)
		i.Warn(fmt.Errorf("%s has changed, and plays as it is now: Undo brings back the set as it was left", last.File))
	}
	return i.options.Begin(i.Editor, last.Running)
}

// Sets lists the user's set lists, and those that have been rescued.
func (i *Instrument) Sets() (own, rescued []store.SetFile) {
	return i.options.Folder.Sets(), i.options.Folder.RescuedSets()
}

// NewSet starts a set list with the scene that plays.
func (i *Instrument) NewSet() { i.Editor.NewSet(i.options.Folder.FreeSetName("My set")) }

// OpenTour plays the built-in set list.
func (i *Instrument) OpenTour() {
	tour := store.Tour()
	i.Editor.Open(tour, tour.List)
}

// OpenSet plays a set list's first scene.
func (i *Instrument) OpenSet(path string) error {
	work, err := i.options.Folder.OpenSet(path, i.Catalog())
	if err != nil {
		return err
	}
	var saved setlist.List
	if work.File != "" {
		saved = work.List
	}
	i.Editor.Open(work, saved)
	return nil
}

// SaveSet writes the set list to the file that it came from, or else among the user's own.
func (i *Instrument) SaveSet() error {
	known, news := i.Editor.State().Origin, ""
	if known.File != "" && store.OriginOf(known.File) != known {
		news = ". The file had changed: the earlier versions have it as it was"
	}
	err := i.Editor.SaveSet(i.options.Folder.SaveSet)
	if err == nil {
		i.Tell("Saved to " + i.Editor.State().File + news)
	}
	return err
}

// ExportSet writes a copy of the set list, or of the scene if none is open.
func (i *Instrument) ExportSet(path string) error {
	state := i.Editor.State()
	state.Name = cmp.Or(state.Name, state.Playing.Title())
	err := store.Write(path, state.List.Encode())
	if err == nil {
		i.Tell("Exported to " + path)
	}
	return err
}

// Advance steps through the set list, or through the presets if none is open. It spares a split or a layer, of which a preset would replace one part.
func (i *Instrument) Advance(by int) {
	switch {
	case i.Editor.StepScene(by):
	case len(i.Editor.State().Playing.Parts) > 1:
		i.Tell("To step from a split or a layer, put it in a set list.")
	default:
		i.Step(by)
	}
}
