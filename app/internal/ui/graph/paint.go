package graph

import (
	"image"
	"image/color"
	"math"

	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
)

const strokeWidth = 2.4

// picture is the curve as one texture, because each of Fyne's lines is a draw call.
type picture struct {
	image  *image.RGBA
	stroke []float32 // coverage, by pixel
	roofs  []float32 // the curve's height, by column
}

func (p *picture) clear(width, height int) {
	if p.image == nil || p.image.Rect.Dx() != width || p.image.Rect.Dy() != height {
		*p = picture{image.NewRGBA(image.Rect(0, 0, width, height)), make([]float32, width*height), make([]float32, width)}
	}
	clear(p.image.Pix)
	clear(p.stroke)
	for x := range p.roofs {
		p.roofs[x] = float32(height)
	}
}

// paint takes a size in pixels.
func (g *Graph) paint(width, height int) image.Image {
	p := &g.picture
	p.clear(width, height)
	scale := float32(width) / max(1, g.Size().Width)
	pixel := func(units, level float64) fyne.Position {
		at := g.point(units, level)
		return fyne.NewPos(at.X*scale, at.Y*scale)
	}
	previous := pixel(0, 0)
	for _, s := range g.outline {
		steps := max(1, len(s.levels)-1)
		for i := range steps + 1 {
			progress := float64(i) / float64(steps)
			next := pixel(s.start+s.width*progress, s.level(progress))
			p.line(previous, next, scale*strokeWidth/2)
			previous = next
		}
	}
	top, bottom, grid := pixel(0, 1), pixel(0, 0), theme.NRGBA(theme.Control)
	for _, level := range [...]float64{0, 0.5, 1} {
		p.rule(image.Rect(int(top.X), 0, width-int(top.X), max(1, int(scale))).Add(image.Pt(0, int(pixel(0, level).Y))), grid)
	}
	upright := func(units float64, ink color.NRGBA) {
		p.rule(image.Rect(0, int(top.Y), max(1, int(scale)), int(bottom.Y)).Add(image.Pt(int(pixel(units, 0).X), 0)), ink)
	}
	for _, s := range g.outline {
		if s.start > 0 {
			upright(s.start, grid)
		}
	}
	for _, units := range g.beatLines {
		upright(units, theme.NRGBA(theme.Disabled))
	}
	p.tint(theme.NRGBA(g.accent), top.Y, bottom.Y)
	return p.image
}

func (p *picture) line(from, to fyne.Position, radius float32) {
	reach := int(radius) + 2
	box := image.Rect(int(from.X), int(from.Y), int(to.X), int(to.Y)).Inset(-reach).Intersect(p.image.Rect)
	dx, dy := to.X-from.X, to.Y-from.Y
	for x := box.Min.X; x < box.Max.X; x++ {
		px := float32(x) + 0.5 - from.X
		if px >= 0 && px < dx {
			p.roofs[x] = from.Y + dy*px/dx
		}
		for y := box.Min.Y; y < box.Max.Y; y++ {
			py := float32(y) + 0.5 - from.Y
			along := max(0, min(1, (px*dx+py*dy)/max(1e-6, dx*dx+dy*dy)))
			distance := float32(math.Hypot(float64(px-along*dx), float64(py-along*dy)))
			at := &p.stroke[y*len(p.roofs)+x]
			*at = max(*at, min(1, radius+0.5-distance))
		}
	}
}

func (p *picture) rule(box image.Rectangle, ink color.NRGBA) {
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			p.image.SetRGBA(x, y, color.RGBA(ink))
		}
	}
}

// tint lays the stroke over a fill that fades toward the floor.
func (p *picture) tint(ink color.NRGBA, top, bottom float32) {
	for y := range p.image.Rect.Dy() {
		fill := 0.03 + 0.3*(bottom-float32(y))/max(1, bottom-top)
		for x, roof := range p.roofs {
			cover := p.stroke[y*len(p.roofs)+x]
			if float32(y) >= roof && float32(y) < bottom {
				cover = max(cover, fill)
			}
			if cover > 0 {
				pixel := p.image.Pix[y*p.image.Stride+4*x:]
				for i, value := range [...]uint8{ink.R, ink.G, ink.B, 255} {
					pixel[i] = uint8(float32(pixel[i]) + cover*(float32(value)-float32(pixel[i])))
				}
			}
		}
	}
}
