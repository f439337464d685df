package store

import (
	"fmt"
	"maps"
	"testing"
)

func wantPrograms(t *testing.T, f Folder, want map[[2]uint8]string) {
	t.Helper()
	catalog, troubles := f.Catalog()
	must(t, troubles...)
	for program, name := range want {
		if got, _ := f.Programs(catalog).Select(program[0], program[1]); got.Name != name {
			t.Errorf("%d:%d selects %q, not %q", program[0], program[1], got.Name, name)
		}
	}
}

// wantLasting checks some programs before and after the ledger is stored, and that storing it moves no other.
func wantLasting(t *testing.T, f Folder, want map[[2]uint8]string) {
	t.Helper()
	wantPrograms(t, f, want)
	before := selected(f)
	_, troubles := f.TidyCatalog()
	stored, _, err := f.readLedger(leaveAlone)
	if must(t, append(troubles, err)...); stored.Format != ledgerFormat || !maps.Equal(selected(f), before) {
		t.Errorf("the ledger has format %d, or storing it has moved a program", stored.Format)
	}
	wantPrograms(t, f, want)
}

func dropSongs(t *testing.T, f Folder, count int) {
	t.Helper()
	for i := range count {
		drop(t, f, fmt.Sprint(i), fmt.Sprintf("Song %02d", i))
	}
}

func TestALedgerOfFormat1KeepsItsNumbers(t *testing.T) {
	f := Folder(t.TempDir())
	drop(t, f, "mine", "Mine")
	must(t, Write(f.path(ledgerFile), []byte(`format = 1
presets = [
	{name = 'Mine', file = 'mine.morendo', program = '68'},
	{name = 'Gone', program = '69'},
	{name = 'Ballad Keys', factory = true, program = '70'},
	{name = 'Saw Swarm', factory = true, program = '71'},
	{name = 'Velvet Tines', factory = true, program = '', favourite = true},
	{name = 'Amber Reeds', factory = true, program = '', favourite = true},
	{name = 'Snare', factory = true, program = ''},
]`)))
	wantLasting(t, f, map[[2]uint8]string{
		{0, 68}: "Mine", {0, 69}: "", {0, 70}: "Ballad Keys", {0, 71}: "Saw Swarm", {0, 72}: "Amber Reeds", {0, 30}: "",
		{1, 33}: "Mine", {1, 34}: "", {1, 35}: "Ballad Keys", {1, 36}: "Saw Swarm", {1, 32}: "", {1, 72}: "Amber Reeds",
	})
	const want = "65 Barking Tines; 66 Glass Tines; 67 Velvet Tines *; 68 Mine; 70 Ballad Keys; 71 Saw Swarm; 72 Amber Reeds *;  Snare; "
	if got := numbers(t, f); got != want {
		t.Errorf("the programs are %s", got)
	}
}

func TestOwnPresetsFromBeforeTheLedgerDisplaceLaterOnes(t *testing.T) {
	f := Folder(t.TempDir())
	dropSongs(t, f, 35)
	wantLasting(t, f, map[[2]uint8]string{
		{0, 68}: "Song 33", {0, 69}: "Song 34", {0, 70}: "Ballad Keys", {99, 0}: "Velvet Tines", {99, 1}: "Glass Tines",
		{1, 34}: "Song 34", {1, 35}: "Song 00", {1, 93}: "Wide Ensemble", {2, 0}: "Init", {99, 2}: "Felt Keys",
	})
	must(t, f.Delete("Song 33"))
	wantPrograms(t, f, map[[2]uint8]string{{0, 68}: "", {99, 0}: "Velvet Tines"})
}

func TestNewPresetsSkipTheFactorysNumbers(t *testing.T) {
	f := Folder(t.TempDir())
	wantLasting(t, f, map[[2]uint8]string{{0, 35}: "", {0, 68}: "Velvet Tines", {0, 127}: "Three on Four"})
	dropSongs(t, f, 34)
	must(t, f.Add(unusual("New")))
	wantPrograms(t, f, map[[2]uint8]string{{0, 67}: "Song 32", {0, 68}: "Velvet Tines", {1, 33}: "", {1, 93}: "Song 33", {1, 94}: "New"})
}

func TestBank1ReachesALaterPresetOnlyByTheUsersChoice(t *testing.T) {
	f := Folder(t.TempDir())
	must(t, f.Add(unusual("Mine")), f.SetFavourite("Velvet Tines", true), f.SetNumber("Glass Tines", 69), f.SetNumber("Ballad Keys", 3))
	programs := selected(f)
	for program := uint8(1); program < 128; program++ {
		if got, want := programs[[2]uint8{1, program}], programs[[2]uint8{0, program}]; got != want {
			t.Errorf("1:%d selects %q, not %q", program, got, want)
		}
	}
	must(t, f.SetNumber("Velvet Tines", numberIn(1, 5)), f.SetNumber("Glass Tines", NoNumber))
	wantLasting(t, f, map[[2]uint8]string{{1, 0}: "Mine", {1, 5}: "Velvet Tines", {0, 68}: "", {0, 69}: "", {0, 70}: "Tine Piano"})
}
