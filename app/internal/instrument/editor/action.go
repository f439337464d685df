package editor

import "strings"

// Action is what a button, a pedal or a pad can do. Its text is stored in settings.
type Action string

// Next and Previous step through the set list, or a single sound through the presets. Record and Hold switch on and off.
const (
	Next     Action = "next"
	Previous Action = "previous"
	Panic    Action = "panic"
	Record   Action = "record"
	Hold     Action = "hold"
	Keep     Action = "keep"
	Tap      Action = "tap"
)

// Actions lists them all.
var Actions = []Action{Next, Previous, Panic, Record, Keep, Tap, Hold}

// Title names an action for the window.
func (a Action) Title() string { return strings.ToUpper(string(a[:1])) + string(a[1:]) }
