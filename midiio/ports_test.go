package midiio

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"

	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/internal/midiwire"
)

// transcript records what an Input and a Listener are told.
type transcript struct {
	lines   []string
	trouble error
}

type transcriptInput struct {
	*transcript
	name string
}

func (d *transcript) Wants(name string) bool           { return name != "Unwanted" }
func (d *transcript) Connect(name string) Input        { return transcriptInput{d, name} }
func (d *transcript) Report(_ []string, trouble error) { d.trouble = trouble }
func (d transcriptInput) Close()                       { d.lines = append(d.lines, d.name+" gone") }
func (d transcriptInput) Receive(e synth.Event) {
	d.lines = append(d.lines, strings.TrimSpace(fmt.Sprintf("%s %02x%02x%02x", d.name, e.Status, e.Data1, e.Data2)))
}

func (d *transcript) want(t *testing.T, lines string) {
	t.Helper()
	if got := strings.Join(d.lines, ", "); got != lines {
		t.Fatalf("got %q, want %q", got, lines)
	}
	d.lines = nil
}

// choosy can switch an input off, and takes system messages.
type choosy struct {
	transcript
	off string
}

type systemInput struct{ transcriptInput }

func (c *choosy) Wants(name string) bool    { return name != c.off }
func (c *choosy) Drops(name string) bool    { return name == c.off }
func (c *choosy) Connect(name string) Input { return systemInput{transcriptInput{&c.transcript, name}} }
func (s systemInput) ReceiveSystem(e synth.Event) {
	s.lines = append(s.lines, fmt.Sprint(s.name, " order ", midi.Message(e).Order().Kind))
}

// A fakeDevice can be opened only once, as on Windows.
type fakeDevice struct {
	name    string
	receive func([]byte)
	busy    bool
}

func (d *fakeDevice) send(message ...byte) {
	if d.receive != nil {
		d.receive(message)
	}
}

// fakeDriver names its devices as RtMidi does on a system.
type fakeDriver struct {
	system               string
	devices              []*fakeDevice
	connections, dropped int
}

type fakeConnection struct {
	*fakeDriver
	device *fakeDevice
}

func (f *fakeDriver) list() (listings []listing, _ error) {
	for i, device := range f.devices {
		suffix := map[string]string{"linux": fmt.Sprintf(" %d:0", 20+i), "windows": fmt.Sprint(" ", i)}[f.system]
		listings = append(listings, listingOf(f.system, device.name+suffix))
	}
	return listings, nil
}

func (f *fakeDriver) overruns() int { return f.dropped }

func (f *fakeDriver) openVirtual(func([]byte)) (connection, error) { return nil, nil }

func (f *fakeDriver) open(at place, receive func([]byte)) (connection, error) {
	listings, _ := f.list()
	places, _ := placesOf(listings)
	device := f.devices[slices.Index(places, at)]
	if device.busy || device.receive != nil {
		return nil, errors.New("busy")
	}
	device.receive = receive
	f.connections++
	return fakeConnection{f, device}, nil
}

// Only ALSA can tell.
func (c fakeConnection) alive() bool {
	return c.system != "linux" || slices.Contains(c.devices, c.device)
}

func (c fakeConnection) close() {
	c.device.send(0x90, 1, 1) // one was on its way
	c.device.receive = nil
	c.connections--
}

func watch(system string, listener Listener, devices ...*fakeDevice) (*watcher, *fakeDriver) {
	driver := &fakeDriver{system: system, devices: devices}
	w := newWatcher(driver, listener)
	w.poll()
	return w, driver
}

func TestReplugging(t *testing.T) {
	pads, log := &fakeDevice{name: "Pads"}, &transcript{}
	w, system := watch("linux", log, pads, &fakeDevice{name: "Unwanted"})
	for round := range 100 {
		keys := &fakeDevice{name: "Keys"}
		system.devices = append(system.devices[:2], keys)
		w.poll()
		log.lines = nil
		keys.send(0x90, 60, 100)
		log.want(t, "Keys 903c64")
		if system.devices = system.devices[:2]; round%2 == 0 {
			system.devices = append(system.devices, &fakeDevice{name: "Keys"}) // back before the next poll
		}
		w.poll()
		keys.send(0x90, 62, 100)
		pads.send(0xB0, 1, 2)
		log.want(t, "Keys gone, Pads b00102")
	}
	if w.poll(); system.connections != 1 || len(w.failed) != 0 {
		t.Errorf("%d connections are open, want the one to Pads", system.connections)
	}
}

func TestUnpluggingRenumbersWindowsInputsAndLeavesThemPlaying(t *testing.T) {
	keys, log := &fakeDevice{name: "Keystation 49"}, &transcript{}
	w, system := watch("windows", log, &fakeDevice{name: "Pads"}, keys)
	system.devices = system.devices[1:]
	w.poll()
	w.poll()
	keys.send(0x80, 60, 0)
	log.want(t, "Pads gone, Keystation 49 803c00")
}

func TestIdenticalControllersAllPlay(t *testing.T) {
	for _, name := range []string{"darwin", "windows"} {
		first, second, log := &fakeDevice{name: "Keys"}, &fakeDevice{name: "Keys"}, &transcript{}
		w, system := watch(name, log, first)
		system.devices = []*fakeDevice{second, first}
		w.poll()
		first.send(0x90, 1, 2)
		second.send(0x90, 3, 4)
		log.want(t, "Keys gone, Keys 900102, Keys 900304")
		system.devices = system.devices[1:]
		w.poll()
		w.poll()
		first.send(0x90, 5, 6)
		if log.want(t, "Keys gone, Keys gone, Keys 900506"); system.connections != 1 || log.trouble != nil {
			t.Errorf("%s: %d connections, %v", name, system.connections, log.trouble)
		}
	}
}

func TestASwitchedOffInputIsFreed(t *testing.T) {
	keys, log := &fakeDevice{name: "Keys"}, &choosy{}
	w, system := watch("windows", log, keys)
	log.off = "Keys"
	if w.poll(); system.connections != 0 {
		t.Error("it is still open")
	}
	log.off = ""
	w.poll()
	keys.send(0x90, 60, 100)
	log.want(t, "Keys gone, Keys 903c64")
}

func TestDroppedMessagesReleaseEveryNote(t *testing.T) {
	plain, told := &transcript{}, &choosy{}
	for _, listener := range []Listener{plain, told} {
		keys := &fakeDevice{name: "Keys"}
		w, system := watch("linux", listener, keys)
		system.dropped++
		w.poll()
		w.poll()
		keys.send(0x90, 60, 100)
	}
	plain.want(t, "Keys gone, Morendo gone, Keys 903c64")
	told.want(t, fmt.Sprintf("Keys order %d, Morendo order %[1]d, Keys 903c64", midi.Interrupted)) // and keeps its set-up
}

func TestActiveSensingNoticesAPulledCable(t *testing.T) {
	keys, log := &fakeDevice{name: "Keys"}, &transcript{}
	w, _ := watch("linux", log, keys)
	for _, signOfLife := range []byte{0xFE, 0xF8, 0xF1, 0x11} {
		for range 10 {
			w.poll()
			keys.send(signOfLife)
		}
	}
	log.want(t, "")
	for range 10 {
		w.poll()
	}
	log.want(t, "Keys gone")
}

// ignoring records what a client is told to leave out.
type ignoring struct {
	rtmidi.MIDIIn
	anything bool
}

func (i *ignoring) SetCallback(func(rtmidi.MIDIIn, []byte, float64)) error { return nil }
func (i *ignoring) IgnoreTypes(sysEx, clock, sensing bool) error {
	i.anything = sysEx || clock || sensing
	return nil
}

func TestTheDriverPassesOnEverySignOfLife(t *testing.T) {
	if client := (&ignoring{anything: true}); !listen(client, nil) || client.anything {
		t.Error("it filters out some messages")
	}
}

func TestBusyPortIsReportedAndTriedAgain(t *testing.T) {
	keys, log := &fakeDevice{name: "Keys", busy: true}, &transcript{}
	w, _ := watch("linux", log, keys)
	if w.poll(); log.trouble == nil {
		t.Error("no trouble was reported")
	}
	keys.busy = false
	for range retryPolls + 1 {
		w.poll()
	}
	if keys.receive == nil || log.trouble != nil {
		t.Errorf("the port is still closed: %v", log.trouble)
	}
}

func TestSystemMessagesReachOnlyThoseWhoAsk(t *testing.T) {
	const stream = "\xf0\x7e\x7f\xf8\x09\x01\xf7" + "\x90\x3c\xff\x40" + "\xf0\x7e\x7f\x09\x01\x80\x3c\x00\xf7"
	plain, told := &transcript{}, &choosy{}
	new(midiwire.Parser).Parse([]byte(stream), plain.Connect("a"))
	new(midiwire.Parser).Parse([]byte(stream), told.Connect("a"))
	plain.want(t, "a 903c40, a 803c00")
	told.want(t, fmt.Sprintf("a order %d, a order %[1]d, a 903c40, a 803c00", midi.Reset))
}

type clockInput struct{ transcriptInput }

func (c clockInput) ReceiveClock(m midi.Message) { c.Receive(synth.Event(m)) }

func TestClockMessagesMayComeAnywhere(t *testing.T) {
	log := &transcript{}
	new(midiwire.Parser).Parse([]byte("\xfa\x90\x3c\xf8\x40\xfc\xf2\x05\xf8\x01\x06\x07\xfb"), clockInput{transcriptInput{log, "a"}})
	log.want(t, "a fa0000, a f80000, a 903c40, a fc0000, a f80000, a f20501, a fb0000")
}

var streamCases = map[string]string{
	"\x90\x3c\x40\x3e\x40":         "903c40, 903e40",
	"\x90\xf8\x3c\xfe\x40":         "903c40",
	"\xc0\x05\x06\xd1\x07":         "c00500, c00600, d10700",
	"\x3c\x40\x90\x3c\x80\x3c\x40": "803c40",
	"\x90\x3c\x40\xf2\x01\x02\x03": "903c40",
	"\xf0\x01\x02\x90\x3c\x40":     "903c40",
}

func TestStreamParser(t *testing.T) {
	cases := maps.Clone(streamCases)
	cases["\x90\x3c\x40\xf0"+strings.Repeat("\x11", 1<<20)+"\xf7\x01\x02\x80\x3c\x00"] = "903c40, 803c00"
	for stream, events := range cases {
		log := &transcript{}
		new(midiwire.Parser).Parse([]byte(stream), log.Connect(""))
		log.want(t, events)
	}
}

func FuzzStream(f *testing.F) {
	for stream := range streamCases {
		f.Add([]byte(stream))
	}
	f.Fuzz(func(t *testing.T, stream []byte) {
		stream = append(stream, 0x80, 0x3c, 0x40)
		whole, pieces := &transcript{}, &transcript{}
		new(midiwire.Parser).Parse(stream, whole.Connect(""))
		var parser midiwire.Parser
		for _, b := range stream {
			parser.Parse([]byte{b, 0xF8}, pieces.Connect(""))
		}
		if !slices.Equal(whole.lines, pieces.lines) || whole.lines[len(whole.lines)-1] != "803c40" {
			t.Fatalf("%v, but in pieces %v", whole.lines, pieces.lines)
		}
	})
}
