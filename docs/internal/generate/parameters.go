package main

import (
	"fmt"
	"regexp"
	"strings"

	"morendo/dsp/synth"
	"morendo/internal/beat"
)

const parameterIntroduction = `# Parameters

<!-- Generated from dsp/synth/table.go by "make docs". -->

These ids name parameters in ` + "`--set`" + ` and in [patch files](files.md#patch-files). The preset Init has these defaults, plus four macros.
The mod and aux envelopes have the same parameters as the amp envelope, under ` + "`mod`" + ` and ` + "`aux`" + `. There are four macros and twelve [routes](sound.md#routes), each like the first.

| Id | Range | Default | Meaning |
|---|---|---|---|
`

var repeats = regexp.MustCompile(`^(mod|aux|(macro|route)([2-9]|1\d))\.`)

func parameterPage() string {
	var page strings.Builder
	page.WriteString(parameterIntroduction)
	for _, param := range synth.Params() {
		info := param.Info()
		limits, initial := strings.TrimSpace(fmt.Sprintf("%v to %v %s", info.Min, info.Max, info.Unit)), fmt.Sprint(info.Default)
		if info.Choices != nil {
			limits, initial = strings.Join(info.Choices, ", "), info.Choices[int(info.Default)]
		}
		if strings.HasSuffix(info.ID, ".target") {
			limits = "off, or the id of a continuous parameter"
		}
		if strings.HasSuffix(info.ID, ".source") || strings.HasSuffix(info.ID, ".via") {
			limits = "off, or a [source](sound.md#routes)"
		}
		if others, _, found := strings.Cut(limits, beat.Values[0].Name); found {
			limits = others + "a [note value](playing.md#note-values)"
		}
		if !repeats.MatchString(info.ID) {
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", info.ID, limits, initial, info.Help)
		}
	}
	return page.String()
}
