package store

import (
	"fmt"
	"strconv"
	"strings"

	"morendo/app/internal/format/patchfile"
)

// Number is a preset's program in bank 0, and goes on beyond 127. Bank 1 starts
// where the user's own presets do, so up to 127 they can be reached by either.
type Number int

const (
	// NoNumber is for a preset that no program change selects.
	NoNumber Number = -1

	bankSize = 128
	firstOwn = Number(len(numberedFactory))
	// firstLater begins the later factory presets, which fill the end of bank 0.
	firstLater = bankSize - Number(len(laterFactory))
	// spareBank is for later factory presets that find no room in bank 0. It is far from
	// the low banks, which keyboards send unasked and which must go on falling back on bank 0.
	spareBank = 99
	// beyondBanks is the first that no bank reaches.
	beyondBanks = firstOwn + 127*bankSize
)

func numberIn(bank, program uint8) Number {
	if bank == 0 {
		return Number(program)
	}
	return firstOwn + bankSize*Number(bank-1) + Number(program)
}

// Programs finds the presets of program changes.
type Programs struct {
	Catalog
	// beyond is past every number that one of the user's presets has, or had when it went.
	beyond Number
}

// Programs returns those of a catalog of the folder's.
func (f Folder) Programs(catalog Catalog) Programs {
	programs := Programs{Catalog: catalog}
	stored, _, _ := f.readLedger(leaveAlone)
	for _, r := range append(stored.Records, ledgerOf(catalog, nil).Records...) {
		if !r.Factory {
			programs.beyond = max(programs.beyond, r.marks().Number+1)
		}
	}
	return programs
}

// Select ignores a bank that is beyond the user's presets, because keyboards send their own banks' numbers.
func (p Programs) Select(bank, program uint8) (patchfile.Preset, bool) {
	number := numberIn(bank, program)
	i := p.At(number)
	if i >= 0 && bank == 1 && p.Catalog[i].automatic {
		i = -1 // bank 1 reaches only presets that the user has saved or numbered
	}
	if i < 0 && number >= p.beyond {
		i = p.At(numberIn(0, program))
	}
	if i < 0 {
		return patchfile.Preset{}, false
	}
	return p.Catalog[i].Preset, true
}

// String is the program, with "BANK:" before it if bank 0 does not reach it.
func (n Number) String() string {
	switch {
	case n == NoNumber:
		return ""
	case n < bankSize:
		return strconv.Itoa(int(n))
	default:
		return fmt.Sprintf("%d:%d", 1+(n-firstOwn)/bankSize, (n-firstOwn)%bankSize)
	}
}

// MarshalText is String.
func (n Number) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText is its inverse.
func (n *Number) UnmarshalText(text []byte) error {
	plain := strings.ReplaceAll(string(text), " ", "")
	if plain == "" {
		*n = NoNumber
		return nil
	}
	bankText, programText, hasBank := strings.Cut(plain, ":")
	if !hasBank {
		bankText, programText = "0", plain
	}
	bank, bankErr := strconv.ParseUint(bankText, 10, 7)
	program, programErr := strconv.ParseUint(programText, 10, 7)
	if bankErr != nil || programErr != nil {
		return fmt.Errorf("a program must be from 0 to 127, or a bank and a program such as 2:15, not %.20q", text)
	}
	*n = numberIn(uint8(bank), uint8(program))
	return nil
}
