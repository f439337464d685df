package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

// card is a small form about the sound being edited, and goes with that sound. It floats under the top bar, and leaves all else to be seen and used.
type card struct {
	view   *View
	layer  *fyne.Container
	part   uint64
	height func() float32
}

const cardWidth, cardMargin = 400, 12

func (v *View) cardLayer() fyne.CanvasObject {
	c := &v.card
	c.view, c.layer = v, container.New(c)
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		if state.Edited().ID != c.part {
			v.closeCard()
		}
	})
	return c.layer
}

// MinSize is for Fyne.
func (*card) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

// Layout is for Fyne. In a wide window the card keeps clear of the right-hand side.
func (c *card) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const top = 46
	if !c.view.narrow {
		size.Width -= sideWidth
	}
	for _, object := range objects {
		widgets.Place(object, float32(int(size.Width-cardWidth)/2), top, cardWidth, c.height())
	}
}

func (c *card) isOpen() bool { return len(c.layer.Objects) > 0 }

func (v *View) closeCard() {
	if c := &v.card; c.isOpen() {
		v.canvas.Unfocus() // a hidden entry would go on swallowing the piano's keys
		c.layer.Objects = nil
		c.layer.Refresh()
	}
}

// ask shows a form that stays, with the reason, until what it does succeeds.
func (v *View) ask(title, verb string, do func() error, entries []*widgets.Entry, lines ...widgets.Cell) {
	if v.closeCard(); v.stage.shown {
		return
	} else if v.sheet.forTyping {
		v.sheet.close()
	}
	v.showEdits()
	c, reason := &v.card, widgets.NewComplaint(cardWidth-2*cardMargin)
	c.part, reason.OnChange = v.state.Edited().ID, c.layer.Refresh
	submit := func() {
		if v.showEdits(); !c.isOpen() {
			return
		} else if err := do(); err != nil {
			reason.SetText(sentence(err.Error()) + ".")
		} else {
			v.status.dismiss()
			v.closeCard()
		}
	}
	for _, entry := range entries {
		entry.OnSubmitted, entry.OnChanged = func(string) { submit() }, func(string) { reason.SetText("") }
	}
	confirm := widgets.NewButton(verb, submit)
	confirm.SetLit(true)
	cells := append([]widgets.Cell{widgets.Fixed(22, widgets.NewLabel(title, theme.Text).Styled(theme.LargeText, true))}, lines...)
	cells = append(cells, reason.Cell(), line(widgets.Space(), widgets.Fixed(84, widgets.NewButton("Cancel", v.closeCard)), widgets.Fixed(84, confirm)))
	c.height = func() float32 { return widgets.Length(theme.Gap, cells) + 2*cardMargin }
	c.layer.Add(widgets.Stack{}.Of(widgets.NewBackdrop(), widgets.Stack{X: cardMargin, Y: cardMargin}.Of(widgets.Column(theme.Gap, cells...))))
	c.layer.Refresh()
}
