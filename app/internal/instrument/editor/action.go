package editor

import "strings"

// Action is what a button, a pedal or a pad can do. Its text is stored in settings.
type Action string

// Next and Previous step through the set list, or a single sound through the presets. Record, Hold and Mute switch on and off.
// Phrase is Keep for just the last phrase, and Replay plays the last take back.
const (
	Next     Action = "next"
	Previous Action = "previous"
	Panic    Action = "panic"
	Record   Action = "record"
	Hold     Action = "hold"
	Keep     Action = "keep"
	Tap      Action = "tap"
	Mute     Action = "mute"
	Phrase   Action = "phrase"
	Replay   Action = "replay"
)

// Actions lists them all.
var Actions = []Action{Next, Previous, Panic, Tap, Hold, Record, Keep, Phrase, Replay, Mute}

// Title names an action for the window.
func (a Action) Title() string { return strings.ToUpper(string(a[:1])) + string(a[1:]) }
