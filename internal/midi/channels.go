package midi

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
)

// Channels is a set of channels, with channel 1 in the lowest bit.
type Channels uint16

// AllChannels holds all sixteen.
const AllChannels Channels = 0xFFFF

// Has reports whether the set holds the channel of a status byte.
func (c Channels) Has(status uint8) bool { return c>>(status&ChannelMask)&1 != 0 }

// Passes reports whether a message is for one of the channels, or for no channel at all.
func (c Channels) Passes(status uint8) bool { return status >= SystemStatus || c.Has(status) }

// Each yields the channels, counted from 0.
func (c Channels) Each(yield func(channel uint8) bool) {
	for c != 0 && yield(uint8(bits.TrailingZeros16(uint16(c)))) {
		c &= c - 1
	}
}

// MarshalText writes a list such as "1-9,11-16".
func (c Channels) MarshalText() ([]byte, error) {
	var ranges []string
	for first := uint8(0); first < 16; first++ {
		last := first
		for c.Has(first) && last < 15 && c.Has(last+1) {
			last++
		}
		if last > first {
			ranges = append(ranges, fmt.Sprintf("%d-%d", first+1, last+1))
		} else if c.Has(first) {
			ranges = append(ranges, fmt.Sprint(first+1))
		}
		first = last
	}
	return []byte(strings.Join(ranges, ",")), nil
}

// UnmarshalText reads such a list, or "all". It is never empty.
func (c *Channels) UnmarshalText(text []byte) error {
	var set Channels
	for part := range strings.SplitSeq(strings.NewReplacer("all", "1-16", "–", "-").Replace(strings.ToLower(string(text))), ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, _ := strconv.Atoi(strings.TrimSpace(from))
		last, _ := strconv.Atoi(strings.TrimSpace(to))
		if first < 1 || last < first || last > 16 {
			return fmt.Errorf("channels run from 1 to 16, in a list such as 1-9,11-16, and %.20q is not one", part)
		}
		set |= Channels(1<<last - 1<<(first-1))
	}
	*c = set
	return nil
}
