// Package pause waits for a time, unless the work is called off.
package pause

import (
	"context"
	"time"
)

// For returns early, with false, if the context ends.
func For(ctx context.Context, duration time.Duration) (running bool) {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return true
	}
}
