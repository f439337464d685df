// Package tomltext reads TOML as people write it, into a flat list of entries
// that know their lines. Patches and set lists are both read through it.
package tomltext

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"morendo/internal/userfile"
)

// ErrNewer is wrapped by the error for a file from a later release.
var ErrNewer = errors.New("written by a newer Morendo")

// Entry is an assignment, or the start of a table. Its key is whole and in lower case: "amp.attack".
type Entry struct {
	Key, Value string
	Line       int
	Table      bool
}

// Blame adds the entry's line to an error.
func (e Entry) Blame(err error) error { return fmt.Errorf("line %d: %w", e.Line, err) }

// Read checks a file's syntax and its format, which may be up to the latest. The kind, such as "patch", is for messages.
func Read(data []byte, kind string, latestFormat int) ([]Entry, error) {
	text, err := userfile.Text(data)
	if err != nil {
		return nil, err
	}
	// A newer release may have changed the syntax too, so the format comes first.
	entries, err := readEntries(text, kind)
	empty := true
	for _, e := range entries {
		if empty = empty && e.Table; e.Key != "format" {
			continue
		}
		if version, _ := strconv.ParseFloat(e.Value, 64); version > float64(latestFormat) {
			return nil, fmt.Errorf("%w (format %.20s; this one reads up to format %d): update Morendo to open it", ErrNewer, e.Value, latestFormat)
		} else if err == nil && (!(version >= 1) || version != math.Trunc(version)) {
			err = e.Blame(fmt.Errorf("format must be 1 to %d, not %.20q", latestFormat, e.Value))
		}
	}
	if err == nil && empty {
		err = fmt.Errorf("the file is empty: a %s starts with format = %d", kind, latestFormat)
	}
	return entries, err
}

// FirstLines has the line of each key of a table.
type FirstLines map[string]int

// Add refuses a key that is there already.
func (f FirstLines) Add(e Entry) error {
	if first, repeated := f[e.Key]; repeated {
		return fmt.Errorf("%s is already set on line %d: keep one of them", e.Key, first)
	}
	f[e.Key] = e.Line
	return nil
}

// CleanName makes a name one line of text with single spaces.
func CleanName(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(name, "?"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\ufeff'
	}), " ")
}

// NameOf is the name for what a file holds, if the file gives none.
func NameOf(path string) string {
	return CleanName(userfile.Stem(filepath.Base(path)))
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

// Quote writes a string. Any control character but a line feed becomes a space.
func Quote(text string) string {
	return `"` + strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, escapes.Replace(text)) + `"`
}
