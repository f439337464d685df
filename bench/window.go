//go:build linux

package main

import (
	"fmt"
	"syscall"
	"time"

	"morendo/internal/testkit/rig"
)

// window measures the window's process under software OpenGL.
func window(r *rig.Rig) {
	r.JACK(48000, 512)
	r.Screen(3840, 2160, 1)
	r.Settings("window = {width = 1260, height = 680}")
	morendo := r.Window("--preset", "Saw Horizon")
	id := morendo.ID()
	measure := func(what string, notes bool) {
		const length, step = 15 * time.Second, 250 * time.Millisecond
		time.Sleep(3 * time.Second)
		before := spent(id)[0]
		every(step, length, func(n int) {
			for _, key := range [...]byte{48, 55, 64, 71} {
				if notes {
					r.MIDI(0x90, key+byte(n+4)%5, 0, key+byte(n)%5, 100)
				}
			}
		})
		fmt.Printf("%-36s %5.1f%% of a core\n", what, 100*(spent(id)[0]-before)/float64(length))
	}
	measure("1260×680, silent", false)
	measure("1260×680, four chords a second", true)
	const filterTab = "at 942 178"
	r.Do(filterTab, "click 1")
	measure("with the filter's picture", true)
	for _, size := range [...]string{"1920 1050", "3840 2100"} {
		r.Do("windowmove WINDOW 0 0", "windowsize WINDOW "+size)
		measure("the same at "+size, true)
	}
	r.Do("windowminimize WINDOW")
	measure("minimised", true)
	r.Check(morendo.Stop(syscall.SIGTERM))
}
