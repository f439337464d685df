// Package scenes is the set list in the editor: its sheet, and the bar that shows the present scene above the graph.
package scenes

import (
	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
)

// BarNeeds is what the bar uses.
type BarNeeds struct {
	Layout   *shell.Layout
	Messages *shell.Messages
	Kit      *controls.Kit
	// OpenSheet shows the set list, and GoOnStage the stage view.
	Save, OpenSheet, GoOnStage func()
}

// Bar is there while a set list is open. The scene's note is beside its name if it fits. If not,
// it is under it, as long as the window has room. Hovering shows a note that is cut short even so.
type Bar struct {
	layout                *shell.Layout
	controls              *controls.Group
	place, name, sideNote *widgets.Label
	underNote             *widgets.Wrapped
	save                  saveButton
	content               fyne.CanvasObject
	listed                bool
}

const (
	// noteShare is the side note's room, as a multiple of the name's.
	noteShare = 1.5
	// The bar's buttons and margins take sideMargins from the name and the side note, and underMargins from the note under them.
	sideMargins, underMargins = 318, 24
)

// NewBar builds it.
func NewBar(needs BarNeeds) *Bar {
	b := &Bar{layout: needs.Layout, controls: needs.Kit.NewGroup(), save: newSaveButton("Save set", needs.Messages, needs.Save)}
	previous := b.controls.Action(editor.Previous, "The previous scene (Page Up).", widgets.NewIconButton("", fynetheme.MoveUpIcon(), nil))
	next := b.controls.Action(editor.Next, "The next scene (Page Down).", widgets.NewIconButton("", fynetheme.MoveDownIcon(), nil))
	b.place, b.name = widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignCenter), widgets.NewLabel("", theme.Text).Styled(theme.LargeText, true)
	b.sideNote, b.underNote = widgets.NewLabel("", theme.Dim), widgets.NewWrapped(theme.Dim)
	b.name.OnTap, b.sideNote.OnHover = needs.OpenSheet, func(over bool) { needs.Messages.Hint(b.sideNote.Text())(over) }
	b.underNote.OnHover = b.sideNote.OnHover
	row := widgets.Row(4, widgets.Fixed(34, previous), widgets.Fixed(34, next), widgets.Fixed(76, b.place), widgets.Flex(b.name),
		widgets.Grow(0, noteShare, b.sideNote).When(func() bool { return b.sideNote.Text() != "" && !b.noteIsUnder() }),
		widgets.Fixed(76, b.save.Button), widgets.Fixed(60, needs.Messages.Button("Stage", "Fill the screen with what a gig needs (F11).", needs.GoOnStage)))
	b.content = widgets.Plate(widgets.Column(0, widgets.Fixed(theme.ControlHeight, row), widgets.Flex(widgets.Stack{X: 6}.Of(b.underNote)).When(b.noteIsUnder)))
	return b
}

// Cell is the bar's place in a column.
func (b *Bar) Cell() widgets.Cell {
	return widgets.Fixed(widgets.BarHeight, b.content).Wanting(b.noteHeight).When(func() bool { return b.listed })
}

// noteHeight is what the note needs under the name, in a bar of some width.
func (b *Bar) noteHeight(width float32) float32 {
	if fyne.MeasureText(b.sideNote.Text(), theme.BodyText, fyne.TextStyle{}).Width <= (width-sideMargins)*noteShare/(1+noteShare) {
		return 0
	}
	return b.underNote.HeightAt(width - underMargins)
}

func (b *Bar) noteIsUnder() bool {
	return b.content != nil && b.content.Size().Height >= widgets.BarHeight+widgets.WrappedLineHeight
}

// Show brings it up to date.
func (b *Bar) Show(now *snapshot.Snapshot) {
	if !b.controls.Show(now) {
		return
	}
	b.place.SetText(words.ScenePlace(&now.State))
	b.name.SetText(now.Playing.FullTitle())
	b.save.show(now)
	if note := tomltext.CleanName(now.Playing.Note); b.listed != now.Listed || note != b.sideNote.Text() {
		b.listed = now.Listed
		b.sideNote.SetText(note)
		b.underNote.SetText(note)
		b.layout.Update()
	}
}

// saveButton saves the set list, and has a dot while that has unsaved edits.
type saveButton struct {
	*widgets.Button
	text string
}

func newSaveButton(text string, messages *shell.Messages, save func()) saveButton {
	const hint = "Write the set list and its sounds to its file. A dot marks unsaved edits, which outlast a restart."
	return saveButton{messages.Button(text, hint, save), text}
}

func (b saveButton) show(now *snapshot.Snapshot) {
	b.SetText(b.text + words.If(now.SetUnsaved, words.EditedMark))
}
