package desktop

import (
	"image"

	"github.com/go-gl/glfw/v3.4/glfw"
)

func knowsPositions() bool { return glfw.GetPlatform() != glfw.PlatformWayland }

func rectangle(x, y, width, height int) image.Rectangle { return image.Rect(x, y, x+width, y+height) }

func boundsOf(window *glfw.Window) image.Rectangle {
	bounds := image.Rectangle{Max: image.Pt(window.GetSize())}
	if knowsPositions() {
		return bounds.Add(image.Pt(window.GetPos()))
	}
	return bounds
}

// monitorOf returns the one that shows most of a window, if there is any.
func monitorOf(window *glfw.Window) *glfw.Monitor {
	best, most := glfw.GetPrimaryMonitor(), 0
	for _, monitor := range glfw.GetMonitors() {
		if shown := rectangle(monitor.GetWorkarea()).Intersect(boundsOf(window)).Size(); knowsPositions() && shown.X*shown.Y > most {
			best, most = monitor, shown.X*shown.Y
		}
	}
	return best
}

// roomFor is what a window's content may cover: its screen, less the desktop's panels and its own frame.
func roomFor(window *glfw.Window) image.Rectangle {
	monitor := monitorOf(window)
	if monitor == nil {
		return image.Rectangle{}
	}
	room := rectangle(monitor.GetWorkarea())
	if !knowsPositions() { // Wayland gives a screen in pixels, and a window in the desktop's units
		scale, _ := monitor.GetContentScale()
		room = rectangle(0, 0, int(float32(room.Dx())/scale), int(float32(room.Dy())/scale))
	}
	left, top, right, bottom := window.GetFrameSize()
	return image.Rect(room.Min.X+left, room.Min.Y+top, room.Max.X-right, room.Max.Y-bottom)
}
