//go:build linux

package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	"morendo/internal/testkit/rig"
)

// scenes plays the same notes twice at once, on two servers: with ten scene changes a second, and with none.
func scenes(r *rig.Rig) {
	steady := newRig()
	defer steady.Close()
	const count = 10
	var set strings.Builder
	set.WriteString("format = 1\n")
	for scene := range count {
		fmt.Fprintf(&set, "[[scene]]\npart = [{preset = 'Round Bass', keys = '0-47'}, {preset = %q, keys = '48-127'}]\n",
			[]string{"Tine Piano", "Warm Blanket", "Poly Brass", "Slow Strings", "Nylon Pluck"}[scene%5])
	}
	var players []*rig.Process
	for _, each := range []*rig.Rig{r, steady} {
		each.Check(os.WriteFile(each.Path("bench.morendo-set"), []byte(set.String()), 0o600))
		each.JACK(48000, 128)
		players = append(players, each.Morendo("--headless", "--stats", "--setlist", "bench.morendo-set"))
	}
	every(100*time.Millisecond, time.Minute, func(step int) {
		r.MIDI(0xC0, byte(step%count))
		for _, each := range []*rig.Rig{r, steady} {
			for _, key := range []byte{36, 60, 64, 67} {
				each.MIDI(0x90, key+byte((step+4)%5), 0, key+byte(step%5), 90)
			}
		}
	})
	for i, what := range []string{"ten changes a second", "no changes"} {
		fmt.Printf("%s: %.0f MB in both processes\n", what, residentMegabytes(fmt.Sprint(players[i].ID())))
		report(r, players[i])
	}
}
