package snapshot

import (
	"slices"

	"morendo/app/internal/instrument/editor"
)

// Mappings is the learned controllers, and the wait for a new one. Its methods take a target with no part to be the selected part's.
type Mappings struct {
	All      []editor.Mapping
	Learning editor.Learning
	// Revision rises with every change of those two.
	Revision int64
	// Hardware is new in every frame.
	Hardware []editor.Hardware

	selected int
}

// Meet reports whether two targets are the same just now.
func (m *Mappings) Meet(a, b editor.Target) bool { return a.On(m.selected) == b.On(m.selected) }

// Of returns a target's first mapping, if it has one.
func (m *Mappings) Of(target editor.Target) (editor.Mapping, bool) {
	if i := slices.IndexFunc(m.All, func(mapping editor.Mapping) bool { return m.Meet(mapping.Target, target) }); i >= 0 {
		return m.All[i], true
	}
	return editor.Mapping{}, false
}

// Awaits reports whether a target is waiting for a controller.
func (m *Mappings) Awaits(target editor.Target) bool {
	return m.Learning.Waiting && m.Meet(m.Learning.Target, target)
}

// HardwareOf returns where a target's controller stands, if it has yet to pick up the value.
func (m *Mappings) HardwareOf(target editor.Target) (position float64, away bool) {
	for _, hardware := range m.Hardware {
		if m.Meet(hardware.Target, target) {
			return hardware.Position, true
		}
	}
	return 0, false
}
