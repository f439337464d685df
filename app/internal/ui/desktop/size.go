package desktop

import (
	"fmt"
	"image"
	"math"
	"os"
	"runtime"
	"time"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.4/glfw"

	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/settings"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/zoom"
)

const (
	// settleTime lets a drag of the window's edge end, as a new scale has every text drawn again.
	settleTime = 150 * time.Millisecond
	// roundsUp is taken off a size, because Fyne goes to the next whole pixel.
	roundsUp = 0.1
	// Wayland tells nothing of its panels, so a window that might not fit beside them is maximised.
	panelAllowance = 32
)

// sizer keeps the window on its screen and the scale in step with the window, and remembers the size.
type sizer struct {
	window   fyne.Window
	native   *glfw.Window
	settings *settings.Keeper
	news     *news.Board
	// desktopScale is the one that Fyne chose at the start, from the screen and from FYNE_SCALE.
	desktopScale float32
	// windowed is the place to return to from the full screen.
	windowed image.Rectangle

	size      fyne.Size
	changedAt time.Time
	zoom      int
}

// storedSize is in the desktop's units, and not in pixels.
func storedSize(stored settings.State) fyne.Size {
	if w := stored.Window; min(w.Width, w.Height) > 0 && max(w.Width, w.Height) <= 8192 {
		return fyne.NewSize(float32(w.Width), float32(w.Height))
	}
	return zoom.UsualWindow
}

// start is for a window that has just been shown.
func (s *sizer) start() {
	stored := s.settings.State()
	s.desktopScale, s.zoom = s.window.Canvas().Scale(), stored.Window.Zoom
	_ = os.Setenv("FYNE_DISABLE_DPI_DETECTION", "1") // from here on FYNE_SCALE is the whole scale
	s.pin(s.desktopScale)
	if changing := s.resize(storedSize(stored), s.desktopScale); stored.Window.Maximised {
		s.native.Maximize()
	} else if !changing {
		s.rescale()
	}
}

func (s *sizer) sizeAt(scale float32) fyne.Size {
	width, height := s.native.GetSize()
	return fyne.NewSize(float32(width)/scale, float32(height)/scale)
}

func (s *sizer) free() bool {
	return s.native.GetMonitor() == nil && s.native.GetAttrib(glfw.Maximized) == glfw.False
}

// resize goes as far as the screen allows, and moves the window only to bring it all into view.
// A change takes the desktop a moment, in which a rescale would undo it.
func (s *sizer) resize(size fyne.Size, scale float32) (changing bool) {
	wanted := image.Pt(int(size.Width*scale+0.5), int(size.Height*scale+0.5))
	room, now := roomFor(s.native), boundsOf(s.native)
	if !s.free() || room.Empty() {
		return false
	}
	if !knowsPositions() && (wanted.X >= room.Dx() || wanted.Y >= room.Dy()-panelAllowance) {
		s.native.Maximize()
		return true
	}
	wanted = image.Pt(min(wanted.X, room.Dx()), min(wanted.Y, room.Dy()))
	corner := image.Pt(max(room.Min.X, min(now.Min.X, room.Max.X-wanted.X)), max(room.Min.Y, min(now.Min.Y, room.Max.Y-wanted.Y)))
	if wanted != now.Size() {
		s.window.Resize(fyne.NewSize(float32(wanted.X)/s.window.Canvas().Scale()-roundsUp, float32(wanted.Y)/s.window.Canvas().Scale()-roundsUp))
	}
	if corner != now.Min && knowsPositions() {
		s.native.SetPos(corner.X, corner.Y)
	}
	return wanted != now.Size()
}

func (s *sizer) follow(now time.Time) {
	if percent := s.settings.State().Window.Zoom; percent != s.zoom {
		s.zoom, s.changedAt = percent, now
		s.makeRoom()
	}
	if size := s.window.Canvas().Size(); size != s.size {
		s.size, s.changedAt = size, now
	}
	if s.changedAt.IsZero() || now.Sub(s.changedAt) < settleTime {
		return
	}
	if s.native.GetMonitor() == nil && !s.windowed.Empty() { // Wayland may have kept the full screen's size
		size := s.windowed.Size()
		if s.windowed, s.changedAt = (image.Rectangle{}), now; s.resize(fyne.NewSize(float32(size.X), float32(size.Y)), 1) {
			return
		}
	}
	s.rescale()
	s.size, s.changedAt = s.window.Canvas().Size(), time.Time{}
	s.remember()
	s.window.Canvas().Refresh(s.window.Content()) // OpenGL may have drawn the last frame into a buffer of the old size
}

// reachable is the scale for a zoom, once the window has grown as far as it can.
func (s *sizer) reachable(percent int) float32 {
	largest := s.sizeAt(1)
	if room := roomFor(s.native); s.free() {
		largest = largest.Max(fyne.NewSize(float32(room.Dx()), float32(room.Dy())))
	}
	return zoom.Scale(largest, s.desktopScale, percent)
}

// makeRoom grows the window with a zoom that it is too small for, if that helps.
func (s *sizer) makeRoom() {
	canvas, wanted := s.window.Canvas(), s.desktopScale*float32(s.zoom)/100
	scale := s.reachable(s.zoom)
	if s.zoom != 0 && scale > canvas.Scale() {
		s.resize(canvas.Size().Min(zoom.UsualWindow).Max(s.sizeAt(scale)), scale)
	}
	if scale < wanted-0.06 {
		s.news.Tell(fmt.Sprintf("A zoom of %.0f%% is the largest that fits this screen.", 100*scale/s.desktopScale))
	}
}

// remember leaves the zoom alone, and a maximised window the size that it returns to.
func (s *sizer) remember() {
	if s.native.GetMonitor() != nil {
		return
	}
	size, maximised := s.sizeAt(s.desktopScale), !s.free()
	width, height := int(size.Width+0.5), int(size.Height+0.5)
	if old := s.settings.State().Window; old.Maximised == maximised && (maximised || old.Width == width && old.Height == height) {
		return
	}
	s.news.Warn(s.settings.Change(func(stored *store.Settings) {
		if stored.Window.Maximised = maximised; !maximised {
			stored.Window.Width, stored.Window.Height = width, height
		}
	}))
}

func (s *sizer) pin(scale float32) {
	if runtime.GOOS == "windows" { // where Fyne multiplies it by the screen's
		screen, _ := s.native.GetContentScale()
		scale /= screen
	}
	_ = os.Setenv("FYNE_SCALE", fmt.Sprint(scale))
}

// rescale goes through FYNE_SCALE, which Fyne reads again with each theme: it has no call for this.
// It would keep the canvas's size and change the window's, so the canvas is given its new one first.
func (s *sizer) rescale() {
	width, height := s.native.GetSize()
	scale := zoom.Scale(s.sizeAt(1), s.desktopScale, s.zoom)
	canvas, resizable := s.window.Canvas().(interface{ Resize(fyne.Size) })
	if !resizable || min(width, height) == 0 || math.Abs(float64(scale-s.window.Canvas().Scale())) < 0.01 {
		return
	}
	s.pin(scale)
	canvas.Resize(s.sizeAt(scale).SubtractWidthHeight(roundsUp, roundsUp))
	look := fyne.CurrentApp().Settings()
	look.SetTheme(look.Theme())
	s.native.SetSize(width, height)
	canvas.Resize(s.sizeAt(scale))
	if x, y := s.native.GetCursorPos(); s.native.GetAttrib(glfw.Hovered) == glfw.True {
		tellPointer(s.native, x, y) // or the next click would land by the old scale
	}
}

// Zoom is for the view. It counts one that is on its way, so that quick steps add up.
func (s *sizer) Zoom() int {
	if s.desktopScale == 0 { // the view's first frame comes before start
		return 100
	}
	scale := s.window.Canvas().Scale()
	if percent := s.settings.State().Window.Zoom; percent != 0 && (percent != s.zoom || !s.changedAt.IsZero()) {
		scale = s.reachable(percent)
	}
	return int(100*scale/s.desktopScale + 0.5)
}

// FillScreen is for the view. Fyne is not told, because in full screen it keeps the texts that it drew for the old scale.
func (s *sizer) FillScreen(full bool) {
	if !full {
		s.native.SetMonitor(nil, s.windowed.Min.X, s.windowed.Min.Y, s.windowed.Dx(), s.windowed.Dy(), 0)
		s.changedAt = time.Now()
		return
	}
	s.windowed = boundsOf(s.native)
	if monitor := monitorOf(s.native); monitor != nil {
		if mode := monitor.GetVideoMode(); mode != nil {
			s.native.SetMonitor(monitor, 0, 0, mode.Width, mode.Height, mode.RefreshRate)
		}
	}
}
