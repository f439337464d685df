package synth

import (
	"cmp"
	"math"
	"slices"
)

const (
	// MaxParts is the most that a scene can have.
	MaxParts = 8
	// mostSounding bounds the work. Beyond it, a part that is ringing out gives way.
	mostSounding = 16
	// mostRoom lets a whole new scene start while the parts that give way to it fade.
	mostRoom = mostSounding + MaxParts
)

// roster has all the parts that there is room for. Those of the scene take the new notes, and the others ring out.
type roster struct {
	parts, scene []*part
	scenes       uint64 // how many have been set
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
	parts = parts[:min(len(parts), MaxParts, len(e.parts))]
	e.scenes++
	e.scene = e.scene[:len(parts)]
	for i := range parts {
		e.scene[i] = nil
		if known := slices.IndexFunc(e.parts, func(p *part) bool { return p.ID == parts[i].ID && p.lastScene != e.scenes }); known >= 0 {
			e.cast(i, e.parts[known], &parts[i])
		}
	}
	for _, p := range e.parts {
		if p.inScene && p.lastScene != e.scenes {
			p.inScene = false
			p.setArpeggio()
		}
	}
	for i := range parts {
		if e.scene[i] == nil {
			spare := e.leastMissed(func(*part) bool { return true })
			spare.hush()
			spare.renew()
			e.cast(i, spare, &parts[i])
		}
	}
}

func (e *Engine) cast(place int, p *part, as *Part) {
	missedEvents, returns := !p.listens(), !p.inScene
	e.scene[place], p.inScene, p.lastScene = p, true, e.scenes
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

func (p *part) listens() bool { return p.inScene || p.awake || p.arp.Playing() }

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
		p.engine.leastMissed((*part).sounds).hush()
	}
	p.awake, p.hushed = true, false
}

// leastMissed picks among some of the parts outside the scene: the faintest, and of equals the one that left first.
func (e *Engine) leastMissed(among func(*part) bool) (least *part) {
	for _, p := range e.parts {
		if !p.inScene && among(p) && (least == nil || cmp.Or(cmp.Compare(p.claim(), least.claim()), cmp.Compare(p.lastScene, least.lastScene)) < 0) {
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
