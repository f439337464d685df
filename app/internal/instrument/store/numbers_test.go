package store

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"morendo/app/internal/format/patchfile"
)

// selected has what each program of the first banks selects.
func selected(f Folder) map[[2]uint8]string {
	catalog, _ := f.Catalog()
	programs, names := f.Programs(catalog), map[[2]uint8]string{}
	for bank := range uint8(4) {
		for program := range uint8(128) {
			if preset, found := programs.Select(bank, program); found {
				names[[2]uint8{bank, program}] = preset.Name
			}
		}
	}
	return names
}

func numbers(t *testing.T, f Folder) (list string) {
	t.Helper()
	catalog, troubles := f.Catalog()
	must(t, troubles...)
	for _, e := range catalog {
		if e.Marks != factoryMarks(e.Name) {
			list += fmt.Sprintf("%s %s%s; ", e.Number, e.Name, map[bool]string{true: " *"}[e.Favourite])
		}
	}
	return list
}

func drop(t *testing.T, f Folder, file, name string) {
	t.Helper()
	must(t, Write(f.path("presets/"+file+".morendo"), fmt.Appendf(nil, "format = 1\nname = %q", name)))
}

func TestProgramsOfAFolderWithoutNumbersStayPut(t *testing.T) {
	f, own := Folder(t.TempDir()), []string{}
	for i := range 140 {
		own = append(own, fmt.Sprint(i+1, " Song"))
		drop(t, f, fmt.Sprint(999-i), own[i])
	}
	// Bank 0 was the factory's and then the user's by name, and bank 1 began with the user's.
	slices.Sort(own)
	all, want := append(numberedFactory[:], own...), map[[2]uint8]string{}
	for bank := range 4 {
		for program := range 128 {
			if want[[2]uint8{uint8(bank), uint8(program)}] = all[program]; bank > 0 && 128*(bank-1)+program < len(own) {
				want[[2]uint8{uint8(bank), uint8(program)}] = own[128*(bank-1)+program]
			}
		}
	}
	if !maps.Equal(selected(f), want) {
		t.Fatal("the programs have moved")
	}
	must(t, f.Add(unusual("0 First")))
	if want[[2]uint8{2, 12}] = "0 First"; !maps.Equal(selected(f), want) {
		t.Error("saving has moved the programs")
	}
}

func TestNothingRenumbersAnotherPreset(t *testing.T) {
	f := Folder(t.TempDir())
	tidy := func() error { _, troubles := f.TidyCatalog(); return errors.Join(troubles...) }
	for _, step := range []struct {
		do   func() error
		want string
	}{
		{func() error { drop(t, f, "b", "B"); drop(t, f, "twin", "B"); return f.Add(unusual("A")) }, "35 B; 36 B 2; 37 A; "},
		{func() error { return f.SetFavourite("a", true) }, "35 B; 36 B 2; 37 A *; "},
		{func() error { return f.Replace("A", unusual("Z")) }, "35 B; 36 B 2; 37 Z *; "},
		{func() error { return f.Delete("Z") }, "35 B; 36 B 2; "},
		{func() error { return f.Add(unusual("z!")) }, "35 B; 36 B 2; 38 z!; "},
		{func() error { _, err := f.Restore(f.Deleted()[0]); return err }, "35 B; 36 B 2; 37 Z *; 38 z!; "},
		{func() error { return f.Delete("B") }, "36 B; 37 Z *; 38 z!; "},
		{func() error { return f.Delete("Z") }, "36 B; 38 z!; "},
		{func() error { return f.Replace("z!", unusual("Z")) }, "36 B; 38 Z; "},
		{func() error { return os.Rename(f.path("presets/twin.morendo"), f.path("presets/moved.morendo")) }, "36 B; 38 Z; "},
		{func() error { drop(t, f, "a", "A"); return tidy() }, "36 B; 38 Z; 39 A; "},
		{func() error { return f.SetNumber("A", 3) }, "3 A; 36 B; 38 Z; 39 Tine Piano; "},
		{func() error { return f.SetNumber("Z", 37) }, "3 A; 36 B; 37 Z; 39 Tine Piano; "},
		{func() error { return f.SetNumber("Init", NoNumber) }, "3 A; 36 B; 37 Z; 39 Tine Piano;  Init; "},
		{func() error { return f.SetNumber("B", numberIn(2, 15)) }, "3 A; 37 Z; 39 Tine Piano; 2:15 B;  Init; "},
	} {
		if must(t, step.do()); numbers(t, f) != step.want {
			t.Fatalf("got %q, want %q", numbers(t, f), step.want)
		}
	}
	if programs := selected(f); programs[[2]uint8{2, 15}] != "B" || programs[[2]uint8{1, 2}] != "Z" || programs[[2]uint8{0, 0}] != "" {
		t.Errorf("the programs select %v", programs)
	}
}

func TestTheButtonOfAPresetThatHasGoneCallsNoOther(t *testing.T) {
	f := Folder(t.TempDir())
	must(t, f.Add(unusual("A")), f.Add(unusual("B")), f.Add(unusual("C")), f.SetNumber("A", NoNumber), f.Delete("C"))
	programs := selected(f)
	for program, want := range []string{"", "B", "", "Tine Piano"} {
		if got := programs[[2]uint8{1, uint8(program)}]; got != want {
			t.Errorf("program %d of bank 1 selects %q", program, got)
		}
	}
}

func TestLaterFactoryPresetsComeLastAndTakeNothing(t *testing.T) {
	f := Folder(t.TempDir())
	drop(t, f, "mine", "Supersaw")
	later := append(slices.Clone(Factory()[:firstOwn]), factoryEntry(patchfile.Preset{Name: "Supersaw", Category: "Lead"}))
	catalog, _ := f.presets(later, leaveAlone)
	ledger{}.mark(catalog)
	catalog.sortByNumber()
	if own, built := catalog[35], catalog[36]; own.Name != "Supersaw" || own.Number != 35 || built.Name != "Supersaw 2" || built.Number != NoNumber {
		t.Errorf("%s has %d, and %s has %d", own.Name, own.Number, built.Name, built.Number)
	}
}

func TestNumbersFromANewerReleaseAreLeftAloneAndSoundsStillSaved(t *testing.T) {
	f := Folder(t.TempDir())
	must(t, Write(f.path(ledgerFile), []byte("format = 3\n<new>")), f.Add(unusual("Mine")))
	_, troubles := f.TidyCatalog()
	if kept, _ := os.ReadFile(f.path(ledgerFile)); f.SetNumber("Mine", 1) == nil || len(troubles) != 1 || !strings.Contains(string(kept), "<new>") {
		t.Errorf("it said %v, and left %q", troubles, kept)
	}
}

func TestBrowsingSortsAsPeopleDo(t *testing.T) {
	f := Folder(t.TempDir())
	want := []string{"1 a", "2 a", "10 a", "b", "Échos", "Pad 9", "pad 10"}
	for i, name := range want {
		drop(t, f, fmt.Sprint(9-i), name)
	}
	catalog, _ := f.Catalog()
	var names []string
	for _, e := range catalog.Browse(Filter{}) {
		names = append(names, e.Name)
	}
	if !slices.Equal(names[len(Factory()):], want) || names[0] != "Init" || len(catalog.Browse(Filter{Words: "A 1", Own: true})) != 3 {
		t.Errorf("the order is %q", names)
	}
}

func TestANumberIsReadAsItIsWritten(t *testing.T) {
	for number := NoNumber; number < beyondBanks; number++ {
		var read Number
		if err := read.UnmarshalText([]byte(number.String())); err != nil || read != number {
			t.Fatalf("%d is written %q, and read as %d: %v", number, number, read, err)
		}
	}
	for _, text := range []string{"128", "-1", "1:", "128:0", "x"} {
		if new(Number).UnmarshalText([]byte(text)) == nil {
			t.Errorf("%q is taken", text)
		}
	}
}
