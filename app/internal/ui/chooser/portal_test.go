//go:build linux

package chooser

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"morendo/internal/testkit/bus"
)

func startBus(t *testing.T) *dbus.Conn {
	t.Helper()
	connection, address := bus.Start(t)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)
	return connection
}

type portal struct {
	bus     *dbus.Conn
	asked   chan string
	respond func(p *portal)
}

const handle = dbus.ObjectPath(portalPath + "/request/1")

func (p *portal) OpenFile(parent, title string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	folder, _ := options["current_folder"].Value().([]byte)
	var filters []filter
	_ = options["filters"].Store(&filters)
	p.asked <- strings.Join([]string{parent, title, string(folder), filters[0].Patterns[1].Glob}, "|")
	p.respond(p)
	return handle, nil
}

func (p *portal) answer(status uint32, uris ...string) {
	_ = p.bus.Emit(handle, requestInterface+".Response", status, map[string]dbus.Variant{"uris": dbus.MakeVariant(uris)})
}

func TestThePortalsAnswers(t *testing.T) {
	later := func(do func()) { time.AfterFunc(3*glanceTime, do) }
	for name, c := range map[string]struct {
		respond func(p *portal)
		path    string
		err     error
	}{
		"chosen before the call returns": {func(p *portal) { p.answer(0, "file:///a+b%20%D0%96.mid") }, "/a+b Ж.mid", nil},
		"cancelled":                      {func(p *portal) { p.answer(1) }, "", nil},
		"closed":                         {func(p *portal) { later(func() { p.answer(2) }) }, "", nil},
		"never shown":                    {func(p *portal) { p.answer(2) }, "", ErrNone},
		"crashed":                        {func(p *portal) { later(func() { _ = p.bus.Close() }) }, "", ErrNone},
	} {
		t.Run(name, func(t *testing.T) {
			p := &portal{startBus(t), make(chan string, 1), c.respond}
			request := Request{Title: "Open", Folder: "/music", Extensions: []string{".mid"}}
			if _, err := Choose(t.Context(), 0, request); !errors.Is(err, ErrNone) {
				t.Errorf("with no portal: %v", err)
			}
			_, err := p.bus.RequestName(portalName, 0)
			if err = errors.Join(err, p.bus.Export(p, portalPath, "org.freedesktop.portal.FileChooser")); err != nil {
				t.Fatal(err)
			}
			if path, err := Choose(t.Context(), 0x2a, request); path != c.path || !errors.Is(err, c.err) {
				t.Errorf("%q, %v", path, err)
			}
			if asked := <-p.asked; asked != "x11:2a|Open|/music\x00|*.MID" {
				t.Errorf("it was asked %q", asked)
			}

			ctx, cancel := context.WithCancel(t.Context())
			p.respond = func(*portal) { cancel() }
			if path, err := Choose(ctx, 0, request); c.err == nil && (path != "" || err != nil) {
				t.Errorf("given up: %q, %v", path, err)
			}
		})
	}
}
