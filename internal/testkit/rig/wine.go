//go:build linux

package rig

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// randomSource stands in for a library that Go's runtime loads, and that Wine 8 lacks.
const randomSource = `#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count) { return RtlGenRandom(bytes, count); }
`

// Wine sets up a Windows of the rig's own. The screen and PulseAudio must be there first.
func (r *Rig) Wine() {
	// Without these overrides Wine offers to download Mono and Gecko, and its own ALSA driver prints on the terminal.
	r.env = append(r.env, "WINEPREFIX="+r.Path("wine"), "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe,winealsa.drv=")
	r.Check(os.Mkdir(r.Path("wine"), 0o700))
	// The server is a daemon, so a shell stands in for it among the rig's processes. Its end is that of all Windows.
	r.Start("sh", "-c", "trap 'kill $!; wineserver --kill; wineserver --wait' TERM; sleep infinity & wait")
	// What these leave running would hold a pipe open.
	r.Run("sh", "-c", "{ wineserver --persistent && wineboot --init; } >boot.log 2>&1 || { cat boot.log; exit 1; }")

	library := r.DriveC("windows", "system32", "bcryptprimitives.dll")
	if _, err := os.Stat(library); err != nil {
		r.Check(os.WriteFile(r.Path("random.c"), []byte(randomSource), 0o600))
		r.Run("x86_64-w64-mingw32-gcc-posix", "-shared", "-o", library, "random.c")
	}
}

// DriveC is a path on Wine's drive.
func (r *Rig) DriveC(names ...string) string {
	return filepath.Join(r.Path("wine/drive_c"), filepath.Join(names...))
}

// WineWindow starts the program for Windows, and waits until its window has the keyboard.
func (r *Rig) WineWindow(program string, args ...string) *Process {
	p := r.Start("wine", append([]string{program}, args...)...)
	r.Await("Morendo names its audio device", func() bool { return strings.Contains(p.Output(), "playing on") })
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

// WineWait is Wait for a Windows program, whose pipe may live on in Wine's desktop.
func (p *Process) WineWait() error {
	if err := p.Wait(); !errors.Is(err, exec.ErrWaitDelay) {
		return err
	}
	return nil
}
