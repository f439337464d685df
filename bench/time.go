//go:build linux

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"morendo/internal/testkit/measure"
	"morendo/internal/testkit/rig"
)

// clock has an arpeggio follow a minute of ticks that are each up to 2 ms off.
func clock(r *rig.Rig) {
	const tick, step = time.Minute / 125 / 24, 0.12
	r.JACK(48000, 1024)
	morendo := r.Morendo(strings.Fields("--headless --record take.wav --set arp.mode=up --set amp.attack=0.1ms --set amp.release=1ms --set filter.type=off")...)
	r.MIDI(0xFA, 0xF8, 0x90, 84, 100)
	start := time.Now()
	for due := tick; due < time.Minute; due += tick {
		time.Sleep(time.Until(start.Add(due + rand.N(4*time.Millisecond) - 2*time.Millisecond)))
		r.MIDI(0xF8)
	}
	report(r, morendo)
	take, _, err := measure.ReadWAV(r.Path("take.wav"))
	r.Check(err)
	var misses []float64
	onsets := take.Onsets()[8:]
	for i := range onsets[1:] {
		misses = append(misses, 1000*math.Abs(float64(onsets[i+1]-onsets[i])/take.Rate-step))
	}
	slices.Sort(misses)
	n := len(misses)
	fmt.Printf("%d steps after the first two beats miss their length by a median of %.2f ms; 99%% by at most %.2f ms, and all by %.2f ms\n", n, misses[n/2], misses[n-1-n/100], misses[n-1])
}

// keep fills the memory of two copies, and then has one of them write it out ten times.
func keep(r *rig.Rig) {
	other := newRig()
	defer other.Close()
	start := func(on *rig.Rig) *rig.Process {
		on.Settings("mappings = [{controller = 80, action = 'keep'}]")
		on.JACK(48000, 128)
		return on.Morendo("--headless", "--preset", "Slow Strings")
	}
	players := []*rig.Process{start(r), start(other)}
	id := players[0].ID()
	empty, most := residentMegabytes(id), 0.0
	const fullAt, stepsPerKeep = 1850, 60
	every(100*time.Millisecond, 245*time.Second, func(step int) {
		for _, each := range []*rig.Rig{r, other} {
			each.MIDI(0x80, byte(48+(step+21)%24), 0, 0x90, byte(48+step%24), 90, 0xB0, 1, byte(step%128))
		}
		if most = max(most, residentMegabytes(id)); step >= fullAt && (step-fullAt)%stepsPerKeep == 0 {
			r.MIDI(0xB0, 80, 127, 80, 0)
		}
	})
	kept, _ := filepath.Glob(r.Path("*-kept.wav"))
	fmt.Printf("memory grows by at most %.0f MB; %d keeps, and then a copy with none:\n", most-empty, len(kept))
	for _, player := range players {
		report(r, player)
	}
}
