package inputs

import (
	"math/bits"
	"time"

	"morendo/internal/midi"
)

// withTheNote is how close to a note-on an MPE controller sends that note's first values.
const withTheNote = 50 * time.Millisecond

// habits looks for an MPE controller that has not announced itself: one that
// gives each note a channel, and sends timbre or bend along with it.
type habits struct {
	channels [16]struct {
		struck, timbre, shaped time.Time
		key                    uint8
		down                   bool
	}
	// The channels whose notes came with a timbre, and with bend or pressure.
	withTimbre, shaped midi.Channels
	// playsChords is set by two keys at once on one channel, as keyboards and songs play.
	playsChords bool
}

func (h *habits) observe(message midi.Message, now time.Time) {
	number := message.Channel()
	c := &h.channels[number]
	switch kind := message.Kind(); {
	case message.Strikes():
		h.playsChords = h.playsChords || c.down && c.key != message.Data1
		c.struck, c.key, c.down = now, message.Data1, true
	case message.Lifts():
		c.down = c.down && c.key != message.Data1
		return
	case kind == midi.Control && message.Data1 == midi.Timbre:
		c.timbre = now
	case kind == midi.PitchBend || kind == midi.ChannelPressure:
		c.shaped = now
	default:
		return
	}
	if now.Sub(c.struck) < withTheNote && now.Sub(c.timbre) < withTheNote {
		h.withTimbre |= 1 << number
	}
	if now.Sub(c.struck) < withTheNote && now.Sub(c.shaped) < withTheNote {
		h.shaped |= 1 << number
	}
}

func (h *habits) suggestMPE() bool {
	const members, fewestInTurn = midi.AllChannels &^ (1 << midi.LowerMaster), 3
	return !h.playsChords && (h.withTimbre&members != 0 || bits.OnesCount16(uint16(h.shaped&members)) >= fewestInTurn)
}
