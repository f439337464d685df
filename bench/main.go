//go:build linux

// Bench measures the built program beside its peers, and live under JACK. Run
// it from the top of the checkout, with the names of some parts or of none.
package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"morendo/internal/testkit/rig"
)

var parts = []struct {
	name string
	run  func(*rig.Rig)
	// slow parts run only when named.
	slow bool
}{
	{"songs", songs, false}, {"peers", peers, false}, {"features", features, false}, {"size", size, false}, {"live", live, false}, {"idle", idle, false}, {"scenes", scenes, false},
	{"window", window, false}, {"latency", latency, false}, {"pipewire", pipeWire, false}, {"recovery", recovery, false}, {"clock", clock, false}, {"keep", keep, false}, {"soak", soak, true},
}

func main() {
	for _, part := range parts {
		if slices.Contains(os.Args[1:], part.name) || len(os.Args) == 1 && !part.slow {
			fmt.Printf("\n== %s\n", part.name)
			r := newRig()
			part.run(r)
			r.Close()
		}
	}
}

func newRig() *rig.Rig {
	return rig.New(inCheckout("morendo"), func(err error) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	})
}

func inCheckout(path string) string {
	absolute, _ := filepath.Abs(path)
	return absolute
}
