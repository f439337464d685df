package library

import (
	"fmt"
	"slices"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
)

// Autosave keeps the editor's work on disk from one run to the next, and rescues
// the edits that another sound or set list displaces. Only one goroutine may use it at a time.
type Autosave struct {
	index   *Index
	editor  *editor.Editor
	current store.Current
	// revision and running are as they were last written.
	revision  int64
	running   bool
	displaced editor.Displaced
}

// Resume returns an editor with the work that the last run left, or with the first sound if there has been none.
// The editor passes its changes to hear. Crashed is set if that run had a set list open, and did not quit.
func Resume(index *Index, first patchfile.Preset, hear func(editor.Heard)) (_ *editor.Editor, _ *Autosave, crashed bool) {
	a := &Autosave{index: index, current: store.Current{Folder: index.folder, First: first}}
	last, trouble := a.current.Read(index.Catalog())
	index.news.Warn(trouble)
	// Without a file that can be read, the list is only unsaved.
	var saved setlist.Work
	if last.File != "" {
		saved, trouble = index.folder.ReadSet(last.File, index.Catalog())
	}
	changed := last.File != "" && trouble == nil && saved.Sum != last.Sum
	if changed && saved.Equal(last.List) {
		changed, last.Sum = false, saved.Sum
	}
	a.editor = editor.New(last, saved.List, hear)
	a.revision, a.running = a.editor.Revision(), last.Running
	if changed {
		title := last.Scenes[last.Scene].FullTitle()
		saved.Scene = max(0, slices.IndexFunc(saved.Scenes, func(s *setlist.Scene) bool { return s.FullTitle() == title }))
		a.editor.Open(saved, saved.List)
		index.news.Warn(fmt.Errorf("%s has changed, and plays as it is now: Undo brings back the set as it was left", last.File))
	}
	return a.editor, a, last.Running
}

// Behind reports whether the editor has changes that are not on disk.
func (a *Autosave) Behind() bool { return a.editor.Revision() != a.revision }

// Save writes the work if it has changed. Running says that the run goes on, so that the next can tell a crash from a quit.
func (a *Autosave) Save(running bool) error {
	revision := a.editor.Revision()
	if revision == a.revision && (running == a.running || !a.editor.State().Listed) {
		return nil
	}
	work := a.editor.State().Work
	if err := a.rescue(); err != nil {
		return err
	}
	work.Running = running
	if err := a.current.Write(work); err != nil {
		return err
	}
	a.revision, a.running = revision, running
	return nil
}

// rescue stores the displaced sounds and set lists, and keeps them for the next try if it fails.
func (a *Autosave) rescue() error {
	taken, d := a.editor.TakeDisplaced(), &a.displaced
	d.Sounds, d.Lists = append(d.Sounds, slices.DeleteFunc(taken.Sounds, a.index.Catalog().Holds)...), append(d.Lists, taken.Lists...)
	if err := a.index.folder.Rescue(d.Sounds, d.Lists); err != nil {
		return err
	}
	if len(d.Sounds) > 0 {
		a.index.news.Tell("Your edits to " + d.Sounds[len(d.Sounds)-1].Name + " are kept: undo, or look under “Deleted, unsaved” in the browser.")
	}
	*d = editor.Displaced{}
	return nil
}
