package widgets

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
)

// Progress is a bar that a click, a drag or an arrow key moves.
type Progress struct {
	control
	onSeek   func(share float32)
	share    float32
	dragging bool
}

// NewProgress returns an empty one. A drag is reported at its end.
func NewProgress(onSeek func(share float32)) *Progress {
	p, track, bar, focus := &Progress{onSeek: onSeek}, Box(theme.Track, 2), Box(theme.Amp, 2), Box(theme.None, theme.Radius)
	p.Init(p, func(size fyne.Size) {
		thickness := Choose[float32](p.hovered || p.dragging, 9, 5)
		bar.Hidden = p.share == 0
		p.ring(focus)
		Place(track, 0, (size.Height-thickness)/2, size.Width, thickness)
		Place(bar, 0, (size.Height-thickness)/2, size.Width*p.share, thickness)
		Place(focus, -3, 0, size.Width+6, size.Height)
	}, track, bar, focus)
	return p
}

// Set fills it, to the nearest unit of width.
func (p *Progress) Set(share float32) {
	if width := max(1, p.Size().Width); !p.dragging {
		update(&p.Drawing, &p.share, float32(int(min(1, share)*width))/width)
	}
}

func (p *Progress) moveTo(x float32) {
	update(&p.Drawing, &p.share, max(0, min(1, x/max(1, p.Size().Width))))
}

// Tapped is for Fyne.
func (p *Progress) Tapped(event *fyne.PointEvent) {
	p.moveTo(event.Position.X)
	p.onSeek(p.share)
}

// Dragged is for Fyne.
func (p *Progress) Dragged(event *fyne.DragEvent) {
	p.dragging = true
	p.moveTo(event.Position.X)
}

// DragEnd is for Fyne.
func (p *Progress) DragEnd() {
	update(&p.Drawing, &p.dragging, false)
	p.onSeek(p.share)
}

// TypedKey is for Fyne.
func (p *Progress) TypedKey(key *fyne.KeyEvent) {
	const step = 0.02
	if by := float32(arrow(key)); by != 0 {
		p.Tapped(&fyne.PointEvent{Position: fyne.NewPos((p.share+step*by)*p.Size().Width, 0)})
	}
}
