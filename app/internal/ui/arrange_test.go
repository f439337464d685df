package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/ui/graph"
	"morendo/app/internal/ui/widgets"
)

// menuBarHeight is left out of the window, as the test's driver has no menu bar.
const menuBarHeight = 28

// thing is a control or a text, and what it covers of the window.
type thing struct {
	name     string
	from, to fyne.Position
}

func (a thing) overlaps(b thing) bool {
	return min(a.to.X, b.to.X)-max(a.from.X, b.from.X) > 1 && min(a.to.Y, b.to.Y)-max(a.from.Y, b.from.Y) > 1
}

func (a thing) within(b thing) bool {
	return a.from.X >= b.from.X-1 && a.from.Y >= b.from.Y-1 && a.to.X <= b.to.X+1 && a.to.Y <= b.to.Y+1
}

func thingAt(name string, at fyne.Position, size fyne.Size) thing {
	return thing{name, at, at.Add(size)}
}

// inkOf leaves out the space above and below the letters.
func inkOf(text *canvas.Text, at fyne.Position) thing {
	size, spare := text.MinSize(), text.Size().Subtract(text.MinSize())
	at = at.AddXY(spare.Width*float32(text.Alignment)/2, max(0, spare.Height/2)+size.Height/5)
	return thingAt(fmt.Sprintf("%q", text.Text), at, fyne.NewSize(size.Width, size.Height*3/5))
}

// survey finds what is out of place in all that is visible.
type survey struct {
	controls, texts []thing
	faults          []string
}

func (s *survey) add(to *[]thing, next thing) {
	for _, other := range *to {
		if next.overlaps(other) {
			s.faults = append(s.faults, next.name+" overlaps "+other.name)
		}
	}
	*to = append(*to, next)
}

func (s *survey) walk(object fyne.CanvasObject, origin fyne.Position, parent thing) {
	if !object.Visible() {
		return
	}
	at := origin.Add(object.Position())
	self, children := thingAt(fmt.Sprintf("%T at %v", object, at), at, object.Size()), []fyne.CanvasObject(nil)
	switch o := object.(type) {
	case *canvas.Text:
		if self = inkOf(o, at); o.Text == "" {
			return
		}
		s.add(&s.texts, self)
	case *fyne.Container:
		if stack, is := o.Layout.(widgets.Stack); is && stack.X < 0 { // it takes a paragraph's padding back
			parent.from.X, parent.to.X = parent.from.X+stack.X, parent.to.X-stack.X
			self.from.X, self.to.X = self.from.X+stack.X, self.to.X-stack.X
		}
		children = o.Objects
	case *widget.Label:
		o.Refresh()
		s.needs(self, 0, o.MinSize().Height-5)
	case *container.Scroll, *widgets.List, *widgets.Entry: // what does not fit in these scrolls
		s.add(&s.controls, self)
		s.needs(self, 40, 22)
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
		switch o.(type) {
		case *graph.Graph, *graph.Response: // chips may lie on them
			s.needs(self, 300, 80)
		case fyne.Focusable:
			s.add(&s.controls, self)
			s.needs(self, 20, 14)
		}
	default:
		return
	}
	if !self.within(parent) {
		s.faults = append(s.faults, self.name+" sticks out of "+parent.name)
	}
	for _, child := range children {
		s.walk(child, at, self)
	}
}

func (s *survey) needs(t thing, width, height float32) {
	if size := t.to.Subtract(t.from); size.X < width || size.Y < height {
		s.faults = append(s.faults, fmt.Sprintf("%s is only %v", t.name, size))
	}
}

// inspect lets only some texts be cut short: those that a user may make as long as they like.
func (r rig) inspect(what string, mayBeCut ...string) {
	r.t.Helper()
	r.await("read-outs", r.slowFrame)
	var s survey
	s.walk(r.rows, fyne.Position{}, thingAt("the window", fyne.Position{}, r.canvas.Size()))
	for _, text := range s.texts {
		start, cut := strings.CutSuffix(strings.Trim(text.name, `"`), "…")
		if cut && (start == "" || !strings.Contains(strings.Join(mayBeCut, "\n"), start)) {
			s.faults = append(s.faults, text.name+" is cut short")
		}
	}
	large := slices.DeleteFunc(visible[*widgets.Knob](r.rows), func(k *widgets.Knob) bool {
		return !slices.Contains(largeFields, strings.ToLower(k.Name())) || k.Name() != strings.ToUpper(k.Name()) || k.Size().Height < 64
	})
	if len(large) != 6 {
		s.faults = append(s.faults, fmt.Sprint(len(large), " of the six knobs are in view"))
	}
	for _, fault := range s.faults {
		r.t.Errorf("%s at %v: %s", what, r.canvas.Size(), fault)
	}
}

func (r rig) resize(units fyne.Size) {
	r.window.Resize(units.SubtractWidthHeight(0, menuBarHeight))
	r.Frame()
}

func (r rig) inspectEverything(mayBeCut ...string) {
	r.t.Helper()
	for tab := range r.narrowTabs.Names {
		r.narrowTabs.Choose(tab)
		r.inspect(r.narrowTabs.Names[tab], mayBeCut...)
	}
	r.narrowTabs.Choose(0)
	for tab := range envelopes {
		r.envelopeTabs.Choose(tab)
		r.tap("Others")
		r.tap("More")
		r.inspect("More", mayBeCut...)
		r.tap("More")
	}
	for _, show := range []func(){r.showBrowser, r.showParts, r.showSet, r.showMessages, r.showAbout, r.ShowHelp, func() { r.showSettings(0) }, r.openFile, r.showPresetExport} {
		show()
		r.await("the sheet", func() bool { return !r.choice.isOpen() })
		r.inspect(r.sheet.title.Text(), append(mayBeCut, r.folder)...)
		for _, tabs := range visible[*widgets.Switch](r.sheet.body) {
			for page := range tabs.Names {
				tabs.Choose(page)
				r.inspect(r.sheet.title.Text()+", "+tabs.Names[page], mayBeCut...)
			}
		}
	}
	r.ToggleStage()
	r.inspect("the stage", mayBeCut...)
	r.ToggleStage()
}

func TestNothingOverlapsOrIsClippedAtAnySize(t *testing.T) {
	sizes := []fyne.Size{leastWide, leastNarrow, {Width: 1159, Height: 680}, {Width: 1920, Height: 1050}}
	for _, pixels := range []fyne.Size{{Width: 640, Height: 720}, {Width: 1366, Height: 745}, {Width: 1080, Height: 1920}, {Width: 3840, Height: 2160}} {
		scale := Scale(pixels, 1, 0)
		sizes = append(sizes, fyne.NewSize(pixels.Width/scale, pixels.Height/scale))
	}
	r := newRig(t)
	for _, size := range sizes {
		r.resize(size)
		r.inspectEverything()
	}

	// The fullest window: a set list, a song, eight parts, and every stage of the envelope.
	r.instrument.NewSet()
	r.instrument.PlayDemo()
	r.instrument.PauseSong()
	for range 7 {
		r.report(r.instrument.Editor.Layer())
	}
	r.transpose(2)
	r.set(paramtext.MustLookup("amp.delay"), 0.123)
	r.set(paramtext.MustLookup("amp.hold"), 0.123)
	r.set(paramtext.MustLookup("amp.retrigger"), 2)
	for _, size := range sizes[:3] {
		r.resize(size)
		r.inspectEverything(r.state.Playing.Title(), "Next: "+r.state.Playing.Title())
	}
}

func TestTheScaleGrowsWithTheWindowAndAlwaysFits(t *testing.T) {
	for _, c := range []struct {
		width, height, desktop float32
		zoom                   int
		want                   float32
	}{
		{1260, 680, 1, 0, 1}, {1200, 660, 1, 0, 1}, {2520, 1360, 2, 0, 2}, {1920, 1050, 1, 0, 1.5}, {3840, 2160, 1, 0, 3},
		{640, 700, 1, 0, 1}, {960, 1050, 1, 0, 1.5}, {1366, 745, 1.5, 0, 1.1}, {1280, 1000, 1, 0, 1}, {800, 480, 1, 0, 0.7},
		{1920, 1050, 1, 100, 1}, {3840, 2160, 2, 70, 1.4}, {1920, 1050, 1, 300, 1.6},
	} {
		if got := Scale(fyne.NewSize(c.width, c.height), c.desktop, c.zoom); got != c.want {
			t.Errorf("%+v has the scale %v", c, got)
		}
	}
	for width := float32(380); width <= 3840; width += 7 {
		for height := float32(410); height <= 2160; height += 7 {
			for _, zoom := range []int{0, 70, 150, 400} {
				scale, least := Scale(fyne.NewSize(width, height), 1+float32(math.Mod(float64(width+height), 3))/2, zoom), leastNarrow
				if width/scale >= leastWide.Width-0.5 {
					least = leastWide
				}
				if width/scale < least.Width-0.5 || height/scale < least.Height-0.5 {
					t.Fatalf("%v×%v pixels do not fit at %v", width, height, scale)
				}
			}
		}
	}
}

func TestZoomStepsFromWhatIsSeen(t *testing.T) {
	r := newRig(t)
	for _, c := range [][3]int{{100, 1, 110}, {100, -1, 90}, {160, 1, 170}, {160, -1, 150}, {107, 1, 120}} {
		r.host.zoom = c[0]
		if r.stepZoom(c[1]); r.instrument.Settings().Window.Zoom != c[2] {
			t.Errorf("%v: got %d", c, r.instrument.Settings().Window.Zoom)
		}
	}
}

func TestANarrowWindowTakesASourceToAnyPage(t *testing.T) {
	r := newRig(t)
	r.resize(leastNarrow)
	filterTab := func() fyne.Position {
		return widgets.PositionOf(r.narrowTabs).AddXY(2.5*r.narrowTabs.Size().Width/7, 5)
	}
	r.carry("Mod wheel", filterTab, r.onKnob("filter.cutoff"))
	r.carry("Velocity", r.onKnob("amp.attack"))
	r.wantRoutes("filter.cutoff: Mod wheel, +2 oct", "amp.attack: Velocity, +1 oct")
	r.keys.piano.MouseDown(&desktop.MouseEvent{Button: desktop.MouseButtonPrimary, PointEvent: fyne.PointEvent{Position: fyne.NewPos(r.keys.piano.Size().Width-2, 60)}})
	r.await("the top key is C6", func() bool { return r.meters.KeysDown[84] })
}
