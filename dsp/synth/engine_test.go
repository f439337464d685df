package synth_test

import (
	"fmt"
	"log"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"morendo/dsp/synth"
)

func Example() {
	var patch synth.Patch // the defaults
	release, err := synth.Lookup("amp.release")
	if err == nil {
		err = patch.Set(release, 0.5)
	}
	if err != nil {
		log.Fatal(err)
	}
	engine, err := synth.New(48000, patch)
	if err != nil {
		log.Fatal(err)
	}
	tenth := make([]float32, 2*4800) // 0.1 s of stereo frames

	engine.Send(synth.Event{Status: 0x90, Data1: 60, Data2: 100})
	engine.Render(tenth)
	engine.Send(synth.Event{Status: 0x80, Data1: 60})
	tenths := 0
	for ; engine.Sounding(); tenths++ {
		engine.Render(tenth)
	}
	fmt.Println("the tail took", tenths, "tenths of a second")
	// Output: the tail took 5 tenths of a second
}

// step is one moment of a random performance.
type step struct {
	event  synth.Event
	scene  []synth.Part
	beat   *synth.Beat
	frames int
}

// longest keeps tails short.
func longest(info synth.Info) float64 {
	switch {
	case info.Unit == "s":
		return max(info.Min, min(info.Max, 0.05))
	case strings.HasSuffix(info.ID, "keytrack") || info.ID == "delay.feedback":
		return 0.3
	default:
		return info.Max
	}
}

func drawValue(t *rapid.T, patch *synth.Patch) {
	params := slices.DeleteFunc(synth.Params(), func(p synth.Param) bool { return strings.HasPrefix(p.Info().ID, "route") })
	param := rapid.SampledFrom(params).Draw(t, "param")
	info := param.Info()
	value := rapid.Float64Range(info.Min, longest(info)).Draw(t, info.ID)
	if info.Whole {
		value = math.Round(value)
	}
	if err := patch.Set(param, value); err != nil {
		t.Fatal(err)
	}
}

// drawRoute goes far beyond the range of any target, except to lengthen a tail.
func drawRoute(t *rapid.T, patch *synth.Patch) {
	sources := sourceNames()
	target := lookUp(rapid.SampledFrom(targetIDs()).Draw(t, "target")).Info()
	amount := (target.Max - target.Min) * rapid.Float64Range(-2, 2).Draw(t, "amount")
	via := rapid.SampledFrom(append(sources, "off", "off", "off")).Draw(t, "via")
	if longest(target) < target.Max {
		amount, via = math.Mod(amount, 0.05), "off"
	}
	route := routeText(rapid.IntRange(1, 12).Draw(t, "slot"), rapid.SampledFrom(sources).Draw(t, "source"), target.ID, math.Mod(amount, 200), via)
	if err := assign(patch, route); err != nil {
		t.Fatal(err)
	}
}

// drawTiming switches on what a random parameter seldom would.
func drawTiming(t *rapid.T, patch *synth.Patch) {
	choice := func(id string) string {
		return id + "=" + rapid.SampledFrom(lookUp(id).Info().Choices).Draw(t, id) + " "
	}
	loop := rapid.SampledFrom([]string{"amp", "mod"}).Draw(t, "loop")
	settings := rapid.SampledFrom([]string{
		choice("arp.mode") + "arp.rate=1/32t", choice("arp.mode") + choice("arp.rate"), choice("arp.latch"), "arp.gate=1 arp.octaves=3",
		choice("lfo.sync") + "lfo.level=1", choice(loop+".sync") + loop + ".mode=loop",
	}).Draw(t, "timing")
	if err := assign(patch, settings); err != nil {
		t.Fatal(err)
	}
}

func drawPerformance(t *rapid.T) (steps []step) {
	var patch synth.Patch
	scenes := [][]synth.Part{{synth.NewPart(0, patch)}}
	scene, parts := scenes[0], uint64(0)
	// edit leaves the earlier steps' scene as it was.
	edit := func() *synth.Part {
		scene = slices.Clone(scene)
		return &scene[rapid.IntRange(0, len(scene)-1).Draw(t, "part")]
	}
	move := func() {
		p := edit()
		p.Keys, p.Velocities[0] = [2]uint8{rapid.Uint8Max(70).Draw(t, "lowest"), rapid.Uint8Range(50, 127).Draw(t, "highest")}, rapid.Uint8Max(64).Draw(t, "softest")
		p.Transpose, p.Channels = 9*rapid.IntRange(-2, 2).Draw(t, "transpose"), 7-rapid.Uint16Max(6).Draw(t, "channels")
		p.IgnoresPedal, p.Muted = rapid.Bool().Draw(t, "no pedal"), rapid.IntRange(0, 5).Draw(t, "mute") == 5
	}
	change := func() {
		scenes, scene = append(scenes, scene), nil
		for range rapid.IntRange(0, synth.MaxParts).Draw(t, "parts") {
			parts++
			scene = append(scene, synth.NewPart(parts, patch))
		}
		if scene == nil {
			scene = rapid.SampledFrom(scenes).Draw(t, "earlier scene")
		}
	}
	turn := func() {
		rapid.SampledFrom([]func(*rapid.T, *synth.Patch){drawTiming, drawRoute, drawValue, drawValue, drawValue}).Draw(t, "turn")(t, &patch)
		edit().Patch = patch
	}
	for range rapid.IntRange(0, 80).Draw(t, "knobs") {
		turn()
	}
	for range rapid.IntRange(20, 150).Draw(t, "steps") {
		kind := rapid.SampledFrom([]uint8{0x90, 0x90, 0x90, 0x80, 0xB0, 0xB0, 0xE0, 0xA0, 0xD0, 0, 1, 2, 3}).Draw(t, "kind")
		event := synth.Event{
			Status: kind | rapid.Uint8Max(2).Draw(t, "channel"), Port: rapid.Uint8Max(1).Draw(t, "port"), Device: rapid.Uint8Max(1).Draw(t, "device"),
			Data1: 9 * rapid.Uint8Max(14).Draw(t, "key"), Data2: rapid.Uint8Max(127).Draw(t, "value"),
		}
		var beat *synth.Beat
		switch kind {
		case 0:
			turn()
		case 1:
			move()
		case 2:
			change()
		case 3:
			beat = &synth.Beat{BPM: rapid.Float64Range(60, 1000).Draw(t, "tempo"), Position: rapid.Float64Range(0, 2).Draw(t, "position"), Running: rapid.Bool().Draw(t, "running")}
		case 0xB0:
			event.Data1 = rapid.SampledFrom([]uint8{64, 66, 68, 65, 67, 1, 2, 4, 11, 6, 7, 10, 74, 84, 96, 100, 101, 120, 121, 123}).Draw(t, "controller")
			if event.Data1 == 84 {
				event.Data2 -= event.Data2 % 9 // a key that may be sounding
			}
		}
		steps = append(steps, step{event, scene, beat, rapid.IntRange(0, 300).Draw(t, "frames")})
	}
	return steps
}

// rooms has too little for one scene, too little for its tails, and all there is.
var rooms = []int{1, 3, 10, 24}

func perform(t *rapid.T, steps []step, bufferFrames int) (*synth.Engine, []float32) {
	engine, err := synth.New(22050, synth.Patch{})
	if err != nil {
		t.Fatal(err)
	}
	var sound []float32
	engine.Reserve(rooms[len(steps)%len(rooms)])
	for _, s := range steps {
		engine.SetScene(s.scene)
		if engine.Send(s.event); s.beat != nil {
			engine.SetBeat(*s.beat)
		}
		frames := make([]float32, 2*s.frames)
		for buffer := range slices.Chunk(frames, 2*bufferFrames) {
			engine.Render(buffer)
		}
		sound = append(sound, frames...)
	}
	return engine, sound
}

func TestAnyPerformanceEndsInSilence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		steps := drawPerformance(t)
		engine, sound := perform(t, steps, 512)
		for _, s := range steps {
			channel, port, device := s.event.Status&15, s.event.Port, s.event.Device
			engine.Send(synth.Event{Status: 0x80 | channel, Data1: s.event.Data1, Port: port, Device: device})
			engine.Send(synth.Event{Status: 0xB0 | channel, Data1: 64, Port: port, Device: device})
			engine.Send(synth.Event{Status: 0xB0 | channel, Data1: 66, Port: port, Device: device})
		}
		if rapid.Bool().Draw(t, "as a song ends") {
			for _, s := range steps {
				engine.Send(synth.Event{Status: 0xB0 | s.event.Status&15, Data1: 123, Port: s.event.Port, Device: s.event.Device})
			}
		} else {
			unlatched := slices.Clone(steps[len(steps)-1].scene)
			for i := range unlatched {
				_ = assign(&unlatched[i].Patch, "arp.latch=off")
			}
			engine.SetScene(unlatched)
		}
		second := make([]float32, 2*22050)
		for seconds := 0; engine.Sounding(); seconds++ {
			if engine.Render(second); seconds > 30 {
				t.Fatalf("stuck: %+v", engine.AppendVoices(nil))
			}
		}
		engine.Render(second)
		if engine.Faults() != 0 || slices.Max(second) != 0 || slices.Min(second) != 0 {
			t.Fatalf("%d faults, and %g after the end", engine.Faults(), slices.Max(second))
		}
		if len(sound) > 0 && (slices.Max(sound) > 1 || slices.Min(sound) < -1) {
			t.Fatal("beyond full scale")
		}
	})
}

func TestOutputIsIdenticalForAnyBufferSize(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		steps := drawPerformance(t)
		_, whole := perform(t, steps, 512)
		_, pieces := perform(t, steps, rapid.IntRange(1, 100).Draw(t, "buffer"))
		for i := range whole {
			if whole[i] != pieces[i] {
				t.Fatalf("frame %d is %g or %g", i/2, whole[i], pieces[i])
			}
		}
	})
}

func TestEventsActAtTheirOwnSample(t *testing.T) {
	for _, script := range []string{"+72", "-69", "7=0", "bend=0"} {
		for _, frames := range []float64{1000, 1023, 1024} {
			plain, changed := play(t, plainSine).do("+69"), play(t, plainSine).do("+69")
			plain.listen(frames / rate)
			changed.listen(frames / rate)
			a, b := plain.listen(2.0/rate).Samples, changed.do(script).listen(2.0/rate).Samples
			if slices.Equal(a, b) {
				t.Errorf("%s at frame %v came late", script, frames)
			}
		}
	}
}

func TestAllVoicesSoundAndCanBeStolenAtOnce(t *testing.T) {
	p := play(t, plainSine+"play.voices=256 master.volume=-40")
	for round := range 4 {
		for voice := range 256 {
			p.send(0x90|uint8(voice%16), uint8(30+16*round+voice/16), 127)
		}
		p.listen(0.0005)
	}
	sound := p.settled()
	for key := 79.0; key < 94; key++ { // one voice of key 78 gave way to the spared bass
		near(t, "sixteen voices in unison", sound.Amplitude(440*math.Exp2((key-69)/12)), 16*fullLevel/100, 1e-5)
	}
}

func TestPatchRefusesBadValues(t *testing.T) {
	var patch synth.Patch
	for _, param := range synth.Params() {
		info := param.Info()
		for _, bad := range []float64{info.Min - 0.5, info.Max + 0.5, math.NaN()} {
			if err := patch.Set(param, bad); err == nil || !strings.Contains(err.Error(), fmt.Sprint(info.Max)) {
				t.Errorf("%s = %v: error %v", info.ID, bad, err)
			}
		}
		near(t, info.ID, patch.Get(param), info.Default, 0)
	}
	if _, err := synth.Lookup("amp.atack"); err == nil || !strings.Contains(err.Error(), "amp.attack") {
		t.Errorf("error %v does not offer amp.attack", err)
	}
}
