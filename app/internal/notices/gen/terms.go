package main

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
)

// terms quotes each source under its path, the module's own licence first.
func (m *module) terms() (string, error) {
	depth := func(path string) int { return strings.Count(path, string(filepath.Separator)) }
	paths := slices.SortedFunc(maps.Keys(m.sources), func(a, b string) int {
		return cmp.Or(depth(a)-depth(b), strings.Compare(filepath.ToSlash(a), filepath.ToSlash(b)))
	})
	if len(paths) == 0 || filepath.Dir(paths[0]) != m.Dir {
		return "", fmt.Errorf("%s has no licence file at its top, so it may not be shipped", m.Path)
	}
	pieces := []string{"Version " + m.Version}
	for _, path := range paths {
		text, err := readTerms(path)
		if err != nil {
			return "", fmt.Errorf("%s: %w", path, err)
		}
		if text != "" {
			pieces = append(pieces, "["+filepath.ToSlash(path[len(m.Dir)+1:])+"]", text)
		}
	}
	return strings.Join(pieces, "\n\n"), nil
}

func isFont(path string) bool { return filepath.Ext(path) == ".ttf" || filepath.Ext(path) == ".otf" }
func isXML(path string) bool  { return filepath.Ext(path) == ".xml" }

func readTerms(path string) (string, error) {
	content, err := os.ReadFile(path)
	text := string(content)
	switch {
	case err != nil:
	case isFont(path):
		text, err = fontTerms(content)
	case isXML(path):
		text, err = protocolTerms(content)
	}
	return tidy(text), err
}

// fontTerms reads those inside a font. The licence beside one may not name its owner.
func fontTerms(content []byte) (string, error) {
	font, err := sfnt.Parse(content)
	if err != nil {
		return "", err
	}
	var lines []string
	for _, id := range []sfnt.NameID{sfnt.NameIDCopyright, sfnt.NameIDLicense, sfnt.NameIDLicenseURL} {
		if line, err := font.Name(nil, id); err == nil {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n\n"), nil
}

var indent = regexp.MustCompile(`(?m)^[ \t]+`)

// protocolTerms reads those of a Wayland protocol, from which C code was generated.
func protocolTerms(content []byte) (string, error) {
	var protocol struct {
		Copyright string `xml:"copyright"`
	}
	err := xml.Unmarshal(content, &protocol)
	return indent.ReplaceAllString(protocol.Copyright, ""), err
}
