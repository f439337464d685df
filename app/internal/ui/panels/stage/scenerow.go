package stage

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
)

// narrowScenes is as many as a narrow window can show by name.
const narrowScenes = 3

// sceneRow has a button for each scene of the present song. Of a longer song it has those around the one that plays, and an arrow where there are more.
type sceneRow struct {
	layout  *shell.Layout
	buttons [5]*widgets.Button
	// The first button is for this scene, and count of them are in view.
	first, count int
	content      fyne.CanvasObject
}

func newSceneRow(layout *shell.Layout, work *editor.Editor) *sceneRow {
	r := &sceneRow{layout: layout}
	var cells []widgets.Cell
	for i := range r.buttons {
		r.buttons[i] = widgets.NewButton("", func() { work.SelectScene(r.first + i) }).Large()
		cells = append(cells, widgets.Flex(r.buttons[i]).When(func() bool { return i < r.count }))
	}
	r.content = widgets.Row(6, cells...)
	return r
}

func (r *sceneRow) isShown() bool { return r.count > 0 }

func (r *sceneRow) show(now *snapshot.Snapshot) {
	song, count := now.SongAt(now.Scene), 0
	if now.Playing.Song != "" {
		count = min(song.End-song.First, widgets.Choose(now.Window.Narrow, narrowScenes, len(r.buttons)))
	}
	r.first = max(song.First, min(now.Scene-count/2, song.End-count))
	for i, button := range r.buttons[:count] {
		before, after := i == 0 && r.first > song.First, i == count-1 && r.first+count < song.End
		button.SetText(words.If(before, "‹ ") + now.Scenes[r.first+i].Title() + words.If(after, " ›"))
		button.SetLit(r.first+i == now.Scene)
	}
	if count != r.count {
		r.count = count
		r.layout.Update()
	}
}
