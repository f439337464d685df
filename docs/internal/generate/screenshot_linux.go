package main

import (
	"log"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"morendo/internal/testkit/rig"
)

func screenshot() {
	checkout, _ := filepath.Abs(".")
	r := rig.New(filepath.Join(checkout, "morendo"), func(err error) { log.Fatal(err) })
	defer r.Close()
	shoot := func(name string) { r.Screenshot(filepath.Join(checkout, "docs/images", name+".png")) }
	r.JACK(48000, 512)
	r.Display(2)
	morendo := r.Window("--preset", "Saw Horizon", "--set", "macro3.value=0.1", "--set", "amp.sustain=0.6", "--set", "amp.attack=0.9", "--set", "amp.decay=1.6", "--set", "amp.release=2.5")
	const filterTab = "at 1884 356"
	r.Do(filterTab, "click 1", "mousemove 0 0")
	for _, key := range []byte{48, 55, 60, 64, 67, 71, 74} {
		if r.MIDI(0x90, key, 100); key == 71 {
			r.MIDI(0x80, 55, 0)
		}
		time.Sleep(480 * time.Millisecond)
	}
	shoot("window")

	r.Check(morendo.Stop(syscall.SIGTERM))
	morendo = r.Window("--preset", "Slow Strings")
	r.Do("windowsize WINDOW 1280 1400", "sleep 2")
	r.MIDI(0x90, 60, 100, 64, 100, 67, 100)
	time.Sleep(time.Second)
	shoot("narrow")
	r.Do("windowsize WINDOW 2520 1360", "sleep 2")

	r.Check(morendo.Stop(syscall.SIGTERM))
	r.Check(os.WriteFile(r.Path("friday.morendo-set"), []byte(friday), 0o600))
	r.Window("friday.morendo-set")
	r.Do("key ctrl+t", "sleep 1")
	shoot("set")
	r.Do("key F11")
	r.MIDI(0x90, 40, 100, 64, 100, 67, 100, 71, 100)
	time.Sleep(3 * time.Second)
	shoot("stage")
}

const friday = `format = 1
name = "Friday"
[[scene]]
name = "Opener"
tempo = 96
note = "Count in four. Bring the pad up under the second verse."
part = [{preset = "Ladder Bass", keys = "0-54"}, {preset = "Velvet Tines", keys = "55-127", level = -3}, {preset = "Warm Blanket", keys = "C4 to C6", level = -18}]
[[scene]]
name = "Ballad"
note = "Long outro"
[[scene]]
name = "Night Drive"
tempo = 118
[[scene]]
name = "Slow Blues"
[[scene]]
name = "Encore"
`
