package voices

import "slices"

// AnyDown reports whether any key is.
func (a *Allocator) AnyDown() bool { return len(a.keys) > 0 }

// LiftAllBut lifts every key that does not sound one of some notes.
func (a *Allocator) LiftAllBut(kept []Note) {
	a.lift(func(note Note) bool { return !note.among(kept) })
}

func (n Note) among(notes []Note) bool { return slices.ContainsFunc(notes, n.sameKey) }

// Cut takes back a note, as if its key had never been pressed.
func (a *Allocator) Cut(note Note) {
	a.keys = slices.DeleteFunc(a.keys, note.sameKey)
	if slot, found := a.find(note.Channel, note.Key); found {
		a.sound.Cut(slot)
	}
}

// Held is a note that is to go on.
type Held struct {
	Note
	Pedalled bool
}

// AppendHeld appends the notes that pedals hold and then the keys that are down, which go first if the list lacks room.
func (a *Allocator) AppendHeld(list []Held) []Held {
	for slot := range a.used {
		if note, hold := a.Voice(slot); hold == ByPedal && !a.sound.Spent(slot) && len(list)+len(a.keys) < cap(list) {
			list = append(list, Held{note, true})
		}
	}
	for _, note := range a.keys[:min(len(a.keys), cap(list)-len(list))] {
		list = append(list, Held{Note: note})
	}
	return list
}
