package graph

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"morendo/dsp"
	"morendo/dsp/synth"
	"morendo/internal/beat"
)

// model edits the settings that its graph shows.
type model struct {
	*Graph
	dsp.Settings
}

func (*model) Drag(bool)                {}
func (*model) Reset(string)             {}
func (*model) Explain(string, bool)     {}
func (*model) Name(field string) string { return field }
func (*model) ReadOut(string) string    { return "" }

func (m *model) Set(field string, value float64) {
	*map[string]*float64{
		"delay": &m.DelaySeconds, "attack": &m.AttackSeconds, "decay": &m.DecaySeconds, "sustain": &m.Sustain, "release": &m.ReleaseSeconds,
		"attack_bend": &m.AttackBend, "decay_bend": &m.DecayBend, "release_bend": &m.ReleaseBend,
	}[field] = value
	m.SetEnvelope(m.Settings, beat.Value{})
}

func newModel(t *testing.T, settings dsp.Settings) *model {
	t.Helper()
	test.NewTempApp(t)
	m := &model{Settings: settings}
	m.Graph = New(color.White, m)
	m.SetEnvelope(settings, beat.Value{})
	m.Resize(fyne.NewSize(800, 300))
	return m
}

func TestDrawnCurveIsTheCapacitors(t *testing.T) {
	m := newModel(t, dsp.Settings{AttackSeconds: 0.001, DecaySeconds: 1, Sustain: 0.5, ReleaseSeconds: 10, Curve: 1})
	picture := m.paint(800, 300)
	charge := func(ratio, progress float64) float64 { return (1 + ratio) * (1 - math.Pow(ratio/(1+ratio), progress)) }
	for progress := 0.1; progress < 1; progress += 0.1 {
		for stage, level := range map[dsp.Stage]float64{
			dsp.Attack: charge(0.3, progress), dsp.Decay: 1 - charge(1e-4, progress)/2, dsp.Release: 0.5 - charge(1e-4, progress)/2,
		} {
			s, _ := m.outline.find(stage)
			at := m.point(s.start+s.width*progress, level)
			if red, _, _, _ := picture.At(int(at.X), int(at.Y)).RGBA(); red < 0xE000 {
				t.Errorf("the line misses %s at %.1f", stage, progress)
			}
		}
	}
	if peak, _ := m.handleAt(slices.Index(handles[:], handle{stage: dsp.Attack})); peak.X < marginSide+30 {
		t.Errorf("a 1 ms attack beside a 10 s release ends at x = %v", peak.X)
	}
}

func TestASyncedLoopIsDrawnOnItsBeats(t *testing.T) {
	m := newModel(t, dsp.Settings{AttackSeconds: 1, DecaySeconds: 3, Sustain: 0.2, ReleaseSeconds: 1, Mode: dsp.ModeLoop})
	m.SetEnvelope(m.Settings, beat.Value{Name: "1/8d", Beats: 0.75})
	turns, _ := m.outline.find(dsp.Sustain)
	var levels []float64
	for _, units := range m.beatLines {
		levels = append(levels, turns.level((units-turns.start)/turns.width))
	}
	// The beats fall at 0, 1/3 and 2/3 of a turn, whose first quarter rises.
	want := []float64{0.2, 1 - 0.8/9, 1 - 0.8*5/9, 0.2, 1 - 0.8/9}
	if _, share := m.caption(dsp.Attack); !slices.EqualFunc(levels, want, func(a, b float64) bool { return math.Abs(a-b) < 0.01 }) || share != "25%" {
		t.Errorf("levels %.2f at the beats, want %.2f; %q", levels, want, share)
	}
}

func TestHandlesStayUnderThePointer(t *testing.T) {
	for _, law := range []dsp.Law{dsp.LawAnalog, dsp.LawPower} {
		for h, by := range map[handle]fyne.Delta{
			{stage: dsp.Delay}: {DX: 10}, {stage: dsp.Attack}: {DX: 12}, {stage: dsp.Decay}: {DX: -9, DY: 7}, {stage: dsp.Sustain}: {DY: -5}, {stage: dsp.Release}: {DX: 10},
			{dsp.Attack, true}: {DY: 10}, {dsp.Decay, true}: {DY: -6}, {dsp.Release, true}: {DY: -12},
		} {
			settings := dsp.DefaultSettings()
			settings.Law, settings.Sustain = law, 0.5
			m, index := newModel(t, settings), slices.Index(handles[:], h)
			pointer, _ := m.handleAt(index)
			for range 4 {
				pointer = pointer.Add(by)
				m.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: pointer}, Dragged: by})
			}
			if at, _ := m.handleAt(index); math.Hypot(float64(at.X-pointer.X), float64(at.Y-pointer.Y)) > 1 {
				t.Errorf("law %d: %s is at %v, and the pointer at %v", law, h.field(), at, pointer)
			}
		}
	}
}

func TestADotEntersSustainAtItsStartWhateverItsNotesTimes(t *testing.T) {
	m := newModel(t, dsp.DefaultSettings())
	show := func(seconds float64, now dsp.Snapshot) float32 {
		m.SetVoices([]synth.Voice{{Key: 60, Seconds: seconds, Amp: now}}, func(v *synth.Voice) dsp.Snapshot { return v.Amp })
		return m.dots[0].Position().X
	}
	for _, decayEnds := range []float64{3, 0.02} {
		end := show(decayEnds, dsp.Snapshot{Stage: dsp.Decay, Progress: 1})
		start, later := show(decayEnds+0.01, dsp.Snapshot{Stage: dsp.Sustain}), show(decayEnds+0.08, dsp.Snapshot{Stage: dsp.Sustain})
		if start != end || later <= start {
			t.Errorf("after %v s it goes from %v to %v, and on to %v", decayEnds, end, start, later)
		}
	}
}

func TestEveryVoiceIsADotOrCountedInOne(t *testing.T) {
	m := newModel(t, dsp.DefaultSettings())
	for _, c := range []struct {
		progress []float64
		want     []string
	}{
		{[]float64{0.1, 0.5, 0.9}, []string{"", "", ""}},
		{[]float64{0.5, 0.9, 0.501, 0.502}, []string{"3", ""}},
		{make([]float64, synth.MaxVoices), []string{strconv.Itoa(synth.MaxVoices)}},
		{nil, nil},
	} {
		var voices []synth.Voice
		for _, progress := range c.progress {
			voices = append(voices, synth.Voice{Amp: dsp.Snapshot{Stage: dsp.Decay, Progress: progress}})
		}
		m.SetVoices(voices, func(v *synth.Voice) dsp.Snapshot { return v.Amp })
		var got []string
		for i, dot := range m.dots {
			if dot.Visible() || m.numbers[i].Text != "" {
				got = append(got, m.numbers[i].Text)
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("voices at %v have the dots %q, want %q", c.progress, got, c.want)
		}
	}
}
