package inputs

import (
	"strings"
	"time"

	"morendo/internal/midi"
)

// echoTime allows for a program that passes MIDI on a buffer late.
const echoTime = 30 * time.Millisecond

// chanceUnisons is how many notes two controllers may double before they count as one.
const chanceUnisons = 4

// IsThrough reports whether an input is ALSA's loop, which is always there.
func IsThrough(name string) bool { return strings.HasPrefix(name, "Midi Through") }

// heard is a message's arrival. An echo is the same message by a second route,
// such as Midi Through, or DIN beside USB. It shares the stamp of the first.
type heard struct {
	at     time.Time
	stamp  uint64
	echoOf *device
}

type arrival struct {
	message midi.Message
	at      time.Time
	stamp   uint64
	source  *Source
	// routes has a bit for each device that the message has come by.
	routes uint16
}

// recent is a ring of the latest messages.
type recent struct {
	arrivals [512]arrival
	count    int
}

func (r *recent) hear(message midi.Message, s *Source, stamp uint64) heard {
	now, d := time.Now(), s.device
	var first *arrival
	for i := r.count - 1; i >= max(0, r.count-len(r.arrivals)); i-- {
		a := &r.arrivals[i%len(r.arrivals)]
		if now.Sub(a.at) > echoTime {
			break
		}
		if a.routes>>d.number&1 == 0 && a.message == message {
			first = a
		}
	}
	if first != nil {
		first.routes |= 1 << d.number
		if message.Strikes() && !s.relay && !first.source.relay {
			if s.doubledNotes++; s.doubledNotes <= chanceUnisons {
				return heard{now, stamp, nil}
			}
		}
		return heard{now, first.stamp, first.source.device}
	}
	r.arrivals[r.count%len(r.arrivals)] = arrival{message, now, stamp, s, 1 << d.number}
	r.count++
	return heard{now, stamp, nil}
}

// releaseEchoes lets go of what relays hold for a source that has gone, because they will never be told.
func (s *Source) releaseEchoes() {
	for _, relay := range s.merger.sources {
		if !relay.relay || relay == s {
			continue
		}
		for channel := range s.keys {
			for key, sounding := range &s.keys[channel] {
				if sounding != nil && relay.keys[channel][key] == sounding {
					relay.keys[channel][key] = nil
				}
			}
			for i, p := range &s.sliders[channel] {
				if relay.sliders[channel][i] == p {
					relay.sliders[channel][i] = position{}
				}
			}
		}
	}
}
