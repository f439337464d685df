package store

import (
	"fmt"
	"strconv"
	"strings"
)

// Number is a preset's program in bank 0, and goes on beyond 127. Bank 1 starts
// where the user's own presets do, so up to 127 they can be reached by either.
type Number int

const (
	// NoNumber is for a preset that no program change selects.
	NoNumber Number = -1

	bankSize = 128
	firstOwn = Number(len(numberedFactory))
	// beyondBanks is the first that no bank reaches.
	beyondBanks = firstOwn + 127*bankSize
)

func numberIn(bank, program uint8) Number {
	if bank == 0 {
		return Number(program)
	}
	return firstOwn + bankSize*Number(bank-1) + Number(program)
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
