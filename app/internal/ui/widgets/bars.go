package widgets

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"morendo/app/internal/ui/theme"
)

// Bar is a part, over the keys that it plays.
type Bar struct {
	Name          string
	Keys          [2]uint8
	Chosen, Muted bool
}

// BarGestures is what can be done to the bars. An end is 0 for the low one and 1 for the high.
type BarGestures interface {
	Choose(bar int)
	Drag(started bool)
	MoveEnd(bar, end int, key uint8)
}

// Bars lies above a Piano, and is as wide.
type Bars struct {
	Hint
	// Locked bars can be chosen, but not dragged.
	Locked   bool
	gestures BarGestures
	piano    *Piano
	bars     []Bar
	lanes    []int
	grip     *grip
	dragging bool
}

type grip struct{ bar, end int }

const laneHeight, mostLanesHeight = 19, 3 * 19

// NewBars returns none.
func NewBars(piano *Piano, gestures BarGestures) *Bars {
	b := &Bars{piano: piano, gestures: gestures}
	var boxes [len(theme.Parts)]*canvas.Rectangle
	var names [len(theme.Parts)]*canvas.Text
	var objects []fyne.CanvasObject
	for i := range boxes {
		boxes[i], names[i] = Box(nil, 4), Text(theme.SmallText, nil, true)
		objects = append(objects, boxes[i], names[i])
	}
	b.Init(b, func(fyne.Size) {
		for i, box := range boxes {
			if box.Hidden, names[i].Hidden = i >= len(b.bars), i >= len(b.bars); box.Hidden {
				continue
			}
			bar, colour := b.bars[i], Choose(b.bars[i].Muted, theme.Disabled, theme.Parts[i])
			box.FillColor, names[i].Color = Choose(bar.Chosen, colour, theme.Mix(theme.Panel, colour, 0.35)), Choose(bar.Chosen, theme.Background, theme.Text)
			left, right, top, height := b.bounds(i)
			Place(box, left, top, right-left-1, height-2)
			names[i].TextSize = min(theme.SmallText, height-3)
			Write(names[i], Choose(names[i].TextSize > 8, bar.Name, ""), left+3, top, right-left-7, height-2)
		}
	}, objects...)
	return b
}

// Set gives each bar the top lane in which it overlaps no other.
func (b *Bars) Set(bars []Bar) {
	if slices.Equal(bars, b.bars) {
		return
	}
	b.bars, b.lanes = bars, b.lanes[:0]
	for _, bar := range bars {
		var taken [len(theme.Parts)]bool
		for other, lane := range b.lanes {
			taken[lane] = taken[lane] || bars[other].Keys[0] <= bar.Keys[1] && bar.Keys[0] <= bars[other].Keys[1]
		}
		b.lanes = append(b.lanes, slices.Index(taken[:], false))
	}
	b.Refresh()
}

// Bars returns those on show.
func (b *Bars) Bars() []Bar { return b.bars }

func (b *Bars) laneCount() float32 {
	if len(b.lanes) == 0 {
		return 0
	}
	return float32(1 + slices.Max(b.lanes))
}

// Height is what the lanes need.
func (b *Bars) Height() float32 { return min(mostLanesHeight, laneHeight*b.laneCount()) }

// bounds leaves a stub of a bar whose keys are out of view, so that it can still be reached.
func (b *Bars) bounds(bar int) (left, right, top, height float32) {
	const stub = 10
	keys, height := b.bars[bar].Keys, b.Height()/b.laneCount()
	left, right = b.edge(int(keys[0])), b.edge(int(keys[1])+1)
	return min(left, b.Size().Width-stub), max(right, stub), height * float32(b.lanes[bar]), height
}

// at returns the narrowest bar at a position, or -1.
func (b *Bars) at(position fyne.Position) (found int) {
	found, narrowest := -1, b.Size().Width+1
	for i := range b.bars {
		if left, right, top, height := b.bounds(i); position.X >= left && position.X <= right && position.Y >= top && position.Y <= top+height && right-left < narrowest {
			found, narrowest = i, right-left
		}
	}
	return found
}

// Tapped is for Fyne.
func (b *Bars) Tapped(event *fyne.PointEvent) {
	if bar := b.at(event.Position); bar >= 0 {
		b.gestures.Choose(bar)
	}
}

// Dragged is for Fyne.
func (b *Bars) Dragged(event *fyne.DragEvent) {
	if !b.dragging {
		b.dragging = true
		if b.grip = b.gripAt(event.Position.Subtract(event.Dragged)); b.grip != nil {
			b.gestures.Drag(true)
		}
	}
	if b.grip != nil {
		b.gestures.MoveEnd(b.grip.bar, b.grip.end, uint8(max(0, min(127, b.keyAbove(event.Position.X)-b.grip.end))))
	}
}

func (b *Bars) gripAt(position fyne.Position) *grip {
	const reach = 30
	bar := b.at(position)
	if bar < 0 || b.Locked {
		return nil
	}
	left, right, _, _ := b.bounds(bar)
	if min(position.X-left, right-position.X) > reach {
		return nil
	}
	return &grip{bar, Choose(position.X-left < right-position.X, 0, 1)}
}

// DragEnd is for Fyne.
func (b *Bars) DragEnd() {
	if b.grip != nil {
		b.gestures.Drag(false)
	}
	b.grip, b.dragging = nil, false
}

// edge is where a key begins at the back of the keyboard, or else the side beyond which it lies.
func (b *Bars) edge(key int) float32 {
	switch index := key - int(b.piano.look.Lowest); {
	case index <= 0:
		return 0
	case index >= b.piano.keyCount():
		return b.Size().Width
	case isBlack(index - 1):
		x, width, _ := b.piano.KeyBounds(index - 1)
		return x + width
	default:
		x, _, _ := b.piano.KeyBounds(index)
		return x
	}
}

// keyAbove returns the key whose edge is nearest. Beyond the sides that is 0 or 128, which takes in every key out of view.
func (b *Bars) keyAbove(x float32) (key int) {
	if x < 0 || x > b.Size().Width {
		return Choose(x < 0, 0, 128)
	}
	for key = int(b.piano.look.Lowest); x > (b.edge(key)+b.edge(key+1))/2; {
		key++
	}
	return key
}
