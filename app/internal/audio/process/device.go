package process

import (
	"context"
	"errors"
	"runtime"
	"time"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/audio/device"
	"morendo/app/internal/audio/protocol"
)

const (
	probeInterval = time.Second
	probeTimeout  = 3 * time.Second
	closeTimeout  = 400 * time.Millisecond
)

// keeper is the one goroutine that talks to the audio system.
type keeper struct {
	opened chan protocol.Opening
	// obsolete tells the silent clock that a fresh process would do better.
	obsolete chan struct{}
	closed   chan struct{}
}

func (w *Worker) openDevice(ctx context.Context, request device.Request) keeper {
	d := keeper{make(chan protocol.Opening), make(chan struct{}, 2), make(chan struct{})}
	go func() {
		runtime.LockOSThread()
		defer close(d.closed)
		stream, err := w.System.Open(request)
		if err == nil {
			err = w.start(stream)
		}
		var opening protocol.Opening
		if err != nil {
			opening = protocol.Opening{Trouble: err.Error(), NoMatch: errors.Is(err, device.ErrNoMatch)}
			if stream = device.Silent(request); w.start(stream) != nil {
				panic("the instrument asked for a sample rate that it should have refused")
			}
		}
		defer stream.Close()
		opening.Status = stream.Status()
		d.opened <- opening
		if err != nil {
			d.probe(ctx, w.System, request)
		}
		<-ctx.Done()
	}()
	return d
}

func (w *Worker) start(stream device.Stream) (err error) {
	if w.player, err = callback.New(stream.Status().SampleRate, w.now); err == nil {
		w.wake, err = stream.Wake, stream.Start(w.player.Process)
	}
	if err != nil {
		stream.Close()
	}
	return err
}

func (d keeper) probe(ctx context.Context, system System, request device.Request) {
	giveWay := func() { d.obsolete <- struct{}{} }
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(probeInterval):
		}
		watchdog := time.AfterFunc(probeTimeout, giveWay)
		works := plays(system, request)
		if works {
			giveWay()
		}
		if !watchdog.Stop() || works {
			return
		}
	}
}

// plays tries a request for a moment, in silence.
func plays(system System, request device.Request) bool {
	stream, err := system.Open(request)
	if err != nil {
		return false
	}
	defer stream.Close()
	return stream.Start(func(frames []float32, _ int, _ bool) int {
		clear(frames)
		return 0
	}) == nil
}

func (d keeper) awaitClose() {
	select {
	case <-d.closed:
	case <-time.After(closeTimeout):
	}
}
