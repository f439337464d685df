// The generator takes its layouts from a 64-bit Go.
//go:build amd64 || arm64

package main

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/arch/arm64/arm64asm"

	"morendo/dsp/internal/lanes"
)

func TestGeneratedFilesAreUpToDate(t *testing.T) {
	for name, want := range files() {
		if got, err := os.ReadFile(filepath.Join("..", name)); err != nil || strings.ReplaceAll(string(got), "\r", "") != want {
			t.Errorf("%s is not what its descriptions give: run go generate ./dsp/...", name)
		}
	}
}

func TestDescriptionsThatWouldBeMiscompiledAreRefused(t *testing.T) {
	for cause, describe := range map[string]func(){
		"where one number fits": func() { store(pointer[float32]("out"), number(1)) },
		"one channel": func() {
			out, gain := slice[lanes.Vec]("out"), signal("gain")
			loop(func() { store(out, load(out).times(fixed(gain))) })
		},
		"from frame to frame": func() {
			in, total := signal("in"), state(pointer[lanes.Vec]("total"))
			loop(func() { total.set(total.plus(load(in))) })
		},
		"takes as fixed": func() {
			in, total := slice[lanes.Vec]("in"), pointer[lanes.Vec]("total")
			loop(func() { store(total, load(in).plus(fixed(total))) })
		},
		"sets a constant": func() { fixed(pointer[lanes.Vec]("x")).set(number(1)) },
		"more registers": func() {
			var all []float
			for x := pointer[lanes.Vec]("x"); len(all) <= registerCount; {
				all = append(all, load(x))
			}
			store(pointer[lanes.Vec]("out"), horner(all, number(2)))
		},
	} {
		func() {
			defer func() {
				if refusal := fmt.Sprint(recover()); !strings.Contains(refusal, cause) {
					t.Errorf("got %q, want %q", refusal, cause)
				}
			}()
			assemble(description{"Bad", describe}.record("avx2", false), avx2{})
		}()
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
