//go:build unix

package audio

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestAnUpgradedProgramIsNotLaunched(t *testing.T) {
	path := filepath.Join(t.TempDir(), "morendo")
	install := func(version string) {
		if err := errors.Join(os.RemoveAll(path), os.WriteFile(path, []byte("#!/bin/sh\nprintf "+version), 0o700)); err != nil {
			t.Fatal(err)
		}
	}
	install("1")
	launcher := unchanged(path, "")
	install("1")
	process, err := launcher()
	if err != nil {
		t.Fatal(err)
	}
	defer process.Kill()
	if said, _ := io.ReadAll(process.Out); string(said) != "1" {
		t.Errorf("the same version, installed again, said %q", said)
	}
	install("2")
	if _, err := launcher(); !errors.Is(err, errReplaced) {
		t.Errorf("another version gave %v", err)
	}
}
