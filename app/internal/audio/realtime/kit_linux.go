package realtime

import (
	"cmp"
	"context"
	"time"

	"github.com/godbus/dbus/v5"
	"golang.org/x/sys/unix"
)

const (
	kitName = "org.freedesktop.RealtimeKit1"
	// kitPatience allows for a service that has to start first.
	kitPatience = time.Second
)

// askKit has RealtimeKit raise a thread. It does so only in a process that limits how long a thread may run without a pause.
func askKit(thread int) error {
	ctx, cancel := context.WithTimeout(context.Background(), kitPatience)
	defer cancel()
	bus, err := dbus.ConnectSystemBus(dbus.WithContext(ctx))
	if err != nil {
		return err
	}
	kit := bus.Object(kitName, "/org/freedesktop/RealtimeKit1")
	var (
		highest      int32
		microseconds int64
		limit        unix.Rlimit
	)
	if err := cmp.Or(kit.StoreProperty(kitName+".MaxRealtimePriority", &highest), kit.StoreProperty(kitName+".RTTimeUSecMax", &microseconds),
		unix.Getrlimit(unix.RLIMIT_RTTIME, &limit)); err != nil {
		return err
	}
	longest := min(limit.Max, uint64(microseconds))
	if err := unix.Setrlimit(unix.RLIMIT_RTTIME, &unix.Rlimit{Cur: longest / 2, Max: longest}); err != nil {
		return err
	}
	return kit.Call(kitName+".MakeThreadRealtime", 0, uint64(thread), uint32(min(priority, highest))).Err
}
