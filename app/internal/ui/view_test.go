package ui

import (
	"fmt"
	"go/parser"
	"go/token"
	"image"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/tempo"
	"morendo/app/internal/ui/panels/setup"
	"morendo/app/internal/ui/uitest"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/internal/testkit/measure"
)

func TestEveryParameterCanBeReached(t *testing.T) {
	r, seen := newRig(t), map[fyne.CanvasObject]bool{}
	r.Tap("More")
	for _, tabs := range uitest.Visible[*widgets.Switch](r.Window.Content()) {
		for page := range tabs.Names {
			tabs.Choose(page)
			for _, control := range uitest.Visible[fyne.Widget](r.Window.Content()) {
				seen[control] = control.Size().Width >= 50 && control.Size().Height >= 18
			}
		}
	}
	for _, param := range synth.Params() {
		if !seen[r.view.kit.Of(param)] {
			t.Errorf("%s has no control in view", param.Info().ID)
		}
	}
}

func TestPresetLifeCycle(t *testing.T) {
	r := newRig(t)
	r.Tap("Init")
	r.Enter("slow str")
	r.Want("amp.release", "1.40 s")
	r.Set("amp.release", 3)
	r.Tap("Slow Strings" + words.EditedMark)
	r.Tap("Save")
	r.Enter("My Strings")
	r.Tap("My Strings")
	r.Tap("Rename")
	r.Enter("../Ours")
	r.Tap("Delete")
	r.Shelf.Step(1)

	r.Frame()
	uitest.Visible[*widgets.Entry](r.sheet())[0].SetText("")
	r.Tap("All presets")
	r.Choose("Deleted, unsaved")
	r.list().TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	r.Tap("Restore")
	r.Want("amp.release", "3.00 s")
	if items := r.list().Items(); !slices.Equal(items, []widgets.Item{{Number: "35", Name: "../Ours", Detail: "Strings · yours", Chosen: true}}) {
		t.Errorf("the browser lists %v", items)
	}
}

func TestADroppedMIDIFilePlaysAndExportsWithTheDroppedPatch(t *testing.T) {
	r := newRig(t)
	r.dropFile("sine.morendo", "format = 1\n[osc1]\nwave = 'sine'")
	r.Await("the patch opens", func() bool { return r.Editor.State().Sound.Name == "sine" })
	r.dropFile("a4.mid", "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x01MTrk\x00\x00\x00\x0c\x00\x90\x45\x64\x7f\x80\x45\x00\x00\xff\x2f\x00")
	r.Await("the file plays", func() bool { return math.Abs(r.Listen().Key()-69) < 0.01 })
	r.Await("its key is lit", func() bool { return r.piano().Look().Lights[69] == widgets.Down })
	r.Tap("Stop")
	r.Await("silence", func() bool { return !r.now().Meters.Sounding })

	r.choose(func() { r.Tap("Export") })
	r.Enter("out")
	r.Await("it is written", func() bool { return strings.HasPrefix(r.message(), "Exported to") })
	if sound, _, err := measure.ReadWAV(filepath.Join(r.Folder, "out.wav")); err != nil || math.Abs(sound.Between(1, 2).Key()-69) > 0.01 || sound.Seconds() < 63.5 {
		t.Errorf("%v s, %v", sound.Seconds(), err)
	}
}

func TestKeysShowPedalsAndGapsInTheTuning(t *testing.T) {
	r := newRig(t)
	r.dropFile("gaps.kbm", "2\n0\n127\n60\n60\n261.6\n2\n0\nx\n")
	r.Tap("Hold")
	r.keys.Down('a')
	r.keys.Up('a')
	r.keys.Down('s')
	r.Await("the lights", func() bool {
		lights := r.piano().Look().Lights
		return slices.Equal(lights[60:63], []widgets.KeyLight{widgets.Pedalled, widgets.Unmapped, widgets.Down})
	})
	r.keys.Down(Escape)
	r.Await("Panic silences and unlatches", func() bool { return !r.now().Meters.Sounding && !r.Button("Hold").Lit() })
}

func TestSettingsActAtOnce(t *testing.T) {
	r := newRig(t)
	r.System.Plug("other", 22050)
	r.Output.Choose("Test: other")
	r.Await("the status bar names the device", func() bool { return r.Says("Test: other · 22.05 kHz") })
	if !r.Says("Latency 17.1 ms") { // 0.5 in transit, a buffer of 11.6, and the device's 5
		t.Error("the latency is wrong")
	}
	r.openSettings(setup.MIDI)
	r.Tap("10")
	r.Tap("MPE by default")
	if m := r.Settings.State().MIDI; m.Channels.Has(9) || !m.Channels.Has(8) || !m.DefaultMPE {
		t.Errorf("settings %+v", m)
	}
}

func TestChipsShowWhatNoKnobDoesAndUndoIt(t *testing.T) {
	r := newRig(t)
	r.dropFile("fifths.scl", "Fifths\n1\n700.0\n")
	r.view.messages.Report(r.Settings.Change(func(s *store.Settings) { s.MIDI.Channels, s.Tuning.A4Hz = 0xFDFF, 442 }))
	r.Send([3]uint8{0xB0, 7, 0}, [3]uint8{0x90, 60, 100})
	r.AwaitChips("Tuning fifths, A4 442 Hz", "Channel 10 off", "Volume 0%")
	for _, text := range r.Chips() {
		r.Tap(text)
	}
	r.AwaitChips()
	r.Await("the note is heard", func() bool { return r.now().Meters.Peaks[0] > 0.01 })
	if r.Settings.State().KeyTuning[69] != 440 || !r.Settings.State().MIDI.Channels.Has(9) {
		t.Errorf("settings %+v", r.Settings.State())
	}
	r.openSettings(setup.Tuning)
	r.Tap("Bring back the last tuning")
	r.AwaitChips("Tuning fifths, A4 442 Hz")
}

func TestAKnobShowsItsOffsetAndMPEIsOffered(t *testing.T) {
	r := newRig(t)
	r.Await("the offer", func() bool {
		r.Send([3]uint8{0xB1, 74, 0}, [3]uint8{0x91, 60, 100})
		return slices.Equal(r.Chips(), []string{"Knob offsets", "Turn MPE on?"})
	})
	if reading := r.Knob("filter.cutoff").Reading(); reading.Text != "250 Hz" || math.Abs(reading.Offset+4/math.Log2(1000)) > 1e-9 || r.Editor.State().CanUndo {
		t.Errorf("the cutoff shows %+v", reading)
	}
	r.Tap("Turn MPE on?")
	r.AwaitChips()
	if r.Want("filter.cutoff", "4 kHz"); fmt.Sprint(r.Settings.State().MIDI.MPE) != "{false map[keys:true]}" {
		t.Errorf("MPE is %+v", r.Settings.State().MIDI.MPE)
	}
}

func TestTheTempoIsTypedTappedStoredAndSaysWhoIsInCharge(t *testing.T) {
	r := newRig(t)
	knobs := uitest.Visible[*widgets.Knob](r.Window.Content())
	knob := knobs[slices.IndexFunc(knobs, func(k *widgets.Knob) bool { return k.Name() == "Tempo" })]
	r.AwaitLabel("Internal")
	knob.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	r.Enter("97,3")
	if r.AwaitLabel("Manual"); knob.Reading().Text != "97.3 BPM" || r.Tempo.Now().BPM != 97.3 {
		t.Errorf("it shows %s for %v", knob.Reading().Text, r.Tempo.Now())
	}
	if knob.TypedKey(&fyne.KeyEvent{Name: fyne.KeyUp}); r.Tempo.Now().BPM != 98 {
		t.Errorf("a step up gives %v", r.Tempo.Now())
	}
	r.Await("the B key taps", func() bool {
		r.keys.Down('b')
		time.Sleep(200 * time.Millisecond)
		return r.Tempo.Now().Source == tempo.Tapped
	})
	r.AwaitLabel("Tapped")

	r.Sets.Start()
	r.Tap("Set list")
	inherited := "(" + paramtext.FormatNumber(tempo.Info, r.now().List.Tempo) + ")"
	r.Tap(inherited)
	r.Enter("900")
	r.Tap(inherited)
	r.Enter("88 bpm")
	r.view.sheets.Close()
	r.Await("the knob follows", func() bool { return knob.Reading().Text == "88 BPM" })
	if r.AwaitLabel("Scene"); r.now().Playing.Tempo != 88 {
		t.Errorf("the scene has %v", r.now().Playing.Tempo)
	}

	clock, _ := r.Controller.(interface{ ReceiveClock(midi.Message) })
	clock.ReceiveClock(midi.Message{Status: midi.Start})
	r.Await("the window says Clock", func() bool {
		clock.ReceiveClock(midi.Message{Status: midi.TimingClock})
		return r.Says("Clock")
	})
}

func TestTheKeyboardLightsALatchedArpeggiosSteps(t *testing.T) {
	r := newRig(t)
	r.Set("arp.mode", 1)
	r.Set("arp.octaves", 2)
	r.view.book.TurnTo("Play")
	r.Tap("Latch")
	r.Controller.Receive(synth.Event{Status: midi.NoteOn, Data1: 60, Data2: 100})
	r.Controller.Receive(synth.Event{Status: midi.NoteOff, Data1: 60})
	lit := func(low, high widgets.KeyLight) func() bool {
		return func() bool { return r.piano().Look().Lights[60] == low && r.piano().Look().Lights[72] == high }
	}
	r.Await("the upper step, over the dim chord", lit(widgets.Pedalled, widgets.Down))
	r.Await("the lower step", lit(widgets.Down, widgets.Unlit))
	r.Tap("Latch")
	r.Await("it ends", lit(widgets.Unlit, widgets.Unlit))
}

func TestMenusOfferOnlyWhatCanBeDoneAndShowTheirKeys(t *testing.T) {
	r := newRig(t)
	for _, hasFile := range []bool{false, true} {
		for _, label := range []string{"Play or Pause", "Stop", "Loop", "Export", "Close"} {
			if r.menuItem("MIDI File", label).Disabled == hasFile {
				t.Errorf("%s is wrong with a file: %v", label, hasFile)
			}
		}
		if r.menuItem("MIDI File", "Open").Disabled || !r.menuItem("Edit", "Undo").Disabled {
			t.Error("Open or Undo is wrong")
		}
		r.menuItem("MIDI File", "Play the Demo").Action()
	}
	item := r.menuItem("File", "Save Preset As")
	if _, faint := item.Shortcut.(fyne.KeyboardShortcut); runtime.GOOS != "darwin" && (faint || !strings.Contains(item.Label, "Ctrl+Shift+S")) {
		t.Errorf("%q", item.Label)
	}
}

func TestSavedGoesWithAnUndoAndOtherNewsStays(t *testing.T) {
	r := newRig(t)
	r.Tap("Save")
	r.Enter("Mine")
	for _, outdate := range []func(){func() { r.Tap("Undo") }, func() { r.Set("amp.decay", 2) }} {
		r.Set("amp.release", 1+r.Editor.Value(paramtext.MustLookup("amp.release")))
		if r.Tap("Save"); r.message() != "Saved Mine" {
			t.Fatalf("after Save it says %q", r.message())
		}
		outdate()
		if r.Frame(); r.message() != "" {
			t.Errorf("it still says %q", r.message())
		}
	}
	r.Controls.Learn(editor.Knob(paramtext.MustLookup("master.volume")))
	for value := range uint8(3) {
		r.Send([3]uint8{0xB0, 22, value})
		r.Frame()
	}
	if !strings.HasSuffix(r.message(), "now turns Volume.") {
		t.Errorf("while the fader moves it says %q", r.message())
	}
}

func TestTypingInTheBrowserSearchesAndLeavesNoChip(t *testing.T) {
	r := newRig(t)
	r.Tap("Init")
	if r.keys.Down('p') {
		t.Error("a letter plays")
	}
	r.Enter("piano")
	if !strings.Contains(r.now().Sound.Name, "Piano") || !r.keys.Down('a') {
		t.Errorf("%s is loaded, or does not play", r.now().Sound.Name)
	}
	r.keys.Down(Escape)
	if r.Await("the chips are up to date", r.slow); r.Chips() != nil || r.Shelf.Filter().Words != "" || r.view.sheets.IsOpen() {
		t.Errorf("the chips are %q, and the filter %+v", r.Chips(), r.Shelf.Filter())
	}
}

func TestAGestureIsShownBeforeTheNextFrameIsDue(t *testing.T) {
	r := newRig(t)
	r.Frame()
	before := r.now().Time
	if r.view.CatchUp(before.Add(time.Millisecond)); r.now().Time != before {
		t.Error("a frame has run with nothing to show")
	}
	r.Knob("amp.sustain").TypedKey(&fyne.KeyEvent{Name: fyne.KeyUp})
	test.Tap(uitest.Visible[*widgets.Button](r.Window.Content())[1])
	if r.view.CatchUp(before); r.Knob("amp.sustain").Reading().Text != "71%" || len(r.list().Items()) == 0 {
		t.Error("the knob or the browser is out of date")
	}
}

// A panel can be read and tested by itself only while this holds.
func TestNoPanelImportsAnotherOrTheWholeInstrument(t *testing.T) {
	sources, _ := filepath.Glob(filepath.Join("panels", "*", "*.go"))
	for _, path := range sources {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range file.Imports {
			if name := strings.Trim(imported.Path.Value, `"`); strings.Contains(name, "/ui/panels/") || strings.HasSuffix(name, "/ui") || strings.HasSuffix(name, "/instrument") {
				t.Errorf("%s imports %s", path, name)
			}
		}
	}
	if len(sources) == 0 {
		t.Error("there are no panels")
	}
}

func TestSilenceChangesNothing(t *testing.T) {
	r := newRig(t)
	r.keys.Down('a')
	r.Await("sound", func() bool { return r.now().Meters.VoiceCount == 1 })
	r.keys.Up('a')
	r.Await("silence", func() bool { return !r.now().Meters.Sounding && r.now().Meters.Peaks == [2]float32{} && r.now().Slow })
	_ = r.Close() // its goroutines would be counted too
	r.Await("the last frame", r.slow)
	picture := func() []uint8 { captured, _ := r.Window.Canvas().Capture().(*image.NRGBA); return captured.Pix }
	before := picture()
	// Any refresh or new text allocates.
	if allocations := testing.AllocsPerRun(5, func() {
		for range time.Second / uitest.FramePeriod {
			r.Frame()
		}
	}); allocations != 0 || !slices.Equal(before, picture()) {
		t.Errorf("%v allocations in a second of frames", allocations)
	}
}

// BenchmarkFrame is Morendo's own work for a frame of 64 moving voices. Fyne's painting comes on top.
func BenchmarkFrame(b *testing.B) {
	r := newRig(b)
	r.Set("amp.mode", 2)
	keys := r.Merger.Keyboard()
	for key := range uint8(64) {
		keys.Receive(synth.Event{Status: midi.NoteOn, Data1: 30 + key, Data2: 100})
	}
	r.Await("64 voices", func() bool { return r.now().Meters.VoiceCount == 64 })
	b.ReportAllocs()
	for frame := 0; b.Loop(); frame++ {
		now := r.now()
		for i := range now.Voices {
			now.Voices[i].Amp.Progress = float64((frame+i)%50) / 50
		}
		now.Time, now.Slow = now.Time.Add(uitest.FramePeriod), false
		for _, p := range r.view.panels {
			p.Show(now)
		}
	}
}
