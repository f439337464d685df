package settings

import (
	"fmt"
	"slices"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
)

// RememberRemap stores a change of the MIDI mappings, and announces one that has just been learned.
func (k *Keeper) RememberRemap(remap editor.Remap) {
	k.Remember(func(s *store.Settings) {
		s.Mappings = slices.DeleteFunc(s.Mappings, func(stored editor.Mapping) bool {
			return remap.Added != nil && stored.Address == remap.Added.Address ||
				slices.ContainsFunc(remap.Removed, func(m editor.Mapping) bool { return m.Address == stored.Address })
		})
		if remap.Added != nil {
			s.Mappings = append(s.Mappings, *remap.Added)
		}
	})
	if remap.Learned {
		k.news.Tell(learnedText(remap))
	}
}

func learnedText(remap editor.Remap) string {
	verb := "turns"
	if remap.Added.Action != "" {
		verb = "does"
	}
	text := fmt.Sprintf("%s now %s %s", remap.Added.Name(), verb, remap.Added.Title())
	if was := slices.IndexFunc(remap.Removed, func(m editor.Mapping) bool { return m.Target != remap.Added.Target }); was >= 0 {
		text += ", and no longer " + remap.Removed[was].Title()
	}
	if remap.Added.Mode == editor.PickUp {
		text += ". It takes hold when it reaches the value"
	}
	return text + "."
}
