package ui

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

const sideWidth = 420

// arrangement is the window's layout. It is wide, or narrow with the envelope's graph as one more of the pages.
type arrangement struct {
	canvas fyne.Canvas
	root   *fyne.Container
	narrow bool
}

func (a *arrangement) isNarrow() bool { return a.narrow }
func (a *arrangement) isWide() bool   { return !a.narrow }

// sized is a cell with a size for each layout.
func (a *arrangement) sized(wide, narrow float32, object fyne.CanvasObject) widgets.Cell {
	return widgets.Varying(func() float32 { return widgets.Choose(a.narrow, narrow, wide) }, object)
}

// either has two containers, which may share their objects.
func (a *arrangement) either(wide, narrow *fyne.Container) *fyne.Container {
	return widgets.Either(a.isNarrow, narrow, wide)
}

// MinSize is for Fyne. It is the same number of pixels at every scale.
func (a *arrangement) MinSize([]fyne.CanvasObject) fyne.Size {
	share := leastScale / a.canvas.Scale()
	return fyne.NewSize(share*leastNarrow.Width, share*leastNarrow.Height)
}

// Layout is for Fyne.
func (a *arrangement) Layout(layers []fyne.CanvasObject, size fyne.Size) {
	wasNarrow := a.narrow
	a.narrow = size.Width < leastWide.Width-0.5
	if (widgets.Stack{}).Layout(layers, size); a.narrow != wasNarrow {
		a.layOut()
	}
}

// layOut is for when a cell has changed its size or its condition.
func (a *arrangement) layOut() {
	if a.root != nil {
		widgets.LayOut(a.root.Objects...)
	}
}

func (v *View) pagesInView() bool {
	return !v.stage.shown && !v.sheet.isOpen() && (!v.narrow || !v.onEnvelope())
}

func (v *View) content() fyne.CanvasObject {
	const gap = theme.Gap
	v.canvas = v.window.Canvas()
	v.rows = widgets.Column(gap,
		widgets.Flex(v.editView()).Unless(v.onStage), widgets.Flex(v.stageView()).When(v.onStage),
		widgets.Varying(v.keyboardHeight, v.keyboardPanel()),
		v.sized(18, 38, v.statusBar()),
	)
	v.root = &fyne.Container{Layout: &v.arrangement, Objects: []fyne.CanvasObject{
		widgets.Stack{X: 10, Y: gap}.Of(v.rows), v.cardLayer(), v.valueBox.layer(v.canvas), v.carrier.layer(),
	}}
	return v.root
}

func (v *View) editView() fyne.CanvasObject {
	const gap = theme.Gap
	sheet := widgets.Flex(v.sheet.build(v)).When(v.sheet.isOpen)
	top, sceneBar, songBar := v.topBar(), v.sceneBar(), v.songBar()
	graphs, knobs := v.envelopeEditors()
	side := v.soundPanels()
	wide := widgets.Row(gap,
		widgets.Flex(widgets.Column(gap, sceneBar,
			widgets.Flex(widgets.Panel(widgets.Column(gap, widgets.Grow(0, 8, graphs), widgets.Grow(100, 1, knobs)))), songBar)),
		widgets.Fixed(sideWidth, widgets.Column(0, widgets.Flex(side).Unless(v.sheet.isOpen), sheet)))
	pages := widgets.Column(6, widgets.Fixed(theme.ControlHeight-2, v.narrowTabs),
		widgets.Flex(widgets.Column(4, sceneBar, widgets.Flex(widgets.Panel(graphs)), songBar)).When(v.onEnvelope),
		widgets.Flex(side).Unless(v.onEnvelope))
	narrow := widgets.Column(6, widgets.Grow(0, 8, pages).Unless(v.sheet.isOpen), sheet.Sharing(8),
		widgets.Varying(v.narrowKnobsHeight, widgets.Plate(knobs)).Sharing(0.4))
	return widgets.Column(gap, widgets.Fixed(30, top), widgets.Flex(v.either(wide, narrow)), widgets.Fixed(widgets.ChipHeight, v.sourceStrip()))
}
