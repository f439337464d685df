//go:build linux

package e2e

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"morendo/internal/testkit/measure"
	"morendo/internal/testkit/rig"
)

const interfaceName = "Stage Interface (USB)"

// onPipeWire has a graph at 48 kHz, with the speakers as its default output.
func onPipeWire(t *testing.T) (s stage, server, manager *rig.Process) {
	t.Helper()
	s = newStage(t, "pipewire", "wireplumber", "pw-jack", "parec", "jack_lsp")
	need(t, "PipeWire's ALSA plug-in", rig.PipeWirePlugin() != "")
	server, manager = s.PipeWire(48000)
	return s, server, manager
}

func onEachServer(t *testing.T, test func(t *testing.T, s stage, server string)) {
	t.Helper()
	t.Run("PipeWire", func(t *testing.T) {
		s, _, _ := onPipeWire(t)
		test(t, s, "PipeWire")
	})
	t.Run("PulseAudio", func(t *testing.T) {
		s := newStage(t, "pulseaudio", "parec")
		s.PulseAudio(48000)
		test(t, s, "PulseAudio")
	})
}

func (s stage) hearOn(sink, why string, keys ...int) {
	s.hearFrom(func() measure.Signal { return s.CaptureSink(sink, time.Second) }, why+", on "+sink, keys...)
}

// wantCycle checks the buffer that the program asks PipeWire's graph for.
func (s stage) wantCycle(frames, rate int) {
	s.Await(fmt.Sprint("its node asks for ", frames, " frames at ", rate), func() bool {
		node, _ := s.Try("pw-dump")
		return strings.Contains(node, fmt.Sprintf(`"node.latency": "%d/%d"`, frames, rate))
	})
}

func TestAServersOutputsAreListedAndChosenByName(t *testing.T) {
	onEachServer(t, func(t *testing.T, s stage, server string) {
		t.Helper()
		s.Plug("first", interfaceName, 48000)
		s.Plug("second", interfaceName, 48000)
		listed := strings.Join(strings.Fields(s.Run(program, "devices")), " ")
		if want := fmt.Sprintf("Audio outputs: %[1]s: Laptop Speakers 48000 Hz (default) %[1]s: %[2]s 48000 Hz %[1]s: %[2]s #2 48000 Hz", server, interfaceName); !strings.HasPrefix(listed, want) {
			t.Errorf("the list is %s", listed)
		}
		morendo := s.headless("--audio", "(usb) #2", "--buffer", "2048")
		s.told(morendo, "playing on "+server+": "+interfaceName+" #2, 48 kHz", 1)
		s.MIDI(0x90, 69, 100)
		s.hearOn("second", "the chosen output", 69)
		s.hearOn("first", "its twin")
		s.hearOn("speakers", "the default")
		if streams := s.Run("pactl", "list", "sink-inputs"); !strings.Contains(streams, `application.name = "Morendo"`) {
			t.Errorf("the mixer shows:\n%s", streams)
		}
	})
}

func TestAnInterfaceIsUnpluggedAndComesBack(t *testing.T) {
	onEachServer(t, func(_ *testing.T, s stage, server string) {
		unplug := s.Plug("stage", interfaceName, 48000)
		s.Plug("twin", interfaceName, 48000) // which inherits the label
		s.Settings(fmt.Sprintf("audio = {output = '%s: %s', buffer = 2048}", server, interfaceName))
		morendo := s.headless()
		s.MIDI(0x90, 69, 100)
		s.hearOn("stage", "at first", 69)
		unplug()
		s.told(morendo, interfaceName+" is not available: playing on "+server+": Laptop Speakers", 1)
		s.hearOn("speakers", "the stand-in", 69)
		s.Plug("stage", interfaceName, 48000)
		s.hearOn("stage", "plugged in again", 69)
		s.hearOn("speakers", "plugged in again")
	})
}

func TestWithNoChoiceTheSoundFollowsTheDesktop(t *testing.T) {
	onEachServer(t, func(_ *testing.T, s stage, server string) {
		s.Plug("stage", interfaceName, 48000)
		morendo := s.headless()
		s.MIDI(0x90, 69, 100)
		s.hearOn("speakers", "at first", 69)
		s.ChooseDefault("stage")
		s.hearOn("stage", "the new default", 69)
		s.told(morendo, "playing on "+server+": "+interfaceName, 1)
		s.Check(syscall.Kill(rig.Children(morendo.ID())[0], syscall.SIGKILL))
		s.told(morendo, "playing on "+server+": "+interfaceName, 2)
		s.ChooseDefault("speakers")
		s.hearOn("speakers", "in a new audio process too", 69)
	})
}

func TestTheBufferAndTheRateSuitPipeWiresGraph(t *testing.T) {
	s, _, _ := onPipeWire(t)
	morendo := s.headless("--buffer", "1024")
	s.wantCycle(1024, 48000)
	var shown float64
	_, _ = fmt.Sscanf(regexp.MustCompile(`[\d.]+ ms`).FindString(morendo.Output()), "%f", &shown)
	if buffers := shown / 1000 * 48000 / 1024; math.Abs(buffers-3) > 0.05 { // one waits in ALSA, one is fetched, and one plays
		t.Errorf("the latency shown is %.1f buffers: %s", buffers, morendo.Output())
	}
	s.Check(morendo.Stop(syscall.SIGTERM))

	morendo = s.headless("--buffer", "16")
	s.wantCycle(64, 48000)
	s.Check(morendo.Stop(syscall.SIGTERM))

	s.Wrapper = rig.WithoutPriority()
	morendo = s.headless("--rate", "96000")
	s.wantCycle(1024, 96000)
	s.Check(morendo.Stop(syscall.SIGTERM))

	s.Wrapper = []string{"env", "PULSE_SERVER=unix:/nowhere"}
	morendo = s.headless()
	s.told(morendo, "playing on ALSA: default, 48 kHz", 1)
	s.Check(morendo.Stop(syscall.SIGTERM))

	s.Wrapper = nil
	s.Run("pw-metadata", "-n", "settings", "0", "clock.force-quantum", "2048")
	s.Run("pw-metadata", "-n", "settings", "0", "clock.force-rate", "44100")
	s.headless("--buffer", "128")
	s.wantCycle(2048, 44100)
	s.MIDI(0x90, 69, 100)
	s.hearOn("speakers", "a graph with a longer cycle than the buffer", 69)
}

func TestUnderPWJACK(t *testing.T) {
	s, _, _ := onPipeWire(t)
	unplug := s.Plug("stage", interfaceName, 48000)
	s.ChooseDefault("stage")
	s.Wrapper = []string{"pw-jack"}
	morendo := s.headless("--buffer", "512")
	s.told(morendo, "playing on JACK: "+interfaceName+", 48 kHz · 10.7 ms", 1)
	s.wantCycle(512, 48000)
	if ports := s.Run("pw-jack", "jack_lsp"); !strings.Contains(ports, "Morendo:midi_in") {
		t.Errorf("the ports are:\n%s", ports)
	}
	s.MIDI(0x90, 69, 100)
	inTune := func() bool { return math.Abs(s.CaptureSink("stage", time.Second).Key()-69) < 0.02 }
	s.Await("A4 sounds", inTune)
	s.Run("pw-metadata", "-n", "settings", "0", "clock.force-rate", "44100")
	s.told(morendo, "playing on JACK: "+interfaceName+", 44.1 kHz", 1)
	s.Await("A4 keeps its pitch", inTune)
	s.ChooseDefault("speakers")
	s.hearOn("speakers", "the desktop's new default", 69)
	s.Check(morendo.Stop(syscall.SIGTERM))

	s.Settings("audio = {output = 'PipeWire: " + interfaceName + "'}")
	morendo = s.headless("--buffer", "512")
	s.MIDI(0x90, 69, 100)
	s.hearOn("stage", "the chosen output", 69)
	s.told(morendo, "playing on PipeWire: "+interfaceName+", 44.1 kHz · 11.6 ms", 1) // one buffer, so through JACK
	unplug()
	s.hearOn("speakers", "the interface is unplugged", 69)
}

func TestAnOutputThatTakesNoSoundGivesWay(t *testing.T) {
	s, _, manager := onPipeWire(t)
	s.JACK(48000, 2048)
	_ = manager.Stop(syscall.SIGTERM)
	s.Settings("audio = {output = 'PipeWire: Laptop Speakers'}")
	s.told(s.headless(), "PipeWire: Laptop Speakers is not available: playing on JACK: system", 1)
	s.MIDI(0x90, 69, 100)
	s.hear("on the next output", 69)
}

func TestTheSoundReturnsToPipeWireFromAStandIn(t *testing.T) {
	s, server, _ := onPipeWire(t)
	morendo := s.headless("--buffer", "2048")
	s.MIDI(0x90, 69, 100)
	s.JACK(48000, 2048)
	_ = server.Stop(syscall.SIGTERM)
	s.told(morendo, "PipeWire is not available: playing on JACK: system", 1)
	s.PipeWire(48000)
	s.hearOn("speakers", "PipeWire is back", 69)
}

func TestAMonoOutputGetsBothSides(t *testing.T) {
	s := newStage(t, "jackd", "jack_rec")
	s.Start("jackd", "-d", "dummy", "-p", "2048", "-P", "1")
	s.Run("jack_wait", "-w")
	level := func(pan string) (amplitude float64) {
		morendo := s.headless("--set", "voice.pan="+pan)
		s.MIDI(0x90, 69, 100)
		s.Await("the note sounds", func() bool {
			s.Run("jack_rec", "-f", "mono.wav", "-d", "1", "-B", "262144", "Morendo:out_0", "Morendo:out_0")
			sound, _, _ := measure.ReadWAV(s.Path("mono.wav"))
			amplitude = sound.Between(0.5, 1).Peak()
			return slices.Equal(sound.Keys(0.004), []int{69})
		})
		s.Check(morendo.Stop(syscall.SIGTERM))
		return amplitude
	}
	if left, right := level("-1"), level("1"); math.Abs(measure.Decibels(left/right)) > 0.1 {
		t.Errorf("the left side has %v, and the right %v", left, right)
	}
}
