package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"morendo/assets"
)

const presetIntroduction = `# Factory presets

<!-- Generated from assets/presets by "make docs". -->

Each preset has four macros and a [program number](playing.md#program-numbers). Those marked (tempo) follow the tempo. Living Reed takes its level from a breath controller when its Breath macro is up.

Nobody has listened to the presets from program 68 up, to the macros or to the example set list: they were checked by [measurement](performance.md#presets). Tags and descriptions are model-labelled. A brand name in a tag is only a word to search by.

| Category | Preset | What it is | Mod wheel |
|---|---|---|---|
`

// presetLabels is the part of a patch file that the page shows.
type presetLabels struct{ Name, Category, Tags, Description string }

func readPresets() (presets []presetLabels, err error) {
	paths, _ := fs.Glob(assets.Files, "presets/*")
	for _, path := range paths {
		var preset presetLabels
		data, _ := assets.Files.ReadFile(path)
		if err := toml.Unmarshal(data, &preset); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		presets = append(presets, preset)
	}
	slices.SortFunc(presets, func(a, b presetLabels) int {
		return cmp.Or(cmp.Compare(a.Category, b.Category), cmp.Compare(a.Name, b.Name))
	})
	return presets, nil
}

func presetPage() (string, error) {
	presets, err := readPresets()
	var page strings.Builder
	page.WriteString(presetIntroduction)
	for i, preset := range presets {
		if i > 0 && preset.Category == presets[i-1].Category {
			preset.Category = ""
		}
		if slices.Contains(strings.Split(preset.Tags, ", "), "tempo") {
			preset.Name += " (tempo)"
		}
		what, wheel, _ := strings.Cut(strings.TrimSuffix(preset.Description, "."), ". Wheel: ")
		row := fmt.Sprintf("| %s | %s | %s | %s |\n", preset.Category, preset.Name, what, wheel)
		page.WriteString(strings.ReplaceAll(row, "|  |", "| |"))
	}
	return page.String(), err
}
