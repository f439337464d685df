package midiio

import (
	"context"
	"maps"
	"runtime"
	"slices"
	"time"

	"morendo/internal/pause"
)

const (
	pollInterval = 250 * time.Millisecond
	// retryPolls spaces out attempts at a port that another program holds.
	retryPolls = 8
)

// VirtualPort is the name under which a [Listener] is connected to other programs.
const VirtualPort = "Morendo"

// Listener is told of the system's MIDI inputs. [WatchPorts] calls it from one goroutine.
//
// One that also has a method Drops(name string) bool is asked that again and
// again about each open input, which is closed on a yes.
type Listener interface {
	// Wants is asked again and again about each input that is not yet open.
	Wants(name string) bool
	Connect(name string) Input
	// Report gives the inputs there are, and any trouble, whenever either changes.
	Report(names []string, trouble error)
}

// driver is the system's MIDI service.
type driver interface {
	list() ([]listing, error)
	open(at place, receive func([]byte)) (connection, error)
	// openVirtual returns no connection where the system has no virtual ports.
	openVirtual(receive func([]byte)) (connection, error)
	// overruns counts the times that the system has dropped messages.
	overruns() int
}

type connection interface {
	// alive catches a device that left and came back between two polls.
	alive() bool
	// close waits for a message that is being received.
	close()
}

// Ports returns the names of the system's MIDI inputs.
func Ports() ([]string, error) {
	var system rtDriver
	defer system.close()
	listings, err := system.list()
	return namesOf(listings), err
}

// WatchPorts listens to every input that the listener wants, now or when it is
// plugged in, and to a virtual port named Morendo. It closes them and returns
// when the context ends.
func WatchPorts(ctx context.Context, listener Listener) {
	runtime.LockOSThread() // macOS updates the list only for the thread that first asked
	defer runtime.UnlockOSThread()
	w := newWatcher(new(rtDriver), listener)
	for w.poll(); pause.For(ctx, pollInterval); {
		w.poll()
	}
	w.eachPort((*port).close)
}

type failure struct {
	err       error
	pollsLeft int
}

type watcher struct {
	driver   driver
	listener Listener
	virtual  *port
	open     map[place]*port
	counts   map[listing]int
	failed   map[place]failure
	names    []string
	trouble  string
	overruns int
}

func newWatcher(d driver, listener Listener) *watcher {
	return &watcher{driver: d, listener: listener, open: map[place]*port{}, failed: map[place]failure{}}
}

func (w *watcher) poll() {
	overruns := w.driver.overruns()
	w.eachPort(func(p *port) {
		if p.fellSilent() || overruns != w.overruns && !p.interrupt() { // its notes may have lost their releases
			p.passTo(w.listener.Connect(p.name))
		}
	})
	w.overruns = overruns

	listings, trouble := w.driver.list()
	if trouble != nil {
		w.report(w.names, trouble) // a failed look is no proof that a device has gone
		return
	}
	if w.virtual == nil {
		w.virtual, trouble = w.connect(VirtualPort, w.driver.openVirtual)
	}
	places, counts := placesOf(listings)
	for at, p := range w.open {
		// When one of two identical controllers comes or goes, nothing says which, so both are opened afresh.
		if counts[at.listing] != w.counts[at.listing] || !p.connection.alive() || w.drops(at.name) {
			p.close()
			delete(w.open, at)
		}
	}
	w.counts = counts
	maps.DeleteFunc(w.failed, func(at place, _ failure) bool { return !slices.Contains(places, at) })
	for _, at := range places {
		if w.open[at] == nil && w.listener.Wants(at.name) {
			if err := w.tryPort(at); err != nil {
				trouble = err
			}
		}
	}
	w.report(namesOf(listings), trouble)
}

func (w *watcher) drops(name string) bool {
	dropper, ok := w.listener.(interface{ Drops(name string) bool })
	return ok && dropper.Drops(name)
}

func (w *watcher) tryPort(at place) error {
	if last := w.failed[at]; last.pollsLeft > 0 {
		w.failed[at] = failure{last.err, last.pollsLeft - 1}
		return last.err
	}
	p, err := w.connect(at.name, func(receive func([]byte)) (connection, error) { return w.driver.open(at, receive) })
	if err == nil {
		w.open[at] = p
		delete(w.failed, at)
		return nil
	}
	if _, again := w.failed[at]; !again {
		w.failed[at] = failure{err, 0} // a device that is just arriving or leaving
		return nil
	}
	w.failed[at] = failure{err, retryPolls}
	return err
}

func (w *watcher) connect(name string, open func(receive func([]byte)) (connection, error)) (_ *port, err error) {
	p := &port{name: name, input: w.listener.Connect(name)}
	if p.connection, err = open(p.receive); err != nil {
		p.close()
		return nil, err
	}
	return p, nil
}

func (w *watcher) report(names []string, trouble error) {
	text := ""
	if trouble != nil {
		text = trouble.Error()
	}
	if !slices.Equal(names, w.names) || text != w.trouble {
		w.names, w.trouble = names, text
		w.listener.Report(slices.Clone(names), trouble)
	}
}

func (w *watcher) eachPort(do func(*port)) {
	for _, p := range w.open {
		do(p)
	}
	if w.virtual != nil {
		do(w.virtual)
	}
}
