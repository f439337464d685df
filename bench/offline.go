//go:build linux

package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"gitlab.com/gomidi/midi/v2"
	"gitlab.com/gomidi/midi/v2/smf"

	"morendo/internal/testkit/rig"
)

var referenceSound = strings.Fields("--set osc2.level=1 --set amp.release=0.19 --set mod.release=0.19 --set mod.decay=0.8 " +
	"--set mod.sustain=0.2 --set filter.cutoff=600 --set filter.envelope=3")

// load is 64 notes that are struck every second and held for 0.8 s.
type load struct {
	seconds int
	// channels spreads the notes over that many, from channel 2.
	channels uint8
	// held is sent 80 times while the notes are down.
	held func(step uint8) midi.Message
}

func (l load) write(r *rig.Rig, name string) string {
	const ticksPerStep, sawLead = 10, 81
	track := smf.Track{{Message: smf.MetaTempo(60)}}
	track.Add(0, midi.ProgramChange(1, sawLead))
	chord := func(velocity uint8) {
		for key := uint8(30); key <= 93; key++ {
			track.Add(0, midi.NoteOn(1+key%max(1, l.channels), key, velocity))
		}
	}
	for range l.seconds {
		chord(100)
		for step := range uint8(100) {
			message := smf.MetaText("").Bytes()
			if step < 80 && l.held != nil {
				message = l.held(step)
			}
			if track.Add(ticksPerStep, message); step == 79 {
				chord(0)
			}
		}
	}
	track.Close(0)
	return writeTrack(r, name, track, 100*ticksPerStep)
}

func writeTrack(r *rig.Rig, name string, track smf.Track, ticksPerBeat smf.MetricTicks) string {
	song := smf.New()
	song.TimeFormat = ticksPerBeat
	r.Check(song.Add(track))
	r.Check(song.WriteFile(r.Path(name)))
	return name
}

type contender struct {
	name    string
	command []string
}

func render(song string, flags ...string) []string {
	return slices.Concat([]string{inCheckout("morendo"), "render", song, "-o", "out.wav"}, referenceSound, flags)
}

// fluidSynth has as many voices as Morendo's presets.
func fluidSynth(song string, flags ...string) []string {
	return slices.Concat(strings.Fields("fluidsynth -q -ni -r 48000 -o synth.polyphony=64 -F peer.wav"), flags, []string{"/usr/share/sounds/sf2/TimGM6mb.sf2", song})
}

// leastTimes takes turns on one core, and returns each one's least CPU time.
func leastTimes(r *rig.Rig, rounds int, contenders ...contender) []float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(contenders))
	for range rounds {
		for i, c := range contenders {
			seconds, _ := r.Cost("taskset", append([]string{"-c", "0"}, c.command...)...)
			best[i] = min(best[i], seconds)
		}
	}
	return best
}

// race prints each one's time against the first's.
func race(r *rig.Rig, rounds int, contenders ...contender) {
	best := leastTimes(r, rounds, contenders...)
	for i, c := range contenders {
		fmt.Printf("%-36s %6.3f s  %6.2f×\n", c.name, best[i], best[i]/best[0])
	}
}

func peers(r *rig.Rig) {
	song := load{seconds: 60}.write(r, "reference.mid")
	r.Run("faust", "-vec", inCheckout("bench/peers/voice.dsp"), "-o", "voice.h")
	r.Run("g++", "-O3", "-march=native", "-ffast-math", "-I.", inCheckout("bench/peers/faust.cpp"), "-o", "faust-bank")
	race(r, 5,
		contender{"Morendo", render(song)},
		contender{"Morendo without AVX2", append([]string{"env", "GODEBUG=cpu.avx2=off"}, render(song)...)},
		contender{"FluidSynth", fluidSynth(song, "-R0", "-C0")},
		contender{"Csound", []string{"csound", "-d", "-m0", "-W", "-3", "-o", "peer.wav", inCheckout("bench/peers/reference.csd")}},
		contender{"Faust", []string{"./faust-bank", "peer.raw"}},
	)
}

// routes makes flags of "source target amount".
func routes(each ...string) (flags []string) {
	for i, route := range each {
		for field, value := range strings.Fields(route) {
			flags = append(flags, "--set", fmt.Sprintf("route%d.%s=%s", i+1, [...]string{"source", "target", "amount"}[field], value))
		}
	}
	return flags
}

func features(r *rig.Rig) {
	song := load{seconds: 60}.write(r, "reference.mid")
	r.Check(os.WriteFile(r.Path("just.scl"), []byte("Just\n12\n16/15\n9/8\n6/5\n5/4\n4/3\n45/32\n3/2\n8/5\n5/3\n9/5\n15/8\n2/1\n"), 0o600))
	swell := load{seconds: 60, held: func(step uint8) midi.Message { return midi.AfterTouch(1, step) }}
	press := load{seconds: 60, held: func(uint8) midi.Message { return midi.AfterTouch(1, 80) }}
	race(r, 15,
		contender{"The reference load", render(song)},
		contender{"Vibrato", render(song, "--set", "lfo.pitch=0.2")},
		contender{"A synced loop", render(song, "--set", "mod.mode=loop", "--set", "mod.sync=1/8")},
		contender{"An arpeggio of whole chords", render(song, "--set", "arp.mode=chord")},
		contender{"The power law", render(song, "--set", "amp.law=power")},
		contender{"The power law on both envelopes", render(song, "--set", "amp.law=power", "--set", "mod.law=power")},
		contender{"24 dB filter", render(song, "--set", "filter.type=lp24")},
		contender{"Unison of 7", render(song, "--set", "unison.voices=7")},
		contender{"Unison of 16", render(song, "--set", "unison.voices=16")},
		contender{"Four moving routes", render(song, routes("lfo2 voice.pitch 0.2", "lfo filter.cutoff 1", "aux osc2.level -0.5", "lfo2 voice.pan 0.5")...)},
		contender{"Velocity to two times", render(song, routes("velocity amp.attack -2", "velocity mod.decay 1")...)},
		contender{"The LFO to a time", render(song, routes("lfo mod.decay 1")...)},
		contender{"The LFO to the sustain", render(song, routes("lfo amp.sustain 0.2")...)},
		contender{"Drift", render(song, "--set", "voice.drift=5")},
		contender{"FM", render(song, "--set", "osc1.fm=2")},
		contender{"Sync", render(song, "--set", "osc2.sync=on")},
		contender{"Ladder", render(song, "--set", "filter.type=ladder")},
		contender{"Drive", render(song, "--set", "filter.drive=12")},
		contender{"Chorus", render(song, "--set", "chorus.mix=0.5")},
		contender{"Delay", render(song, "--set", "delay.mix=0.5")},
		contender{"Reverb", render(song, "--set", "reverb.mix=0.5")},
		contender{"Scala tuning", render(song, "--scl", "just.scl")},
		contender{"MPE, on 15 channels", render(load{seconds: 60, channels: 15}.write(r, "mpe.mid"), "--mpe")},
		contender{"Half pedal", render(song, "--set", "play.pedal=half")},
		contender{"Release velocity", render(song, "--set", "amp.release_velocity=1")},
		contender{"Key tracking", render(song, "--set", "amp.keytrack=0.1")},
		contender{"Aftertouch held", render(press.write(r, "press.mid"))},
		contender{"Aftertouch moving on all 64 voices", render(swell.write(r, "swell.mid"))},
	)
}

func size(r *rig.Rig) {
	for _, minutes := range []int{3, 30} {
		command := render(load{seconds: 60 * minutes}.write(r, "long.mid"))
		seconds, megabytes := r.Cost(command[0], command[1:]...)
		fmt.Printf("%2d minutes of the reference load: %.2f s, %.0f MB\n", minutes, seconds, megabytes)
	}
}
