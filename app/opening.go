package app

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
)

// opening is what the flags say that a run is to start with.
type opening struct {
	preset      patchfile.Preset
	set         setlist.Work
	assignments []string
	scene       int
	sceneGiven  bool
}

func (o *opening) begin(e *editor.Editor, crashed bool) error {
	last := e.State()
	switch {
	case o.set.Listed && last.Listed && o.set.File != "" && o.set.File == last.File && o.assignments == nil:
		if !crashed { // a new gig starts at the top, with the edits that were made for it
			e.SelectScene(0)
		}
	case o.set.Listed:
		e.Open(setlist.Work{List: o.assignAll(o.set.List), Place: o.set.Place}, o.set.List)
	case o.preset != patchfile.Preset{} && (last.Listed || !last.Playing.Plain()):
		e.Open(setlist.Work{List: setlist.Plain(o.preset)}, setlist.List{})
	}
	if scenes := len(e.State().Scenes); o.sceneGiven && (o.scene < 1 || o.scene > scenes) {
		if !e.State().Listed {
			return misuse{errors.New("--scene needs a set list: add --setlist FILE")}
		}
		return misuse{fmt.Errorf("--scene must be from 1 to %d, not %d", scenes, o.scene)}
	} else if o.sceneGiven {
		e.SelectScene(o.scene - 1)
	}
	e.Load(o.assign(cmp.Or(o.preset, e.State().Sound)))
	return nil
}

func (o *opening) assign(sound patchfile.Preset) patchfile.Preset {
	setsRoute := func(assignment string) bool {
		return strings.HasPrefix(strings.ToLower(strings.TrimSpace(assignment)), "route")
	}
	if slices.ContainsFunc(o.assignments, setsRoute) {
		sound = store.ForOwnRoutes(sound)
	}
	for _, assignment := range o.assignments {
		_ = paramtext.Assign(&sound.Patch, assignment) // resolve has checked it
	}
	return sound
}

func (o *opening) assignAll(list setlist.List) setlist.List {
	list.Scenes = slices.Clone(list.Scenes)
	for i, scene := range list.Scenes {
		list.Scenes[i] = scene.Clone()
		for j := range scene.Parts {
			list.Scenes[i].Parts[j].SetSound(o.assign(scene.Parts[j].Sound()))
		}
	}
	return list
}

func readSet(path string) (setlist.Work, error) {
	if _, err := os.Stat(path); err != nil && strings.EqualFold(path, "tour") {
		return store.Tour(), nil
	}
	folder, _ := store.UserFolder()
	catalog, _ := folder.Catalog()
	return folder.ReadSet(path, catalog)
}

// readCatalog leaves the disk as it is. Without a config folder it has only the factory's presets.
func readCatalog() (store.Catalog, []error) {
	folder, _ := store.UserFolder()
	return folder.Catalog()
}

func findPreset(nameOrPath string) (patchfile.Preset, error) {
	catalog, troubles := readCatalog()
	file, statErr := os.Stat(nameOrPath)
	isFile := statErr == nil && !file.IsDir()
	looksLikePath := strings.EqualFold(filepath.Ext(nameOrPath), patchfile.Extension)
	if i := catalog.Index(tomltext.CleanName(nameOrPath)); i >= 0 && (!isFile || !looksLikePath) {
		return catalog[i].Preset, nil
	}
	if isFile || looksLikePath || strings.ContainsAny(nameOrPath, `/\`) {
		preset, err := patchfile.Read(nameOrPath)
		return catalog.Admit(preset), err
	}
	unknown := fmt.Errorf("there is no preset or file %.64q: did you mean %q? 'morendo presets' lists them", nameOrPath, catalog.Nearest(nameOrPath))
	if len(troubles) > 0 {
		unknown = fmt.Errorf("%w, and says why %d cannot be read", unknown, len(troubles))
	}
	return patchfile.Preset{}, misuse{unknown}
}
