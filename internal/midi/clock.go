package midi

// The messages of MIDI's clock.
const (
	SongPosition = 0xF2
	TimingClock  = 0xF8
	Start        = 0xFA
	Continue     = 0xFB
	Stop         = 0xFC
)

// TicksPerBeat is how many Timing Clocks make a quarter note.
const TicksPerBeat = 24

// Tick is a Timing Clock with all that its sender has said of its place, so that a receiver may join at any one.
type Tick struct {
	// Position counts ticks from the song's start. It stands still unless the sender is Running.
	Position int32
	Running  bool
	// Resumes is set on the first after a Start or a Continue, which need not keep step with those before.
	Resumes bool
}

// Transport follows one sender's clock. Its zero value is stopped at the start.
type Transport struct{ next Tick }

// Running reports whether the sender has started.
func (t *Transport) Running() bool { return t.next.Running }

// Follow reports whether a message is a tick, and returns that.
func (t *Transport) Follow(m Message) (tick Tick, ticks bool) {
	const ticksPerSixteenth = TicksPerBeat / 4
	switch tick = t.next; m.Status {
	case Start:
		t.next = Tick{Running: true, Resumes: true}
	case Continue, Stop:
		t.next.Running, t.next.Resumes = m.Status == Continue, m.Status == Continue
	case SongPosition:
		t.next.Position = ticksPerSixteenth * int32(Pair{m.Data2, m.Data1}.Value())
	case TimingClock:
		if t.next.Resumes = false; tick.Running {
			t.next.Position++
		}
	}
	return tick, m.Status == TimingClock
}
