// Gen writes NOTICES.txt from the modules that are linked on any system, and from the folder "others".
package main

import (
	"embed"
	"io/fs"
	"log"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"morendo/app/internal/notices"
)

// others are linked too, but come in no module.
//
//go:embed others
var others embed.FS

func main() {
	all, err := collect()
	if err == nil {
		err = os.WriteFile("NOTICES.txt", []byte(notices.Format(all)), 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func collect() (all []notices.Notice, err error) {
	modules, err := linkedModules()
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(modules)) {
		text, err := modules[name].terms()
		if err != nil {
			return nil, err
		}
		all = append(all, notices.Notice{Name: name, Text: text})
	}
	files, err := fs.Glob(others, "others/*.txt")
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		text, err := others.ReadFile(file)
		if err != nil {
			return nil, err
		}
		all = append(all, notices.Notice{Name: strings.TrimSuffix(path.Base(file), ".txt"), Text: tidy(string(text))})
	}
	return all, nil
}

// tidy changes only what Git would, and the empty lines around a text.
func tidy(text string) string { return strings.Trim(strings.ReplaceAll(text, "\r\n", "\n"), "\n") }
