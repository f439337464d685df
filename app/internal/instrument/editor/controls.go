package editor

import (
	"math"
	"sync"

	"morendo/app/internal/format/paramtext"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// control is one controller number.
type control struct {
	mode  Mode // empty if it turns nothing
	param synth.Param
	// hardware is where an absolute knob was last seen, if seen is set.
	hardware float64
	seen     bool
	// While the parameter still has the value that this control gave it, the
	// control has hold of it, at a position finer than the value shows.
	gave, position float64
	holding        bool
}

// Controls turns knobs from MIDI controllers, and learns which.
type Controls struct {
	editor  *Editor
	changed func(was, now Mapping)

	mutex    sync.Mutex
	controls [128]control
	learner  synth.Param
	learning bool
	revision int64
}

// NewControls takes mappings that pass Check. It calls changed, which must not
// wait, for each change to a controller. A mapping without a mode turns nothing.
func NewControls(editor *Editor, mappings []Mapping, changed func(was, now Mapping)) *Controls {
	c := &Controls{editor: editor, changed: changed}
	for _, m := range mappings {
		c.controls[m.Controller] = control{mode: m.Mode, param: paramtext.MustLookup(m.Param)}
	}
	return c
}

// Learn gives a parameter to the next controller that moves.
func (c *Controls) Learn(param synth.Param) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.learner, c.learning = param, true
	c.revision++
}

// CancelLearn ends a wait for a controller.
func (c *Controls) CancelLearn() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.learning = false
	c.revision++
}

// Revision rises when a mapping changes, or a wait for one starts or ends.
func (c *Controls) Revision() int64 {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.revision
}

// Learning returns the parameter that waits for a controller, if any does.
func (c *Controls) Learning() (synth.Param, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.learner, c.learning
}

// Mapping returns a parameter's, if it has one.
func (c *Controls) Mapping(param synth.Param) (Mapping, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for controller, control := range &c.controls {
		if control.mode != "" && control.param == param {
			return Mapping{uint8(controller), param.Info().ID, control.mode}, true
		}
	}
	return Mapping{}, false
}

// SetMode changes how a parameter's controller is read.
func (c *Controls) SetMode(param synth.Param, mode Mode) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.remap(param, mode)
}

// Forget frees a parameter's controller.
func (c *Controls) Forget(param synth.Param) { c.SetMode(param, "") }

func (c *Controls) remap(param synth.Param, mode Mode) {
	for controller, control := range &c.controls {
		if control.mode != "" && control.param == param {
			c.assign(uint8(controller), param, mode)
		}
	}
}

func (c *Controls) assign(controller uint8, param synth.Param, mode Mode) {
	was := c.controls[controller]
	c.controls[controller] = control{mode: mode, param: param}
	c.revision++
	c.changed(Mapping{controller, was.param.Info().ID, was.mode}, Mapping{controller, param.Info().ID, mode})
}

// Control reports whether a controller was taken.
func (c *Controls) Control(controller, value uint8) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	control := &c.controls[controller]
	if c.learning && learnable(controller) {
		mode := control.mode // an encoder stays an encoder
		if mode == "" {
			mode = Absolute
		}
		c.remap(c.learner, "")
		c.assign(controller, c.learner, mode)
		c.learning = false
		return true
	}
	if control.mode == "" {
		return false
	}
	now := c.editor.Value(control.param)
	if control.holding = control.holding && now == control.gave; !control.holding {
		control.position = paramtext.Position(control.param, now)
	}
	if control.move(value) {
		control.gave, control.holding = paramtext.AtPosition(control.param, control.position), true
		c.editor.turn(turner{controller: true}, control.param, control.gave)
	}
	return true
}

func (c *control) move(value uint8) (moved bool) {
	const click = 1.0 / 127
	if c.mode != Absolute && c.mode != PickUp {
		step := click
		if info := c.param.Info(); paramtext.Stepped(c.param) {
			step = max(click, 1/(info.Max-info.Min))
		}
		c.position = max(0, min(1, c.position+step*float64(c.mode.clicks(value))))
		return c.mode.clicks(value) != 0
	}
	at := float64(value) / 128
	if value > midi.Centre { // so that 64 is the very middle, and 127 the top
		at = 0.5 + float64(value-midi.Centre)/126
	}
	crossed := math.Abs(at-c.position) <= click || c.seen && (c.hardware < c.position) != (at < c.position)
	c.hardware, c.seen = at, true
	if moved = c.mode == Absolute || c.holding || crossed; moved {
		c.position = at
	}
	return moved
}
