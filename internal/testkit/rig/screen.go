//go:build linux

package rig

import (
	"fmt"
	"strings"
	"time"
)

// Display is the smallest Screen that shows the usual window at a scale.
func (r *Rig) Display(scale int) { r.Screen(1280*scale, 720*scale, float64(scale)) }

// Screen starts one of some pixels and a desktop's scale, or 0 for none, with a window manager so that keys reach the window.
func (r *Rig) Screen(width, height int, scale float64, options ...string) (server *Process) {
	server = r.Start("Xvfb", append(options, "-displayfd", "1", "-noreset", "-screen", "0", fmt.Sprintf("%dx%dx24", width, height))...)
	number := ""
	r.Await("the display starts", func() bool {
		for line := range strings.Lines(server.Output()) {
			if digits, whole := strings.CutSuffix(line, "\n"); whole && strings.Trim(digits, "0123456789") == "" {
				number = digits
			}
		}
		return number != ""
	})
	if r.Setenv("DISPLAY", ":"+number); scale != 0 {
		r.Setenv("FYNE_SCALE", fmt.Sprint(scale))
	}
	r.Start("openbox")
	r.Await("the window manager starts", func() bool { _, err := r.Try("xdotool", "get_num_desktops"); return err == nil })
	return server
}

// Window is Morendo, and waits until its window has the keyboard.
func (r *Rig) Window(args ...string) *Process {
	p := r.Morendo(args...)
	r.AwaitWindow("Morendo")
	return p
}

// AwaitWindow waits until one has the keyboard, and makes it that of Do and Screenshot.
func (r *Rig) AwaitWindow(title string) {
	r.Await("the window "+title+" has the keyboard", func() bool {
		r.window, _ = r.Try("xdotool", "getactivewindow")
		active, _ := r.Try("xdotool", "getwindowname", r.window)
		return active == title
	})
	time.Sleep(time.Second) // for its first frame
}

// Do runs xdotool's commands one by one, at a human pace. "at X Y" moves the pointer within the window.
func (r *Rig) Do(commands ...string) {
	for _, command := range commands {
		if position, found := strings.CutPrefix(command, "at "); found {
			command = "mousemove --window " + r.window + " " + position
		}
		r.Run("xdotool", strings.Fields(strings.ReplaceAll(command, "WINDOW", r.window))...)
		time.Sleep(200 * time.Millisecond)
	}
}

// Screenshot writes the window to a PNG file.
func (r *Rig) Screenshot(path string) { r.Run("import", "-window", r.window, "-strip", path) }
