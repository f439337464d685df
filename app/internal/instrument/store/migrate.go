package store

import (
	"slices"
	"strings"

	"morendo/app/internal/instrument/editor"
	"morendo/internal/midi"
)

// migrate brings settings from the format that they were stored in to the present one.
func (s *Settings) migrate() {
	if s.Format < 2 {
		s.Mappings = slices.DeleteFunc(s.Mappings, wasDefault)
	}
	s.Format = settingsFormat
}

// wasDefault finds the mappings that format 1 came with. Unmapped, their controllers are offsets for the same parameters.
func wasDefault(m editor.Mapping) bool {
	i := int(m.Controller) - midi.FirstSoundController
	return i >= 0 && i < len(midi.Offsets) && strings.EqualFold(m.Param, midi.Offsets[i].Param) &&
		m == editor.Mapping{Address: editor.Address{Controller: m.Controller}, Param: m.Param, Mode: editor.Absolute}
}
