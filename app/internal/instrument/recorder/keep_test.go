package recorder

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	gomidi "gitlab.com/gomidi/midi/v2/smf"

	"morendo/app/internal/audio/callback"
	"morendo/app/internal/audio/fakeaudio"
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/wav"
	"morendo/app/internal/render"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/internal/testkit/measure"
	"morendo/midiio"
)

// gig is a player on a clock that the test moves, with its tape led into a memory.
type gig struct {
	*callback.Player
	t             *testing.T
	memory        *Memory
	rate          int
	frames, heard int64
	folder        string
	playing       *setlist.Scene
}

func newGig(t *testing.T, rate int, settings string) *gig {
	t.Helper()
	g := &gig{t: t, memory: new(Memory), rate: rate, folder: t.TempDir()}
	var err error
	if g.Player, err = callback.New(rate, g.now); err != nil {
		t.Fatal(err)
	}
	g.load(g.scene(settings))
	return g
}

func (g *gig) now() time.Duration {
	return time.Duration(g.frames) * time.Second / time.Duration(g.rate)
}

func (g *gig) scene(settings string) *setlist.Scene {
	sound := patchfile.Init
	for setting := range strings.FieldsSeq("osc1.wave=sine amp.release=50ms " + settings) {
		if err := paramtext.Assign(&sound.Patch, setting); err != nil {
			g.t.Fatal(err)
		}
	}
	return setlist.Plain(sound).Scenes[0]
}

func (g *gig) load(scene *setlist.Scene) {
	parts, queued := scene.AppendParts(nil, 0), new(automation.Scene)
	queued.Count = copy(queued.Parts[:], parts)
	g.playing = scene
	g.memory.Follow(scene, parts)
	g.QueueScene(queued)
	g.do(callback.Command{Do: callback.NextScene})
}

func (g *gig) turn(setting string) *gig {
	g.must(paramtext.Assign(&g.playing.Parts[0].Patch, setting))
	g.load(g.playing)
	return g
}

func (g *gig) do(command callback.Command) *gig {
	command.Arrival = g.now() - time.Millisecond
	g.Queue(command)
	return g
}

func (g *gig) send(status, data1, data2 uint8) *gig {
	return g.do(callback.Command{Event: synth.Event{Status: status, Data1: data1, Data2: data2}})
}

func (g *gig) wait(seconds float64) *gig {
	buffer := make([]float32, 2*100)
	for end := g.frames + int64(seconds*float64(g.rate)); g.frames < end; g.frames += 100 {
		g.Process(buffer, 0, false)
		samples, marks := g.Tape()
		for len(marks.Peek()) > 0 {
			m := marks.Peek()[0]
			m.Frame -= g.heard
			g.memory.Note([]tape.Mark{m}, g.rate)
			marks.Drop(1)
		}
		for frames := samples.Peek(); len(frames) > 0; frames = samples.Peek() {
			g.memory.Hear(frames, g.rate)
			g.heard += int64(len(frames) / 2)
			samples.Drop(len(frames))
		}
	}
	return g
}

func (g *gig) note(key uint8, seconds float64) *gig {
	return g.send(0x90, key, 100).wait(seconds).send(0x80, key, 64)
}

func (g *gig) must(err error) {
	g.t.Helper()
	if err != nil {
		g.t.Fatal(err)
	}
}

func (g *gig) keep() (sound measure.Signal, companions []string) {
	g.t.Helper()
	paths, companions, err := g.memory.Keep(filepath.Join(g.folder, "idea.wav"))
	g.must(err)
	return g.read(paths[0]), companions
}

func (g *gig) read(path string) measure.Signal {
	g.t.Helper()
	left, _, err := measure.ReadWAV(path)
	g.must(err)
	return left
}

// render is as the command's, from nothing but the files.
func (g *gig) render(companions []string) measure.Signal {
	g.t.Helper()
	job := render.Job{Tuning: synth.EqualTemperament(), Channels: midi.AllChannels, SampleRate: g.rate, Format: wav.F32, Path: filepath.Join(g.t.TempDir(), "again.wav")}
	var err error
	job.Song, err = midiio.ReadSong(companions[0])
	g.must(err)
	if last := companions[len(companions)-1]; filepath.Ext(last) == patchfile.Extension {
		sound, err := patchfile.Read(last)
		g.must(err)
		job.Set = setlist.Plain(sound)
	} else {
		work, err := setlist.Read(last, nil)
		g.must(err)
		job.Set = work.List
	}
	_, err = job.Run(g.t.Context())
	if g.must(err); job.Song.Warnings != nil {
		g.t.Error(job.Song.Warnings)
	}
	return g.read(job.Path)
}

func (g *gig) wantAgain(take measure.Signal, companions []string) {
	g.t.Helper()
	again, worst := g.render(companions), 0.0
	for i, x := range take.Samples {
		worst = max(worst, math.Abs(x-again.Samples[i]))
	}
	if worst > 2.0/(1<<23) || take.Peak() < 0.01 {
		g.t.Errorf("the render differs by %g from a take that peaks at %g", worst, take.Peak())
	}
}

// notesOf has another reader list a file's keys, each of which must end.
func (g *gig) notesOf(path string) (keys []uint8, seconds float64, bpm float64) {
	g.t.Helper()
	file, err := gomidi.ReadFile(path)
	g.must(err)
	var down [16][128]bool
	var ticks int64
	for _, event := range file.Tracks[0] {
		var channel, key uint8
		ticks += int64(event.Delta)
		if event.Message.GetMetaTempo(&bpm); event.Message.GetNoteStart(&channel, &key, nil) {
			keys, down[channel][key] = append(keys, key), true
		} else if event.Message.GetNoteEnd(&channel, &key) {
			down[channel][key] = false
		}
	}
	if down != [16][128]bool{} {
		g.t.Error("a note never ends")
	}
	return keys, float64(file.TimeAt(ticks)) / 1e6, bpm
}

func TestAKeptTakeRendersAgain(t *testing.T) {
	const rich = "osc1.wave=saw noise.level=0.1 play.spread=1 reverb.mix=0.2 reverb.time=0.3 delay.mix=0.3 delay.sync=1/16 delay.feedback=0 lfo.sync=1/4 lfo.cutoff=1 "
	phrase := func(g *gig) {
		g.send(0xB0, 64, 127).note(60, 0.11).note(67, 0.2).send(0xE0, 0, 80).send(0xB0, 1, 90).send(0xA0, 67, 50).wait(0.6).send(0xB0, 64, 0).wait(0.1)
	}
	for name, c := range map[string]struct {
		settings string
		play     func(g *gig)
	}{
		"pedals, wheels and a long pause": {rich, func(g *gig) { phrase(g); phrase(g.wait(20)) }},
		"a free arpeggio and a new tempo": {rich + "arp.mode=random arp.octaves=2", func(g *gig) {
			phrase(g)
			g.SetTempo(callback.Tempo{Setting: tempo.Setting{Source: tempo.Tapped, BPM: 97.3}})
			phrase(g.wait(0.03))
		}},
		"an arpeggio with long rests": {"arp.mode=up arp.rate=2/1 arp.gate=0.05", func(g *gig) { g.note(60, 9).wait(0.1) }},
		"a clock": {rich + "arp.mode=up mod.mode=loop mod.sync=1/8 filter.envelope=2", func(g *gig) {
			random := rand.New(rand.NewPCG(1, 2))
			for tick := range int32(400) {
				if g.do(callback.Command{Do: callback.ClockTick, Tick: midi.Tick{Position: tick, Running: true}}).wait(0.017 + 0.004*random.Float64()); tick%100 == 51 {
					g.send(0x90, 60+uint8(tick/50), 90)
				}
			}
		}},
		"set-up and offsets from before the first note": {"osc1.wave=saw", func(g *gig) {
			zone := midi.LowerZone(true)
			for _, m := range append(zone[:], midi.FirstOffset.Message(0, 20), (midi.FirstOffset+4).Message(0, 30), midi.Bend.Message(2, 9000)) {
				m.Device = 3
				g.do(callback.Command{Event: synth.Event(m)})
			}
			g.wait(5).do(callback.Command{Event: synth.Event{Status: 0x92, Data1: 60, Data2: 90, Device: 3}}).send(0x92, 60, 50).wait(0.5)
		}},
		"three sounds, one of them latched": {rich, func(g *gig) {
			phrase(g)
			g.load(g.scene("osc1.wave=pulse"))
			g.wait(0.1).load(g.scene("arp.mode=up arp.latch=on"))
			phrase(g)
			g.load(g.scene("osc1.wave=triangle"))
			phrase(g.wait(0.5))
		}},
		"an edit between two ideas": {"osc1.wave=saw", func(g *gig) {
			g.note(60, 0.5).wait(5).turn("filter.cutoff=300").wait(0.1).note(62, 0.5).wait(0.2)
		}},
		"knobs, the level and the mute": {rich, func(g *gig) {
			g.send(0x90, 60, 100).wait(0.2)
			for step := range 40 {
				g.playing.Parts[0].LevelDB = -0.3 * float64(step)
				g.turn(fmt.Sprint("filter.cutoff=", 4000-90*step)).wait(0.013)
			}
			for _, muted := range []bool{true, false} {
				g.playing.Parts[0].Muted = muted
				g.turn("amp.attack=0.05").wait(0.1)
			}
			g.send(0x80, 60, 0).turn("reverb.mix=0.5").wait(0.05).note(64, 0.3).wait(0.2)
		}},
		"a scene that returns as it was prepared": {"osc1.wave=saw", func(g *gig) {
			prepared, other := g.playing.Clone(), g.scene("osc1.wave=pulse")
			g.send(0x90, 60, 100).wait(0.2).turn("filter.cutoff=300").wait(0.2).send(0x80, 60, 0).wait(0.5).load(other)
			g.wait(0.1).send(0x90, 62, 100).wait(0.2).turn("amp.sustain=0.2").wait(0.2).send(0x80, 62, 0).wait(0.5).load(prepared)
			g.wait(0.1).note(64, 0.3).wait(0.2)
		}},
		"a move that is taken back in a silence": {"osc1.wave=saw filter.cutoff=2000", func(g *gig) {
			g.send(0x90, 60, 100).wait(0.2).turn("filter.cutoff=300").wait(0.2).send(0x80, 60, 0).wait(5).turn("filter.cutoff=2000").wait(0.1).note(62, 0.3).wait(0.2)
		}},
		"the latch going on and off": {"arp.mode=up", func(g *gig) {
			g.send(0x90, 60, 100).wait(0.3).turn("arp.latch=on").wait(0.1).send(0x80, 60, 0).wait(2).turn("arp.latch=off").wait(1)
		}},
		"a long delay before the attack": {"amp.delay=5", func(g *gig) { g.note(60, 6).wait(0.1) }},
		"along with a song that loops, and a panic": {"osc1.wave=saw", func(g *gig) {
			song := render.Demo()
			g.SetTransport(callback.Transport{Cue: callback.Cue{Run: 1, EndSeconds: 1, Loop: true, Channels: midi.AllChannels}, Events: song.Events[:6], Beats: song.Beats})
			phrase(g.wait(4))
			g.send(0x90, 50, 100).wait(0.1).do(callback.Command{Do: callback.Panic}).wait(0.5)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			g := newGig(t, 16000, c.settings)
			c.play(g.wait(1))
			take, companions := g.keep()
			g.wantAgain(take, companions)
			if _, seconds, _ := g.notesOf(companions[0]); math.Abs(seconds-take.Seconds()) > 0.001 {
				t.Errorf("another reader finds %v s in a take of %v s", seconds, take.Seconds())
			}
		})
	}
}

func TestKeepHasTheLastThreeAndThirtyMinutesOfPlaying(t *testing.T) {
	g := newGig(t, 8000, "")
	if _, _, err := g.wait(5).memory.Keep(filepath.Join(g.folder, "early.wav")); !errors.Is(err, ErrNothing) {
		t.Errorf("before the first note: %v", err)
	}
	g.SetTempo(callback.Tempo{Setting: tempo.Setting{Source: tempo.Typed, BPM: 100}})
	g.send(0xE0, 127, 127).wait(5).note(48, 1).wait(3600).note(50, 1).wait(3600)
	if files, _ := os.ReadDir(g.folder); len(files) != 0 {
		t.Fatalf("%v was written unasked", files)
	}
	take, _ := g.keep()
	if onsets := take.Onsets(); len(onsets) != 2 || onsets[0] > 1 || take.Seconds() > 2*(1.1+tape.PauseSeconds) {
		t.Errorf("two hours of silence leave %v s, with notes at %v", take.Seconds(), onsets)
	}

	for minute := range uint8(31) {
		g.note(60+minute, 59.85).wait(0.1)
	}
	take, companions := g.wait(0.5).keep()
	keys, seconds, bpm := g.notesOf(companions[0])
	if first := take.Between(0, 1).Key(); math.Abs(take.Seconds()-180) > 0.001 || math.Abs(first-90) > 0.1 {
		t.Errorf("%v s of sound, from key %v", take.Seconds(), first)
	}
	if keys[0] != 61 || len(keys) != 30 || math.Abs(seconds-1799) > 0.1 || bpm != 100 {
		t.Errorf("%v s of MIDI at %v BPM, with the keys %v", seconds, bpm, keys)
	}
	if key := g.render(companions).Between(0.1, 1).Key(); math.Abs(key-63) > 0.01 {
		t.Errorf("the first note is key %v: the bend from before it is lost", key)
	}
}

func TestAFullMemoryStaysUnder80MBAndMakesNoGarbage(t *testing.T) {
	heap := func() (live, allocated uint64) {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc, stats.TotalAlloc
	}
	before, _ := heap()
	m, second, marks := new(Memory), slices.Repeat([]float32{0.5}, 2*48000), make([]tape.Mark, 10000)
	for range 2 * mostSounds {
		scene := &setlist.Scene{Parts: slices.Repeat([]setlist.Part{setlist.NewPart(patchfile.Init)}, synth.MaxParts)}
		m.Follow(scene, scene.AppendParts(nil, 0))
		m.Note([]tape.Mark{{Kind: tape.Scene, Scene: tape.Cast(scene.AppendParts(nil, 0))}, {Event: synth.Event{Status: 0x90, Data1: 60, Data2: 1}}}, 48000)
	}
	for i := range marks {
		marks[i] = tape.Mark{Frame: int64(4 * i), Event: synth.Event{Status: 0xE0, Data2: uint8(i % 128)}}
	}
	play := func(seconds int) {
		for range seconds {
			m.Note(marks, 48000)
			m.Hear(second, 48000)
		}
	}
	play(200)
	live, allocated := heap()
	play(10)
	if _, later := heap(); live-before > 76e6 || later-allocated > 1e4 { // the audio process has 4 MB of rings
		t.Errorf("%d MB, and %d bytes of garbage", (live-before)/1e6, later-allocated)
	}
	t.Log((live-before)/1e6, "MB")
	runtime.KeepAlive(m)
}

func TestKeepSavesTheSoundThatWasHeardAndOverwritesNothing(t *testing.T) {
	g, cutoff := newGig(t, 8000, ""), paramtext.MustLookup("filter.cutoff")
	g.note(60, 0.1).wait(1).send(0x90, 60, 100).wait(2).turn("filter.cutoff=2000").wait(0.1).send(0xB0, 123, 0).wait(1).turn("filter.cutoff=50")
	g.wait(1).load(g.scene("osc1.wave=pulse"))
	g.wait(1).keep()
	_, companions := g.keep()
	sound, err := patchfile.Read(companions[1])
	if g.must(err); sound.Patch.Get(cutoff) != 2000 || filepath.Base(companions[0]) != "idea-2.mid" {
		t.Errorf("a cutoff of %v in %v", sound.Patch.Get(cutoff), companions)
	}
	if _, _, err := g.memory.Keep(filepath.Join(g.folder, "gone", "idea.wav")); err == nil || !strings.Contains(err.Error(), "still remembers") {
		t.Errorf("into a folder that is not there: %v", err)
	}
}

func TestATakeHasALatchedChordFromBeforeItAndTheTuning(t *testing.T) {
	g, tuning := newGig(t, 16000, "arp.mode=chord arp.latch=on arp.gate=1 arp.rate=1/1"), synth.EqualTemperament()
	for key := range tuning {
		tuning[key] *= math.Exp2(-1.0 / 12)
	}
	g.memory.Tune(tuning)
	g.note(50, 0.1).send(0x90, 60, 100).note(67, 0.1).send(0x80, 60, 0).wait(1)
	r, _, err := g.memory.Record(filepath.Join(g.folder, "take.wav"), g.rate)
	g.must(err)
	mine := filepath.Join(g.folder, "take.morendo")
	g.must(os.WriteFile(mine, []byte("mine"), 0o600))
	g.wait(1).must(r.Stop())
	_, companions := r.Files()
	if keys := g.render(companions).Between(0.2, 0.9).Keys(0.01); !slices.Equal(keys, []int{59, 66}) {
		t.Errorf("the render has the keys %v", keys)
	}
	if data, _ := os.ReadFile(mine); string(data) != "mine" {
		t.Error("a file that came during the take is overwritten")
	}
}

func TestRecordWritesWhatRendersItAgain(t *testing.T) {
	g := newGig(t, 16000, "arp.mode=updown")
	path := filepath.Join(g.folder, "take.wav")
	record := func() (r *Recorder) {
		r, _, err := g.memory.Record(path, g.rate)
		g.must(err)
		g.Record(true)
		return r
	}
	r := record()
	g.wait(0.5).send(0xE0, 0, 70).send(0x90, 60, 100).note(65, 1).send(0x80, 60, 0).wait(5).note(70, 0.3).wait(0.2)
	fakeaudio.Eventually(t, "the files open in mid-take", func() bool {
		song, err := midiio.ReadSong(filepath.Join(g.folder, "take.mid"))
		_, soundErr := patchfile.Read(filepath.Join(g.folder, "take.morendo"))
		return err == nil && soundErr == nil && song.Seconds > 6.9
	})
	g.must(r.Stop())
	_, companions := r.Files()
	g.wantAgain(g.read(path), companions)

	g.must(record().Stop())
	if keys, _, _ := g.notesOf(filepath.Join(g.folder, "take-earlier-1.mid")); len(keys) != 3 {
		t.Errorf("the earlier take has the keys %v", keys)
	}
	song := filepath.Join(g.folder, "take.mid")
	g.must(os.WriteFile(song, []byte("a song"), 0o600))
	r = record()
	g.must(r.Stop())
	if _, companions = r.Files(); filepath.Base(companions[0]) != "take-2.mid" {
		t.Errorf("beside a song of its name it wrote %v", companions)
	}
}
