package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"morendo/app/internal/ui/theme"
)

// Cell is an object's part of a row or column.
type Cell struct {
	object fyne.CanvasObject
	size   func() float32
	share  float32 // of what the sizes leave
}

// Fixed gives an object a width in a row, or a height in a column.
func Fixed(size float32, object fyne.CanvasObject) Cell { return Grow(size, 0, object) }

// Varying is Fixed for a size that changes. Refresh the container when it does.
func Varying(size func() float32, object fyne.CanvasObject) Cell {
	return Cell{object: object, size: size}
}

// Flex gives an object an equal share of what is left.
func Flex(object fyne.CanvasObject) Cell { return Grow(0, 1, object) }

// Grow gives an object a size, and a share of what is left.
func Grow(size, share float32, object fyne.CanvasObject) Cell {
	return Cell{object, func() float32 { return size }, share}
}

// Space is an empty Flex.
func Space() Cell { return Flex(nil) }

// Row lays cells out from left to right. A hidden one takes no room.
func Row(gap float32, cells ...Cell) *fyne.Container { return newLine(&line{gap: gap, cells: cells}) }

// Column is Row from top to bottom.
func Column(gap float32, cells ...Cell) *fyne.Container {
	return newLine(&line{vertical: true, gap: gap, cells: cells})
}

func newLine(l *line) *fyne.Container {
	c := container.New(l)
	for _, cell := range l.cells {
		if cell.object != nil {
			c.Objects = append(c.Objects, cell.object)
		}
	}
	return c
}

type line struct {
	vertical bool
	gap      float32
	cells    []Cell
}

func (c Cell) shown() bool { return c.object == nil || c.object.Visible() }

func (*line) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l *line) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	left, shares := choose(l.vertical, size.Height, size.Width)+l.gap, float32(0)
	for _, cell := range l.cells {
		if cell.shown() {
			left -= cell.size() + l.gap
			shares += cell.share
		}
	}
	at := float32(0)
	for _, cell := range l.cells {
		if !cell.shown() {
			continue
		}
		length := cell.size() + left*cell.share/max(1, shares)
		from, to := float32(int(at+0.5)), float32(int(at+length+0.5)) // whole units keep edges crisp
		if at += length + l.gap; cell.object != nil && l.vertical {
			Place(cell.object, 0, from, size.Width, to-from)
		} else if cell.object != nil {
			Place(cell.object, from, 0, to-from, size.Height)
		}
	}
}

// Stack lays objects over each other, inside margins.
type Stack struct {
	X, Y float32
	Min  fyne.Size
}

// MinSize is for Fyne.
func (s Stack) MinSize([]fyne.CanvasObject) fyne.Size { return s.Min }

// Layout is for Fyne.
func (s Stack) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	for _, object := range objects {
		Place(object, s.X, s.Y, size.Width-2*s.X, size.Height-2*s.Y)
	}
}

// Of returns the container.
func (s Stack) Of(objects ...fyne.CanvasObject) *fyne.Container { return container.New(s, objects...) }

// Panel puts content on a rounded plate.
func Panel(content fyne.CanvasObject) *fyne.Container {
	return Stack{}.Of(Box(theme.Panel, theme.Radius+3), Stack{X: 12, Y: theme.Gap}.Of(content))
}

// Pages returns a stack that shows one of its objects, and the function that chooses which.
func Pages(pages ...fyne.CanvasObject) (stack *fyne.Container, show func(index int)) {
	stack = Stack{}.Of(pages...)
	show = func(index int) {
		for i, page := range pages {
			SetVisible(page, i == index)
		}
	}
	show(0)
	return stack, show
}
