package setlist

import "cmp"

// Song is a run of scenes with the same song, from First up to but not including End. A scene with no song is one by itself.
type Song struct{ First, End int }

// Has reports whether a scene is one of the song's.
func (s Song) Has(scene int) bool { return s.First <= scene && scene < s.End }

// SongAt returns the song that a scene is in.
func (l List) SongAt(scene int) Song {
	name, song := l.Scenes[scene].Song, Song{scene, scene + 1}
	for name != "" && song.First > 0 && l.Scenes[song.First-1].Song == name {
		song.First--
	}
	for name != "" && song.End < len(l.Scenes) && l.Scenes[song.End].Song == name {
		song.End++
	}
	return song
}

// Songs returns the list's songs, in order.
func (l List) Songs() (songs []Song) {
	for scene := 0; scene < len(l.Scenes); scene = songs[len(songs)-1].End {
		songs = append(songs, l.SongAt(scene))
	}
	return songs
}

// SongTitle is a song's name, or else the title of its one scene.
func (l List) SongTitle(song Song) string {
	first := l.Scenes[song.First]
	return cmp.Or(first.Song, first.Title())
}

// SongTempo is that of a song's first scene that has one, or else the list's.
func (l List) SongTempo(song Song) float64 {
	for _, scene := range l.Scenes[song.First:song.End] {
		if scene.Tempo != 0 {
			return scene.Tempo
		}
	}
	return l.Tempo
}

// TempoAt is the tempo that a scene plays at: its own, or else its song's.
func (l List) TempoAt(scene int) float64 {
	return cmp.Or(l.Scenes[scene].Tempo, l.SongTempo(l.SongAt(scene)))
}
