package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/panels/setup"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/uitest"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/zoom"
)

// menuBarHeight is left out of the window, as the test's driver has no menu bar.
const menuBarHeight = 28

// inspect lets only some texts be cut short: those that a user may make as long as they like.
func (r rig) inspect(what string, mayBeCut ...string) {
	r.TB.Helper()
	r.Await("read-outs", r.slow)
	var s survey
	s.walk(r.Window.Content(), fyne.Position{}, thingAt("the window", fyne.Position{}, r.Canvas.Size()))
	for _, text := range s.texts {
		start, cut := strings.CutSuffix(strings.Trim(text.name, `"`), "…")
		if cut && (start == "" || !strings.Contains(strings.Join(mayBeCut, "\n"), start)) {
			s.faults = append(s.faults, text.name+" is cut short")
		}
	}
	large := slices.DeleteFunc(uitest.Visible[*widgets.Knob](r.Window.Content()), func(k *widgets.Knob) bool {
		return !slices.Contains(controls.SixKnobs, strings.ToLower(k.Name())) || k.Name() != strings.ToUpper(k.Name()) || k.Size().Height < 64
	})
	if len(large) != 6 {
		s.faults = append(s.faults, fmt.Sprint(len(large), " of the six knobs are in view"))
	}
	for _, fault := range s.faults {
		r.TB.Errorf("%s at %v: %s", what, r.Canvas.Size(), fault)
	}
}

func (r rig) resize(units fyne.Size) {
	r.Window.Resize(units.SubtractWidthHeight(0, menuBarHeight))
	r.Frame()
}

func (r rig) inspectEverything(mayBeCut ...string) {
	r.TB.Helper()
	for tab := range r.view.book.NarrowTabs().Names {
		r.view.book.NarrowTabs().Choose(tab)
		r.inspect(r.view.book.NarrowTabs().Names[tab], mayBeCut...)
	}
	r.view.book.NarrowTabs().Choose(0)
	for tab := range snapshot.Envelopes {
		r.envelopeTabs().Choose(tab)
		r.Tap("Others")
		r.Tap("More")
		r.inspect("More", mayBeCut...)
		r.Tap("More")
	}
	for _, show := range []func(){r.view.browser.Open, r.view.parts.Open, r.view.setList.Open, r.view.openMessages,
		r.menuItem("Help", "About").Action, r.menuItem("Help", "Keys").Action, r.view.setup.Opener(setup.Audio), r.openFile, r.view.browser.Export} {
		show()
		r.Await("the sheet", func() bool { return !r.view.files.Waiting() })
		r.inspect(r.view.sheets.Current().Title, append(mayBeCut, r.Folder)...)
		for _, tabs := range uitest.Visible[*widgets.Switch](r.sheet()) {
			for page := range tabs.Names {
				tabs.Choose(page)
				r.inspect(r.view.sheets.Current().Title+", "+tabs.Names[page], mayBeCut...)
			}
		}
	}
	r.view.toggleStage()
	r.inspect("the stage", mayBeCut...)
	r.view.songs.Open()
	r.inspect("the songs", mayBeCut...)
	r.view.toggleStage()
}

func TestNothingOverlapsOrIsClippedAtAnySize(t *testing.T) {
	sizes := []fyne.Size{zoom.LeastWide, zoom.LeastNarrow, {Width: 1159, Height: 680}, {Width: 1920, Height: 1050}}
	for _, pixels := range []fyne.Size{{Width: 640, Height: 720}, {Width: 1366, Height: 745}, {Width: 1080, Height: 1920}, {Width: 3840, Height: 2160}} {
		scale := zoom.Scale(pixels, 1, 0)
		sizes = append(sizes, fyne.NewSize(pixels.Width/scale, pixels.Height/scale))
	}
	r := newRig(t)
	for _, size := range sizes {
		r.resize(size)
		r.inspectEverything()
	}

	// The fullest window: a set list with a song and a long note, a MIDI file, eight parts, and every stage of the envelope.
	r.Sets.Start()
	note := strings.Repeat("Count in four, then hold the last chord. ", 3)
	r.Editor.EditScene("", func(scene *setlist.Scene, _ *setlist.Part) { scene.Note = note })
	r.Player.PlayDemo()
	r.Player.Pause()
	for range 7 {
		r.view.messages.Report(r.Editor.Layer())
	}
	r.view.messages.Report(r.Editor.NameSong(r.Editor.State().Playing.Parts[0].ID, "Valerie"))
	r.view.messages.Report(r.Editor.DuplicateScene())
	r.transposeUpTwice()
	r.Set("amp.delay", 0.123)
	r.Set("amp.hold", 0.123)
	r.Set("amp.retrigger", 2)
	inspectFullest := func() {
		for _, size := range sizes[:3] {
			r.resize(size)
			r.inspectEverything(note, r.now().Playing.FullTitle(), r.now().Playing.Title(), "Next: "+r.now().Playing.Title())
		}
	}
	inspectFullest()
	r.Editor.Perform(true)
	r.Editor.ToggleMute(2) // so that there are moves to keep
	inspectFullest()
}

func TestZoomStepsFromWhatIsSeen(t *testing.T) {
	r := newRig(t)
	for _, c := range [][3]int{{100, 1, 110}, {100, -1, 90}, {160, 1, 170}, {160, -1, 150}, {107, 1, 120}} {
		r.host.zoom = c[0]
		if r.menuItem("View", widgets.Choose(c[1] > 0, "Zoom In", "Zoom Out")).Action(); r.Settings.State().Window.Zoom != c[2] {
			t.Errorf("%v: got %d", c, r.Settings.State().Window.Zoom)
		}
	}
}

func TestANarrowWindowTakesASourceToAnyPage(t *testing.T) {
	r := newRig(t)
	r.resize(zoom.LeastNarrow)
	filterTab := func() fyne.Position {
		return widgets.PositionOf(r.view.book.NarrowTabs()).AddXY(2.5*r.view.book.NarrowTabs().Size().Width/7, 5)
	}
	r.carry("Mod wheel", filterTab, r.onKnob("filter.cutoff"))
	r.carry("Velocity", r.onKnob("amp.attack"))
	r.wantRoutes("filter.cutoff: Mod wheel, +2 oct", "amp.attack: Velocity, ×2")
	r.piano().MouseDown(&desktop.MouseEvent{Button: desktop.MouseButtonPrimary, PointEvent: fyne.PointEvent{Position: fyne.NewPos(r.piano().Size().Width-2, 60)}})
	r.Await("the top key is C6", func() bool { return r.now().Meters.KeysDown[84] })
}
