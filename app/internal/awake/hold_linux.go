package awake

import (
	"context"
	"os"
	"os/exec"
	"syscall"
	"time"

	"morendo/internal/pause"

	"github.com/godbus/dbus/v5"
)

const reason = "Someone is playing"

// Hold keeps the screen on and the machine running until the context ends. Closing the lid still works.
//
// Desktops differ in whom they listen to, so it asks all three. Each request ends with its connection or file, even in a crash.
func Hold(ctx context.Context) {
	go askScreenSaver(ctx)
	go askLoginManager(ctx)
	const shortestBlanking = 30 * time.Second
	for os.Getenv("DISPLAY") != "" && exec.CommandContext(ctx, "xset", "s", "reset").Run() == nil {
		pause.For(ctx, shortestBlanking)
	}
}

func askScreenSaver(ctx context.Context) {
	bus, err := dbus.SessionBusPrivateNoAutoStartup(dbus.WithContext(ctx))
	if err == nil && bus.Auth(nil) == nil && bus.Hello() == nil {
		bus.Object("org.freedesktop.ScreenSaver", "/org/freedesktop/ScreenSaver").Call("org.freedesktop.ScreenSaver.Inhibit", 0, "Morendo", reason)
	}
}

func askLoginManager(ctx context.Context) {
	bus, err := dbus.ConnectSystemBus(dbus.WithContext(ctx))
	if err != nil {
		return
	}
	var lock dbus.UnixFD
	if bus.Object("org.freedesktop.login1", "/org/freedesktop/login1").Call("org.freedesktop.login1.Manager.Inhibit", 0, "idle", "Morendo", reason, "block").Store(&lock) == nil {
		syscall.CloseOnExec(int(lock)) // or an audio process would hold it
		<-ctx.Done()
		_ = syscall.Close(int(lock))
	}
}
