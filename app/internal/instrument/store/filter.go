package store

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

var factoryCategories = []string{"Basic", "Keys", "Pluck", "Pad", "Strings", "Brass", "Lead", "Bass", "Percussion", "Motion"}

// Filter picks some presets. Its zero value picks all.
type Filter struct {
	// Words must each begin a word of a preset's name, category, tags or description.
	Words, Category string
	Own, Favourites bool
}

// Shows reports whether the filter picks a preset.
func (f Filter) Shows(e *Entry) bool {
	return (!f.Own || e.Path != "") && (!f.Favourites || e.Favourite) && (f.Category == "" || strings.EqualFold(f.Category, e.Category)) &&
		e.match(f.Words) != noMatch
}

// Only returns the presets that a filter picks.
func (c Catalog) Only(filter Filter) Catalog {
	return slices.DeleteFunc(slices.Clone(c), func(e Entry) bool { return !filter.Shows(&e) })
}

// Browse is Only, in the order for people: the best matches first, and among equals the factory's by category, and then the user's own.
func (c Catalog) Browse(filter Filter) Catalog {
	group := func(e *Entry) int {
		if e.Path != "" {
			return len(factoryCategories)
		}
		return slices.Index(factoryCategories, e.Category)
	}
	shown, byName, matches := c.Only(filter), naturalOrder(), map[string]match{}
	for i := range shown {
		matches[shown[i].Name] = shown[i].match(filter.Words)
	}
	slices.SortStableFunc(shown, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(matches[a.Name], matches[b.Name]), cmp.Compare(group(&a), group(&b)), byName(a.Name, b.Name))
	})
	return shown
}

// naturalOrder puts 2 before 10, and É beside E.
func naturalOrder() func(a, b string) int {
	return collate.New(language.Und, collate.Numeric).CompareString
}
