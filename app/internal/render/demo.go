package render

import (
	"morendo/assets"
	"morendo/midiio"
)

// Demo returns the built-in song.
func Demo() *midiio.Song {
	file, _ := assets.Files.ReadFile("demo.mid")
	song, err := midiio.ParseSong(file)
	if err != nil {
		panic(err)
	}
	return song
}
