package midiio

import "regexp"

// listing is an input as the system lists it.
type listing struct {
	name string
	// id stays the same while the device is plugged in. Only ALSA's tell identical controllers apart.
	id string
}

// What RtMidi adds to a name: ALSA's client and port numbers, and on Windows the place in the list.
var alsaPlace, listPlace = regexp.MustCompile(` \d+:\d+$`), regexp.MustCompile(` \d+$`)

func listingOf(system, rtMidiName string) listing {
	switch system {
	case "linux":
		return listing{alsaPlace.ReplaceAllString(rtMidiName, ""), rtMidiName}
	case "windows":
		rtMidiName = listPlace.ReplaceAllString(rtMidiName, "")
	}
	return listing{rtMidiName, rtMidiName}
}

// place is one of the inputs that share a listing.
type place struct {
	listing
	twin int
}

// placesOf also counts the inputs of each listing.
func placesOf(listings []listing) (places []place, counts map[listing]int) {
	counts = map[listing]int{}
	for _, l := range listings {
		places = append(places, place{l, counts[l]})
		counts[l]++
	}
	return places, counts
}

func namesOf(listings []listing) (names []string) {
	for _, l := range listings {
		names = append(names, l.name)
	}
	return names
}
