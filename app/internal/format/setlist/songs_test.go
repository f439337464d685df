package setlist

import (
	"fmt"
	"strings"
	"testing"
)

const songs = `format = 2
tempo = 100
scene = [
  {song = "Valerie", name = "Intro"}, {song = "Valerie", tempo = 106}, {song = "Valerie", tempo = 53}, {song = "Valerie"},
  {name = "Chat"}, {name = "Walk-off", tempo = 70},
  {song = "Valerie", selected = 2, part = [{}, {}]}, {song = "Encore", selected = 8},
]`

func TestNeighboursFormSongsAndASceneHasItsSongsTempoOrElseTheSets(t *testing.T) {
	written, err := Parse([]byte(songs), presets)
	if err != nil {
		t.Fatal(err)
	}
	saved, err := Parse(written.List.Encode(), presets)
	if err != nil {
		t.Fatal(err)
	}
	for _, list := range []List{written.List, saved.List} {
		var got strings.Builder
		for _, song := range list.Songs() {
			got.WriteString(list.SongTitle(song))
			for scene := song.First; scene < song.End; scene++ {
				fmt.Fprint(&got, " ", list.TempoAt(scene), "/", list.Scenes[scene].Selected)
			}
			got.WriteString("; ")
		}
		if want := "Valerie 106/0 106/0 53/0 106/0; Chat 100/0; Walk-off 70/0; Valerie 100/1; Encore 100/0; "; got.String() != want {
			t.Errorf("got  %s\nwant %s", &got, want)
		}
	}
}
