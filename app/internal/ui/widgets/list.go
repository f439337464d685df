package widgets

import (
	"cmp"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"morendo/app/internal/ui/theme"
)

// Item is a row of a List.
type Item struct {
	Number, Name, Detail string
	Chosen, Starred      bool
	// A Heading is bold, and the arrow keys pass over it. The rows under one are Indented.
	Heading, Indented bool
	// Accent, if set, is the row's own colour.
	Accent color.Color
}

// List is a long list, of which only the visible rows exist.
type List struct {
	widget.List
	// OnStar, if set, gives each row a star to click.
	OnStar func(index int)
	// Plain is for one with no numbers, which a box steers: a click leaves the keyboard there.
	Plain    bool
	onChoose func(index int)
	// drag is nil unless the rows can be dragged.
	drag    *rowDrag
	items   []Item
	focused bool
}

// NewList returns an empty one. A click or an arrow key chooses a row.
func NewList(onChoose func(index int)) *List {
	l := &List{onChoose: onChoose}
	l.HideSeparators = true
	l.Length = func() int { return len(l.items) }
	l.CreateItem = func() fyne.CanvasObject {
		row := &listRow{list: l}
		return row.build(row)
	}
	l.UpdateItem = func(index int, object fyne.CanvasObject) {
		if row, ok := object.(interface{ showItem(index int) }); ok {
			row.showItem(index)
		}
	}
	l.ExtendBaseWidget(l)
	return l
}

// Items returns the rows.
func (l *List) Items() []Item { return l.items }

// SetItems replaces the rows, and brings the chosen one into view if it has moved.
func (l *List) SetItems(items []Item) {
	if !slices.Equal(items, l.items) {
		moved := len(items) != len(l.items) || slices.IndexFunc(items, isChosen) != l.chosen()
		l.items = items
		if l.Refresh(); moved {
			l.ScrollTo(max(0, l.chosen()))
		}
	}
}

// Resize keeps the chosen row in view.
func (l *List) Resize(size fyne.Size) {
	if size != l.Size() {
		l.List.Resize(size)
		l.ScrollTo(max(0, l.chosen()))
	}
}

func isChosen(item Item) bool { return item.Chosen }

func (l *List) chosen() int { return slices.IndexFunc(l.items, isChosen) }

// TypedKey is for Fyne.
func (l *List) TypedKey(key *fyne.KeyEvent) {
	for index := l.chosen() - arrow(key); arrow(key) != 0 && index >= 0 && index < len(l.items); index -= arrow(key) {
		if !l.items[index].Heading {
			l.onChoose(index)
			return
		}
	}
}

// FocusGained is for Fyne.
func (l *List) FocusGained() { l.setFocused(true) }

// FocusLost is for Fyne.
func (l *List) FocusLost() { l.setFocused(false) }

func (l *List) setFocused(focused bool) {
	l.focused = focused
	l.Refresh()
}

type listRow struct {
	Hint
	list  *List
	index int
}

const rowHeight = 23

func (r *listRow) showItem(index int) {
	r.index = index
	r.Refresh()
}

// build draws the row as some widget, which is the row or embeds it.
func (r *listRow) build(self fyne.Widget) fyne.Widget {
	list, dropLine := r.list, Box(theme.Text, 0)
	box, name, detail := Box(nil, theme.Radius-2), Text(theme.BodyText, nil, false), Text(theme.SmallText, nil, false)
	number, star := Text(theme.SmallText, nil, false), new(canvas.Image)
	number.Alignment, name.Alignment, detail.Alignment = fyne.TextAlignTrailing, fyne.TextAlignLeading, fyne.TextAlignTrailing
	r.Init(self, func(size fyne.Size) {
		const margin = 10
		numberWidth := Choose[float32](list.Plain, 0, 32)
		if r.index >= len(list.items) {
			return
		}
		item := list.items[r.index]
		indent := Choose[float32](item.Indented, 14, 0)
		name.TextStyle.Bold = item.Heading
		list.drag.placeLine(dropLine, r.index, size)
		detailWidth := min(120, WidthOf(detail, item.Detail)+1)
		box.FillColor = Choose(item.Chosen, cmp.Or(item.Accent, theme.Amp), Choose(r.hovered, theme.Control, theme.Panel))
		box.StrokeColor, box.StrokeWidth = theme.Text, Choose[float32](list.focused && r.index == max(0, list.chosen()), 2, 0)
		name.Color, detail.Color = Choose(item.Chosen, theme.Background, theme.Text), Choose(item.Chosen, theme.Background, theme.Dim)
		Place(box, 0, 0, size.Width, size.Height)
		number.Color = Choose(item.Chosen, detail.Color, cmp.Or(item.Accent, detail.Color))
		if star.Hidden = list.OnStar == nil || !item.Starred && !r.hovered && !item.Chosen; list.OnStar != nil {
			size.Width -= starWidth - margin
			Centre(star, fyne.NewPos(size.Width-2, size.Height/2), 15)
		}
		if look := stars[starLook{item.Starred, item.Chosen}]; star.Resource != look && !star.Hidden {
			star.Resource = look
			star.Refresh()
		}
		Write(number, item.Number, 0, 0, numberWidth, size.Height)
		Write(name, item.Name, numberWidth+margin+indent, 0, size.Width-3*margin-numberWidth-indent-detailWidth, size.Height)
		Write(detail, item.Detail, size.Width-margin-detailWidth-4, 0, detailWidth, size.Height)
	}, box, number, name, detail, star, dropLine)
	return self
}

func (r *listRow) MinSize() fyne.Size { return fyne.NewSize(0, rowHeight) }

func (r *listRow) Tapped(event *fyne.PointEvent) {
	if r.list.OnStar != nil && event.Position.X > r.Size().Width-starWidth {
		r.list.OnStar(r.index)
		return
	}
	if !r.list.Plain {
		canvasOf(r.list).Focus(r.list)
	}
	r.list.onChoose(r.index)
}
