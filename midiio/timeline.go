package midiio

import (
	"errors"
	"slices"

	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// clock turns ticks into seconds.
type clock struct {
	ticksPerBeat   float64 // 0 under SMPTE division, where tempo plays no part
	secondsPerTick float64
	tick           uint64
	seconds        float64
}

func newClock(high, low uint8) (clock, error) {
	const defaultSecondsPerBeat = 0.5
	switch {
	case high < 0x80 && (high != 0 || low != 0):
		ticks := float64(high)*256 + float64(low)
		return clock{ticksPerBeat: ticks, secondsPerTick: defaultSecondsPerBeat / ticks}, nil
	case high >= 0x80 && low != 0:
		framesPerSecond := 256 - float64(high)
		if framesPerSecond == 29 {
			framesPerSecond = 30000.0 / 1001
		}
		return clock{secondsPerTick: 1 / (framesPerSecond * float64(low))}, nil
	default:
		return clock{}, errors.New("the MIDI file is damaged: it does not say how long a beat is (its time division is 0)")
	}
}

func (c *clock) at(tick uint64) float64 { return c.seconds + float64(tick-c.tick)*c.secondsPerTick }

func (c *clock) setTempo(tick uint64, microsPerBeat uint32) {
	if c.ticksPerBeat != 0 {
		c.tick, c.seconds = tick, c.at(tick)
		c.secondsPerTick = float64(microsPerBeat) / 1e6 / c.ticksPerBeat
	}
}

// everyDevice is that of a system message in a track that names no port, such as a conductor's.
const everyDevice = midi.Devices

// portNumbers gives named ports numbers, in the order in which they play.
type portNumbers struct {
	byName map[string]int
	// tooMany is set once two ports may have had to share a device.
	tooMany bool
	// live has the devices that a take says were played live.
	live [midi.Devices]bool
}

func (p *portNumbers) deviceOf(track *trackReader) uint8 {
	number := int(track.port)
	switch {
	case track.numbered:
	case len(track.portName) > 0:
		var known bool
		if number, known = p.byName[string(track.portName)]; !known {
			number = len(p.byName)
			p.byName[string(track.portName)] = number
		}
	case len(track.orders) > 0:
		return everyDevice
	}
	p.tooMany = p.tooMany || number >= midi.Devices
	return uint8(number % midi.Devices)
}

// playTracks plays tracks in sets of `together` and returns the time it took.
// Events on one tick keep the order of the file, except that a reset goes before other tracks' events, which it would undo.
func playTracks(tracks [][]byte, together int, start clock, ports *portNumbers, tempos *tempoMap, emit func(TimedEvent), move func(Move)) (seconds float64) {
	for set := range slices.Chunk(tracks, together) {
		c := start
		c.seconds = seconds
		tempos.follow(&c, false)
		var waiting trackHeap
		lastTick := uint64(0)
		for i, data := range set {
			if track := newTrackReader(data, i); track.next() {
				waiting = append(waiting, track)
			} else {
				lastTick = max(lastTick, track.tick)
			}
		}
		for i := len(waiting) / 2; i >= 0; i-- {
			waiting.sink(i)
		}
		for len(waiting) > 0 {
			track := waiting[0]
			play := func(event synth.Event) {
				event.Device = ports.deviceOf(track)
				emit(TimedEvent{c.at(track.tick), event})
			}
			switch {
			case track.microsPerBeat != 0:
				c.setTempo(track.tick, track.microsPerBeat)
				tempos.follow(&c, true)
			case track.beat.BPM != 0:
				tempos.played = append(tempos.played, TimedBeat{c.at(track.tick), synth.Beat(track.beat)})
			case track.move.ID != "":
				track.move.Seconds = c.at(track.tick)
				move(Move(track.move))
			case track.marksLive:
				ports.live[ports.deviceOf(track)] = true
			case len(track.orders) == 0:
				play(track.event)
			}
			for _, order := range track.orders {
				play(synth.Event(order.Message()))
			}
			if !track.next() {
				lastTick = max(lastTick, track.tick)
				waiting[0], waiting = waiting[len(waiting)-1], waiting[:len(waiting)-1]
			}
			waiting.sink(0)
		}
		seconds = c.at(lastTick)
	}
	return seconds
}

func (t *trackReader) before(other *trackReader) bool {
	switch {
	case t.tick != other.tick:
		return t.tick < other.tick
	case t.resets() != other.resets():
		return t.resets()
	default:
		return t.orderAmongPeers < other.orderAmongPeers
	}
}

// trackHeap keeps the track with the earliest item first.
type trackHeap []*trackReader

func (h trackHeap) sink(i int) {
	for {
		first := i
		for child := 2*i + 1; child <= 2*i+2 && child < len(h); child++ {
			if h[child].before(h[first]) {
				first = child
			}
		}
		if first == i {
			return
		}
		h[i], h[first], i = h[first], h[i], first
	}
}
