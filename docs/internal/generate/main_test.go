package main

import (
	"os"
	"testing"
)

func TestParameterReferenceIsCurrent(t *testing.T) {
	if page, err := os.ReadFile("../../reference/parameters.md"); err != nil || string(page) != parameterPage() {
		t.Errorf("docs/reference/parameters.md is out of date (%v): run make docs", err)
	}
}

func TestPresetReferenceIsCurrent(t *testing.T) {
	want, err := presetPage()
	if err != nil {
		t.Fatal(err)
	}
	if page, err := os.ReadFile("../../reference/presets.md"); err != nil || string(page) != want {
		t.Errorf("docs/reference/presets.md is out of date (%v): run make docs", err)
	}
}
