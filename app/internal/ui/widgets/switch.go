package widgets

import (
	"image/color"
	"sort"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"morendo/app/internal/ui/theme"
)

// Switch shows a few choices side by side.
type Switch struct {
	control
	OnChoose  func(index int)
	Names     []string
	accent    color.Color
	chosen    int
	box, mark *canvas.Rectangle
	labels    []*canvas.Text
	dots      []*canvas.Circle
	dotted    uint
}

const switchInset = 2

// NewSwitch returns one that stands at its first choice.
func NewSwitch(accent color.Color, names []string, onChoose func(index int)) *Switch {
	s := &Switch{OnChoose: onChoose, Names: names, accent: accent, box: Box(theme.Control, theme.Radius), mark: Box(nil, theme.Radius-2)}
	objects := []fyne.CanvasObject{s.box, s.mark}
	for range names {
		label := Text(theme.BodyText, nil, false)
		dot := new(canvas.Circle)
		s.labels, s.dots, objects = append(s.labels, label), append(s.dots, dot), append(objects, label, dot)
	}
	s.Init(s, s.draw, objects...)
	return s
}

// spans gives each choice the width of its name, and an equal share of the rest.
func (s *Switch) spans() (lefts, widths []float32) {
	spare := s.Size().Width - 2*switchInset
	for i, name := range s.Names {
		widths = append(widths, fyne.MeasureText(name, theme.BodyText, fyne.TextStyle{Bold: true}).Width)
		spare -= widths[i]
	}
	left := float32(switchInset)
	for i, width := range widths {
		width += spare / float32(len(widths))
		lefts, widths[i] = append(lefts, float32(int(left))), float32(int(width+0.5))
		left += width
	}
	return lefts, widths
}

func (s *Switch) draw(size fyne.Size) {
	s.ring(s.box)
	s.mark.FillColor = s.accent
	Place(s.box, 0, 0, size.Width, size.Height)
	lefts, widths := s.spans()
	for i, label := range s.labels {
		left, width := lefts[i], widths[i]
		if i == s.chosen {
			Place(s.mark, left, switchInset, width, size.Height-2*switchInset)
		}
		label.Color, label.TextStyle.Bold = Choose(i == s.chosen, theme.Background, Choose(s.hovered, theme.Text, theme.Dim)), i == s.chosen
		Write(label, s.Names[i], left, 0, width, size.Height)
		s.dots[i].FillColor, s.dots[i].Hidden = Choose(i == s.chosen, theme.Background, theme.Route), s.dotted>>i&1 == 0
		Centre(s.dots[i], fyne.NewPos(left+width-6, 7), 4)
	}
}

// SetDots marks the choices that have something active on them.
func (s *Switch) SetDots(dots ...bool) {
	var dotted uint
	for i, dot := range dots {
		dotted |= Choose[uint](dot, 1<<i, 0)
	}
	update(&s.Drawing, &s.dotted, dotted)
}

// Chosen returns where the switch stands.
func (s *Switch) Chosen() int { return s.chosen }

// Set moves the switch without reporting it.
func (s *Switch) Set(index int) { update(&s.Drawing, &s.chosen, index) }

// SetAccent changes the mark's colour.
func (s *Switch) SetAccent(accent color.Color) { update(&s.Drawing, &s.accent, accent) }

// Choose moves the switch as a user would.
func (s *Switch) Choose(index int) {
	s.Set(max(0, min(len(s.Names)-1, index)))
	s.OnChoose(s.chosen)
}

// Tapped is for Fyne.
func (s *Switch) Tapped(event *fyne.PointEvent) {
	lefts, widths := s.spans()
	s.Choose(sort.Search(len(s.Names), func(i int) bool { return event.Position.X < lefts[i]+widths[i] }))
}

// TypedKey is for Fyne.
func (s *Switch) TypedKey(key *fyne.KeyEvent) {
	if isEnter(key) {
		s.Choose((s.chosen + 1) % len(s.Names))
	} else if arrow(key) != 0 {
		s.Choose(s.chosen + arrow(key))
	}
}
