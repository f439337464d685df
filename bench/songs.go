//go:build linux

package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"gitlab.com/gomidi/midi/v2"
	"gitlab.com/gomidi/midi/v2/smf"

	"morendo/internal/testkit/rig"
	"morendo/midiio"
)

const (
	songFolder     = "/usr/share/games/openttd/baseset/openmsx"
	excerptSeconds = 30
	drumChannel    = 9
)

// likeInstruments has the General MIDI program, from 1, that is nearest to each factory preset.
var likeInstruments = map[string]uint8{
	"Chapel Organ": 20, "Felt Keys": 1, "Tine Piano": 5, "Wire Clav": 8,
	"Echo Pluck": 103, "Glass Harp": 47, "Music Box": 11, "Nylon Pluck": 25,
	"Breath Choir": 53, "Slow Dawn": 96, "Thin Air": 95, "Warm Blanket": 90,
	"Pizzicato": 46, "Slow Strings": 50, "Solo Cello": 43, "String Machine": 51,
	"Distant Horn": 61, "Poly Brass": 63, "Sforzando": 62,
	"Hollow Square": 81, "Night Flute": 74, "Ribbon Lead": 82,
	"Acid Line": 39, "Deep Sub": 34, "Drifting Bass": 40, "Round Bass": 39,
	"Hi-Hat": 120, "Kick and Toms": 118, "Marimba": 13, "Snare": 119,
	"Mandolin Roll": 45, "Pulse Train": 91, "Rewind": 98, "Tides": 89, "Init": 82,

	"Velvet Tines": 5, "Glass Tines": 5, "Ballad Keys": 6, "Barking Tines": 5, "Amber Reeds": 5,
	"Full Drawbars": 17, "Smoky Organ": 18, "Roaring Organ": 19, "Garage Combo": 18, "Parlour Reeds": 21,
	"Quill Keys": 7, "Starlit Celesta": 9, "Neon Poly": 91, "Sync Stabs": 91,
	"Thumb Tines": 109, "Silk Zither": 108, "Festival Pluck": 91, "Ring Drops": 99,
	"Saw Horizon": 90, "Touch Silk": 90, "Touch Glass": 93, "Touch Embers": 94, "Frost Halo": 99,
	"Wide Ensemble": 49, "Trembling Bows": 45, "Lone Fiddle": 41,
	"Stadium Brass": 63, "Bright Bugle": 57, "Golden Section": 62, "Twilight Horns": 64,
	"Saw Swarm": 82, "Tearing Sync": 82, "Talking Sync": 86, "Ladder Solo": 82, "Living Reed": 66,
	"Ether Voice": 79, "Howling Fuzz": 31,
	"Ladder Bass": 39, "Rubber Bass": 40, "Knuckle Bass": 37, "Undertow Bass": 40, "Long Boom": 39,
	"Floor Pedals": 40,
	"Tower Bells":  15, "Chime Tubes": 15, "Silver Bars": 10, "Midnight Vibes": 12,
	"Wobble Ladder": 40, "Chance Steps": 104, "Pumping Saws": 91, "Metal Orbit": 102, "Singing Ladder": 97,

	"Ducking Pad": 90, "Trance Gate": 91, "Reverse Tines": 6, "Piston Bass": 39, "Three on Four": 91,
	"Stairway Pluck": 91, "Acid Shuffle": 39, "Scatter Bells": 99,
}

// medley writes the start of every fifth song, without its drums and on one instrument.
func medley(r *rig.Rig, program uint8) (name string, seconds int) {
	const ticksPerSecond = 1000
	paths, _ := filepath.Glob(songFolder + "/*.mid")
	track, written := smf.Track{{Message: smf.MetaTempo(60)}}, 0
	add := func(seconds float64, message midi.Message) {
		tick := int(seconds * ticksPerSecond)
		track.Add(uint32(tick-written), message)
		written = tick
	}
	for channel := range uint8(16) {
		if channel != drumChannel {
			add(0, midi.ProgramChange(channel, program-1))
		}
	}
	for i := 0; i < len(paths); i += 5 {
		song, err := midiio.ReadSong(paths[i])
		r.Check(err)
		start := float64(i / 5 * excerptSeconds)
		for _, timed := range song.Events {
			e := timed.Event
			message := midi.Message{e.Status, e.Data1, e.Data2}
			if message.Is(midi.AfterTouchMsg) {
				message = message[:2]
			}
			selects := message.Is(midi.ProgramChangeMsg) || message.Is(midi.ControlChangeMsg) && (e.Data1 == midi.BankSelectMSB || e.Data1 == midi.BankSelectLSB)
			if timed.Seconds < excerptSeconds && e.Status%16 != drumChannel && !selects {
				add(start+timed.Seconds, message)
			}
		}
		for channel := range uint8(16) {
			add(start+excerptSeconds, midi.ControlChange(channel, midi.AllControllersOff, 0))
			add(start+excerptSeconds, midi.ControlChange(channel, midi.AllNotesOff, 0))
		}
	}
	track.Close(0)
	return writeTrack(r, "medley.mid", track, ticksPerSecond), written / ticksPerSecond
}

// until ends FluidSynth when its 16-bit file has some seconds, because on some of its strings it never ends by itself.
// Its sound library is kept from PulseAudio, whose shared memory would pass the limit.
func until(seconds int, command []string) []string {
	const script = `rm -f peer.wav; ulimit -c 0; ulimit -f %d; SDL_AUDIODRIVER=dummy "$@"; test "$(wc -c <peer.wav)" -eq %d`
	blocks := seconds * 4 * 48000 / 512
	return append([]string{"sh", "-c", fmt.Sprintf(script, blocks, 512*blocks), "sh"}, command...)
}

// songs plays the same real notes on each factory preset, and on FluidSynth with its effects on.
func songs(r *rig.Rig) {
	var ratios []float64
	for name := range strings.SplitSeq(r.Run(inCheckout("morendo"), "presets"), "\n") {
		program, known := likeInstruments[name]
		if !known {
			r.Fail(errors.New("likeInstruments lacks " + name))
		}
		song, length := medley(r, program)
		seconds := leastTimes(r, 2,
			contender{name, []string{inCheckout("morendo"), "render", song, "-o", "out.wav", "--preset", name}},
			contender{"FluidSynth", until(length, fluidSynth(song))},
		)
		ratios = append(ratios, seconds[1]/seconds[0])
		fmt.Printf("%-16s %6.3f s, FluidSynth %6.3f s  %6.2f×\n", name, seconds[0], seconds[1], seconds[1]/seconds[0])
	}
	slices.Sort(ratios)
	fmt.Printf("Times as fast as FluidSynth: median %.2f, least %.2f, most %.2f\n", ratios[len(ratios)/2], ratios[0], ratios[len(ratios)-1])
}
