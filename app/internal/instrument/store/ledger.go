package store

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

const (
	ledgerFile = "programs.toml"
	// ledgerFormat 2 is the first in which the later factory presets have numbers.
	ledgerFormat = 2
)

// Marks is what the user has said about a preset. It is not in the preset's file, which may travel.
type Marks struct {
	Number    Number
	Favourite bool
	// automatic is set for a factory preset with a number that came with the later ones, and that the user did not choose.
	automatic bool
}

// record keeps a preset's marks. It outlives the preset, so that a controller's
// button never calls a stranger, and a restored preset has its number again.
type record struct {
	Name    string `toml:"name"`
	Factory bool   `toml:"factory,omitempty"`
	// File is empty while the preset is gone.
	File      string  `toml:"file,omitempty"`
	Number    *Number `toml:"program"`
	Favourite bool    `toml:"favourite,omitempty"`
	Automatic bool    `toml:"automatic,omitempty"`
}

type ledger struct {
	Format  int      `toml:"format"`
	Records []record `toml:"presets,omitempty"`
}

func (r *record) marks() Marks {
	return Marks{Number: *cmp.Or(r.Number, new(NoNumber)), Favourite: r.Favourite, automatic: r.Automatic && r.Factory}
}

// predatesLaterNumbers reports whether the ledger is missing, or from a release that left the later factory presets unnumbered.
func (l ledger) predatesLaterNumbers() bool { return l.Format < 2 }

// mark gives each entry its marks, and returns the records of presets that are gone.
// Recorded numbers come first, then the user's new presets, and last the later factory presets, so those move nothing.
func (l ledger) mark(catalog Catalog) (gone []record) {
	recorded, gone := l.recall(catalog)
	taken := map[Number]bool{}
	for _, r := range l.Records {
		taken[r.marks().Number] = true
	}
	next := firstOwn
	for i := range catalog {
		for taken[next] || !l.predatesLaterNumbers() && next >= firstLater && next < bankSize {
			next++
		}
		if !recorded[i] && catalog[i].Path != "" && next < beyondBanks {
			catalog[i].Number, taken[next] = next, true
		}
	}
	for i := range catalog {
		if e := &catalog[i]; !recorded[i] && e.automatic && taken[e.Number] {
			e.Number = spareNumber(taken)
			taken[e.Number] = true
		}
	}
	return gone
}

// spareNumber finds a free number for a later factory preset whose usual number is taken: the highest
// below those presets, which the user's own would need last, or else the first in the spare bank.
func spareNumber(taken map[Number]bool) Number {
	for number := firstLater - 1; number >= firstOwn; number-- {
		if !taken[number] {
			return number
		}
	}
	for number := numberIn(spareBank, 0); number < beyondBanks; number++ {
		if !taken[number] {
			return number
		}
	}
	return NoNumber
}

// recall gives entries the marks of their records. It reports whose number is settled by that, and returns the records left over.
func (l ledger) recall(catalog Catalog) (recorded []bool, gone []record) {
	gone = slices.Clone(l.Records)
	recorded = make([]bool, len(catalog))
	sameName := func(r *record, e *Entry) bool { return !r.Factory && e.Path != "" && strings.EqualFold(r.Name, e.Name) }
	// A preset's name and its file never change at the same moment, so one of them finds it.
	for _, matches := range [...]func(*record, *Entry) bool{
		func(r *record, e *Entry) bool {
			return r.Factory && r.Name == e.builtInName || e.Path != "" && r.File == filepath.Base(e.Path)
		},
		func(r *record, e *Entry) bool { return r.File != "" && sameName(r, e) },
		sameName,
	} {
		for i := range catalog {
			if recorded[i] {
				continue
			}
			if found := slices.IndexFunc(gone, func(r record) bool { return matches(&r, &catalog[i]) }); found >= 0 {
				marks := gone[found].marks()
				if l.predatesLaterNumbers() && catalog[i].automatic && marks.Number == NoNumber {
					catalog[i].Favourite = marks.Favourite // it was only starred, and now gets a number
				} else {
					catalog[i].Marks, recorded[i] = marks, true
				}
				gone = slices.Delete(gone, found, found+1)
			}
		}
	}
	return recorded, gone
}

// ledgerOf leaves out factory presets that are as they came.
func ledgerOf(catalog Catalog, gone []record) ledger {
	l := ledger{Format: ledgerFormat}
	for _, e := range catalog {
		r := record{Name: cmp.Or(e.builtInName, e.Name), Factory: e.Path == "", Number: &e.Number, Favourite: e.Favourite, Automatic: e.automatic}
		if !r.Factory {
			r.File = filepath.Base(e.Path)
		}
		if !r.Factory || e.Marks != factoryMarks(e.builtInName) {
			l.Records = append(l.Records, r)
		}
	}
	for _, r := range gone {
		if number := r.marks().Number; number == NoNumber || catalog.At(number) < 0 {
			r.File, r.Number = "", &number
			l.Records = append(l.Records, r)
		}
	}
	return l
}

func (l ledger) equal(other ledger) bool {
	return l.Format == other.Format && slices.EqualFunc(l.Records, other.Records, func(a, b record) bool {
		return a.Name == b.Name && a.Factory == b.Factory && a.File == b.File && a.marks() == b.marks()
	})
}

// readLedger falls back on an empty one, and reports whether the file may be written.
func (f Folder) readLedger(unread unreadFile) (l ledger, writable bool, trouble error) {
	const kind = "program numbers"
	path := f.path(ledgerFile)
	if err := readFile(path, kind, func(data []byte) error { return decodeTOML(data, kind, ledgerFormat, &l) }); err != nil {
		writable, trouble = unread(path, err)
		return ledger{}, writable, trouble
	}
	return l, true, nil
}

// keepMarks reads the catalog, lets a change have its marks, and stores them all. The folder must be locked.
func (f Folder) keepMarks(unread unreadFile, change func(Catalog) error) (catalog Catalog, troubles []error, err error) {
	stored, writable, trouble := f.readLedger(unread)
	catalog, troubles = f.presets(Factory(), unread)
	gone := stored.mark(catalog)
	err = change(catalog)
	catalog.sortByNumber()
	if !writable {
		return catalog, troubles, cmp.Or(err, fmt.Errorf("program numbers and favourites are not saved: %w", trouble))
	}
	if now := ledgerOf(catalog, gone); err == nil && !now.equal(stored) {
		data, _ := toml.Marshal(now) // it has no value that TOML lacks
		err = Write(f.path(ledgerFile), data)
	}
	if trouble != nil {
		troubles = append(troubles, trouble)
	}
	return catalog, troubles, err
}

func (f Folder) changeMarks(name string, change func(c Catalog, e *Entry)) error {
	return f.locked(func() error {
		_, _, err := f.keepMarks(leaveAlone, func(c Catalog) error {
			index := c.Index(name)
			if index < 0 {
				return errNotSaved(name)
			}
			change(c, &c[index])
			return nil
		})
		return err
	})
}

// SetNumber gives a preset a number. One that had it gets this preset's in exchange.
func (f Folder) SetNumber(name string, number Number) error {
	return f.changeMarks(name, func(c Catalog, e *Entry) {
		if number == e.Number {
			return
		}
		if other := c.At(number); other >= 0 {
			c[other].Number, c[other].automatic = e.Number, e.automatic && c[other].Path == ""
		}
		e.Number, e.automatic = number, false
	})
}

// SetFavourite stars a preset, or takes its star away.
func (f Folder) SetFavourite(name string, favourite bool) error {
	return f.changeMarks(name, func(_ Catalog, e *Entry) { e.Favourite = favourite })
}
