package voices

// Pedals is where a channel's stand.
type Pedals struct {
	Sustain bool
	// Sostenuto holds only the keys that are down as it is pressed.
	Sostenuto bool
	// Legato makes the channel play so whatever the rules say.
	Legato bool
	// Leader is the same for channels that one legato pedal joins into one voice.
	Leader Channel
}

// SetPedals moves a channel's.
func (a *Allocator) SetPedals(channel Channel, pedals Pedals) {
	before := a.pedals[channel]
	a.pedals[channel] = pedals
	// A continuous sostenuto pedal repeats itself, and must not catch later notes.
	sostenutoMoved := pedals.Sostenuto != before.Sostenuto
	if !sostenutoMoved && pedals.Sustain == before.Sustain {
		return
	}
	for slot := range a.used {
		if note, hold := a.Voice(slot); note.Channel == channel {
			if sostenutoMoved {
				a.voices[slot].sostenuto = pedals.Sostenuto && hold == ByKey
			}
			a.releaseIfUnheld(slot)
		}
	}
}

func (a *Allocator) releaseIfUnheld(slot int) {
	note, hold := a.Voice(slot)
	if v := &a.voices[slot]; hold == ByPedal && !v.sostenuto && !a.pedals[note.Channel].Sustain {
		a.release(slot, v.releaseVelocity)
	}
}

func (a *Allocator) release(slot int, velocity uint8) {
	v := &a.voices[slot]
	v.hold, v.sostenuto, v.since = Released, false, a.tick()
	a.sound.Release(slot, velocity)
}
