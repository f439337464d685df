package widgets

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"morendo/app/internal/ui/shaded"
	"morendo/app/internal/ui/theme"
)

// Dial is how a round knob looks.
type Dial struct {
	Name   string
	Accent color.Color
	Large  bool
	// Origin is the position from which the arc grows.
	Origin float64
}

const sweepDegrees, underName = 270, 1.5

type dialFace struct {
	Dial
	knob                              *Knob
	focus                             *canvas.Rectangle
	track, arc, offset, reach         *canvas.Arc
	body, mapped, mark, dot, hardware *canvas.Circle
	pointer                           *canvas.Line
	name, readOut                     *canvas.Text
}

// NewKnob returns a round knob with its name above and its value below.
func NewKnob(look Dial, gestures Gestures) *Knob {
	k := &Knob{gestures: gestures, name: look.Name, mark: NoMark, hardware: NoMark, readOutHeight: Choose[float32](look.Large, 22, 15)}
	f := &dialFace{
		Dial: look, knob: k, focus: Box(theme.None, theme.Radius),
		track: &canvas.Arc{StartAngle: -sweepDegrees / 2, EndAngle: sweepDegrees / 2}, arc: new(canvas.Arc), offset: &canvas.Arc{FillColor: theme.Offset},
		reach: new(canvas.Arc), mark: &canvas.Circle{FillColor: color.White, StrokeColor: theme.Panel, StrokeWidth: 1}, dot: new(canvas.Circle),
		hardware: &canvas.Circle{FillColor: theme.Good, StrokeColor: theme.Panel, StrokeWidth: 1},
		body:     new(canvas.Circle), mapped: canvas.NewCircle(theme.Dim), pointer: canvas.NewLine(theme.Text),
		name:    Text(Choose[float32](look.Large, theme.BodyText, theme.SmallText), theme.Dim, look.Large),
		readOut: Text(Choose[float32](look.Large, theme.LargeText, theme.SmallText), nil, false),
	}
	k.Init(k, f.draw, shaded.Dial{Arc: f.track, Value: f.arc, Body: f.body, Pointer: f.pointer},
		f.offset, f.reach, f.mark, f.dot, f.hardware, f.mapped, f.name, f.readOut, f.focus)
	return k
}

func degrees(position float64) float32 { return float32((position - 0.5) * sweepDegrees) }

// drawRing lies inside the track, with the mark on it and the dot outside.
func (f *dialFace) drawRing(centre fyne.Position, side, thickness float32) {
	k, ring, width := f.knob, &f.knob.reading.Ring, max(2.5, 0.6*thickness)
	outer := side - 2*thickness - 2
	f.reach.Hidden, f.dot.Hidden, f.mark.Hidden = ring.Accent == nil, ring.Accent == nil || k.OnDepth == nil, k.mark == NoMark
	f.reach.FillColor, f.reach.StartAngle, f.reach.EndAngle, f.reach.CutoutRatio = ring.Accent, degrees(ring.From), degrees(ring.To), 1-2*width/outer
	Centre(f.reach, centre, outer)
	sin, cos := math.Sincos(float64(degrees(k.mark)) * math.Pi / 180)
	Centre(f.mark, centre.AddXY((outer-width)/2*float32(sin), -(outer-width)/2*float32(cos)), width+4)
	f.dot.FillColor, k.dot = ring.Accent, centre.AddXY(0.42*side+5, -0.42*side)
	Centre(f.dot, k.dot, 7)
}

// drawHardware puts a bead on the track.
func (f *dialFace) drawHardware(centre fyne.Position, side, thickness float32) {
	sin, cos := math.Sincos(float64(degrees(f.knob.hardware)) * math.Pi / 180)
	f.hardware.Hidden = f.knob.hardware == NoMark
	Centre(f.hardware, centre.AddXY((side-thickness)/2*float32(sin), -(side-thickness)/2*float32(cos)), thickness+6)
}

func (f *dialFace) draw(size fyne.Size) {
	k, line := f.knob, f.knob.readOutHeight
	// The ring's gap is at the bottom, so the read-out can tuck in under it.
	side := max(1, min(size.Width-Choose[float32](f.Large, 14, 8), (size.Height-2*line-underName)*1.08, Choose[float32](f.Large, 120, 40)))
	top := (size.Height - 2*line - underName - side/1.08) / 2
	centre, thickness := fyne.NewPos(size.Width/2, top+line+underName+side/2), max(3, side*0.075)

	f.track.FillColor = Choose(k.reading.Learning, theme.Good, Choose(k.invited, theme.Route, theme.Track))
	f.arc.FillColor = Choose(k.reading.Skipped, theme.Disabled, f.Accent)
	f.arc.StartAngle, f.arc.EndAngle = degrees(min(f.Origin, k.reading.Position)), degrees(max(f.Origin, k.reading.Position))
	heard := k.reading.Position + k.reading.Offset
	f.offset.StartAngle, f.offset.EndAngle, f.offset.Hidden = degrees(min(heard, k.reading.Position)), degrees(max(heard, k.reading.Position)), k.reading.Offset == 0
	for _, arc := range [...]*canvas.Arc{f.track, f.arc, f.offset} {
		arc.CutoutRatio, arc.CornerRadius = 1-2*thickness/side, thickness/2
		Centre(arc, centre, side)
	}
	f.body.FillColor = Choose(k.hovered, theme.Hover, theme.Control)
	radius := side/2 - thickness - max(2.5, side*0.06)
	Centre(f.body, centre, 2*radius)
	sin, cos := math.Sincos(float64(degrees(k.reading.Position)) * math.Pi / 180)
	along := func(share float32) fyne.Position {
		return centre.AddXY(share*radius*float32(sin), -share*radius*float32(cos))
	}
	f.pointer.Position1, f.pointer.Position2, f.pointer.StrokeWidth = along(0.35), along(0.88), Choose[float32](f.Large, 2.5, 1.6)
	f.mapped.Hidden, f.focus.Hidden = !k.reading.Mapped, !k.ringed
	Centre(f.mapped, centre, max(3, side*0.06))

	f.readOut.Color = Choose(k.reading.Learning, theme.Good, Choose(k.reading.Skipped, theme.Disabled, Choose(f.offset.Hidden, theme.Text, theme.Offset)))
	f.drawRing(centre, side, thickness)
	f.drawHardware(centre, side, thickness)
	Write(f.name, k.name, 0, top, size.Width, line)
	Write(f.readOut, Choose(k.reading.Learning, "Learn…", k.reading.Text), 0, size.Height-top-line, size.Width, line)
	k.ring(f.focus)
	Place(f.focus, 0, top-1, size.Width, size.Height-2*top+2)
}
