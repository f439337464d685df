package ui

import (
	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

// sheet takes the place of the pages. It is what Morendo has for
// dialogs: the six knobs, the keyboard and Panic stay in reach.
type sheet struct {
	view         *View
	title, aside *widgets.Label
	// back, if set, shows the sheet that this one was opened from.
	back func()
	body *fyne.Container
	// update keeps the open sheet in step with the instrument.
	update func()
	// forTyping is one that is of no use without its box, so Esc leaves both at once.
	forTyping bool
	// live has the content of the sheets that are built once.
	live map[string]fyne.CanvasObject
}

func (s *sheet) build(v *View) fyne.CanvasObject {
	*s = sheet{view: v, title: widgets.NewLabel("", theme.Text).Styled(theme.LargeText, true), body: widgets.Stack{}.Of(), live: map[string]fyne.CanvasObject{}}
	s.aside = widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignTrailing)
	closer := v.iconButton("Close", fynetheme.CancelIcon(), "Close this sheet (Esc).", s.leave)
	header := widgets.Row(theme.Gap, widgets.Flex(s.title), widgets.Flex(s.aside), widgets.Fixed(theme.ControlHeight, closer))
	v.onFrame = append(v.onFrame, func() {
		if s.update != nil && v.slowFrame() {
			s.update()
		}
	})
	return widgets.Panel(widgets.Column(6, widgets.Fixed(theme.ControlHeight, header), widgets.Flex(s.body)))
}

func (s *sheet) isOpen() bool { return s.title.Text() != "" }

func (s *sheet) show(title string, content fyne.CanvasObject, update func()) {
	if s.view.stage.shown {
		return // it would be out of sight, and take the keys
	}
	s.replace(title, []fyne.CanvasObject{content})
	if s.update = update; update != nil {
		update()
	}
	s.body.Refresh()
}

func (s *sheet) close() { s.replace("", nil) }

func (s *sheet) leave() {
	back := s.back
	if s.close(); back != nil {
		back()
	}
}

func (s *sheet) replace(title string, content []fyne.CanvasObject) {
	if s.view.closeCard(); s.isOpen() {
		s.view.canvas.Unfocus() // a hidden entry would go on swallowing the piano's keys
	}
	s.title.SetText(title)
	s.aside.SetText("")
	s.body.Objects, s.update, s.back, s.forTyping = content, nil, nil, false
	s.view.layOut()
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
