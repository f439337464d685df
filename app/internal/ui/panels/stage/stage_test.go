package stage

import (
	"testing"

	"morendo/app/internal/ui/uitest"
	"morendo/app/internal/ui/widgets"
)

func TestTheStageCatchesUpWhenItComesIntoView(t *testing.T) {
	r := uitest.New(t)
	view := New(Needs{Layout: r.Layout, Messages: r.Messages, Kit: r.Kit, Editor: r.Editor, Do: r.Actions.Do, Macros: widgets.Row(0)})
	r.Mount(widgets.Flex(view.Content()), view.Show)
	r.Sets.OpenTour()
	r.Frame()
	r.Layout.SetOnStage(true)
	second := r.Now.Scenes[1]
	r.Tap("Next: " + second.Title())
	if faders := view.faders; view.name.Text() != second.Title() || faders.count != len(second.Parts) || faders.rows[0].name.Text() != second.Parts[0].Name {
		t.Errorf("it shows %q with %d faders", view.name.Text(), faders.count)
	}
}
