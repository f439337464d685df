package recorder

import (
	"bytes"
	"cmp"
	"os"
	"slices"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/store"
	"morendo/internal/userfile"
)

// programs is the scenes of a take, as each was at its first note, and in that order.
type programs struct {
	memory  *Memory
	list    setlist.List
	numbers []uint64
	// playing is an index into the list. Moved is set once that scene has had a move.
	playing int
	moved   bool

	patchFile, setFile ownFile
	saved              int
}

func newPrograms(stem string, memory *Memory) programs {
	return programs{
		memory: memory, list: setlist.List{Name: tomltext.NameOf(stem + midiExtension)},
		patchFile: ownFile{stem: stem, extension: patchfile.Extension}, setFile: ownFile{stem: stem, extension: setlist.Extension},
	}
}

// play makes a scene the one that is playing, and reports whether that needs a program change. The scene is nil if the memory has forgotten it.
func (p *programs) play(number uint64, scene *setlist.Scene) (changes bool) {
	index := slices.Index(p.numbers, number)
	if index < 0 {
		if index = len(p.numbers); scene == nil || index == setlist.MaxScenes {
			return false
		}
		p.numbers, p.list.Scenes = append(p.numbers, number), append(p.list.Scenes, scene)
	}
	changes = index != p.playing || p.moved
	p.playing, p.moved = index, false
	return changes
}

// save writes the sound that was heard last, and a set list unless that sound is all there is to it.
func (p *programs) save() (err error) {
	if p.saved = len(p.numbers); p.saved == 0 {
		return nil
	}
	first := p.list.Scenes[0]
	last := cmp.Or(p.memory.lastHeard(), first)
	sound := last.Parts[0].Sound()
	if len(last.Parts) == 1 {
		err = p.patchFile.write(sound.Encode())
	}
	if p.saved > 1 || !first.Plain() || sound != first.Parts[0].Sound() || p.setFile.path != "" {
		err = cmp.Or(err, p.setFile.write(p.list.Encode()))
	}
	return err
}

// ownFile is written again and again, but never over what someone else has put in its place.
type ownFile struct {
	stem, extension, path string
	written               []byte
}

func (f *ownFile) write(data []byte) error {
	path := cmp.Or(f.path, f.stem+f.extension)
	if there, err := os.ReadFile(path); !os.IsNotExist(err) && (f.path == "" || !bytes.Equal(there, f.written)) {
		path = userfile.UnusedPath(f.stem, 2, f.extension)
	}
	err := store.Write(path, data)
	if err == nil {
		f.path, f.written = path, data
	}
	return err
}
