// Package notices holds the licences of all that is built into Morendo. "make notices" writes them.
package notices

import (
	_ "embed"
	"strings"
)

//go:generate go run ./gen

// File is the text that every package ships as well.
//
//go:embed NOTICES.txt
var File string

// Notice is the terms of one component.
type Notice struct{ Name, Text string }

const (
	preface = "Morendo is built with the components below. Each is under its own terms, and some are only in the program for one system.\n"
	rule    = "\n################################################################################\n"
)

// Format writes notices as in File.
func Format(notices []Notice) string {
	pieces := []string{preface}
	for _, notice := range notices {
		pieces = append(pieces, notice.Name, "\n"+notice.Text+"\n")
	}
	return strings.Join(pieces, rule)
}

// All reads File.
func All() (notices []Notice) {
	for pieces := strings.Split(File, rule)[1:]; len(pieces) >= 2; pieces = pieces[2:] {
		notices = append(notices, Notice{pieces[0], strings.Trim(pieces[1], "\n")})
	}
	return notices
}
