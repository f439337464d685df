// Package setlist is scenes and their parts, and the .morendo-set files that hold them.
package setlist

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"morendo/app/internal/format/patchfile"
	"morendo/dsp/synth"
)

// MaxScenes is the most that a list can have.
const MaxScenes = 1000

// The errors for one too many, in a file or by an edit.
var (
	ErrTooManyScenes = fmt.Errorf("a set list can have at most %d scenes", MaxScenes)
	ErrTooManyParts  = fmt.Errorf("a scene can have at most %d parts", synth.MaxParts)
)

// List has at least one scene. Scenes are shared between lists, so none is ever modified.
type List struct {
	Name string
	// Tempo is for the songs that have none. It is 0 for a scene that is in no set list.
	Tempo  float64
	Scenes []*Scene
}

// Scene has from one part to synth.MaxParts.
type Scene struct {
	Name, Note string
	// Song groups the scene with its neighbours that have the same. It may be empty.
	Song string
	// Tempo is in beats a minute, or 0 for none.
	Tempo float64
	Parts []Part
	// Selected is the index of the part that the knobs edit.
	Selected int
}

// Part has a sound with a name. Its ID is not stored: it is new with each reading, and with each change of sound.
type Part struct {
	synth.Part
	Name, Category, Tags, Description string
	Macros                            patchfile.MacroNames
}

var latestID atomic.Uint64

// NewPart plays a sound on every key.
func NewPart(sound patchfile.Preset) Part {
	part := Part{Part: synth.NewPart(latestID.Add(1), sound.Patch)}
	part.SetSound(sound)
	return part
}

// Plain returns a list that is only a sound.
func Plain(sound patchfile.Preset) List {
	return List{Scenes: []*Scene{{Parts: []Part{NewPart(sound)}}}}
}

// Sound returns the part's.
func (p *Part) Sound() patchfile.Preset {
	return patchfile.Preset{Name: p.Name, Category: p.Category, Tags: p.Tags, Description: p.Description, Patch: p.Patch, Macros: p.Macros}
}

// SetSound leaves the part's ID as it is.
func (p *Part) SetSound(sound patchfile.Preset) {
	p.Name, p.Category, p.Patch, p.Macros = sound.Name, sound.Category, sound.Patch, sound.Macros
	p.Tags, p.Description = sound.Tags, sound.Description
}

// Twin returns a copy that will have voices of its own.
func (p Part) Twin() Part {
	p.ID = latestID.Add(1)
	return p
}

// Clone returns a scene that may be modified. Its parts keep their IDs.
func (s *Scene) Clone() *Scene {
	clone := *s
	clone.Parts = slices.Clone(s.Parts)
	return &clone
}

// Twin returns a copy that may be modified, and whose parts will have voices of their own.
func (s *Scene) Twin() *Scene {
	twin := s.Clone()
	for i := range twin.Parts {
		twin.Parts[i] = twin.Parts[i].Twin()
	}
	return twin
}

// CopyTo is Clone into a scene whose memory serves again, so that a turning knob makes no garbage.
func (s *Scene) CopyTo(to *Scene) {
	room := to.Parts[:0]
	*to = *s
	to.Parts = slices.Insert(room, 0, s.Parts...)
}

// Plain reports whether a scene is no more than one sound.
func (s *Scene) Plain() bool {
	first := &s.Parts[0]
	return len(s.Parts) == 1 && first.Part == synth.NewPart(first.ID, first.Patch)
}

// Title is the scene's name, or else those of its sounds.
func (s *Scene) Title() string {
	if s.Name != "" {
		return s.Name
	}
	names := make([]string, len(s.Parts))
	for i := range s.Parts {
		names[i] = s.Parts[i].Name
	}
	return strings.Join(names, " + ")
}

// FullTitle is Title after the scene's song, if it has one: "Valerie · Chorus".
func (s *Scene) FullTitle() string {
	if s.Song == "" {
		return s.Title()
	}
	return s.Song + " · " + s.Title()
}

// AppendParts appends the parts as the engine takes them, all moved by some keys.
func (s *Scene) AppendParts(parts []synth.Part, transpose int) []synth.Part {
	for i := range s.Parts {
		parts = append(parts, s.Parts[i].Part)
		parts[len(parts)-1].Transpose += transpose
	}
	return parts
}

// Equal reports whether two scenes would be stored alike, whichever part is selected.
func (s *Scene) Equal(other *Scene) bool {
	return s == other || s.Name == other.Name && s.Note == other.Note && s.Song == other.Song && s.Tempo == other.Tempo &&
		slices.EqualFunc(s.Parts, other.Parts, func(a, b Part) bool {
			a.ID = b.ID
			return a == b
		})
}

// Equal reports whether two lists would be stored alike.
func (l List) Equal(other List) bool {
	return l.Name == other.Name && l.Tempo == other.Tempo && slices.EqualFunc(l.Scenes, other.Scenes, (*Scene).Equal)
}

// Program finds a program change's scene. Each bank has the next 128, and a bank
// without that program is ignored, because keyboards send their own banks' numbers.
func (l List) Program(bank, program uint8) (scene int, found bool) {
	if scene = 128*int(bank) + int(program); scene >= len(l.Scenes) {
		scene = int(program)
	}
	return scene, scene < len(l.Scenes)
}
