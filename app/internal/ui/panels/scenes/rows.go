package scenes

import (
	"fmt"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/tempo"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
)

// row is a scene in the list, or the heading of the song that starts with it.
type row struct {
	scene   int
	song    string
	heading bool
}

// rowsOf lists the scenes, each under its song if it has one.
func rowsOf(list setlist.List, playing int) (rows []row, items []widgets.Item) {
	for _, song := range list.Songs() {
		name := list.Scenes[song.First].Song
		if name != "" {
			rows = append(rows, row{song.First, name, true})
			items = append(items, widgets.Item{Name: name, Detail: bpmText(list.SongTempo(song)), Heading: true})
		}
		for i := song.First; i < song.End; i++ {
			rows = append(rows, row{i, name, false})
			items = append(items, widgets.Item{Number: fmt.Sprint(i + 1), Name: list.Scenes[i].Title(), Detail: detailOf(list.Scenes[i]), Chosen: i == playing, Indented: name != ""})
		}
	}
	return rows, items
}

func bpmText(bpm float64) string { return paramtext.FormatNumber(tempo.Info, bpm) }

// detailOf gives a scene's sounds, or its note if it is named after them.
func detailOf(scene *setlist.Scene) string {
	if scene.Name == "" {
		return tomltext.CleanName(scene.Note)
	}
	return fmt.Sprintf("%.16s", scene.Parts[0].Name) + words.If(len(scene.Parts) > 1, fmt.Sprintf(" +%d", len(scene.Parts)-1))
}

// dropOn moves a song beside another's row, or a scene to a row's place and into its song. Above a heading is outside that song.
func (r row) dropOn(on row, below bool, work *editor.Editor) error {
	switch {
	case r.heading:
		withinSong := on.song != "" && (below || !on.heading) // the dragged song then passes all of that one
		return work.MoveSong(r.scene, on.scene, widgets.Choose(withinSong, r.scene < on.scene, below))
	case on.heading:
		return work.MoveScene(r.scene, on.scene, words.If(below, on.song))
	case below:
		return work.MoveScene(r.scene, on.scene+1, on.song)
	default:
		return work.MoveScene(r.scene, on.scene, on.song)
	}
}
