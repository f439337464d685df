package stage

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/search"

	"morendo/app/internal/format/setlist"
)

// entry is a song in the list.
type entry struct {
	setlist.Song
	// number counts from 1.
	number int
	title  string
}

// loose ignores letter case and accents.
var loose = search.New(language.Und, search.Loose)

// find returns the songs whose title or number starts with what was typed, and then those with a later word that does.
func find(list setlist.List, typed string) []entry {
	var first, later []entry
	typed = letters(typed)
	starts := func(text string) bool {
		at, _ := loose.IndexString(letters(text), typed, search.Anchor)
		return typed == "" || at == 0
	}
	for i, song := range list.Songs() {
		e := entry{song, i + 1, list.SongTitle(song)}
		if starts(e.title) || starts(strconv.Itoa(e.number)) {
			first = append(first, e)
			continue
		}
		for _, rest, more := strings.Cut(e.title, " "); more; _, rest, more = strings.Cut(rest, " ") {
			if starts(rest) {
				later = append(later, e)
				break
			}
		}
	}
	return append(first, later...)
}

// letters drops spaces and punctuation, so that "dont s" finds "Don't Stop".
func letters(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "")
}
