package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"morendo/app/internal/ui/theme"
)

// NewChip returns a small button, hidden at first, for a ChipRow.
func NewChip(icon fyne.Resource, onTap func()) *Button {
	b := NewIconButton("", icon, onTap)
	b.Hidden, b.Ink, b.label.TextSize, b.iconSide, b.box.CornerRadius = true, theme.Offset, theme.SmallText+0.5, 13, ChipHeight/2
	return b
}

// ChipHeight is that of a ChipRow.
const ChipHeight = 20

// ChipRow sets the visible chips to the right, as wide as their texts if there is room. Refresh it when they change.
func ChipRow(chips []*Button) *fyne.Container {
	row := container.New(chipLine(chips))
	for _, chip := range chips {
		row.Objects = append(row.Objects, chip)
	}
	return row
}

type chipLine []*Button

func (chipLine) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l chipLine) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	const gap, padding = 4, 30
	room := func(chip *Button) float32 {
		return Choose(chip.Hidden, 0, WidthOf(chip.label, chip.text)+padding+gap)
	}
	total := float32(0)
	for _, chip := range l {
		total += room(chip)
	}
	x, squeeze := max(0, size.Width-total)+gap, min(1, size.Width/max(1, total))
	for _, chip := range l {
		Place(chip, float32(int(x)), 0, float32(int(squeeze*room(chip)-gap)), size.Height)
		x += squeeze * room(chip)
	}
}
