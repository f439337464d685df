package main

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/arch/arm64/arm64asm"
)

func TestGeneratedFilesAreUpToDate(t *testing.T) {
	for name, want := range files() {
		if got, err := os.ReadFile(filepath.Join("..", name)); err != nil || strings.ReplaceAll(string(got), "\r", "") != want {
			t.Errorf("%s is not what its descriptions give: run go generate ./dsp/...", name)
		}
	}
}

func TestEncodedInstructionsDisassembleAsMeant(t *testing.T) {
	words := regexp.MustCompile(`WORD \$0x(\w+) // (.*)`).FindAllStringSubmatch(assemblyFile("neon", neon{}), -1)
	if len(words) == 0 {
		t.Fatal("no encoded instruction was found")
	}
	for _, word := range words {
		code, _ := strconv.ParseUint(word[1], 16, 32)
		instruction, err := arm64asm.Decode(binary.LittleEndian.AppendUint32(nil, uint32(code)))
		if got := arm64asm.GNUSyntax(instruction); err != nil || got != word[2] {
			t.Errorf("%s was meant as %q, and is %q (%v)", word[1], word[2], got, err)
		}
	}
}
