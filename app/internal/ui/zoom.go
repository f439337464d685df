package ui

import (
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

// UsualWindow fits a screen of 1280×720 with its title bar. Like the least sizes of the two layouts, it includes the menu bar.
var UsualWindow = fyne.NewSize(1260, 680)

var leastWide, leastNarrow = fyne.NewSize(1160, 636), fyne.NewSize(620, 680)

// leastScale is where text stops being readable, and the window stops shrinking.
const leastScale = 0.6

// Scale returns the pixels to a unit at which a window of some pixels shows everything. It is in tenths, as Fyne's are.
// A zoom is a percentage of the desktop's own scale, or 0 to grow with the window.
func Scale(pixels fyne.Size, desktop float32, zoom int) float32 {
	tenths := func(scale float32) float32 { return float32(math.Floor(10*float64(scale)+1e-3)) / 10 }
	fitting := func(size fyne.Size) float32 { return tenths(min(pixels.Width/size.Width, pixels.Height/size.Height)) }
	scale := max(fitting(UsualWindow), min(tenths(desktop), fitting(leastWide)))
	largest := max(fitting(leastWide), fitting(leastNarrow))
	if zoom != 0 {
		scale = min(largest, tenths(desktop*float32(zoom)/100+0.05))
	} else if upright, tiny := pixels.Width < 1.05*pixels.Height, scale < 0.85*desktop; upright || tiny {
		scale = largest
	}
	return max(leastScale, scale)
}

var zooms = []int{0, 50, 60, 70, 80, 90, 100, 110, 120, 130, 150, 170, 200, 250, 300}

func zoomName(percent int) string {
	if percent == 0 {
		return "Fit the Window"
	}
	return fmt.Sprint(percent, "%")
}

func (v *View) setZoom(percent int) { v.change(func(s *store.Settings) { s.Window.Zoom = percent }) }

func (v *View) zoomItems() []*fyne.MenuItem {
	var labels []string
	for _, percent := range zooms {
		labels = append(labels, zoomName(percent))
	}
	return radioItems(labels, slices.Index(zooms, v.instrument.Settings().Window.Zoom), func(i int) { v.setZoom(zooms[i]) })
}

// stepZoom starts from what is seen, which may be less than what was asked for.
func (v *View) stepZoom(by int) {
	const rounding = 4
	steps, now := slices.Clone(zooms[1:]), v.desktop.Zoom()
	if by < 0 {
		slices.Reverse(steps)
	}
	if next := slices.IndexFunc(steps, func(percent int) bool { return by*(percent-now) > rounding }); next >= 0 {
		v.setZoom(steps[next])
	}
}

func (f *form) zoomPage() fyne.CanvasObject {
	menu := widgets.NewSelect(f.zoomItems)
	f.shows = append(f.shows, func(s *store.Settings) { menu.SetText(zoomName(s.Window.Zoom)) })
	return widgets.Column(theme.Gap, field("Zoom", widgets.Flex(menu)), remark(f.paragraph(func() string {
		return fmt.Sprintf("Everything is at %d%% of its usual size.\n\nA zoom never pushes a control out of the window. If the window is too small for it, you get the largest that fits.", f.desktop.Zoom())
	})))
}
