package arp

import "morendo/dsp/internal/voices"

// MostKeys is the most that a chord can have. Beyond them, keys give way as voices do.
const MostKeys = 32

// chord is the keys that a finger, a pedal or the latch holds. It is a voices.Sound.
type chord struct {
	keys     [MostKeys]key
	size     int
	latching bool
	strikes  uint64
}

type key struct {
	voices.Note
	// serial is the key's place in the order of playing, from 1. It is 0 in an empty slot.
	serial               uint64
	latched, unlatchable bool
}

func (c *chord) Start(slot int, note voices.Note) {
	c.size++
	c.Retrigger(slot, note)
}

func (c *chord) Retrigger(slot int, note voices.Note) {
	c.strikes++
	c.keys[slot] = key{Note: note, serial: c.strikes}
}

func (c *chord) Slide(slot int, note voices.Note) { c.Retrigger(slot, note) }

func (c *chord) Release(slot int, _ uint8) {
	if c.keys[slot].latched = true; !c.latching || c.keys[slot].unlatchable {
		c.Cut(slot)
	}
}

func (c *chord) Cut(slot int) {
	c.keys[slot] = key{}
	c.size--
}

func (c *chord) Alive(slot int) bool { return c.keys[slot].serial != 0 }
func (c *chord) Spent(int) bool      { return false }

func (c *chord) setLatch(on bool) {
	if c.latching = on; !on {
		c.dropLatched()
	}
}

func (c *chord) dropLatched() {
	for slot := range c.keys {
		if c.keys[slot].latched {
			c.Cut(slot)
		}
	}
}

// unlatch also reaches keys that a pedal has yet to let go of.
func (c *chord) unlatch(on func(voices.Channel) bool) {
	for slot := range c.keys {
		if k := &c.keys[slot]; c.Alive(slot) && on(k.Channel) {
			if k.unlatchable = true; k.latched {
				c.Cut(slot)
			}
		}
	}
}

// Slot returns that in Keys of the key that a step's note stands for, if it is still in the chord.
func (a *Arpeggiator) Slot(note voices.Note) (slot int, found bool) {
	for slot := range a.chord.keys {
		if k := &a.chord.keys[slot]; a.chord.Alive(slot) && k.Channel == note.Channel && k.Pressed == note.Pressed {
			return slot, true
		}
	}
	return 0, false
}

// MarkKeys sets those of the chord and of the latest step, where they are on the keyboard.
func (a *Arpeggiator) MarkKeys(chord, step *[128]bool) {
	for slot := range a.chord.keys {
		if a.chord.Alive(slot) {
			chord[a.chord.keys[slot].Pressed] = true
		}
	}
	for _, note := range a.notes {
		if key := int(note.Pressed) + 12*a.cursor.octave; key < len(step) {
			step[key] = true
		}
	}
}
