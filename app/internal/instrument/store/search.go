package store

import (
	"strings"
	"unicode"
)

// match is where a search has found a preset. The best comes first.
type match int

const (
	inName match = iota
	inCategory
	inTags
	inDescription
	// insideOwnName finds the user's "SuperSaw" by "saw". The factory's presets have tags for that, so "arp" does not find Glass Harp.
	insideOwnName
	noMatch
)

// wheelClause begins the end of a description that says what the mod wheel does. It is not searched, since that is not what the sound is.
const wheelClause = "Wheel:"

// match returns the worst match of any typed word.
func (e *Entry) match(typed string) match {
	worst := inName
	for word := range strings.FieldsFuncSeq(strings.ToLower(typed), func(r rune) bool { return unicode.IsSpace(r) || r == ',' }) {
		worst = max(worst, e.matchWord(word))
	}
	return worst
}

func (e *Entry) matchWord(word string) match {
	description, _, _ := strings.Cut(e.Description, wheelClause)
	for place, text := range [...]string{inName: e.Name, inCategory: e.Category, inTags: e.Tags, inDescription: description} {
		if beginsWordIn(strings.ToLower(text), word) {
			return match(place)
		}
	}
	if e.Path != "" && strings.Contains(strings.ToLower(e.Name), word) {
		return insideOwnName
	}
	return noMatch
}

// beginsWordIn reports whether a word of the text begins with the typed one, or is its singular.
// The singular must be a whole word, or "bass" would find "Basic".
func beginsWordIn(text, typed string) bool {
	before := ' '
	for i, r := range text {
		if !inWord(before) || !inWord(r) {
			word := text[i:]
			if end := strings.IndexFunc(word, func(r rune) bool { return !inWord(r) && r != '-' }); end >= 0 {
				word = word[:end]
			}
			if strings.HasPrefix(text[i:], typed) || word != "" && (typed == word+"s" || typed == word+"es") {
				return true
			}
		}
		before = r
	}
	return false
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) }
