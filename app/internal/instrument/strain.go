package instrument

import (
	"fmt"
	"math/bits"
	"slices"
	"time"

	"morendo/app/internal/audio"
	"morendo/app/internal/audio/callback"
)

const (
	// A larger buffer is offered once the sound has broken at so many moments within strainMemory.
	strainMoments, strainMemory = 4, time.Minute
	largestOffer                = 2048
)

// LargerBuffer returns the frames of one that is on offer because dropouts mount, or 0.
func (i *Instrument) LargerBuffer() int { return int(i.largerBuffer.Load()) }

// strain follows the dropouts that could be heard, on one opening of a device.
type strain struct {
	opening  int
	dropouts int64
	moments  []time.Time
}

func (s *strain) follow(i *Instrument, status audio.Status, meters *callback.Meters) {
	if status.Openings != s.opening {
		*s = strain{opening: status.Openings, dropouts: meters.Dropouts}
	}
	s.moments = slices.DeleteFunc(s.moments, func(at time.Time) bool { return time.Since(at) > strainMemory })
	if meters.Dropouts > s.dropouts && meters.Sounding {
		s.moments = append(s.moments, time.Now())
	}
	s.dropouts = meters.Dropouts
	larger := 1 << bits.Len(uint(max(status.BufferFrames, i.Settings().Audio.BufferFrames))) // a graph may give less than it is asked for
	switch {
	case len(s.moments) == 0 || status.BufferFrames == 0 || status.FixedBuffer || larger > largestOffer:
		i.largerBuffer.Store(0)
	case len(s.moments) >= strainMoments && i.largerBuffer.Swap(int64(larger)) == 0:
		i.notices.log(fmt.Sprintf("the sound keeps dropping out: try --buffer %d", larger))
	}
}
