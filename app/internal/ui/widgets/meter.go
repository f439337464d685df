package widgets

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"morendo/app/internal/ui/theme"
	"morendo/internal/limiter"
)

// NewFader returns a knob that slides sideways.
func NewFader(gestures Gestures) *Knob {
	k, track, handle, focus := &Knob{gestures: gestures, sideways: true}, Box(theme.Track, 1.5), new(canvas.Circle), Box(theme.None, theme.Radius)
	k.Init(k, func(size fyne.Size) {
		const side, thickness = 14, 3
		handle.FillColor = Choose(k.hovered, theme.Text, theme.Neutral)
		Place(track, 0, (size.Height-thickness)/2, size.Width, thickness)
		Centre(handle, fyne.NewPos(side/2+(size.Width-side)*float32(k.reading.Position), size.Height/2), side)
		k.ring(focus)
		Place(focus, -3, 0, size.Width+6, size.Height)
	}, track, handle, focus)
	return k
}

// NewSlider returns a fader that is large enough for a finger, and dark enough to write on. It has a level meter along its foot.
func NewSlider(accent color.Color, gestures Gestures) *Knob {
	k, track, fill := &Knob{gestures: gestures, sideways: true, hardware: NoMark}, Box(theme.Control, theme.Radius), Box(nil, theme.Radius)
	meter, hardware := Box(accent, 0), Box(theme.Good, 0)
	k.Init(k, func(size fyne.Size) {
		const meterHeight, hardwareWidth = 3, 4
		if k.ring(track); k.reading.Learning {
			track.StrokeColor, track.StrokeWidth = theme.Good, 2
		}
		fill.FillColor = theme.Mix(theme.Panel, Choose(k.reading.Skipped, theme.Disabled, accent), 0.45)
		meter.Hidden, hardware.Hidden = k.meter == 0, k.hardware == NoMark
		Place(track, 0, 0, size.Width, size.Height)
		Place(fill, 0, 0, max(2*theme.Radius, size.Width*float32(k.reading.Position)), size.Height)
		Place(meter, theme.Radius, size.Height-meterHeight-1, (size.Width-2*theme.Radius)*float32(k.meter), meterHeight)
		Place(hardware, (size.Width-hardwareWidth)*float32(k.hardware), 0, hardwareWidth, size.Height)
	}, track, fill, meter, hardware)
	return k
}

// NewBar returns a small fader that fills from its middle and bears its value. A click types one.
func NewBar(accent color.Color, gestures Gestures) *Knob {
	k := &Knob{gestures: gestures, sideways: true, readOutHeight: math.MaxFloat32, leastTravel: 2 * dragUnitsPerTurn}
	track, fill, readOut := Box(nil, theme.Radius-2), Box(accent, 1), Text(theme.SmallText, theme.Text, false)
	k.Init(k, func(size fyne.Size) {
		const margin, thickness = 4, 2
		track.FillColor, fill.Hidden = Choose(k.hovered && !k.reading.Skipped, theme.Hover, theme.Control), k.reading.Skipped
		k.ring(track)
		Place(track, 0, 0, size.Width, size.Height)
		reach := (size.Width - 2*margin) * float32(min(1, k.reading.Position)-0.5)
		Place(fill, size.Width/2+min(0, reach)-1, size.Height-thickness-1, max(reach, -reach)+2, thickness)
		Write(readOut, k.reading.Text, 0, 0, size.Width, size.Height-1)
	}, track, fill, readOut)
	return k
}

// Meter is a level meter of two bars.
type Meter struct {
	Drawing
	shares [2]float32
}

// NewMeter returns one that shows silence.
func NewMeter() *Meter {
	m := new(Meter)
	var tracks, bars []*canvas.Rectangle
	var objects []fyne.CanvasObject
	for i := range m.shares {
		tracks, bars = append(tracks, Box(theme.Track, 2)), append(bars, Box(theme.Amp, 2))
		objects = append(objects, tracks[i], bars[i])
	}
	m.Init(m, func(size fyne.Size) {
		const thickness, gap = 5, 3
		for i, bar := range bars {
			bar.FillColor = Choose(m.shares[i] > LevelShare(limiter.Threshold), theme.Amp, theme.Good)
			y := (size.Height-gap)/2 - thickness + float32(i)*(thickness+gap)
			bar.Hidden = m.shares[i] == 0
			Place(tracks[i], 0, y, size.Width, thickness)
			Place(bar, 0, y, size.Width*m.shares[i], thickness)
		}
	}, objects...)
	return m
}

// LevelShare places an amplitude on a scale from -60 dB to full.
func LevelShare(amplitude float32) float32 {
	return max(0, 1+float32(math.Log10(float64(amplitude)))/3)
}

// Set fills the bars, to the nearest unit of width.
func (m *Meter) Set(shares ...float32) {
	var rounded [2]float32
	for i, share := range shares {
		width := max(1, m.Size().Width)
		rounded[i] = float32(int(min(1, share)*width)) / width
	}
	update(&m.Drawing, &m.shares, rounded)
}

// Light is a small lamp.
type Light struct {
	Drawing
	lamp *canvas.Circle
}

// NewLight returns a dark one.
func NewLight() *Light {
	l := &Light{lamp: canvas.NewCircle(theme.Track)}
	l.Init(l, func(size fyne.Size) { Centre(l.lamp, fyne.NewPos(size.Width/2, size.Height/2), 9) }, l.lamp)
	return l
}

// SetOn lights it.
func (l *Light) SetOn(on bool) {
	update(&l.Drawing, &l.lamp.FillColor, Choose(on, theme.Good, theme.Track))
}
