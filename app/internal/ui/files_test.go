package ui

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"morendo/app/internal/ui/chooser"
	"morendo/app/internal/ui/widgets"
)

func (r rig) writePatch(name string) (path string) {
	path = filepath.Join(r.folder, name+".morendo")
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil || os.WriteFile(path, []byte("format = 1"), 0o600) != nil {
		r.t.Fatal("cannot write", path)
	}
	return path
}

func (r rig) choose(ask func()) {
	ask()
	r.await("the chooser has answered", func() bool { return !r.choice.isOpen() })
}

func (r rig) emptyBox() {
	box, _ := r.canvas.Focused().(*widgets.Entry)
	box.SetText("")
}

func (r rig) press(keys ...fyne.KeyName) {
	for _, key := range keys {
		r.canvas.Focused().TypedKey(&fyne.KeyEvent{Name: key})
	}
}

func (r rig) awaitSound(name string) {
	r.t.Helper()
	r.await(name+" is open", func() bool { return r.state.Sound.Name == name })
}

func (r rig) complaint() string {
	for _, label := range visible[*widget.Label](r.root) {
		if label.Importance == widget.DangerImportance {
			return label.Text
		}
	}
	return ""
}

func TestTheFileSheetWorksByKeyboardAndPlaysNothing(t *testing.T) {
	r := newRig(t)
	top := r.folder
	far := r.writePatch("Songs/far away/Bass+Lead")
	r.writePatch("Songs/a warm pad")
	r.writePatch("Songs/warm")
	r.writePatch("Songs/.hidden")

	r.choose(r.openFile)
	for _, key := range "asdf zxcv" {
		if r.KeyDown(KeyPosition(key)) {
			t.Errorf("%q was taken from the box", key)
		}
	}
	r.enter("son")
	if items := visible[*widgets.List](r.root)[0].Items(); len(items) != 3 || items[0].Name != "far away" {
		t.Fatalf("the folder shows %v", items)
	}
	r.enter("WARM")
	r.awaitSound("warm")

	r.choose(r.openFile)
	r.press(fyne.KeyDown, fyne.KeyReturn)
	r.awaitSound("a warm pad")

	r.choose(r.openFile)
	r.press(fyne.KeyBackspace)
	if r.enter("nothing.mid"); !strings.HasPrefix(r.complaint(), "Cannot open nothing.mid") || !r.says(top) {
		t.Errorf("it says %q", r.complaint())
	}
	r.emptyBox()
	r.enter(`"` + far + `"`)
	r.awaitSound("Bass+Lead")

	r.choose(r.openFile)
	if r.KeyDown(Escape); r.sheet.isOpen() || r.typing() {
		t.Error("one Esc does not leave it")
	}
}

func TestNoExportReplacesAFileUnasked(t *testing.T) {
	r := newRig(t)
	path := r.writePatch("taken")
	untouched := func() bool { text, _ := os.ReadFile(path); return string(text) == "format = 1" }
	r.choose(r.showPresetExport)
	if r.enter("taken"); !untouched() || !strings.Contains(r.complaint(), "already there") {
		t.Fatalf("it says %q", r.complaint())
	}
	for _, text := range []string{"  ", "nofolder/", "taken"} {
		r.emptyBox()
		if r.enter(text); !untouched() || r.complaint() == "" {
			t.Fatalf("%q was taken", text)
		}
	}
	r.KeyDown(Escape)

	r.host.choose = func(context.Context, chooser.Request) string { return strings.TrimSuffix(path, ".morendo") }
	if r.choose(r.showPresetExport); !untouched() || !strings.Contains(r.complaint(), "already there") {
		t.Fatalf("after the desktop's chooser it says %q", r.complaint())
	}
	if r.press(fyne.KeyReturn); untouched() || r.sheet.isOpen() {
		t.Error("a second Enter does not replace it")
	}
}

func TestTheKeysAreSilentWhileTheDesktopIsAsked(t *testing.T) {
	r := newRig(t)
	r.host.choose = func(ctx context.Context, _ chooser.Request) string {
		<-ctx.Done()
		return ""
	}
	if r.openFile(); r.KeyDown('a') {
		t.Error("a key plays")
	}
	r.KeyDown(Escape)
	if !r.KeyDown('a') || r.sheet.isOpen() {
		t.Error("Esc does not bring the keys back")
	}
}

func TestAFormGoesWithItsSound(t *testing.T) {
	r := newRig(t)
	r.showSaveAs()
	entry := r.canvas.Focused()
	r.instrument.Step(1)
	entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	if r.card.isOpen() || r.instrument.Owns(r.instrument.Editor.State().Sound.Name) {
		t.Error("another sound has been saved")
	}
	r.showSaveAs()
	if r.choose(r.openFile); r.card.isOpen() || !r.typing() {
		t.Error("two boxes want the keys")
	}
}

func (r rig) menuItem(menu, start string) *fyne.MenuItem {
	r.Frame()
	menus := r.window.MainMenu().Items
	items := menus[slices.IndexFunc(menus, func(m *fyne.Menu) bool { return m.Label == menu })].Items
	return items[slices.IndexFunc(items, func(item *fyne.MenuItem) bool { return strings.HasPrefix(item.Label, start) })]
}

func TestRecentFilesAreThoseThatOpened(t *testing.T) {
	r := newRig(t)
	for name := range strings.FieldsSeq("a b c d e f g h i j k live/k c") {
		if err := r.instrument.Open(r.writePatch(name)); err != nil {
			t.Fatal(err)
		}
	}
	if r.instrument.Open(filepath.Join(r.folder, "missing.mid")) == nil {
		t.Fatal("a missing file opens")
	}
	items := r.menuItem("File", "Open Recent").ChildMenu.Items
	if len(items) != 12 || items[0].Label != "c.morendo" || items[1].Label != "k.morendo in live" || items[9].Label != "d.morendo" {
		t.Fatalf("%d items, from %q", len(items), items[0].Label)
	}
	items[9].Action()
	r.awaitSound("d")
}

func TestAnErrorGoesWhenTheNextTryWorks(t *testing.T) {
	r := newRig(t)
	r.dropFile("song.mid", "words")
	r.await("the error", func() bool { return strings.HasSuffix(r.status.message.Text(), "this is not a MIDI file") })
	r.dropFile("good.morendo", "format = 1")
	if r.awaitSound("good"); r.status.message.Text() != "" {
		t.Errorf("it still says %q", r.status.message.Text())
	}

	r.showSaveAs()
	r.emptyBox()
	if r.enter(""); r.complaint() == "" || r.sheet.isOpen() {
		t.Fatal("the form has no error, or hides the pages")
	}
	if test.Type(r.canvas.Focused(), "M"); r.complaint() != "" {
		t.Errorf("the form still says %q", r.complaint())
	}
}
