package instrument

import (
	"context"
	"time"
)

// tapeDelay lets what was played just before a press come back from the audio process.
const tapeDelay = 100 * time.Millisecond

// keepWhenAsked has a goroutine to itself, so that a slow disk holds up no save. A last press is not lost.
func (i *Instrument) keepWhenAsked(ctx context.Context) {
	for ctx.Err() == nil || len(i.keepPresses) > 0 {
		select {
		case <-i.keepPresses:
			i.keep()
		case <-ctx.Done():
		}
	}
}

func (i *Instrument) keep() {
	time.Sleep(tapeDelay)
	sound, companions, err := i.memory.Keep(newTakePath("-kept"))
	if i.Warn(err); err == nil {
		i.notices.log(i.announce("kept", sound, companions))
	}
}
