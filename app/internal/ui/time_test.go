package ui

import (
	"math"
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/tempo"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

func (r rig) awaitLabel(text string) {
	r.t.Helper()
	r.await("the window says "+text, func() bool {
		return slices.ContainsFunc(visible[*widgets.Label](r.window.Content()), func(l *widgets.Label) bool { return l.Text() == text })
	})
}

func TestTheTempoIsTypedTappedStoredAndSaysWhoIsInCharge(t *testing.T) {
	r := newRig(t)
	knobs := visible[*widgets.Knob](r.window.Content())
	knob := knobs[slices.IndexFunc(knobs, func(k *widgets.Knob) bool { return k.Name() == "Tempo" })]
	r.awaitLabel("Free")
	knob.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	r.enter("97,3")
	if r.awaitLabel("Set"); knob.Reading().Text != "97.3 BPM" || r.instrument.Tempo().BPM != 97.3 {
		t.Errorf("it shows %s for %v", knob.Reading().Text, r.instrument.Tempo())
	}
	if knob.TypedKey(&fyne.KeyEvent{Name: fyne.KeyUp}); r.instrument.Tempo().BPM != 98 {
		t.Errorf("a step up gives %v", r.instrument.Tempo())
	}
	r.await("the B key taps", func() bool {
		r.KeyDown('b')
		time.Sleep(200 * time.Millisecond)
		return r.instrument.Tempo().Source == tempo.Tapped
	})
	r.awaitLabel("Tapped")

	r.instrument.NewSet()
	r.tap("Set list")
	r.tap("Set tempo")
	r.enter("900")
	r.tap("Set tempo")
	r.enter("88 bpm")
	r.sheet.close()
	if r.awaitLabel("Scene"); r.state.Playing.Tempo != 88 || knob.Reading().Text != "88 BPM" {
		t.Errorf("the scene has %v, and the knob %s", r.state.Playing.Tempo, knob.Reading().Text)
	}

	clock, _ := r.controller.(interface{ ReceiveClock(midi.Message) })
	clock.ReceiveClock(midi.Message{Status: midi.Start})
	r.onFrame = append(r.onFrame, func() { clock.ReceiveClock(midi.Message{Status: midi.TimingClock}) })
	r.awaitLabel("Clock")
}

func TestTheKeyboardLightsALatchedArpeggiosSteps(t *testing.T) {
	r := newRig(t)
	r.set(paramtext.MustLookup("arp.mode"), 1)
	r.set(paramtext.MustLookup("arp.octaves"), 2)
	r.pages.Choose(slices.Index(pageNames, "Play"))
	r.tap("Latch")
	r.controller.Receive(synth.Event{Status: midi.NoteOn, Data1: 60, Data2: 100})
	r.controller.Receive(synth.Event{Status: midi.NoteOff, Data1: 60})
	lit := func(low, high widgets.KeyLight) func() bool {
		return func() bool { return r.keys.piano.Look().Lights[60] == low && r.keys.piano.Look().Lights[72] == high }
	}
	r.await("the upper step, over the dim chord", lit(widgets.Pedalled, widgets.Down))
	r.await("the lower step", lit(widgets.Down, widgets.Unlit))
	r.tap("Latch")
	r.await("it ends", lit(widgets.Unlit, widgets.Unlit))
}

func TestAClickOnTheProgressBarSeeks(t *testing.T) {
	r := newRig(t)
	r.dropFile("a4.mid", "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x01MTrk\x00\x00\x00\x0c\x00\x90\x45\x64\x78\x80\x45\x00\x00\xff\x2f\x00")
	r.await("the song plays", func() bool { return r.meters.SongPlaying })
	r.tap("Pause")
	bar := visible[*widgets.Progress](r.window.Content())[0]
	test.TapAt(bar, fyne.NewPos(bar.Size().Width*0.755, 5))
	r.awaitLabel("0:45 / 1:00")
	r.tap("Play")
	r.await("its held note sounds from there", func() bool { return r.meters.KeysDown[69] && math.Abs(r.meters.SongSeconds-50) < 5 })
	r.tap("Stop")
	r.awaitLabel("0:00 / 1:00")
}
