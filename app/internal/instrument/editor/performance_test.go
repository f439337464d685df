package editor

import (
	"fmt"
	"math"
	"testing"

	"morendo/app/internal/automation"
	"morendo/app/internal/format/setlist"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// band is a set list of a scene of three parts and one of two, with a controller to play it from.
type band struct {
	desk
	*Editor
	parts []synth.Part
}

func newBand(t *testing.T, mappings ...Mapping) *band {
	t.Helper()
	work, err := setlist.Parse([]byte("format = 2\nscene = [{part = [{}, {level = -3}, {level = -6}]}, {part = [{}, {}]}]"), nil)
	if err != nil {
		t.Fatal(err)
	}
	b := new(band)
	b.Editor = New(work, work.List, func(heard Heard) { b.parts = append(b.parts[:0], heard.Parts...) })
	b.Controls = NewControls(b.Editor, mappings, func(Remap) {})
	return b
}

// want checks the levels that the engine has been given. A muted part has an m.
func (b *band) want(t *testing.T, what, want string) {
	t.Helper()
	got := ""
	for _, part := range b.parts {
		got += fmt.Sprint(part.LevelDB, map[bool]string{true: "m"}[part.Muted], " ")
	}
	if got != want+" " {
		t.Errorf("%s: the levels are %s, want %s", what, got, want)
	}
}

func fader(controller uint16, part int, mode Mode) Mapping {
	return Mapping{Address: Address{Controller: controller}, Target: Fader(part), Mode: mode}
}

func TestATiedMappingKeepsToItsPartAndAnUntiedOneFollowsTheSelection(t *testing.T) {
	b := newBand(t, fader(22, 3, Absolute), fader(21, 0, Absolute), Mapping{Address: Address{Controller: 80}, Target: Target{Action: Mute, Part: 2}})
	b.SelectPart(1)
	b.StepScene(1)
	if !b.send(1, 22, 0) {
		t.Error("the fader of a part that is not there has reached the engine")
	}
	b.want(t, "with no third part", "0 0")
	b.StepScene(-1)
	b.send(1, 22, 0, 21, 127, 80, 127)
	if b.want(t, "back in the first scene, which has kept its selection", "0 12m -120"); b.fired != nil {
		t.Errorf("%v was left to do", b.fired)
	}
}

func TestAFaderHasAMixingDesksScale(t *testing.T) {
	b := newBand(t, fader(22, 1, Absolute))
	for value := uint8(16); value < 128; value++ {
		b.send(1, 22, value)
		travel := (1 + midi.Bipolar(int(value), midi.Centre)) / 2
		foot := math.Pow(10, -132.0/80)
		if want := 12 + 80*math.Log10(foot+(1-foot)*travel); math.Abs(b.parts[0].LevelDB-want) > 0.051 {
			t.Fatalf("at %d it gives %v dB, want %.2f", value, b.parts[0].LevelDB, want)
		}
	}
}

func TestMovesOnStageLastUntilTheSceneIsLeftAndCanBeKept(t *testing.T) {
	b := newBand(t)
	b.Perform(true)
	b.SetPartValue("", 2, automation.Level, -20)
	b.ToggleMute(3)
	b.Set(release, 2)
	b.SelectPart(2)
	b.SelectScene(0)
	if b.want(t, "on stage", "0 -20 -6m"); b.parts[0].Patch.Get(release) != 2 || b.Unsaved() || b.State().Playing.Parts[1].LevelDB != -20 {
		t.Errorf("the release is %v, and unsaved is %v", b.parts[0].Patch.Get(release), b.Unsaved())
	}
	b.StepScene(1)
	b.SetPartValue("", 1, automation.Level, 5)
	b.StepScene(-1)
	if b.want(t, "the scene returns as it was prepared", "0 -3 -6"); b.parts[0].Patch.Get(release) == 2 {
		t.Error("the knob has stayed")
	}
	b.SetPartValue("", 1, automation.Level, -1)
	b.Perform(false)
	if b.want(t, "off stage, before the answer", "-1 -3 -6"); b.State().MovedScenes != 2 || b.Unsaved() {
		t.Errorf("%d scenes are on offer", b.State().MovedScenes)
	}
	b.KeepMoves()
	b.want(t, "the first scene's last performance is kept", "-1 -3 -6")
	b.StepScene(1)
	if b.want(t, "and the second's", "5 0"); !b.Unsaved() || b.State().MovedScenes != 0 {
		t.Error("they are no edits")
	}
	b.Undo()
	if b.Undo(); b.Unsaved() {
		t.Error("one undo has not taken them all back")
	}
}

func TestAnEditOffStageStaysWhenTheMovesAreDropped(t *testing.T) {
	b := newBand(t)
	b.Perform(true)
	for part := 1; part <= 3; part++ {
		b.SetPartValue("", part, automation.Level, -30)
	}
	b.Perform(false)
	b.SetPartValue("", 2, automation.Level, -10)
	b.want(t, "with the offer open", "-30 -10 -30")
	b.DropMoves()
	b.want(t, "dropped", "0 -10 -6")
}

func TestLoadingThePreparedSoundTakesItsMovesBack(t *testing.T) {
	b := newBand(t)
	prepared := b.State().Sound
	b.Perform(true)
	b.Set(release, 2)
	b.Perform(false)
	if b.Load(prepared); b.parts[0].Patch != prepared.Patch || b.Unsaved() {
		t.Errorf("the release is %v", b.parts[0].Patch.Get(release))
	}
}

func TestAFaderShowsWhereItIsUntilItPicksUp(t *testing.T) {
	b := newBand(t, fader(22, 2, PickUp))
	away := func() (positions []float64) {
		for _, hardware := range b.AppendHardware(nil) {
			positions = append(positions, math.Round(100*hardware.Position))
		}
		return positions
	}
	unheard := away()
	b.send(1, 22, 64)
	b.want(t, "short of the value", "0 -3 -6")
	short := away()
	b.send(1, 22, 127)
	b.want(t, "past it", "0 12 -6")
	holding := away()
	if b.StepScene(1); fmt.Sprint(unheard, short, holding, away()) != "[] [50] [] [100]" {
		t.Errorf("it shows at %v, %v, %v, and in the next scene %v", unheard, short, holding, away())
	}
}

func TestARowOfFadersIsLearnedInTheOrderThatTheyMove(t *testing.T) {
	for name, c := range map[string]struct {
		moves [][2]uint8 // channels and controllers
		want  string
	}{
		"each its own number, and one goes on moving": {[][2]uint8{{1, 77}, {1, 77}, {1, 78}, {1, 77}, {1, 64}, {1, 14}}, "CC 77 1; CC 78 2; CC 14 3; "},
		"each its own channel":                        {[][2]uint8{{1, 7}, {2, 7}, {1, 7}, {3, 7}}, "CC 7 on channel 1 1; CC 7 on channel 2 2; CC 7 on channel 3 3; "},
		"with low bytes, after and before":            {[][2]uint8{{1, 20}, {1, 52}, {1, 53}, {1, 21}, {1, 53}}, "CC 20 1; CC 21 2; "},
		"a ninth":                                     {[][2]uint8{{1, 11}, {1, 12}, {1, 13}, {1, 14}, {1, 15}, {1, 16}, {1, 17}, {1, 18}, {1, 19}}, "CC 11 1; CC 12 2; CC 13 3; CC 14 4; CC 15 5; CC 16 6; CC 17 7; CC 18 8; "},
	} {
		b, got := newBand(t), ""
		b.LearnRow()
		for i, move := range c.moves {
			b.send(move[0], move[1], uint8(127*(i%2)))
		}
		for _, m := range b.Mappings() {
			if got += fmt.Sprint(m.Name(), " ", m.Part, "; "); m.Param != "part.level" || m.Mode != PickUp {
				t.Errorf("%s: %+v", name, m)
			}
		}
		if b.want(t, name, "0 -3 -6"); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestAnotherPresetLeavesAPartsFaderWhereItWasMoved(t *testing.T) {
	b := newBand(t)
	b.Perform(true)
	b.SetPartValue("", 1, automation.Level, -40)
	b.Perform(false)
	b.Choose(sound("Piano"))
	b.want(t, "with the new sound", "-40 -3 -6")
	b.DropMoves()
	b.want(t, "dropped", "0 -3 -6")
}
