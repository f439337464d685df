package ui

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

// outputLevel is the fader beside the meter. It is a setting, so that no preset
// can make the room suddenly loud.
type outputLevel struct{ *View }

func (v *View) outputFader() fyne.CanvasObject {
	meter, fader := widgets.NewMeter(), widgets.NewFader(turnOnly{outputLevel{v}}) // a stray click must not jump to full level
	readOut, shown := widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignTrailing), math.NaN()
	fader.OnHover = v.hint("The output level. No preset changes it, and recordings ignore it. From a controller, use CC 7.")
	v.onFrame = append(v.onFrame, func() {
		meter.Set(widgets.LevelShare(v.meters.Peaks[0]), widgets.LevelShare(v.meters.Peaks[1]))
		level := v.instrument.Settings().Audio.LevelDB
		if level == shown {
			return
		}
		shown = level
		fader.SetReading(widgets.Reading{Position: 1 - level/store.LowestLevelDB})
		if readOut.SetText(fmt.Sprintf("Output %v dB", level)); level == store.LowestLevelDB {
			readOut.SetText("Output off")
		}
	})
	return widgets.Row(theme.Gap, widgets.Fixed(98, readOut), widgets.Flex(fader), widgets.Flex(meter))
}

func (o outputLevel) setLevel(decibels float64) {
	decibels = max(store.LowestLevelDB, min(0, math.Round(2*decibels)/2)) + 0 // not -0
	o.change(func(s *store.Settings) { s.Audio.LevelDB = decibels })
}

func (o outputLevel) MoveTo(position float64) { o.setLevel(store.LowestLevelDB * (1 - position)) }

func (o outputLevel) Step(clicks int, _ bool) {
	o.setLevel(o.instrument.Settings().Audio.LevelDB + float64(clicks))
}

func (outputLevel) Drag(bool) {}
