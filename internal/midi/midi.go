// Package midi is what MIDI 1.0 and MPE messages mean, apart from any sound.
// [Device] holds the receiver's rules once, for the engine and for all that must
// know where the engine stands. Nothing on that path allocates.
package midi

// The kinds of channel message, in the high half of a status byte.
const (
	NoteOff         = 0x80
	NoteOn          = 0x90
	KeyPressure     = 0xA0
	Control         = 0xB0
	ProgramChange   = 0xC0
	ChannelPressure = 0xD0
	PitchBend       = 0xE0
	SystemStatus    = 0xF0

	KindMask    = 0xF0
	ChannelMask = 0x0F
)

// The system messages that matter here.
const (
	StartExclusive = 0xF0
	EndExclusive   = 0xF7
	// RealTime and all above it may come anywhere, even inside another message.
	RealTime      = 0xF8
	ActiveSensing = 0xFE
	SystemReset   = 0xFF
)

// Meta starts an event that only files have. The others are its kinds.
const (
	Meta           = 0xFF
	MetaText       = 0x01
	MetaDeviceName = 0x09
	MetaPort       = 0x21
	MetaEndOfTrack = 0x2F
	MetaTempo      = 0x51
	MetaSequencer  = 0x7F
)

// Controller numbers.
const (
	BankSelect         = 0
	BankSelectFine     = 32
	Wheel              = 1
	WheelFine          = 33
	Breath             = 2
	Foot               = 4
	GlideTime          = 5
	DataCoarse         = 6
	DataFine           = 38
	Volume             = 7
	Pan                = 10
	Expression         = 11
	Sustain            = 64
	GlideSwitch        = 65
	Sostenuto          = 66
	Soft               = 67
	LegatoSwitch       = 68
	SecondHold         = 69
	Timbre             = 74
	GlideFromKey       = 84
	VelocityPrefix     = 88
	Increment          = 96
	Decrement          = 97
	UnregisteredFine   = 98
	UnregisteredCoarse = 99
	SelectFine         = 100
	SelectCoarse       = 101
	AllSoundOff        = 120
	ResetControllers   = 121
	// AllNotesOff is implied by every higher number too.
	AllNotesOff = 123
)

// FineDistance is from a controller below it to the one that carries its low byte.
const FineDistance = 32

// Devices is how many senders one player or one song can keep apart.
const Devices = 16

// Centre is the rest value of a 7-bit control, and the least value at which a switch is on.
const Centre = 64

// DataBytes returns how many bytes follow a channel message's status.
func DataBytes(status uint8) int {
	if kind := status & KindMask; kind == ProgramChange || kind == ChannelPressure {
		return 1
	}
	return 2
}

// EndsNotes reports whether a controller lifts every key of its channel.
func EndsNotes(controller uint8) bool { return controller == AllSoundOff || controller >= AllNotesOff }

// Unit maps a data byte to 0 to 1.
func Unit(data int) float64 { return float64(data) / 127 }

// Bipolar maps 0, the centre and the top value to exactly -1, 0 and 1.
func Bipolar(data, centre int) float64 {
	if data > centre {
		return float64(data-centre) / float64(centre-1)
	}
	return float64(data-centre) / float64(centre)
}
