package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"morendo/app/internal/notices"
)

func TestTheNoticesAreUpToDate(t *testing.T) {
	all, err := collect()
	if err != nil {
		t.Fatal(err)
	}
	if notices.Format(all) != notices.File {
		t.Fatal("NOTICES.txt is not what the linked modules say: run 'make notices'")
	}
	if !slices.Equal(notices.All(), all) {
		t.Error("NOTICES.txt does not read back as it was written")
	}
}

func TestWhatIsBundledInsideModulesIsCredited(t *testing.T) {
	for component, credit := range map[string]string{
		"GLFW": "Camilla Löwy", "Wayland's protocols": "Kristian Høgsberg", "RtMidi": "Gary P. Scavone", "PortAudio": "Ross Bencina",
		"Noto Sans": "Copyright 2015 Google Inc.", "the emoji": "CC-BY 4.0", "a module for Windows only": "github.com/TheTitanrain/w32",
	} {
		if !strings.Contains(notices.File, credit) {
			t.Errorf("%s lacks its credit, %q", component, credit)
		}
	}
	if strings.Contains(notices.File, "pgregory.net/rapid") {
		t.Error("a module that only tests use is listed")
	}
}

func TestAModuleWithoutALicenceIsRefused(t *testing.T) {
	m := &module{Path: "example.com/bare", Dir: t.TempDir(), sources: map[string]bool{}}
	termsWith := func(file string) (string, error) {
		if err := os.WriteFile(filepath.Join(m.Dir, file), []byte("Text of "+file), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := m.add(linkedPackage{Dir: m.Dir}); err != nil {
			t.Fatal(err)
		}
		return m.terms()
	}
	if _, err := termsWith("license.go"); err == nil || !strings.Contains(err.Error(), m.Path) {
		t.Errorf("with no licence: %v", err)
	}
	if text, err := termsWith("COPYING"); err != nil || !strings.HasSuffix(text, "[COPYING]\n\nText of COPYING") {
		t.Errorf("%q, %v", text, err)
	}
}
