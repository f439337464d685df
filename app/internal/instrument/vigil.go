package instrument

import (
	"context"
	"time"
)

// vigilTime outlasts the pause between two songs, and lets a machine that was left alone go to sleep.
const vigilTime = 20 * time.Minute

// vigil keeps the machine awake from a sound until vigilTime after the last.
type vigil struct {
	lastHeard time.Time
	end       context.CancelFunc
}

func (v *vigil) follow(ctx context.Context, stayAwake func(context.Context), heard bool, now time.Time) {
	if heard {
		v.lastHeard = now
	}
	switch wanted := stayAwake != nil && now.Sub(v.lastHeard) < vigilTime; {
	case wanted && v.end == nil:
		ctx, v.end = context.WithCancel(ctx)
		go stayAwake(ctx)
	case !wanted && v.end != nil:
		v.end()
		v.end = nil
	}
}
