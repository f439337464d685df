package recorder

import (
	"encoding/binary"
	"math"
	"slices"

	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// ticks measure the tape. Every usual sample rate divides a second of them.
type ticks int64

const second ticks = 705_600_000

func (t ticks) seconds() float64           { return float64(t) / float64(second) }
func (t ticks) frames(rate int) int        { return int(t * ticks(rate) / second) }
func ticksOf(frames int64, rate int) ticks { return ticks(frames) * second / ticks(rate) }

const (
	sampleBytes, frameBytes = 3, 6
	fullScale               = 1<<23 - 1
	blockBytes              = frameBytes << 14
	mostMarkBytes           = 64
)

// block is a stretch of sound in 24 bits, or of marks. Bytes that have been written never change while it is lent.
type block struct {
	start ticks
	rate  int
	data  []byte
}

// reel grows with use, and then reuses its memory, so it makes no garbage.
type reel struct {
	blocks []block
	spares [][]byte
}

// room returns the last block, or a new one if that has too few bytes left or another rate.
func (r *reel) room(bytes int, start ticks, rate int) *block {
	if last := len(r.blocks) - 1; last < 0 || r.blocks[last].rate != rate || len(r.blocks[last].data)+bytes > blockBytes {
		var data []byte
		if last := len(r.spares) - 1; last >= 0 {
			data, r.spares = r.spares[last], r.spares[:last]
		}
		r.blocks = append(r.blocks, block{start, rate, slices.Grow(data, blockBytes)})
	}
	return &r.blocks[len(r.blocks)-1]
}

func (r *reel) dropOldest(lent bool) {
	if !lent {
		r.spares = append(r.spares, r.blocks[0].data[:0])
	}
	r.blocks = slices.Delete(r.blocks, 0, 1)
}

// addSound returns the samples that did not fit.
func (b *block) addSound(samples []float32) (rest []float32) {
	count := min(len(samples), (blockBytes-len(b.data))/sampleBytes)
	for _, sample := range samples[:count] {
		whole := int32(float64(sample)*fullScale+(fullScale+0.5)) - fullScale
		b.data = append(b.data, byte(whole), byte(whole>>8), byte(whole>>16))
	}
	return samples[count:]
}

// from leaves out the sound before some time.
func (b block) from(start ticks) block {
	frames := min(max(0, start-b.start).frames(b.rate), len(b.data)/frameBytes)
	return block{b.start + ticksOf(int64(frames), b.rate), b.rate, b.data[frames*frameBytes:]}
}

func (b block) firstSound() (at ticks, found bool) {
	index := slices.IndexFunc(b.data, func(bits byte) bool { return bits != 0 })
	return b.start + ticksOf(int64(index/frameBytes), b.rate), index >= 0
}

func (b block) appendSound(samples []float32) []float32 {
	for data := b.data; len(data) > 0; data = data[sampleBytes:] {
		samples = append(samples, float32(float64(int32(data[0])|int32(data[1])<<8|int32(int8(data[2]))<<16)/fullScale))
	}
	return samples
}

// mark is one of the tape's, with its time.
type mark struct {
	tape.Mark
	at ticks
}

func (m *mark) strikes() bool { return m.Kind == tape.Event && midi.Message(m.Event).Strikes() }

// addMark takes about ten bytes for a message, which makes room for half an hour of MPE.
func (b *block) addMark(m *mark, previous ticks) {
	e := &m.Event
	b.data = append(binary.AppendUvarint(b.data, uint64(m.at-previous)), byte(m.Kind), e.Status, e.Data1, e.Data2, e.Port*midi.Devices+e.Device)
	if b.data = binary.AppendUvarint(b.data, e.System|m.Scene); m.Kind == tape.Beat {
		b.data = midi.Beat(m.Beat).AppendAside(b.data)
	} else if m.Kind == tape.Move {
		for _, number := range [...]uint64{uint64(m.Move.Part), uint64(m.Move.Param), math.Float64bits(m.Move.From), math.Float64bits(m.Move.To)} {
			b.data = binary.AppendUvarint(b.data, number)
		}
	}
}

func (b block) marks(yield func(*mark) bool) {
	number := func() uint64 {
		value, size := binary.Uvarint(b.data)
		b.data = b.data[size:]
		return value
	}
	m := mark{at: b.start}
	for len(b.data) > 0 {
		m.at += ticks(number())
		head := b.data
		b.data = b.data[5:]
		m.Mark = tape.Mark{Kind: tape.Kind(head[0]), Event: synth.Event{Status: head[1], Data1: head[2], Data2: head[3], Port: head[4] / midi.Devices, Device: head[4] % midi.Devices}}
		switch m.Event.System = number(); m.Kind {
		case tape.Scene:
			m.Scene, m.Event.System = m.Event.System, 0
		case tape.Beat:
			beat, _ := midi.BeatAside(b.data[:midi.BeatAsideBytes])
			m.Beat, b.data = synth.Beat(beat), b.data[midi.BeatAsideBytes:]
		case tape.Move:
			m.Move = automation.Move{Part: uint8(number()), Param: automation.Param(number()), From: math.Float64frombits(number()), To: math.Float64frombits(number())}
		default:
		}
		if !yield(&m) {
			return
		}
	}
}
