package synth

import (
	"cmp"
	"math"
	"slices"

	"morendo/dsp/internal/voices"
)

const (
	// MaxParts is the most that a scene can have.
	MaxParts = 8
	// mostSounding bounds the work. Beyond it, a part that is ringing out gives way.
	mostSounding = 16
	// mostRoom lets a whole new scene start while the parts that give way to it fade.
	mostRoom = mostSounding + MaxParts
)

// roster has all the parts that there is room for. Those of the scene and the accompaniment take the new notes, and the others ring out.
type roster struct {
	parts, scene, accompaniment []*part
	scenes                      uint64 // how many of either have been set
}

// roles says which of the roster's lists a part is in.
type roles uint8

const (
	inScene roles = 1 << iota
	inAccompaniment
)

// roleFor returns the list whose parts take a channel's notes.
func (r *roster) roleFor(channel voices.Channel) roles {
	if channel.Port() == 1 && len(r.accompaniment) > 0 {
		return inAccompaniment
	}
	return inScene
}

// Reserve makes room for a number of parts: those of a scene, and those of
// earlier scenes that are to ring out. A new engine has room for one, and more
// than 24 are never used. Each takes 3 to 4 MB at 48 kHz.
func (e *Engine) Reserve(parts int) {
	for len(e.parts) < min(parts, mostRoom) {
		e.parts = append(e.parts, newPart(e))
	}
}

// SetScene says which parts play the notes to come. It ignores those beyond
// [MaxParts], or beyond the room that [Engine.Reserve] has made.
//
// A part whose ID the engine has had before is an edit, and its notes move to
// the new patch and level as with [Engine.SetPatch]. A part that is left out
// rings on as it would have, and still follows keys, pedals and controllers.
// When more than 16 parts would sound, the faintest of those fades out.
func (e *Engine) SetScene(parts []Part) {
	e.scene = e.fill(e.scene, inScene, parts)
}

// SetAccompaniment gives the notes of [Event] port 1 to parts of their own, by the rules of
// [Engine.SetScene]. With no parts, as in a new engine, that port plays the scene.
func (e *Engine) SetAccompaniment(parts []Part) {
	e.accompaniment = e.fill(e.accompaniment, inAccompaniment, parts)
}

// fill gives a role to some parts, and returns them in the list's memory.
func (e *Engine) fill(list []*part, role roles, parts []Part) []*part {
	otherwiseTaken := len(e.scene) + len(e.accompaniment) - len(list)
	parts = parts[:min(len(parts), MaxParts, len(e.parts)-otherwiseTaken)]
	e.scenes++
	list = list[:len(parts)]
	for i := range parts {
		list[i] = nil
		if known := slices.IndexFunc(e.parts, func(p *part) bool { return p.ID == parts[i].ID && p.lastScene != e.scenes }); known >= 0 {
			list[i] = e.parts[known]
			list[i].cast(role, &parts[i])
		}
	}
	for _, p := range e.parts {
		if p.roles&role != 0 && p.lastScene != e.scenes {
			p.roles &^= role
			p.setArpeggio()
		}
	}
	for i := range parts {
		if list[i] == nil {
			list[i] = e.leastMissed(func(*part) bool { return true })
			list[i].hush()
			list[i].renew()
			list[i].cast(role, &parts[i])
		}
	}
	return list
}

// AppendLevels appends the recent peak amplitude of each of the scene's parts. It does not allocate if list has room.
func (e *Engine) AppendLevels(list []float32) []float32 {
	for _, p := range e.scene {
		list = append(list, p.loudness)
	}
	return list
}

func (p *part) cast(role roles, as *Part) {
	missedEvents, returns := !p.listens(), !p.takesNotes()
	p.roles, p.lastScene = p.roles|role, p.engine.scenes
	if returns {
		p.entrances++
	}
	if missedEvents {
		p.hush()
	}
	if p.set(as); returns {
		p.refresh(everyChannel)
		p.setArpeggio()
	}
}

func (p *part) takesNotes() bool { return p.roles != 0 }

func (p *part) listens() bool { return p.takesNotes() || p.awake || p.arp.Playing() }

// listeners yields the parts that events concern.
func (e *Engine) listeners(yield func(*part) bool) {
	for _, p := range e.parts {
		if p.listens() && !yield(p) {
			return
		}
	}
}

func (p *part) sounds() bool { return p.awake && !p.hushed }

// wake goes before each note.
func (p *part) wake() {
	if p.sounds() {
		return
	}
	sounding := 0
	for _, other := range p.engine.parts {
		if other.sounds() {
			sounding++
		}
	}
	if sounding >= mostSounding {
		if faintest := p.engine.leastMissed((*part).sounds); faintest != nil {
			faintest.hush()
		}
	}
	p.awake, p.hushed = true, false
}

// leastMissed picks among some of the parts that take no notes: the faintest, and of equals the one that left first.
func (e *Engine) leastMissed(among func(*part) bool) (least *part) {
	for _, p := range e.parts {
		if !p.takesNotes() && among(p) && (least == nil || cmp.Or(cmp.Compare(p.claim(), least.claim()), cmp.Compare(p.lastScene, least.lastScene)) < 0) {
			least = p
		}
	}
	return least
}

// claim is how much a part would be missed.
func (p *part) claim() float32 {
	switch {
	case p.arp.Playing() && !p.Muted:
		return math.MaxFloat32
	case !p.awake:
		return -2
	case p.hushed:
		return -1
	case !p.Muted && p.bank.Swelling():
		return math.MaxFloat32 // it is not as faint as it seems
	default:
		return p.loudness
	}
}
