//go:build linux && packaged

package packaged

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"morendo/internal/testkit/rig"
)

type stage struct {
	*rig.Rig
	t                 *testing.T
	checkout, version string
}

func newStage(t *testing.T) stage {
	t.Helper()
	s := stage{Rig: rig.New("", func(err error) { t.Fatal(err) }), t: t}
	t.Cleanup(s.Close)
	var err error
	s.checkout, err = filepath.Abs("../..")
	s.Check(err)
	var metadata struct{ Details struct{ Version string } }
	s.Check(toml.Unmarshal([]byte(s.read(s.inCheckout("FyneApp.toml"))), &metadata))
	s.version = metadata.Details.Version
	return s
}

func (s stage) inCheckout(path string) string { return filepath.Join(s.checkout, path) }

func (s stage) read(path string) string {
	content, err := os.ReadFile(path)
	s.Check(err)
	return string(content)
}

func (s stage) wantNoticesIn(folder string) {
	s.t.Helper()
	if s.read(filepath.Join(folder, "NOTICES.txt")) != s.read(s.inCheckout("app/internal/notices/NOTICES.txt")) {
		s.t.Error("the package's notices are not the project's")
	}
}
