package desktop

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"

	"github.com/go-gl/glfw/v3.4/glfw"
)

const (
	wayOut = "use 'morendo --headless' to play without a window, or 'morendo render' to make a WAV file"
	// platformVariable is how Fyne is told to take X11 or Wayland.
	platformVariable = "FYNE_PLATFORM"
)

var (
	errNoDisplay = errors.New("there is no display: " + wayOut)
	platforms    = map[string]glfw.Platform{"x11": glfw.PlatformX11, "wayland": glfw.PlatformWayland}
)

// CheckDisplay tries what Fyne would panic over, or run on without, and steers
// it to a display that works. Call it from the main goroutine.
func CheckDisplay() error {
	log.SetOutput(io.Discard)                           // the toolkit's remarks are not for players
	glfw.InitHint(glfw.CocoaChdirResources, glfw.False) // or relative paths would lead into the app's bundle
	if runtime.GOOS != "linux" {
		return try(glfw.AnyPlatform)
	}
	chosen := os.Getenv(platformVariable)
	if platform, known := platforms[chosen]; known {
		if err := try(platform); err != nil {
			return fmt.Errorf("with %s=%s, %w", platformVariable, chosen, err)
		}
		return nil
	}
	x11, wayland := try(glfw.PlatformX11), errNoDisplay
	if os.Getenv("WAYLAND_DISPLAY") != "" { // looking for it prints complaints
		wayland = try(glfw.PlatformWayland)
	}
	switch {
	case x11 == nil && wayland == nil:
		return nil // Fyne knows which desktops draw a window's frame
	case x11 == nil:
		return os.Setenv(platformVariable, "x11")
	case wayland == nil:
		return os.Setenv(platformVariable, "wayland")
	case errors.Is(x11, errNoDisplay):
		return wayland
	default:
		return x11
	}
}

func try(platform glfw.Platform) (err error) {
	defer func() {
		if recover() != nil { // GLFW's way to say that it never started
			err = errNoDisplay
		}
	}()
	glfw.InitHint(glfw.PlatformHint, int(platform))
	if glfw.Init() != nil {
		return errNoDisplay
	}
	defer glfw.Terminate()
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	if window, _ := glfw.CreateWindow(1, 1, "", nil, nil); window == nil {
		return errors.New("the display has no OpenGL 2: install your graphics driver or Mesa, or " + wayOut)
	}
	return nil
}
