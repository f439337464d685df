package ui

import (
	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

// sheet takes the place of the right-hand panels. It is what Morendo has for
// dialogs: the envelope, the keyboard and Panic stay in reach.
type sheet struct {
	canvas fyne.Canvas
	title  *widgets.Label
	body   *fyne.Container
	turnTo func(page int)
	// update keeps the open sheet in step with the instrument.
	update func()
	// live has the content of the sheets that are built once.
	live  map[string]fyne.CanvasObject
	stage *stage
}

func (s *sheet) over(v *View, panels fyne.CanvasObject) (both *fyne.Container) {
	s.canvas, s.title, s.body = v.window.Canvas(), widgets.NewLabel("", theme.Text).Styled(theme.LargeText, true), widgets.Stack{}.Of()
	s.live, s.stage = map[string]fyne.CanvasObject{}, &v.stage
	closer := widgets.NewIconButton("", fynetheme.CancelIcon(), s.close)
	header := widgets.Row(0, widgets.Flex(s.title), widgets.Fixed(theme.ControlHeight, closer))
	both, s.turnTo = widgets.Pages(panels, widgets.Panel(widgets.Column(theme.Gap, widgets.Fixed(theme.ControlHeight, header), widgets.Flex(s.body))))
	v.onFrame = append(v.onFrame, func() {
		if s.update != nil && v.slowFrame() {
			s.update()
		}
	})
	return both
}

func (s *sheet) show(title string, content fyne.CanvasObject, update func()) {
	if s.close(); s.stage.shown {
		return // it would be out of sight, and take the keys
	}
	s.title.SetText(title)
	if s.body.Objects, s.update = []fyne.CanvasObject{content}, update; update != nil {
		update()
	}
	s.turnTo(1)
	s.body.Refresh()
}

func (s *sheet) close() {
	if s.title.Text() != "" {
		s.canvas.Unfocus() // a hidden entry would go on swallowing the piano's keys
	}
	s.title.SetText("")
	s.body.Objects, s.update = nil, nil
	s.turnTo(0)
}

// showLiveSheet shows one that is built at its first showing, and follows the editor while it is open.
func (v *View) showLiveSheet(title string, build func(follow func(show func(*editor.State))) fyne.CanvasObject) {
	if v.sheet.live[title] == nil {
		v.sheet.live[title] = build(func(show func(*editor.State)) {
			v.onEdit = append(v.onEdit, func(state *editor.State) {
				if v.sheet.title.Text() == title {
					show(state)
				}
			})
		})
	}
	v.sheet.show(title, v.sheet.live[title], nil)
	v.seen = revisions{}
	v.showEdits()
}

func (v *View) toggleSheet(title string, show func()) {
	if v.sheet.title.Text() == title {
		v.sheet.close()
	} else {
		show()
	}
}

// line is a row of a form.
func line(cells ...widgets.Cell) widgets.Cell {
	const fitsAnEntry = theme.ControlHeight + 2
	return widgets.Fixed(fitsAnEntry, widgets.Row(6, cells...))
}

// field is a line that starts with a name.
func field(name string, cells ...widgets.Cell) widgets.Cell {
	return line(append([]widgets.Cell{widgets.Fixed(72, widgets.NewLabel(name, theme.Dim))}, cells...)...)
}

// remark is wrapped text, flush with the lines around it.
func remark(text fyne.CanvasObject) widgets.Cell { return widgets.Flex(widgets.Stack{X: -5}.Of(text)) }
