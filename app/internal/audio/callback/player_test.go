package callback

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"morendo/app/internal/audio/eq"
	"morendo/app/internal/automation"
	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/internal/testkit/measure"
	"morendo/midiio"
)

const rate = 48000

// rig is a player on a clock that the test moves.
type rig struct {
	*Player
	now              time.Duration
	frames, maySleep int
	sine             synth.Part
}

func newRig(t *testing.T) *rig {
	t.Helper()
	r := new(rig)
	var err error
	if r.Player, err = New(rate, func() time.Duration { return r.now }); err != nil {
		t.Fatal(err)
	}
	var patch synth.Patch
	for _, setting := range []string{"osc1.wave=sine", "filter.type=off", "amp.attack=0.1ms", "amp.release=2ms"} {
		if err := paramtext.Assign(&patch, setting); err != nil {
			t.Fatal(err)
		}
	}
	r.sine = synth.NewPart(1, patch)
	r.load(r.sine, 0)
	r.play(0.1)
	return r
}

func (r *rig) load(part synth.Part, arrival time.Duration) {
	r.QueueScene(&automation.Scene{Count: 1, Parts: [synth.MaxParts]synth.Part{part}})
	r.Queue(Command{Do: NextScene, Arrival: arrival})
}

func timeOf(frames int) time.Duration { return time.Duration(frames) * time.Second / rate }

func (r *rig) callback(count int, at time.Duration) []float32 {
	buffer := make([]float32, 2*count)
	r.now, r.frames = at, r.frames+count
	r.Process(buffer, 0, false)
	return buffer
}

func (r *rig) play(seconds float64) measure.Signal {
	var frames []float32
	for range int(seconds * rate / 480) {
		frames = append(frames, r.callback(480, timeOf(r.frames))...)
	}
	left, _ := measure.Split(frames, rate)
	return left
}

func note(key, velocity uint8) synth.Event {
	return synth.Event{Status: midi.NoteOn, Data1: key, Data2: velocity}
}

func TestNotesKeepTheirRhythmWhateverTheCallbacksDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, callbackTime := range map[string]func(buffer int) time.Duration{
		"late by up to 3 ms": func(buffer int) time.Duration {
			return timeOf(512*buffer) + time.Duration(3e6*math.Pow(random.Float64(), 4))
		},
		"in bursts of four": func(buffer int) time.Duration { return timeOf(512 * (buffer &^ 3)) },
		"on a fast clock":   func(buffer int) time.Duration { return timeOf(512*buffer) * 9998 / 10000 },
	} {
		r := newRig(t)
		const step = 53300 * time.Microsecond
		start, sent := timeOf(r.frames), 0
		var frames []float32
		for buffer := range 1000 {
			now := start + callbackTime(buffer)
			for ; start+time.Second+time.Duration(sent)*step < now; sent++ {
				r.Queue(Command{Event: note(81, uint8(100*(1-sent%2))), Arrival: start + time.Second + time.Duration(sent)*step})
			}
			frames = append(frames, r.callback(512, now)...)
		}
		left, _ := measure.Split(frames, rate)
		var delays []float64
		for i := 0; i < sent-2; i += 2 {
			arrival := 1 + float64(i)*step.Seconds()
			onset, _ := left.Between(arrival, arrival+2*step.Seconds()).Audible(1e-3)
			delays = append(delays, onset)
		}
		drift := 0.0002 * 10 // the fast clock's own
		if name != "on a fast clock" {
			drift = 0
		}
		if jitter := slices.Max(delays) - slices.Min(delays); jitter > 0.0002+drift || slices.Min(delays) < 512.0/rate {
			t.Errorf("%s: delays from %.5f to %.5f s", name, slices.Min(delays), slices.Max(delays))
		}
	}
}

func TestACommandWithAFrameSoundsThereWheneverItArrives(t *testing.T) {
	onsetAfter := func(frames int, arrival time.Duration) int {
		r := newRig(t)
		r.Queue(Command{Event: note(81, 100), Frame: int64(r.frames + frames), Arrival: timeOf(r.frames) + arrival})
		return r.play(0.1).Onsets()[0]
	}
	if early, late := onsetAfter(700, -5*time.Millisecond), onsetAfter(1234, 30*time.Millisecond); late-early != 1234-700 || early < 700 || early > 710 {
		t.Errorf("the notes start after %d and %d frames", early, late)
	}
}

func TestANoteDoesNotWaitForTimeThatWasLost(t *testing.T) {
	r := newRig(t)
	r.Queue(Command{Event: note(69, 100), Arrival: 5 * time.Second})
	if left, _ := measure.Split(r.callback(480, 5*time.Second+5*time.Millisecond), rate); left.Peak() == 0 {
		t.Error("silent")
	}
}

var twoNotes = Transport{
	Cue: Cue{Run: 1, EndSeconds: 0.5, Channels: midi.AllChannels},
	Events: []midiio.TimedEvent{
		{Seconds: 0.1, Event: note(60, 100)}, {Seconds: 0.3, Event: note(60, 0)},
		{Seconds: 0.3, Event: synth.Event{Status: midi.PitchBend, Data1: 127, Data2: 127}},
		{Seconds: 0.35, Event: note(70, 100)}, {Seconds: 0.5, Event: note(70, 0)},
	},
}

func TestSongPlaysLoopsAndStops(t *testing.T) {
	r, transport := newRig(t), twoNotes
	transport.Loop = true
	r.SetTransport(transport)
	sound := r.play(0.75)
	if onset, _ := sound.Audible(0); math.Abs(onset-0.1) > 2.0/rate {
		t.Errorf("the first note is at %v s", onset)
	}
	for from, want := range map[float64]float64{0.15: 60, 0.38: 72, 0.65: 60} {
		if key := sound.Between(from, from+0.1).Key(); math.Abs(key-want) > 0.02 {
			t.Errorf("key %.2f at %v s, want %v", key, from, want)
		}
	}
	r.SetTransport(Transport{})
	if r.play(0.1); r.play(0.5).Peak() != 0 || r.Meters().SongPlaying {
		t.Error("the song goes on after stop")
	}
}

func TestSongLeavesThePlayerAlone(t *testing.T) {
	r := newRig(t)
	r.Queue(Command{Event: note(60, 100)})
	r.SetTransport(twoNotes)
	if key := r.play(0.8).Between(0.6, 0.8).Key(); math.Abs(key-60) > 0.01 || r.Meters().SongPlaying || !r.Meters().KeysDown[60] {
		t.Errorf("key %.2f after the song's end", key)
	}
}

func TestRecordingIsWhatWasPlayedAndLossIsCounted(t *testing.T) {
	r := newRig(t)
	r.Record(true)
	r.Queue(Command{Event: note(60, 100)})
	const recordingSeconds = 4
	played := r.play(recordingSeconds + 1)
	recorded, _ := measure.Split(r.engine.Samples.Peek(), rate)
	if lost := r.Meters().TapeLosses; !slices.Equal(recorded.Samples, played.Samples[:recordingSeconds*rate]) || lost < rate/480-2 {
		t.Errorf("recorded %v s, and counted %d losses", recorded.Seconds(), lost)
	}
}

func TestOutputLevelMovesWithoutAClick(t *testing.T) {
	r := newRig(t)
	r.Queue(Command{Event: note(45, 127)})
	before := r.play(0.5).Between(0.3, 0.5)
	r.SetRoom(Room{Gain: 0.25})
	after := r.play(0.5)
	if ratio, click := after.Between(0.3, 0.5).Peak()/before.Peak(), before.Then(after).PeakAbove(3000); math.Abs(ratio-0.25) > 1e-3 || click > 1e-5 {
		t.Errorf("the level fell to %v, with a click of %v", ratio, click)
	}
}

func TestEachNoteGetsTheSoundThatWasChosenBeforeIt(t *testing.T) {
	r := newRig(t)
	for step := range 4 { // all within one buffer
		at := r.now + timeOf(100*step)
		r.Queue(Command{Event: note(uint8(60+step), 100), Arrival: at})
		r.sine.ID++
		for _, r.sine.Transpose = range []int{-30, 5 * (step + 1)} {
			r.load(r.sine, at)
		}
	}
	if heard := r.play(1).Between(0.5, 1).Keys(0.01); !slices.Equal(heard, []int{60, 66, 72, 78}) {
		t.Errorf("heard %v", heard)
	}
}

func TestASongStartsOnTheSoundThatWasChosenBeforeIt(t *testing.T) {
	r := newRig(t)
	r.sine.Transpose = 12
	r.load(r.sine, r.now+timeOf(480))
	r.SetTransport(Transport{Cue: Cue{Run: 1, EndSeconds: 1, Channels: midi.AllChannels}, Events: []midiio.TimedEvent{{Event: note(60, 100)}}})
	if heard := r.play(0.5).Keys(0.01); !slices.Equal(heard, []int{72}) {
		t.Errorf("heard %v", heard)
	}
}

func TestTheEQCannotClipAndIsNotRecorded(t *testing.T) {
	r := newRig(t)
	r.sine.LevelDB = 18
	r.load(r.sine, 0)
	r.SetRoom(Room{Gain: 1, EQ: eq.Settings{MidDB: 12, MidHz: 440}})
	r.Queue(Command{Event: note(69, 127)})
	r.play(0.5)
	r.engine.Samples.Drop(len(r.engine.Samples.Peek()))
	heard := r.play(0.5)
	recorded, _ := measure.Split(r.engine.Samples.Peek(), rate)
	// The tone is just under the limiter's threshold.
	if heard.Peak() < 0.9 || heard.Peak() >= 1 || math.Abs(recorded.Peak()-0.125*0.7*math.Pow(10, 0.9)) > 0.001 {
		t.Errorf("heard %v, and recorded %v", heard.Peak(), recorded.Peak())
	}
}

func TestCallbackNeverAllocates(t *testing.T) {
	r, random, params := newRig(t), rand.New(rand.NewPCG(3, 4)), synth.Params()
	buffer, transport, tuning := make([]float32, 2*256), twoNotes, synth.EqualTemperament()
	transport.Loop, transport.MPE = true, true
	transport.Beats = []midiio.TimedBeat{{Beat: synth.Beat{BPM: 300, Running: true}}, {Seconds: 0.2, Beat: synth.Beat{BPM: 90, Position: 1}}}
	patches := make([]synth.Patch, 1500)
	for i := 1; i < len(patches); i++ {
		param := params[random.IntN(len(params))]
		patches[i] = patches[i-1]
		_ = patches[i].Set(param, paramtext.AtPosition(param, random.Float64()))
		_ = patches[i].Set(paramtext.MustLookup("arp.mode"), float64(i/33%7))
	}
	r.Record(true)
	transport.Script = automation.Script{
		Scenes:  []automation.Scene{automation.SceneOf([]synth.Part{synth.NewPart(9000, patches[700]), synth.NewPart(9001, patches[900])})},
		Changes: []automation.Change{{Selects: true, BPM: 99}, {Move: automation.Move{Part: 1, Param: automation.Of(paramtext.MustLookup("amp.sustain")), To: 0.3}}},
	}
	allocations := testing.AllocsPerRun(1, func() { // one run, because the average is rounded down
		for i, patch := range patches {
			r.load(synth.NewPart(uint64(i/5), patch), r.now)
			r.SetTuning(tuning)
			r.SetRoom(Room{random.Float64(), eq.Settings{MidDB: float64(i / 100 % 3)}})
			transport.Run, transport.IsTake, transport.Followed = int64(i/200), i/200%2 == 0, int64(i/50)
			r.SetTransport(transport)
			for range 8 {
				event := synth.Event{Status: uint8(0x80 + random.IntN(0x70)), Data1: uint8(random.IntN(128)), Data2: uint8(random.IntN(128))}
				if event.Device = uint8(random.IntN(3)); random.IntN(10) == 0 {
					event = synth.Event(midi.Order{Kind: midi.OrderKind(random.IntN(13)), Now: true, Key: event.Data1, Target: uint16(event.Data2), Value: random.Int32N(1 << 14)}.Message())
				}
				r.Queue(Command{Event: event, Arrival: r.now + timeOf(random.IntN(256))})
			}
			r.Queue(Command{Do: ClockTick, Tick: midi.Tick{Position: int32(i), Running: i > 100}, Arrival: r.now})
			if i%400 == 399 {
				r.SetTempo(Tempo{Setting: tempo.Setting{Source: tempo.Tapped, BPM: 200}})
				r.Queue(Command{Do: Panic})
			}
			r.now += timeOf(256)
			r.Process(buffer, 0, i%100 == 0)
		}
	})
	if allocations != 0 || r.Meters().VoiceCount == 0 {
		t.Errorf("%v allocations, with %d voices", allocations, r.Meters().VoiceCount)
	}
}
