package lockfree

import (
	"runtime"
	"testing"
)

const rounds = 30000

func TestRingKeepsEveryItemInOrder(t *testing.T) {
	ring := NewRing[int](7)
	go func() {
		for next := 0; next < rounds; runtime.Gosched() {
			if ring.Write(next, next+1, next+2) {
				next += 3
			}
		}
	}()
	for want := 0; want < rounds; runtime.Gosched() {
		items := ring.Peek()
		for _, item := range items {
			if item != want {
				t.Fatalf("read %d, want %d", item, want)
			}
			want++
		}
		ring.Drop(len(items))
	}
}

func TestLatestIsWholeAndNeverOlder(t *testing.T) {
	var latest Latest[[2]int]
	if _, isNew := latest.Take(); isNew {
		t.Fatal("a value came from nowhere")
	}
	go func() {
		for i := 1; i <= rounds; i++ {
			latest.Put([2]int{i, -i})
		}
	}()
	for last := 0; last < rounds; runtime.Gosched() {
		value, isNew := latest.Take()
		if value[0] != -value[1] || value[0] < last || isNew != (value[0] > last) {
			t.Fatalf("took %v (new: %v) after %d", *value, isNew, last)
		}
		last = value[0]
	}
}
