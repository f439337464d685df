package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	fynetheme "fyne.io/fyne/v2/theme"
)

// Drop is where a dragged row was let go: on the upper or the lower half of another.
type Drop struct {
	From, On int
	Below    bool
}

// Index returns the dragged row's index once it is in its new place.
func (d Drop) Index() int {
	before := d.On + Choose(d.Below, 1, 0)
	return before - Choose(before > d.From, 1, 0)
}

// rowDrag is the state of a drag. It is the list's, because scrolling gives the rows other items.
type rowDrag struct {
	Drop
	active bool
	onDrop func(Drop)
}

// NewSortableList is NewList for rows that can be dragged into another order.
func NewSortableList(onChoose func(index int), onDrop func(Drop)) *List {
	l := NewList(onChoose)
	l.drag = &rowDrag{onDrop: onDrop}
	l.CreateItem = func() fyne.CanvasObject {
		row := &draggableRow{listRow{list: l}}
		return row.build(row)
	}
	return l
}

// placeLine shows a row's line where the dragged one would land.
func (d *rowDrag) placeLine(line *canvas.Rectangle, index int, size fyne.Size) {
	const thickness = 2
	if line.Hidden = d == nil || !d.active || d.On != index || d.On == d.From; !line.Hidden {
		Place(line, 0, Choose(d.Below, size.Height-thickness, 0), size.Width, thickness)
	}
}

type draggableRow struct{ listRow }

// Dragged is for Fyne. Beyond the list's ends it scrolls.
func (r *draggableRow) Dragged(event *fyne.DragEvent) {
	l, d := r.list, r.list.drag
	if !d.active {
		d.active, d.From = true, r.index
	}
	y := event.AbsolutePosition.Y - PositionOf(l).Y
	inView := max(0, min(l.Size().Height-1, y))
	if y != inView {
		l.ScrollToOffset(l.GetScrollOffset() + max(-rowHeight, min(rowHeight, y-inView)))
	}
	rows := (inView + l.GetScrollOffset()) / (rowHeight + fynetheme.Padding())
	on := min(int(rows), len(l.items)-1)
	if below := rows-float32(on) > 0.5; on != d.On || below != d.Below {
		d.On, d.Below = on, below
		l.Refresh()
	}
}

// DragEnd is for Fyne. A drag that ends on its own row was a click.
func (r *draggableRow) DragEnd() {
	l, d := r.list, r.list.drag
	d.active = false
	switch l.Refresh(); {
	case max(d.From, d.On) >= len(l.items):
	case d.On == d.From:
		l.onChoose(d.From)
	default:
		d.onDrop(d.Drop)
	}
}
