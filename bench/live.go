//go:build linux

package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"morendo/internal/testkit/rig"
)

func buildProbe(r *rig.Rig) string {
	r.Run("cc", "-O2", inCheckout("bench/peers/probe.c"), "-o", "probe", "-ljack")
	return r.Path("probe")
}

// every calls do at a steady rate.
func every(interval, duration time.Duration, do func(step int)) {
	start := time.Now()
	for step := range int(duration / interval) {
		do(step)
		time.Sleep(time.Until(start.Add(time.Duration(step+1) * interval)))
	}
}

func report(r *rig.Rig, morendo *rig.Process) {
	r.Check(morendo.Stop(syscall.SIGTERM))
	for line := range strings.Lines(morendo.Output()) {
		if !strings.HasPrefix(line, "morendo: playing on") && !strings.HasPrefix(line, "morendo: scene") && !strings.HasPrefix(line, "morendo: kept") {
			fmt.Print(line)
		}
	}
}

// live runs the baseline on a server of its own at the same time, so that both meet the same load.
func live(r *rig.Rig) {
	baseline := newRig()
	defer baseline.Close()
	probe := buildProbe(baseline)
	r.Display(1)
	baseline.JACK(48000, 128)
	r.JACK(48000, 128)
	idle := baseline.Start(probe, "idle", "62")
	// Learned, the controllers edit the sound, which is more work than their offsets.
	r.Settings("mappings = [{controller = 74, param = 'filter.cutoff'}, {controller = 70, param = 'amp.sustain'}]")
	morendo := r.Window(append(referenceSound, "--stats")...)
	every(10*time.Millisecond, time.Minute, func(step int) {
		r.MIDI(0xB0, 74, byte(50+step/4%40), 70, byte(60+step/8%50))
		for key := byte(30); key <= 93 && step%100%80 == 0; key++ {
			r.MIDI(0x90, key, byte(100*(1-step%100/80)))
		}
	})
	report(r, morendo)
	r.Check(idle.Wait())
	fmt.Println(strings.TrimSpace(idle.Output()), "dropouts for a callback that does nothing")
}

// delays returns the milliseconds from MIDI bytes to their sound at a JACK port, sorted.
func delays(r *rig.Rig, probe []string, port string, count, pauseMilliseconds int) (delays []float64) {
	for len(delays) < count {
		for line := range strings.FieldsSeq(r.Run(probe[0], append(probe[1:], "latency", r.Path("midi"), fmt.Sprint(pauseMilliseconds), port)...)) {
			delay, err := strconv.ParseFloat(line, 64)
			r.Check(err)
			delays = append(delays, delay)
		}
	}
	slices.Sort(delays)
	return delays
}

// clicks makes a note begin and end at once.
var clicks = strings.Fields("--headless --set amp.attack=0.1ms --set amp.release=1ms --set filter.type=off")

func latency(r *rig.Rig) {
	probe := buildProbe(r)
	r.JACK(48000, 512)
	r.Morendo(clicks...)
	for _, notes := range []struct{ count, pauseMilliseconds int }{{200, 60}, {20, 3000}} {
		delays := delays(r, []string{probe}, "Morendo:out_0", notes.count, notes.pauseMilliseconds)
		n := len(delays)
		fmt.Printf("MIDI byte to its sample at 512 frames (10.67 ms), %d notes, each after %d ms of silence: median %.2f ms; jitter %.2f ms over the middle 98%%, %.2f ms over all\n",
			n, notes.pauseMilliseconds, delays[n/2], delays[n-1-n/100]-delays[n/100], delays[n-1]-delays[0])
	}
	const spacing = 4801 // frames, so that the notes fall on every part of a buffer
	r.Start("jack_midiseq", "keys", fmt.Sprint(spacing), "0", "69", "480")
	r.ConnectMIDI("keys:out")
	sound := r.CaptureJACK(10, nil)
	var places []float64
	for i, quiet := 0, 0; i < len(sound.Samples); i++ {
		if sound.Samples[i] == 0 {
			quiet++
			continue
		}
		if quiet > spacing/2 {
			places = append(places, 1000*float64(i-len(places)*spacing)/sound.Rate)
		}
		quiet = 0
	}
	fmt.Printf("JACK MIDI, %d evenly spaced notes: jitter %.2f ms over all\n", len(places), slices.Max(places)-slices.Min(places))
}

// spent adds up a process's nanoseconds on a core, its nanoseconds of waiting, and its turns.
func spent(id int) (totals [3]float64) {
	for i, word := range rig.OfThreads(id, "schedstat") {
		number, _ := strconv.ParseFloat(word, 64)
		totals[i%3] += number
	}
	return totals
}

// idle sets the audio process in silence beside a client of the same server that does nothing.
func idle(r *rig.Rig) {
	const seconds = 20
	probe := buildProbe(r)
	r.JACK(48000, 128)
	audio, nothing := rig.Children(r.Morendo("--headless").ID())[0], r.Start(probe, "idle", "60").ID()
	time.Sleep(5 * time.Second)
	before := [...][3]float64{spent(audio), spent(nothing)}
	time.Sleep(seconds * time.Second)
	for i, after := range [...][3]float64{spent(audio), spent(nothing)} {
		fmt.Printf("%-28s %.2f%% of a core, %.0f wakings a second\n", [...]string{"The audio process in silence", "A client that does nothing"}[i],
			(after[0]-before[i][0])/1e7/seconds, (after[2]-before[i][2])/seconds)
	}
}

func recovery(r *rig.Rig) {
	var worstReturn, worstQuit time.Duration
	for _, server := range []func() *rig.Process{func() *rig.Process { return r.JACK(48000, 256) }, func() *rig.Process { return r.PulseAudio(48000) }} {
		for _, pause := range []time.Duration{0, 300 * time.Millisecond, 2 * time.Second} {
			running := server()
			morendo := r.Morendo("--headless", "--preset", "Init")
			_ = running.Stop(syscall.SIGTERM)
			time.Sleep(pause)
			running = server()
			back := time.Now()
			r.Await("the sound returns", func() bool { return strings.Count(morendo.Output(), "playing on") > 1 })
			worstReturn = max(worstReturn, time.Since(back))
			_ = running.Stop(syscall.SIGTERM)
			time.Sleep(pause)
			quit := time.Now()
			r.Check(morendo.Stop(syscall.SIGTERM))
			worstQuit = max(worstQuit, time.Since(quit))
		}
	}
	fmt.Printf("JACK and PulseAudio, 3 restarts each: sound returns within %.2f s; quitting with the server gone takes at most %.2f s\n", worstReturn.Seconds(), worstQuit.Seconds())
}

// soak sends 30,000 messages a second for ten minutes.
func soak(r *rig.Rig) {
	r.JACK(48000, 256)
	morendo := r.Morendo("--headless", "--stats", "--preset", "Init")
	var burst []byte
	every(10*time.Millisecond, 10*time.Minute, func(step int) {
		if step%12000 == 3000 {
			fmt.Printf("%3d s: %.1f MB in both processes\n", step/100, residentMegabytes(morendo.ID()))
		}
		burst = burst[:0]
		for i := range 60 {
			channel, key, value := byte(i%16), byte(30+(step+i)%61), byte((step+i)%128)
			burst = append(burst, 0x90|channel, key, 100, 0xE0|channel, 0, value, 0xD0|channel, value, 0xB0|channel, 74, value, 0x80|channel, key, 0)
		}
		r.MIDI(burst...)
	})
	time.Sleep(time.Second)
	after := r.CaptureJACK(1, nil)
	fmt.Printf("peak of the next %.0f s: %v\n", after.Seconds(), after.Peak())
	report(r, morendo)
}

func residentMegabytes(id int) (megabytes float64) {
	var size, pages float64
	memory, _ := os.ReadFile(fmt.Sprint("/proc/", id, "/statm"))
	_, _ = fmt.Sscan(string(memory), &size, &pages)
	for _, child := range rig.Children(id) {
		megabytes += residentMegabytes(child)
	}
	return megabytes + pages*float64(os.Getpagesize())/(1<<20)
}
