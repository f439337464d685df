// Package tomltext reads TOML as people write it, into a flat list of entries
// that know their lines. Patches and set lists are both read through it.
package tomltext

import (
	"errors"
	"fmt"
	"iter"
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
	Key string
	// Value has plain spaces, for numbers and names. Exact is as it was written, for paths.
	Value, Exact string
	Line         int
	Table        bool
}

// Blame adds the entry's line to an error.
func (e Entry) Blame(err error) error { return fmt.Errorf("line %d: %w", e.Line, err) }

// Entries checks a file's syntax and its format, which may be up to the latest. The kind, such as "patch", is for messages.
// It reads little further than the caller does, and ends with the first error.
func Entries(data []byte, kind string, latestFormat int) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		text, err := userfile.Text(data)
		if err != nil {
			yield(Entry{}, err)
			return
		}
		empty := true
		for entries, syntaxErr := range (&reader{file: data, kind: kind}).passages(text) {
			for _, e := range entries { // a newer release may have changed the syntax too, so the format comes first
				if err := e.checkFormat(latestFormat); !yield(e, err) || err != nil {
					return
				}
				empty = empty && e.Table
			}
			err = syntaxErr
		}
		if err == nil && empty {
			err = fmt.Errorf("the file is empty: a %s starts with format = %d", kind, latestFormat)
		}
		if err != nil {
			yield(Entry{}, err)
		}
	}
}

// Read is Entries for a small file. It returns the entries before any error as well.
func Read(data []byte, kind string, latestFormat int) (entries []Entry, _ error) {
	for e, err := range Entries(data, kind, latestFormat) {
		if err != nil {
			return entries, err
		}
		entries = append(entries, e)
	}
	return entries, nil
}

func (e Entry) checkFormat(latest int) error {
	if e.Key != "format" {
		return nil
	}
	switch version, _ := strconv.ParseFloat(e.Value, 64); {
	case version > float64(latest):
		return fmt.Errorf("%w (format %.20s; this one reads up to format %d): update Morendo to open it", ErrNewer, e.Value, latest)
	case !(version >= 1) || version != math.Trunc(version):
		return e.Blame(fmt.Errorf("format must be 1 to %d, not %.20q", latest, e.Value))
	default:
		return nil
	}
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

// FreeName returns the name, or if that is taken the first of "name 2", "name 3" and so on that is not.
func FreeName(name string, taken func(string) bool) string {
	free := name
	for number := 2; taken(free); number++ {
		free = fmt.Sprint(name, " ", number)
	}
	return free
}

// NameOf is the name for what a file holds, if the file gives none.
func NameOf(path string) string {
	return CleanName(userfile.Stem(filepath.Base(path)))
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

// Quote writes a string that reads back the same.
func Quote(text string) string {
	var quoted strings.Builder
	for _, r := range escapes.Replace(text) {
		if unicode.IsControl(r) {
			fmt.Fprintf(&quoted, `\u%04X`, r)
		} else {
			quoted.WriteRune(r)
		}
	}
	return `"` + quoted.String() + `"`
}
