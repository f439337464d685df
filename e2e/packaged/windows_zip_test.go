//go:build linux && packaged

package packaged

import (
	"debug/pe"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"morendo/internal/testkit/measure"
	"morendo/internal/testkit/rig"
)

func (s stage) unzip(folder string) (program string) {
	s.Run("unzip", s.inCheckout("dist/morendo-"+s.version+"-windows-amd64.zip"), "-d", folder)
	return filepath.Join(folder, "morendo.exe")
}

func TestTheWindowsZipHasAGraphicalProgramWithItsIconVersionAndNotices(t *testing.T) {
	s := newStage(t)
	program := s.unzip(s.Folder)
	s.wantNoticesIn(s.Folder)
	file, err := pe.NewFile(strings.NewReader(s.read(program)))
	s.Check(err)
	if header, ok := file.OptionalHeader.(*pe.OptionalHeader64); !ok || header.Subsystem != pe.IMAGE_SUBSYSTEM_WINDOWS_GUI {
		t.Error("it would open a console")
	}
	icons := s.Run("wrestool", "--extract", "--type=group_icon", "--output=found.ico", program) + s.Run("icotool", "--list", "found.ico")
	if !strings.Contains(icons, "--width=16 ") || !strings.Contains(icons, "--width=256 ") {
		t.Errorf("its icons are:\n%s", icons)
	}
	if resources := s.Run("x86_64-w64-mingw32-windres", program); !strings.Contains(resources, fmt.Sprintf(`"ProductVersion", %q`, s.version)) {
		t.Errorf("it lacks the version %s", s.version)
	}
}

func TestTheWindowsProgramPlaysAndKeepsAPreset(t *testing.T) {
	const name, a4, e5 = "Рояль", 69, 76
	s := newStage(t)
	s.PulseAudio(48000)
	s.Display(1)
	s.Run("setxkbmap", "us,ru") // xdotool would lend a key to each missing letter, and Wine can miss that
	s.Wine()
	program := s.unzip(s.DriveC("Синтезатор 合成器"))
	sine := []string{"--set", "osc1.wave=sine", "--set", "amp.release=50ms"}

	morendo := s.WineWindow(program, sine...)
	s.Await("A4 is within a cent", func() bool { // a dropout spoils the count of cycles
		key := s.playA4("a sine", a4).Key()
		t.Logf("A4 sounds at %.3f Hz", measure.Hz(key))
		return math.Abs(key-a4) < 0.01
	})
	const stalls = 3
	s.Do("keydown h")
	for range stalls {
		time.Sleep(1500 * time.Millisecond)
		audio := s.WineAudioProcess()
		s.Check(syscall.Kill(audio, syscall.SIGSTOP))
		time.Sleep(150 * time.Millisecond)
		s.Check(syscall.Kill(audio, syscall.SIGCONT))
	}
	time.Sleep(time.Second)
	s.Do("keyup h")
	dropouts := s.quit(morendo)
	if t.Logf("%d stalls gave %d dropouts", stalls, dropouts); dropouts < stalls {
		t.Error("WASAPI's gaps are not counted")
	}

	morendo = s.WineWindow(program, append(sine, "--set", "osc2.wave=sine", "--set", "osc2.level=1", "--set", "osc2.semitones=7", "--set", "osc2.cents=0")...)
	s.Do("key ctrl+shift+s")
	s.enter(name)
	var saved []string
	s.Await("the preset is saved", func() bool {
		saved, _ = filepath.Glob(s.DriveC("users/*/AppData/Roaming/morendo/presets", strings.ToLower(name)+".morendo"))
		return saved != nil
	})
	s.quit(morendo)

	morendo = s.WineWindow(program, append(sine, "--preset", "Init")...)
	s.playA4("another sound", a4)
	s.Do("key ctrl+f")
	s.enter(name)
	s.playA4("the preset is found by its name", a4, e5)

	s.Do("key ctrl+z")
	s.playA4("that is undone", a4)
	s.Do("key ctrl+o")
	s.AwaitWindow("Open a file")
	s.enter(`C:` + strings.ReplaceAll(strings.TrimPrefix(saved[0], s.DriveC()), "/", `\`))
	s.AwaitWindow("Morendo")
	s.playA4("its file is opened in Windows' dialog", a4, e5)
	s.quit(morendo)
}

func (s stage) enter(text string) {
	s.Run("xdotool", "type", "--delay", "100", text)
	s.Do("key Return")
}

// playA4 holds that key until just these sound in the sink.
func (s stage) playA4(why string, keys ...int) (sound measure.Signal) {
	s.Await(fmt.Sprint(why, ": keys ", keys, " sound"), func() bool {
		s.Do("keydown h")
		defer s.Do("keyup h")
		sound = s.CapturePulse()
		return sound.Seconds() > 0.5 && slices.Equal(sound.Keys(0.004), keys)
	})
	return sound
}

var ownWords = regexp.MustCompile(`^morendo: playing on Windows WASAPI: .*\n(morendo: .*\n)*(\d+) dropouts in [\d.]+ s\n$`)

// quit checks that no library has printed. With no MIDI input, RtMidi would.
func (s stage) quit(morendo *rig.Process) (dropouts int) {
	s.t.Helper()
	s.Do("key ctrl+q")
	err := morendo.WineWait()
	said := ownWords.FindStringSubmatch(morendo.Output())
	if err != nil || said == nil {
		s.t.Fatalf("%v, and the terminal got:\n%s", err, morendo.Output())
	}
	dropouts, _ = strconv.Atoi(said[2])
	return dropouts
}
