// Package offers is the bar that follows up on what the player has just done: it offers to keep the moves made on stage, or to play a take back.
package offers

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/player"
	"morendo/app/internal/instrument/takes"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
	"morendo/internal/userfile"
)

// offer is what the bar asks.
type offer int

const (
	none offer = iota
	moves
	take
	takeOrPhrase
)

// Bar is there while there is an offer. It never takes the keys, and can be ignored.
type Bar struct {
	layout   *shell.Layout
	controls *controls.Group
	shown    offer
	// last is the latest take, and answered the latest whose offer is over.
	last, answered takes.Take
	movedScenes    int
	// takeIsNewer is set if the take was made after the player left the stage. It is then offered before the moves.
	takeIsNewer bool
	file        player.State

	text    *widgets.Label
	content fyne.CanvasObject
}

// New builds it.
func New(layout *shell.Layout, messages *shell.Messages, kit *controls.Kit, work *editor.Editor) *Bar {
	b := &Bar{layout: layout, controls: kit.NewGroup(), text: widgets.NewLabel("", theme.Text)}
	keep := messages.Button("Keep moves", "Make each scene as you last left it on stage. Undo takes that back.", work.KeepMoves)
	play := b.controls.ActionButton(editor.Replay, "Play back")
	keep.SetLit(true)
	play.SetLit(true)
	forMoves, forTake := func() bool { return b.shown == moves }, func() bool { return b.shown >= take }
	b.content = widgets.Plate(widgets.Row(4, widgets.Fixed(2, nil), widgets.Flex(b.text),
		widgets.Fixed(88, keep).When(forMoves),
		widgets.Fixed(88, messages.Button("Drop moves", "Leave every scene as it was prepared.", work.DropMoves)).When(forMoves),
		widgets.Fixed(80, play).When(forTake),
		widgets.Fixed(136, b.controls.ActionButton(editor.Phrase, "Just the last phrase")).When(func() bool { return b.shown == takeOrPhrase }),
		widgets.Fixed(theme.ControlHeight, messages.IconButton("Close the offer", fynetheme.CancelIcon(), "Close this bar. The take stays where it was saved.", func() {
			b.answered = b.last
		})).When(forTake)))
	return b
}

// Cell is the bar's place in a column.
func (b *Bar) Cell() widgets.Cell {
	return widgets.Fixed(widgets.BarHeight, b.content).When(b.IsShown)
}

// IsShown reports whether there is an offer.
func (b *Bar) IsShown() bool { return b.shown != none }

// Show brings it up to date. A take's offer ends when a file starts to play, and with the next recording.
func (b *Bar) Show(now *snapshot.Snapshot) {
	b.controls.Show(now)
	isNew := b.last != now.Recording.Last || b.movedScenes != now.MovedScenes
	b.takeIsNewer = (b.takeIsNewer || b.last != now.Recording.Last) && !now.Window.OnStage
	fileStarts := now.MIDIFile.Playing && !b.file.Playing || now.MIDIFile.Name != b.file.Name
	if b.last, b.movedScenes, b.file = now.Recording.Last, now.MovedScenes, now.MIDIFile; fileStarts || now.Recording.Running {
		b.answered = b.last
	}
	next := none
	switch {
	case b.movedScenes > 0 && (!b.takeIsNewer || b.last == b.answered):
		next = moves
	case b.last != b.answered:
		next = widgets.Choose(b.last.By == editor.Keep, takeOrPhrase, take)
	}
	if next == b.shown && !isNew {
		return
	}
	if b.shown = next; next == moves {
		b.text.SetText("You moved knobs or faders on stage, in " + words.Plural(b.movedScenes, "scene") + ".")
	} else {
		b.text.SetText("Saved " + userfile.Stem(filepath.Base(b.last.Path)))
	}
	b.layout.Update()
}
