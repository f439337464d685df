package scenes

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/ui/uitest"
	"morendo/app/internal/ui/widgets"
)

func TestTheTourOpensFromTheSetSheet(t *testing.T) {
	r := uitest.New(t)
	r.MountSheet(NewSheet(SheetNeeds{Canvas: r.Canvas, Sheets: r.Sheets, Messages: r.Messages, ValueBox: r.ValueBox, Files: r.Files, Editor: r.Editor, Sets: r.Sets}).Open)
	if r.Tap("See an example"); !r.Now.Listed || r.Now.Name != "Tour" || r.Editor.Unsaved() {
		t.Errorf("%q is open", r.Now.Name)
	}
}

func TestTheBarShowsEveryWordOfANote(t *testing.T) {
	r := uitest.New(t)
	bar := NewBar(BarNeeds{Layout: r.Layout, Messages: r.Messages, Kit: r.Kit})
	r.Mount(bar.Cell(), bar.Show)
	r.Sets.Start()
	for _, width := range []float32{1260, 620} {
		r.Window.Resize(fyne.NewSize(width, 680))
		for count := range 36 {
			note := strings.TrimSpace(strings.Repeat("chorus ", count))
			r.Editor.EditScene("", func(scene *setlist.Scene, _ *setlist.Part) { scene.Note = note })
			r.Frame()
			var drawn []string
			for _, holder := range []fyne.Widget{bar.sideNote, bar.underNote} {
				shown := slices.Contains(uitest.Visible[fyne.Widget](bar.content), holder)
				for _, object := range test.WidgetRenderer(holder).Objects() {
					if text, _ := object.(*canvas.Text); shown && text.Position().Y+text.Size().Height <= holder.Size().Height {
						drawn = append(drawn, strings.Fields(text.Text)...)
					}
				}
			}
			if height := bar.content.Size().Height; strings.Join(drawn, " ") != note || count < 4 && height != widgets.BarHeight {
				t.Fatalf("at a width of %v, %d words show as %q in a height of %v", width, count, drawn, height)
			}
		}
	}
}
