package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// systems has ARM apart, because Fyne uses other OpenGL bindings there.
var systems = [][2]string{{"linux", "amd64"}, {"linux", "arm64"}, {"windows", "amd64"}, {"darwin", "amd64"}, {"darwin", "arm64"}}

// module is the part of one that is linked.
type module struct {
	Path, Version, Dir string
	Main               bool

	// sources are the files that may state its terms.
	sources map[string]bool
}

// linkedPackage is what "go list" says of one.
type linkedPackage struct {
	Dir                  string
	CgoFiles, EmbedFiles []string
	Module               *module
}

func linkedModules() (map[string]*module, error) {
	modules := map[string]*module{}
	for _, system := range systems {
		var complaint strings.Builder
		list := exec.Command("go", "list", "-deps", "-json=Dir,CgoFiles,EmbedFiles,Module", "morendo")
		list.Env, list.Stderr = append(os.Environ(), "GOOS="+system[0], "GOARCH="+system[1], "CGO_ENABLED=1"), &complaint
		output, err := list.Output()
		if err != nil {
			return nil, fmt.Errorf("go list for %s: %w: %s", system, err, &complaint)
		}
		for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
			var linked linkedPackage
			if err := decoder.Decode(&linked); err != nil {
				return nil, err
			}
			if linked.Module == nil || linked.Module.Main {
				continue
			}
			if modules[linked.Module.Path] == nil {
				modules[linked.Module.Path], linked.Module.sources = linked.Module, map[string]bool{}
			}
			if err := modules[linked.Module.Path].add(linked); err != nil {
				return nil, err
			}
		}
	}
	return modules, nil
}

var licenceName = regexp.MustCompile(`(?i)(^|[-_])((un)?licen[cs]es?|copying|copyright|notice|ofl)([-_][^.]*)?(\.(txt|md|rst|bsd|mit))?$`)

// add takes the licences that lie above a package and its embedded files, and all that lies below C code.
func (m *module) add(linked linkedPackage) error {
	folders := map[string]bool{linked.Dir: true}
	for _, file := range linked.EmbedFiles {
		path := filepath.Join(linked.Dir, file)
		if folders[filepath.Dir(path)] = true; isFont(path) {
			m.sources[path] = true
		}
	}
	for folder := range folders {
		for ; strings.HasPrefix(folder, m.Dir); folder = filepath.Dir(folder) {
			if err := m.addLicencesIn(folder); err != nil {
				return err
			}
		}
	}
	if linked.CgoFiles == nil {
		return nil
	}
	return m.addBelow(linked.Dir, func(name string) bool { return licenceName.MatchString(name) || isXML(name) })
}

// addLicencesIn takes whole folders of them too, such as THIRD_PARTY_LICENSES.
func (m *module) addLicencesIn(folder string) error {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if err == nil && licenceName.MatchString(entry.Name()) {
			err = m.addBelow(filepath.Join(folder, entry.Name()), func(name string) bool { return filepath.Ext(name) != ".go" })
		}
	}
	return err
}

func (m *module) addBelow(root string, wanted func(name string) bool) error {
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case !entry.IsDir() && wanted(entry.Name()):
			m.sources[path] = true
		}
		return nil
	})
}
