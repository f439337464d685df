// Package bus gives a test a D-Bus of its own, on which it plays the desktop's services.
package bus

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"
)

// Start runs a bus that can start no service, so that the machine's own stay out of it.
func Start(tb testing.TB) (connection *dbus.Conn, address string) {
	tb.Helper()
	folder := tb.TempDir()
	config := `<busconfig><listen>unix:dir=` + folder + `</listen><policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`
	if err := os.WriteFile(filepath.Join(folder, "bus.conf"), []byte(config), 0o600); err != nil {
		tb.Fatal(err)
	}
	daemon := exec.CommandContext(tb.Context(), "dbus-daemon", "--config-file", filepath.Join(folder, "bus.conf"), "--print-address")
	output, _ := daemon.StdoutPipe()
	if err := daemon.Start(); err != nil {
		tb.Skip(err)
	}
	tb.Cleanup(func() { _ = daemon.Wait() })
	address, _ = bufio.NewReader(output).ReadString('\n')
	address = strings.TrimSpace(address)
	connection, err := dbus.Connect(address, dbus.WithContext(tb.Context()))
	if err != nil {
		tb.Fatal(err)
	}
	return connection, address
}

// Offer puts an object's methods on the bus, at the path that a service of that name usually has.
func Offer[Object any](tb testing.TB, on *dbus.Conn, service, face string, object Object) {
	tb.Helper()
	if err := on.Export(object, dbus.ObjectPath("/"+strings.ReplaceAll(service, ".", "/")), face); err != nil {
		tb.Fatal(err)
	}
	if _, err := on.RequestName(service, 0); err != nil {
		tb.Fatal(err)
	}
}
