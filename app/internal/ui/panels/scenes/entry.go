package scenes

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/ui/widgets"
)

// liveEntry passes each key on at once, so that a footswitch cannot move a half-typed text to another scene.
type liveEntry struct {
	entry  *widgets.Entry
	stored string
}

func newLiveEntry(in fyne.Canvas, placeHolder string, set func(text string)) *liveEntry {
	e := &liveEntry{entry: widgets.NewEntry(placeHolder)}
	e.entry.OnChanged = func(text string) { set(tomltext.CleanName(text)) }
	e.entry.OnSubmitted, e.entry.OnLeave = func(string) { in.Unfocus() }, e.revert
	return e
}

// show follows the stored text, but leaves a space that has just been typed.
func (e *liveEntry) show(stored string) {
	if stored = tomltext.CleanName(stored); stored != e.stored {
		if e.stored = stored; stored != tomltext.CleanName(e.entry.Text) {
			e.revert()
		}
	}
}

// edit puts the cursor in the box of a scene that has just been added.
func (e *liveEntry) edit(in fyne.Canvas, stored string) {
	e.show(stored)
	e.entry.Edit(in, stored)
}

// revert puts the stored text in the box, without passing it on as an edit.
func (e *liveEntry) revert() {
	onChanged := e.entry.OnChanged
	e.entry.OnChanged = nil
	e.entry.SetText(e.stored)
	e.entry.OnChanged = onChanged
}

// songEntry is the box for a scene's song. It takes its text when it is left, because a half-typed name could join a neighbour's song.
type songEntry struct {
	entry *widgets.Entry
	// stored is the song of the scene that has the part with this ID.
	stored string
	part   uint64
}

func newSongEntry(in fyne.Canvas, name func(part uint64, song string)) *songEntry {
	e := &songEntry{entry: widgets.NewEntry("None")}
	e.entry.OnSubmitted = func(string) { in.Unfocus() }
	e.entry.OnLeave = func() {
		if song := tomltext.CleanName(e.entry.Text); song != e.stored {
			e.stored = song
			name(e.part, song)
		}
	}
	return e
}

// show follows the scene. If another has come up, what was typed still goes to the last.
func (e *songEntry) show(scene *setlist.Scene) {
	if part := scene.Parts[0].ID; part != e.part {
		e.entry.OnLeave()
		e.part = part
	} else if scene.Song == e.stored {
		return
	}
	e.stored = scene.Song
	e.entry.SetText(scene.Song)
}

// edit puts the cursor in the box of a scene that has just been added.
func (e *songEntry) edit(in fyne.Canvas, scene *setlist.Scene) {
	e.show(scene)
	e.entry.Edit(in, scene.Song)
}
