package setup

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/inputs"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/uitest"
	"morendo/app/internal/ui/widgets"
)

func mount(t *testing.T, page Page) *uitest.Bench {
	t.Helper()
	r := uitest.New(t)
	sheet := New(Needs{Canvas: r.Canvas, Sheets: r.Sheets, Messages: r.Messages, Files: r.Files, Kit: r.Kit, Settings: r.Settings, Output: r.Output, Mappings: r.Controls})
	r.MountSheet(sheet.Opener(page))
	return r
}

func TestEachInputHasAnMPEButton(t *testing.T) {
	r := mount(t, MIDI)
	buttons := func() []*widgets.Button {
		return slices.DeleteFunc(uitest.Visible[*widgets.Button](r.Sheets.Current().Content), func(b *widgets.Button) bool { return b.Text() != "MPE" })
	}
	r.Await("other programs and MIDI files have one", func() bool { return len(buttons()) == 2 })
	test.Tap(buttons()[0])
	r.Frame()
	if m := r.Settings.State().MIDI; !m.HasMPE(inputs.OtherPrograms) || m.HasMPE("keys") || m.SongsMPE || !buttons()[0].Lit() {
		t.Errorf("after a click for other programs: %+v", m)
	}
	test.Tap(buttons()[0])
	test.Tap(buttons()[1])
	r.Frame()
	if m := r.Settings.State().MIDI; m.HasMPE(inputs.OtherPrograms) || !m.SongsMPE || buttons()[0].Lit() || !buttons()[1].Lit() {
		t.Errorf("after another, and one for files: %+v", m)
	}
}

func TestALatchingSwitchFiresAsItGoesOff(t *testing.T) {
	r := mount(t, Mappings)
	r.Controls.Learn(editor.Target{Action: editor.Hold})
	r.Send([3]uint8{0xB0, 80, 127})
	r.Frame()
	r.Tap("Latching")
	if r.Send([3]uint8{0xB0, 80, 0}); !r.Actions.Holding() {
		t.Error("Hold is off")
	}
}

func TestMappingsPage(t *testing.T) {
	r := mount(t, Mappings)
	group := r.Kit.NewGroup()
	r.Mount(widgets.Fixed(80, group.Knobs(theme.Amp, false, "amp.release")), func(now *snapshot.Snapshot) { group.Show(now) })
	r.Controls.Learn(editor.Knob(paramtext.MustLookup("amp.release")))
	r.Send([3]uint8{0xB0, 20, 1})
	rows := func() fyne.CanvasObject {
		return uitest.Visible[*container.Scroll](r.Sheets.Current().Content)[0].Content
	}
	r.Await("its row", func() bool { return len(uitest.Visible[*widgets.Entry](rows())) == 2 })
	for i, text := range []string{"50 ms", "2 s"} {
		uitest.Visible[*widgets.Entry](rows())[i].Edit(r.Window.Canvas(), "")
		r.Enter(text)
	}
	r.Send([3]uint8{0xB0, 20, 0})
	r.Want("amp.release", "50 ms")
	r.Send([3]uint8{0xB0, 20, 127})
	r.Want("amp.release", "2.00 s")
	r.Tap("Selected part")
	r.Choose("Part 2")
	if r.Send([3]uint8{0xB0, 20, 0}); r.Controls.Mappings()[0].Part != 2 {
		t.Errorf("the mappings are %+v", r.Controls.Mappings())
	}
	r.Want("amp.release", "2.00 s")
	r.Tap("Forget")
	r.Await("it is forgotten", func() bool {
		return len(uitest.Visible[*widgets.Entry](rows())) == 0 && r.Controls.Mappings() == nil
	})
}
