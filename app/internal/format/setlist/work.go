package setlist

// Work is a list and where the player is in it. Only the list being played is stored with its place.
type Work struct {
	List
	Place
}

// Place counts from 0.
type Place struct {
	Scene, Part int
	// Listed is unset for a scene that is in no set list.
	Listed bool
	Origin
	// Running is set until Morendo has quit in good order.
	Running bool
}

// Origin is where a list is saved, if anywhere, and the checksum that the file had when it was last read or written.
type Origin struct{ File, Sum string }
