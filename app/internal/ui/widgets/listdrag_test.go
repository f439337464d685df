package widgets

import "testing"

func TestADroppedRowLandsWhereItsLineWas(t *testing.T) {
	for drop, want := range map[Drop]int{{0, 2, true}: 2, {0, 2, false}: 1, {0, 1, false}: 0, {2, 0, false}: 0, {2, 0, true}: 1} {
		if got := drop.Index(); got != want {
			t.Errorf("%+v gives %d, want %d", drop, got, want)
		}
	}
}
