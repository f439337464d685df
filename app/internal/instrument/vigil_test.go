package instrument

import (
	"context"
	"testing"
	"time"
)

func TestTheMachineMaySleepOnceThePlayingHasEnded(t *testing.T) {
	var v vigil
	holds, start := make(chan context.Context, 9), time.Now()
	at := func(minutes time.Duration, heard bool) {
		v.follow(t.Context(), func(ctx context.Context) { holds <- ctx }, heard, start.Add(minutes*time.Minute))
	}
	if at(0, false); v.end != nil {
		t.Fatal("held before any sound")
	}
	at(1, true)
	hold := <-holds
	at(15, true)
	if at(34, false); hold.Err() != nil {
		t.Error("released between two songs")
	}
	if at(36, false); hold.Err() == nil {
		t.Error("held for good")
	}
	if at(60, true); (<-holds).Err() != nil {
		t.Error("the next set is not held")
	}
}
