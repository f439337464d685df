// Package voices decides which note sounds on which voice. It makes no sound:
// it tells a [Sound] what to do. "Key is down" and "held by a pedal" are kept
// apart, per channel, because mixing the two is how notes come to stick.
package voices

import (
	"slices"

	"morendo/internal/midi"
)

const (
	// Slots is the most voices that can play at once.
	Slots = 256
	// Ports is the number of players, each with devices of their own.
	Ports = 2
	// Channels counts the channels of all devices of all ports.
	Channels     = Ports * portChannels
	portChannels = midi.Devices * 16
	// mostKeys is far more than hands hold, but a song may never lift its drum notes.
	mostKeys = 1024
	// NeutralVelocity stands in for a release velocity that is not known.
	NeutralVelocity = 64
)

// Mode is the way in which keys share voices.
type Mode uint8

// Mono and Legato play one voice for each port.
const (
	Poly Mode = iota
	Mono
	Legato
)

// Priority picks the key that a single voice plays.
type Priority uint8

// The latest, lowest or highest key that is down.
const (
	Last Priority = iota
	Low
	High
)

// Rules is the part of a patch that allocation depends on.
type Rules struct {
	Mode     Mode
	Priority Priority
	Limit    int
}

// Note is a struck key.
type Note struct {
	Channel Channel
	// Key is the one that sounds, and Pressed the one under the finger. A note
	// is lifted by the latter, so no change of transposition can strand it.
	Key, Pressed, Velocity uint8
	// Frame is when the key went down.
	Frame int64
}

func (n Note) sameKey(other Note) bool { return n.Channel == other.Channel && n.Key == other.Key }

// Channel numbers those of every port and device.
type Channel uint16

// Port returns the player that the channel belongs to.
func (c Channel) Port() int { return int(c / portChannels) }

// Sound is what an Allocator plays.
type Sound interface {
	// Start begins a note on a slot that is not alive.
	Start(slot int, note Note)
	// Retrigger strikes a living voice again, perhaps at a new pitch.
	Retrigger(slot int, note Note)
	// Slide changes a voice's note and lets its envelopes carry on.
	Slide(slot int, note Note)
	Release(slot int, velocity uint8)
	// Cut fades a voice out at once, and leaves its slot free.
	Cut(slot int)
	Alive(slot int) bool
	// Spent reports that a living voice has decayed to nothing.
	Spent(slot int) bool
}

// Hold is what keeps a voice going, from the weakest claim to the strongest.
type Hold uint8

// A Released voice is ringing out.
const (
	Free Hold = iota
	Released
	ByPedal
	ByKey
)

type voice struct {
	Note
	hold            Hold
	sostenuto       bool
	releaseVelocity uint8
	since           uint64 // when it was struck or released
}

// Allocator is the state machine.
type Allocator struct {
	Rules  Rules
	sound  Sound
	voices [Slots]voice
	used   int    // no slot from here up has ever played
	keys   []Note // those that are down, the latest last
	pedals [Channels]Pedals
	clock  uint64
}

// New returns an allocator with every key and pedal up.
func New(sound Sound, rules Rules) *Allocator {
	return &Allocator{sound: sound, Rules: rules, keys: make([]Note, 0, mostKeys)}
}

// Used returns a bound on the slots that may be playing.
func (a *Allocator) Used() int { return a.used }

// Voice returns a slot's note and what holds it.
func (a *Allocator) Voice(slot int) (Note, Hold) {
	v := &a.voices[slot]
	if v.hold != Free && !a.sound.Alive(slot) {
		v.hold = Free
	}
	return v.Note, v.hold
}

// KeyDown reports whether a key is down on any channel.
func (a *Allocator) KeyDown(key uint8) bool {
	return slices.ContainsFunc(a.keys, func(down Note) bool { return down.Pressed == key })
}

// NoteOn presses a key.
func (a *Allocator) NoteOn(note Note) {
	a.press(note)
	if a.mode(note.Channel) != Poly {
		if winner, _ := a.winningKey(note.Channel); winner == note {
			a.playSolo(note)
		}
		return
	}
	if slot, found := a.find(note.Channel, note.Key); found {
		a.assign(slot, note)
		a.sound.Retrigger(slot, note)
		return
	}
	a.start(note)
}

// Slur is NoteOn, except that a voice held on another key moves over with no new attack.
func (a *Allocator) Slur(from uint8, note Note) {
	slot, found := a.find(note.Channel, from)
	if !found || from == note.Key || a.voices[slot].hold == Released || a.sound.Spent(slot) {
		a.NoteOn(note)
		return
	}
	if other, taken := a.find(note.Channel, note.Key); taken {
		a.sound.Cut(other) // a key has one voice
	}
	a.forgetKey(note.Channel, a.voices[slot].Pressed)
	a.press(note)
	a.assign(slot, note)
	a.sound.Slide(slot, note)
}

// NoteOff lifts a pressed key.
func (a *Allocator) NoteOff(channel Channel, pressed, velocity uint8) {
	a.forgetKey(channel, pressed)
	for slot := range a.used {
		if v := &a.voices[slot]; v.Pressed == pressed && v.Channel == channel {
			a.keyRises(slot, velocity)
		}
	}
}

// AllNotesOff lifts every key of some channels. Pedals still hold.
func (a *Allocator) AllNotesOff(on func(Channel) bool) {
	a.lift(func(note Note) bool { return on(note.Channel) })
}

// lift forgets all the keys first, so that a solo voice falls back to none of them.
func (a *Allocator) lift(rises func(Note) bool) {
	a.keys = slices.DeleteFunc(a.keys, rises)
	for slot := range a.used {
		if rises(a.voices[slot].Note) {
			a.keyRises(slot, NeutralVelocity)
		}
	}
}

func (a *Allocator) keyRises(slot int, velocity uint8) {
	note, hold := a.Voice(slot)
	if hold != ByKey {
		return
	}
	// From either side of a transposition, two fingers can hold one note.
	if twin := slices.IndexFunc(a.keys, note.sameKey); twin >= 0 {
		a.voices[slot].Pressed = a.keys[twin].Pressed
	} else if !a.fallBack(slot) {
		a.voices[slot].hold, a.voices[slot].releaseVelocity = ByPedal, velocity
		a.releaseIfUnheld(slot)
	}
}

// AllSoundOff forgets the keys of some channels and cuts their voices.
func (a *Allocator) AllSoundOff(on func(Channel) bool) {
	a.keys = slices.DeleteFunc(a.keys, func(down Note) bool { return on(down.Channel) })
	for slot := range a.used {
		if note, hold := a.Voice(slot); hold != Free && on(note.Channel) {
			a.sound.Cut(slot)
		}
	}
}

func (a *Allocator) press(note Note) {
	if a.forgetKey(note.Channel, note.Pressed); len(a.keys) == mostKeys {
		a.keys = slices.Delete(a.keys, 0, 1) // its voice, if it still has one, will hear its note-off all the same
	}
	a.keys = append(a.keys, note)
}

func (a *Allocator) forgetKey(channel Channel, pressed uint8) {
	a.keys = slices.DeleteFunc(a.keys, func(down Note) bool { return down.Channel == channel && down.Pressed == pressed })
}

func (a *Allocator) tick() uint64 {
	a.clock++
	return a.clock
}

func (a *Allocator) find(channel Channel, key uint8) (slot int, found bool) {
	for slot := range a.used {
		if v := &a.voices[slot]; v.Key == key && v.Channel == channel && a.sound.Alive(slot) {
			return slot, true
		}
	}
	return 0, false
}

func (a *Allocator) start(note Note) {
	slot := a.makeRoom()
	a.used = max(a.used, slot+1)
	a.voices[slot] = voice{}
	a.assign(slot, note)
	a.sound.Start(slot, note)
}

func (a *Allocator) assign(slot int, note Note) {
	v := &a.voices[slot]
	*v = voice{Note: note, hold: ByKey, sostenuto: v.sostenuto && v.sameKey(note), since: a.tick()}
}
