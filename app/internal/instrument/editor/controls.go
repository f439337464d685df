package editor

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"morendo/internal/midi"
)

// Remap is one change to the mappings.
type Remap struct {
	Removed []Mapping
	// Added is nil if a mapping was only forgotten. Learned is set if a moving controller chose it.
	Added   *Mapping
	Learned bool
}

// Controls turns knobs and fires actions from MIDI controllers, and learns which.
type Controls struct {
	editor  *Editor
	changed func(Remap)

	mutex    sync.Mutex
	controls []*control
	learner  learner
	revision int64
}

// NewControls takes mappings that pass Check. It tells changed, which must not wait, of each change to them.
func NewControls(editor *Editor, mappings []Mapping, changed func(Remap)) *Controls {
	c := &Controls{editor: editor, changed: changed}
	for _, m := range mappings {
		c.controls = append(slices.DeleteFunc(c.controls, func(earlier *control) bool { return earlier.Address == m.Address }), newControl(m))
	}
	return c
}

// Revision rises when a mapping changes, or a wait for one starts or ends.
func (c *Controls) Revision() int64 {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.revision
}

// Mappings returns them all.
func (c *Controls) Mappings() (mappings []Mapping) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, control := range c.controls {
		mappings = append(mappings, control.Mapping)
	}
	return mappings
}

// Mapping returns a target's first, if it has one.
func (c *Controls) Mapping(target Target) (Mapping, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if i := slices.IndexFunc(c.controls, func(control *control) bool { return control.Target == target }); i >= 0 {
		return c.controls[i].Mapping, true
	}
	return Mapping{}, false
}

// Change edits the mapping at an address, if there still is one. A wrong value changes nothing.
func (c *Controls) Change(address Address, edit func(*Mapping)) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	was := c.at(address)
	if was == nil {
		return nil
	}
	now := was.Mapping
	edit(&now)
	if other := c.at(now.Address); other != nil && other != was {
		return fmt.Errorf("%s already has a mapping: forget that one first", now.Name())
	}
	if err := now.Check(); err != nil {
		return err
	}
	c.controls[slices.Index(c.controls, was)] = newControl(now)
	c.report(Remap{Removed: []Mapping{was.Mapping}, Added: &now})
	return nil
}

// Forget frees a controller.
func (c *Controls) Forget(address Address) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.report(Remap{Removed: c.remove(func(control *control) bool { return control.Address == address })})
}

func (c *Controls) report(remap Remap) {
	c.revision++
	c.changed(remap)
}

func (c *Controls) remove(gone func(*control) bool) (removed []Mapping) {
	c.controls = slices.DeleteFunc(c.controls, func(control *control) bool {
		if gone(control) {
			removed = append(removed, control.Mapping)
		}
		return gone(control)
	})
	return removed
}

func (c *Controls) at(address Address) *control {
	for _, control := range c.controls {
		if control.Address == address {
			return control
		}
	}
	return nil
}

// find prefers a mapping for the very channel.
func (c *Controls) find(address Address) *control {
	return cmp.Or(c.at(address), c.at(address.anywhere()))
}

// Turn returns the channels of the mapping that takes a turn, or none, and any action that it fires.
func (c *Controls) Turn(turn midi.Turn) (taken midi.Channels, fired Action) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	address := Address{turn.Number, turn.NRPN, turn.Note, turn.Program, turn.Channel + 1}
	control, part := c.find(address), turn.Part
	if high, exists := address.highByte(); control == nil && exists && !c.learner.Waiting {
		if control, part = c.find(high), midi.DataFine; control != nil && control.Action != "" {
			control = nil
		}
	}
	switch {
	case turn.Echo:
	case c.learner.takes(address, turn):
		if control = c.learnFrom(address); control != nil {
			control.fires(turn) // this press is only for learning
			if control.anywhere() == address.anywhere() {
				control.drift(turn.Part, turn.Value)
			}
		}
	case control != nil:
		fired = c.work(control, part, turn)
	}
	switch {
	case control == nil:
		return 0, ""
	case control.Channel == 0:
		return midi.AllChannels, fired
	default:
		return 1 << turn.Channel, fired
	}
}

// work passes a turn to its control, and returns an action that is not the editor's to do.
func (c *Controls) work(control *control, part uint8, turn midi.Turn) (fired Action) {
	switch {
	case control.Action == "":
		if now, exists := c.editor.PartValue(control.Part, control.param); !exists {
			control.holding = false
			control.drift(part, turn.Value)
		} else if value, moved := control.turn(part, turn.Value, now); moved {
			c.editor.SetPartValue("controllers", control.Part, control.param, value) // one turner for all, because two hands turn two knobs at once
		}
	case !control.fires(turn):
	case control.Action == Mute:
		c.editor.ToggleMute(control.Part)
	default:
		return control.Action
	}
	return ""
}

// Hardware is a controller's knob or fader that has yet to pick up its value.
type Hardware struct {
	Target
	// Position is where it stands, on the scale of the knob on screen.
	Position float64
}

// AppendHardware appends each knob or fader that is known to stand away from its value.
func (c *Controls) AppendHardware(list []Hardware) []Hardware {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, control := range c.controls {
		if control.Mode != PickUp {
			continue
		}
		if now, exists := c.editor.PartValue(control.Part, control.param); exists && control.isAway(now) {
			list = append(list, Hardware{control.Target, control.position(control.hardware())})
		}
	}
	return list
}
