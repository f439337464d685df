package stage

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

// A fader has the height that it would have among at least fewestRows.
const fewestRows, leastRowHeight = 4, 21

// faders has a level fader, a meter and a mute for each of the scene's parts.
type faders struct {
	layout *shell.Layout
	rows   [synth.MaxParts]fader
	count  int
}

type fader struct {
	level         *controls.PartLevel
	name, readOut *widgets.Banner
	content       fyne.CanvasObject
}

// stageGestures leaves a fader its turns and its menu, and nothing that a stray touch could set off.
type stageGestures struct {
	controls.TurnOnly
	level *controls.PartLevel
}

func (g stageGestures) Menu(at fyne.Position) { g.level.Menu(at) }

func newFaders(group *controls.Group, layout *shell.Layout) *faders {
	f := &faders{layout: layout}
	for index := range f.rows {
		row := &f.rows[index]
		row.level = group.PartLevel(index + 1)
		row.level.Knob = widgets.NewSlider(theme.Parts[index], stageGestures{controls.TurnOnly{Turns: row.level}, row.level})
		row.name, row.readOut = widgets.NewBanner(theme.Text, true, 0.55), widgets.NewBanner(theme.Text, false, 0.3).Trailing()
		slider := widgets.Stack{}.Of(row.level.Knob, widgets.Stack{X: 8}.Of(widgets.Row(6, widgets.Flex(row.name), widgets.Fixed(62, row.readOut))))
		mute := group.MuteButton("M", index+1).Bold()
		mute.Accent, row.content = theme.Neutral, widgets.Row(3, widgets.Flex(slider), widgets.Fixed(32, mute))
	}
	return f
}

func (f *faders) rowCount() int { return max(fewestRows, f.count) }

func (f *faders) cell() widgets.Cell {
	var cells []widgets.Cell
	for index, row := range f.rows {
		cells = append(cells, widgets.Flex(widgets.Stack{}.Of(row.content)).When(func() bool { return index < f.rowCount() }))
	}
	return widgets.Varying(func() float32 { return float32(leastRowHeight * f.rowCount()) }, widgets.Plate(widgets.Stack{Y: 2}.Of(widgets.Column(3, cells...))))
}

func (f *faders) show(now *snapshot.Snapshot, edited bool) {
	parts := now.Playing.Parts
	for index := range f.rows {
		row := &f.rows[index]
		if widgets.SetVisible(row.content, index < len(parts)); index >= len(parts) {
			continue
		}
		row.level.Show(now, edited)
		if row.level.Knob.SetMeter(widgets.LevelShare(now.Meters.PartPeaks[index])); edited {
			row.showPart(&parts[index])
		}
	}
	if f.count != len(parts) {
		f.count = len(parts)
		f.layout.Update()
	}
}

func (f *fader) showPart(part *setlist.Part) {
	ink := widgets.Choose(part.Muted, theme.Dim, theme.Text)
	f.name.SetText(part.Name)
	f.name.SetInk(ink)
	f.readOut.SetText(widgets.Choose(part.Muted, "Muted", f.level.Knob.Reading().Text))
	f.readOut.SetInk(ink)
}
