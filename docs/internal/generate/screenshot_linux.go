package main

import (
	"log"
	"path/filepath"
	"time"

	"morendo/internal/testkit/rig"
)

func screenshot() {
	checkout, _ := filepath.Abs(".")
	r := rig.New(filepath.Join(checkout, "morendo"), func(err error) { log.Fatal(err) })
	defer r.Close()
	r.JACK(48000, 512)
	r.Display(2)
	r.Window("--preset", "Slow Strings", "--set", "amp.sustain=0.6", "--set", "amp.attack=0.9", "--set", "amp.decay=1.6", "--set", "amp.release=2.5")
	r.Do("mousemove 0 0")
	for _, key := range []byte{48, 55, 60, 64, 67, 71, 74} {
		if r.MIDI(0x90, key, 100); key == 71 {
			r.MIDI(0x80, 55, 0)
		}
		time.Sleep(480 * time.Millisecond)
	}
	r.Screenshot(filepath.Join(checkout, "docs/images/window.png"))
}
