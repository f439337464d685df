package voices

func (a *Allocator) mode(channel Channel) Mode {
	if a.pedals[channel].Legato {
		return Legato
	}
	return a.Rules.Mode
}

// sharesSoloVoice reports whether two channels compete for one voice.
func (a *Allocator) sharesSoloVoice(channel, other Channel) bool {
	if a.Rules.Mode != Poly {
		return channel.Port() == other.Port()
	}
	return a.pedals[other].Legato && a.pedals[other].Leader == a.pedals[channel].Leader
}

// winningKey picks among the keys that are down. A key that only a pedal holds
// is never a note to fall back to.
func (a *Allocator) winningKey(channel Channel) (winner Note, found bool) {
	for _, candidate := range a.keys {
		wins := !found || a.Rules.Priority == Last || candidate.Key == winner.Key || (candidate.Key < winner.Key) == (a.Rules.Priority == Low)
		if wins && a.sharesSoloVoice(channel, candidate.Channel) {
			winner, found = candidate, true
		}
	}
	return winner, found
}

// playSolo moves the one voice to a note. Any others, left from a change of
// mode, are released.
func (a *Allocator) playSolo(note Note) {
	lead, found := a.find(note.Channel, note.Key)
	if !found {
		lead, found = a.leadVoice(note.Channel)
	}
	for slot := range a.used {
		if other, hold := a.Voice(slot); hold > Released && slot != lead && a.sharesSoloVoice(note.Channel, other.Channel) {
			a.release(slot, NeutralVelocity)
		}
	}
	if found {
		a.move(lead, note)
	} else {
		a.start(note)
	}
}

// leadVoice prefers a held voice to a released one, and then the latest.
func (a *Allocator) leadVoice(channel Channel) (lead int, found bool) {
	var best voice
	for slot := range a.used {
		note, hold := a.Voice(slot)
		if hold == Free || !a.sharesSoloVoice(channel, note.Channel) {
			continue
		}
		if v := a.voices[slot]; hold > best.hold || hold == best.hold && v.since > best.since {
			best, lead, found = v, slot, true
		}
	}
	return lead, found
}

// fallBack moves a solo voice whose key has risen to a key that is still down.
func (a *Allocator) fallBack(slot int) bool {
	v := &a.voices[slot]
	if a.mode(v.Channel) == Poly {
		return false
	}
	winner, found := a.winningKey(v.Channel)
	if !found {
		return false
	}
	if other, sounding := a.find(winner.Channel, winner.Key); sounding && a.voices[other].hold == ByKey {
		return false
	}
	a.playSolo(winner)
	return true
}

func (a *Allocator) move(slot int, note Note) {
	v := a.voices[slot]
	// A slide on a spent voice, or to the same key, would be a note that nobody hears.
	slides := a.mode(note.Channel) == Legato && v.hold > Released && v.Key != note.Key && !a.sound.Spent(slot)
	a.assign(slot, note)
	if slides {
		a.sound.Slide(slot, note)
	} else {
		a.sound.Retrigger(slot, note)
	}
}
