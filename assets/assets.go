// Package assets holds the files that are built into Morendo.
package assets

import "embed"

// Files holds icon.png, demo.mid, tour.morendo-set and presets/*.morendo.
//
//go:embed icon.png demo.mid tour.morendo-set presets
var Files embed.FS
