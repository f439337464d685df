// Package desktop puts the view in a real window.
package desktop

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"github.com/go-gl/glfw/v3.4/glfw"

	"morendo/app/internal/instrument"
	"morendo/app/internal/ui"
	"morendo/app/internal/ui/theme"
	"morendo/assets"
)

// Run shows the window, calls opened, and returns when the window closes or the context ends.
func Run(ctx context.Context, metadata fyne.AppMetadata, playing *instrument.Instrument, opened func()) {
	icon, _ := assets.Files.ReadFile("icon.png")
	metadata.Icon = fyne.NewStaticResource("icon.png", icon)
	app.SetMetadata(metadata)
	application := app.NewWithID(metadata.ID)
	application.Settings().SetTheme(theme.New())
	window := application.NewWindow(metadata.Name)
	window.SetMaster()
	view := ui.New(window, playing)
	defer view.Close()
	window.Show()
	var native *glfw.Window
	if owner, ok := window.(interface{ RunWithContext(func()) }); ok {
		owner.RunWithContext(func() { native = glfw.GetCurrentContext() })
	}
	takeKeys(native, view)
	endHoverOutside(native)

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	application.Lifecycle().SetOnExitedForeground(view.FocusLost)
	application.Lifecycle().SetOnStarted(func() {
		opened()
		context.AfterFunc(ctx, func() { fyne.Do(application.Quit) })
		go animate(ctx, func(now time.Time) {
			if native.GetAttrib(glfw.Iconified) == glfw.False {
				view.Frame(now)
			}
		})
	})
	application.Run()
}

// endHoverOutside tells Fyne when the pointer leaves, or a hint would hide the status for good.
func endHoverOutside(native *glfw.Window) {
	moved := native.SetCursorPosCallback(nil)
	native.SetCursorPosCallback(moved)
	native.SetCursorEnterCallback(func(w *glfw.Window, entered bool) {
		if !entered && w.GetMouseButton(glfw.MouseButtonLeft) != glfw.Press {
			moved(w, -1, -1)
		}
	})
}
