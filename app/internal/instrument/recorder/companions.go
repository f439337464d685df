package recorder

import (
	"bytes"
	"fmt"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/store"
	"morendo/internal/midi"
	"morendo/internal/userfile"
)

// IsTake reports whether a MIDI file is one that Record or Keep has written.
func IsTake(path string) bool {
	const headBytes = 64
	return bytes.Contains(userfile.Head(path, headBytes), []byte(midi.AsideMark))
}

// Sounds reads what a take was played with, from the set list or else the patch file beside its MIDI file.
func Sounds(path string) (setlist.List, error) {
	stem := userfile.Stem(path)
	switch {
	case userfile.Exists(stem + setlist.Extension):
		work, err := setlist.Read(stem+setlist.Extension, store.Factory().ForPart)
		return work.List, err
	case userfile.Exists(stem + patchfile.Extension):
		sound, err := patchfile.Read(stem + patchfile.Extension)
		return setlist.Plain(sound), err
	default:
		return setlist.List{}, fmt.Errorf("%s has no %s or %s file beside it", path, patchfile.Extension, setlist.Extension)
	}
}
