package graph

import (
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"morendo/app/internal/ui/widgets"
	"morendo/dsp"
)

// A handle at a stage's end sets its time, and one in its middle its bend.
type handle struct {
	stage dsp.Stage
	bend  bool
}

// handles are drawn in this order, and the later wins a tie.
var handles = [...]handle{
	{dsp.Attack, true}, {dsp.Decay, true}, {dsp.Release, true},
	{stage: dsp.Delay}, {stage: dsp.Hold}, {stage: dsp.Attack}, {stage: dsp.Sustain}, {stage: dsp.Decay}, {stage: dsp.Release},
}

const grabRadius = 16

func fieldOf(stage dsp.Stage) string { return strings.ToLower(stage.String()) }

func (h handle) field() string {
	if h.bend {
		return fieldOf(h.stage) + "_bend"
	}
	return fieldOf(h.stage)
}

func (g *Graph) handleAt(index int) (at fyne.Position, shown bool) {
	h := handles[index]
	s, found := g.outline.find(h.stage)
	switch {
	case !found || s.width == 0 && h.stage == dsp.Hold:
		return at, false
	case h.bend:
		return g.point(s.start+s.width/2, s.level(0.5)), math.Abs(s.level(1)-s.level(0)) > 0.02
	default:
		return g.point(s.start+s.width, s.level(1)), true
	}
}

func (g *Graph) nearest(to fyne.Position) (index int) {
	index, least := -1, float64(grabRadius)
	for i := range handles {
		at, shown := g.handleAt(i)
		if away := distance(at, to); shown && away <= least {
			index, least = i, away
		}
	}
	return index
}

func (g *Graph) hover(index int) {
	if index == g.hovered || g.dragging {
		return
	}
	g.hovered = index
	if g.Refresh(); index < 0 {
		g.editor.Explain("", true)
	} else {
		g.editor.Explain(handles[index].field(), true)
	}
}

// MouseIn is for Fyne.
func (g *Graph) MouseIn(event *desktop.MouseEvent) {
	g.editor.Explain("", true)
	g.MouseMoved(event)
}

// MouseMoved is for Fyne.
func (g *Graph) MouseMoved(event *desktop.MouseEvent) { g.hover(g.nearest(event.Position)) }

// MouseOut is for Fyne.
func (g *Graph) MouseOut() {
	g.hover(-1)
	g.editor.Explain("", false)
}

// Cursor is for Fyne.
func (g *Graph) Cursor() desktop.Cursor {
	if g.hovered >= 0 {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

// Tapped is for Fyne.
func (g *Graph) Tapped(event *fyne.PointEvent) {
	if index := g.nearest(event.Position); widgets.DoubleClick(&g.lastClick) && index >= 0 {
		g.editor.Reset(handles[index].field())
	}
}

// Dragged is for Fyne.
func (g *Graph) Dragged(event *fyne.DragEvent) {
	if !g.dragging {
		if g.dragging, g.grabbed = true, g.nearest(event.Position.Subtract(event.Dragged)); g.grabbed >= 0 {
			g.target, _ = g.handleAt(g.grabbed)
		}
		g.editor.Drag(true)
	}
	if g.grabbed < 0 {
		return
	}
	g.target = g.target.AddXY(event.Dragged.DX*widgets.Precision(), event.Dragged.DY*widgets.Precision())
	h, plot := handles[g.grabbed], g.plotSize()
	s, _ := g.outline.find(h.stage)
	level := 1 - float64((g.target.Y-g.marginTop())/plot.Height)
	if h.bend {
		g.editor.Set(h.field(), bendFor(g.settings, h.stage, level))
		return
	}
	if h.stage != dsp.Sustain && event.Dragged.DX != 0 {
		g.editor.Set(h.field(), secondsOf(h.stage, g.span*float64((g.target.X-marginSide)/plot.Width)-s.start))
	}
	if (h.stage == dsp.Decay || h.stage == dsp.Sustain) && event.Dragged.DY != 0 {
		g.editor.Set(fieldOf(dsp.Sustain), level)
	}
}

// DragEnd is for Fyne.
func (g *Graph) DragEnd() {
	g.dragging, g.grabbed = false, -1
	g.editor.Drag(false)
	g.MouseOut()
	g.reshape()
}
