package midiio

// void rtmidi_close_port(void *client);
// void morendoQuietRtMidi(void);
import "C"

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"sync"

	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"
)

// rtDriver uses the synchronous layer of gomidi's rtmidi driver, which lets us
// name the client and install the callback before the first message. Its error
// texts point at freed memory, so they are never shown.
type rtDriver struct {
	lister rtmidi.MIDIIn
}

type rtConnection struct {
	in rtmidi.MIDIIn
	id string
	// watched is set if the system has shown that it can tell when the subscription ends.
	watched bool
}

var quieten = sync.OnceFunc(func() { C.morendoQuietRtMidi() })

func newClient(name string) (rtmidi.MIDIIn, error) {
	quieten()
	if err := prepareSystem(); err != nil {
		return nil, err
	}
	const unusedQueue = 1
	in, err := rtmidi.NewMIDIIn(rtmidi.APIUnspecified, name, unusedQueue)
	if err != nil {
		return nil, errors.New("the system's MIDI service does not answer")
	}
	return in, nil
}

func (d *rtDriver) list() (listings []listing, err error) {
	if d.lister == nil {
		if d.lister, err = newClient("Morendo ports"); err != nil {
			return nil, err
		}
	}
	// A list that changes while it is read can skip a port, which would cut its
	// notes. Two equal readings are a true one.
	for range 4 {
		previous := listings
		if listings, err = listPorts(d.lister); err != nil {
			d.close() // a client stays in error for good
			return nil, err
		}
		if slices.Equal(previous, listings) {
			break
		}
	}
	return listings, nil
}

func (d *rtDriver) close() {
	if d.lister != nil {
		d.lister.Destroy()
		d.lister = nil
	}
}

func listPorts(in rtmidi.MIDIIn) (listings []listing, err error) {
	count, err := in.PortCount()
	for i := 0; i < count && err == nil; i++ {
		var name string
		if name, err = in.PortName(i); name != "" {
			listings = append(listings, listingOf(runtime.GOOS, name))
		}
	}
	if err != nil {
		return nil, errors.New("the system's MIDI inputs cannot be listed")
	}
	return listings, nil
}

func (d *rtDriver) open(at place, receive func([]byte)) (connection, error) {
	in, err := listeningClient("Morendo input", receive)
	if err != nil {
		return nil, err
	}
	listings, _ := listPorts(in)
	places, _ := placesOf(listings)
	if index := slices.Index(places, at); index < 0 || in.OpenPort(index, at.name) != nil {
		discard(in)
		return nil, fmt.Errorf("cannot open MIDI input %s: close any other program that uses it", at.name)
	}
	return rtConnection{in, at.id, subscribed(at.id)}, nil
}

func (d *rtDriver) openVirtual(receive func([]byte)) (connection, error) {
	if runtime.GOOS == "windows" {
		return nil, nil
	}
	in, err := listeningClient(VirtualPort, receive)
	if err != nil {
		return nil, err
	}
	if in.OpenVirtualPort(VirtualPort) != nil {
		discard(in)
		return nil, errors.New("cannot create the virtual MIDI port")
	}
	return rtConnection{in: in}, nil
}

func listeningClient(name string, receive func([]byte)) (rtmidi.MIDIIn, error) {
	in, err := newClient(name)
	if err != nil {
		return nil, err
	}
	if !listen(in, receive) {
		discard(in)
		return nil, errors.New("the system's MIDI service refuses to listen")
	}
	return in, nil
}

// listen ignores nothing, because even a clock is a sign of life.
func listen(in rtmidi.MIDIIn, receive func([]byte)) (listens bool) {
	return in.IgnoreTypes(false, false, false) == nil && in.SetCallback(func(_ rtmidi.MIDIIn, message []byte, _ float64) { receive(message) }) == nil
}

// discard frees a client. The binding's Close forgets the callback before it
// stops the port, and a message in between panics, so the port is stopped first.
func discard(in rtmidi.MIDIIn) {
	C.rtmidi_close_port(reflect.ValueOf(in).Elem().FieldByName("in").UnsafePointer())
	if in.Close() != nil { // it frees nothing if the client has ever had an error
		in.Destroy()
	}
}

func (c rtConnection) alive() bool { return !c.watched || subscribed(c.id) }
func (c rtConnection) close()      { discard(c.in) }
