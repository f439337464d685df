//go:build linux

package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	"morendo/internal/testkit/rig"
)

var uppers = []string{"Tine Piano", "Warm Blanket", "Poly Brass", "Slow Strings"}

// scenes plays a chord ten times a second, each on the next of four splits. One
// copy changes scenes. Another, at the same time, has all eight parts on channels of
// their own, which is the same sound and the same load with no change.
func scenes(r *rig.Rig) {
	steady := newRig()
	defer steady.Close()
	var splits []string
	for i, upper := range uppers {
		splits = append(splits, fmt.Sprintf("{preset = 'Round Bass', keys = '0-47', channels = %d}, {preset = %q, keys = '48-127', channels = %[1]d}", i+1, upper))
	}
	start := func(on *rig.Rig, between string) *rig.Process {
		on.Check(os.WriteFile(on.Path("bench.morendo-set"), []byte("format = 1\nscene = [{part = ["+strings.Join(splits, between)+"]}]"), 0o600))
		on.JACK(48000, 128)
		return on.Morendo("--headless", "--stats", "--setlist", "bench.morendo-set")
	}
	players := []*rig.Process{start(r, "]}, {part = ["), start(steady, ", ")}
	every(100*time.Millisecond, time.Minute, func(step int) {
		split, last := byte(step%len(uppers)), byte((step+len(uppers)-1)%len(uppers))
		r.MIDI(0xC0, split)
		for _, each := range []*rig.Rig{r, steady} {
			for _, key := range []byte{36, 60, 64, 67} {
				each.MIDI(0x80|last, key+byte((step+4)%5), 0, 0x90|split, key+byte(step%5), 90)
			}
		}
	})
	for i, what := range []string{"ten changes a second", "no changes"} {
		fmt.Printf("%s: %.0f MB in both processes\n", what, residentMegabytes(players[i].ID()))
		report(r, players[i])
	}
}
