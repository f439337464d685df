package graph

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp"
	"morendo/dsp/synth"
	"morendo/internal/beat"
)

// Editor takes a graph's gestures. A field is a parameter's id without its group, such as "attack_bend".
type Editor interface {
	Drag(started bool)
	Set(field string, value float64)
	Reset(field string)
	// Explain is told the field under the pointer, or none.
	Explain(field string)
	ReadOut(field string) string
}

const (
	marginSide, marginTop, marginBottom = 18, 34, 30 // the top has room for chips
	// headroom leaves space for the last handle to be dragged outward.
	headroom = 1.08
)

// Graph shows one envelope.
type Graph struct {
	widgets.Drawing
	editor   Editor
	accent   color.Color
	settings dsp.Settings
	loop     beat.Value // of a synced loop
	outline  outline
	span     float64 // the outline's units across the plot
	picture  picture

	well   *canvas.Rectangle
	raster *canvas.Raster
	labels [dsp.Release + 1]*canvas.Text
	counts [mostCounts]*canvas.Text
	marks  [len(handles)]*canvas.Circle
	dots   [synth.MaxVoices]*canvas.Circle
	lit    int
	// sustainedAt is, for each key, the age at which its note was first seen in Sustain. Routes and key tracking make that the note's own.
	sustainedAt [128]float64

	hovered, grabbed int // handles, or -1
	dragging         bool
	target           fyne.Position
	lastClick        time.Time
}

// New returns a graph that shows nothing until SetEnvelope.
func New(accent color.Color, editor Editor) *Graph {
	g := &Graph{editor: editor, accent: accent, hovered: -1, grabbed: -1, well: widgets.Box(theme.Background, theme.Radius)}
	g.raster = canvas.NewRaster(g.paint)
	objects := []fyne.CanvasObject{g.well, g.raster}
	for i := range g.labels {
		g.labels[i] = widgets.Text(theme.SmallText+0.5, theme.Dim, false)
		objects = append(objects, g.labels[i])
	}
	for i := range g.counts {
		g.counts[i] = widgets.Text(theme.SmallText, theme.Dim, false)
		objects = append(objects, g.counts[i])
	}
	for i := range g.marks {
		g.marks[i] = &canvas.Circle{StrokeColor: accent}
		objects = append(objects, g.marks[i])
	}
	halo := theme.Mix(accent, theme.Background, 0.35)
	for i := range g.dots {
		g.dots[i] = &canvas.Circle{FillColor: color.White, StrokeColor: halo, StrokeWidth: 2, Hidden: true}
		objects = append(objects, g.dots[i])
	}
	g.Init(g, g.draw, objects...)
	return g
}

// SetEnvelope redraws the curve, with beats if it is a loop of some note value. The time axis holds still during a drag.
func (g *Graph) SetEnvelope(settings dsp.Settings, loop beat.Value) {
	if settings.VelocitySensitivity = 0; loop.Beats > 0 {
		settings.Timing = dsp.TimingFixed
	}
	if settings != g.settings || loop != g.loop {
		if g.settings, g.loop, g.outline = settings, loop, trace(settings); loop.Beats > 0 {
			g.outline.layOnBeats(settings, loop.Beats)
		}
		g.reshape()
	}
}

func (g *Graph) reshape() {
	if !g.dragging {
		g.span = g.outline.width() * headroom
	}
	g.Refresh()
	g.raster.Refresh()
}

func (g *Graph) plotSize() fyne.Size {
	return g.Size().SubtractWidthHeight(2*marginSide, marginTop+marginBottom)
}

func (g *Graph) point(units, level float64) fyne.Position {
	plot := g.plotSize()
	return fyne.NewPos(marginSide+plot.Width*float32(min(1.015, units/g.span)), marginTop+plot.Height*float32(1-level))
}

func (g *Graph) draw(size fyne.Size) {
	g.well.Resize(size)
	g.raster.Resize(size)
	for i, mark := range g.marks {
		at, shown := g.handleAt(i)
		side := float32(14)
		if mark.StrokeWidth = 2; handles[i].bend {
			side, mark.StrokeWidth = 9, 1.5
		}
		if mark.FillColor, mark.Hidden = theme.Background, !shown; i == g.hovered || i == g.grabbed {
			mark.FillColor, side = g.accent, side+2
		}
		widgets.Centre(mark, at, side)
	}
	g.drawLabels(size)
	g.drawCounts()
}

// drawLabels centres each label under its stage, as far as its neighbours allow.
func (g *Graph) drawLabels(size fyne.Size) {
	const gap, edge = 12, 8
	var shown []*canvas.Text
	for _, label := range g.labels {
		label.Hidden = true
	}
	free := float32(edge)
	for _, s := range g.outline {
		if s.width == 0 {
			continue
		}
		label := g.labels[s.stage]
		label.Text = g.caption(s.stage)
		width := label.MinSize().Width
		x := max(free, g.point(s.start+s.width/2, 0).X-width/2)
		widgets.Place(label, x, size.Height-marginBottom+6, width, marginBottom-8)
		label.Hidden, free, shown = false, x+width+gap, append(shown, label)
	}
	free = size.Width - edge
	for _, label := range slices.Backward(shown) {
		x := min(label.Position().X, free-label.Size().Width)
		label.Move(fyne.NewPos(x, label.Position().Y))
		free = x - gap
	}
}

// caption gives a synced loop's stages as their shares of it, which is all that their times then mean.
func (g *Graph) caption(stage dsp.Stage) string {
	readOut, shares := g.editor.ReadOut(fieldOf(stage)), beat.Fit(g.settings, 100)
	switch {
	case stage == dsp.Sustain && g.loop.Beats > 0:
		return "Every " + g.loop.Name + " from " + readOut
	case stage == dsp.Sustain && g.settings.Mode == dsp.ModeLoop:
		return "Loop from " + readOut
	case stage >= dsp.Attack && stage <= dsp.Decay && g.loop.Beats > 0:
		return fmt.Sprintf("%s %.0f%%", stage, stageSeconds(&shares, stage))
	default:
		return stage.String() + " " + readOut
	}
}

// SetVoices moves the dots. A louder voice has a larger one.
func (g *Graph) SetVoices(voices []synth.Voice, envelopeOf func(*synth.Voice) dsp.Snapshot) {
	lit := 0
	for i := range voices {
		now := envelopeOf(&voices[i])
		s, found := g.outline.find(now.Stage)
		if !found {
			continue
		}
		now.Progress = max(0, now.Progress-s.entry) / max(1e-9, 1-s.entry)
		if since, age := &g.sustainedAt[voices[i].Key], voices[i].Seconds; now.Stage != dsp.Sustain {
			*since = math.Inf(1)
		} else { // it has no end, so the dot slows as it goes
			*since = min(*since, age)
			now.Progress = 1 - math.Exp((*since-age)/2)
		}
		level := s.level(now.Progress)
		if now.Stage == dsp.Release {
			level = max(level, now.Level) // a key that rose early falls from above the curve
		}
		at := g.point(s.start+s.width*now.Progress, level)
		const grid = 2 // a dot that has come to rest repaints nothing
		at = fyne.NewPos(float32(int(at.X*grid))/grid, float32(int(at.Y*grid))/grid)
		widgets.Centre(g.dots[lit], at, float32(9+2*int(3.5*now.Level)))
		lit++
	}
	for i := min(lit, g.lit); i < max(lit, g.lit); i++ {
		g.dots[i].Hidden = i >= lit
	}
	if lit != g.lit {
		g.lit = lit
		canvas.Refresh(g.well)
	}
}
