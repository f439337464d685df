// Package tempobox shows the tempo and where it comes from: with a knob in the editor, and in large letters on stage.
package tempobox

import (
	"math"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/timing"
	"morendo/app/internal/tempo"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

// sources has a word for each, and a hint that explains it.
var sources = map[tempo.Source]struct{ name, hint string }{
	tempo.Free:   {"Internal", "Morendo keeps the tempo by itself, until a scene, a MIDI file or a MIDI clock brings one."},
	tempo.Scene:  {"Scene", "The tempo is the scene's own, or else its song's or the set list's."},
	tempo.Song:   {"MIDI file", "The tempo follows the MIDI file."},
	tempo.Clock:  {"Clock", "The tempo follows MIDI clock. Settings can switch that off."},
	tempo.Typed:  {"Manual", "You have set the tempo. It holds until another song, a MIDI file or a clock brings its own."},
	tempo.Tapped: {"Tapped", "You have tapped the tempo. It holds until another song, a MIDI file or a clock brings its own."},
	tempo.Fixed:  {"Fixed", "The tempo is fixed by --tempo. Right-click the knob to let go of it."},
}

// Box is the editor's panel: the knob, the source and Tap.
type Box struct {
	messages *shell.Messages
	controls *controls.Group
	knob     *knob
	source   *widgets.Label
	shown    tempo.Setting
	content  fyne.CanvasObject
}

// New builds it.
func New(kit *controls.Kit, beat *timing.Tempo, work *editor.Editor, messages *shell.Messages) *Box {
	b := &Box{messages: messages, controls: kit.NewGroup(), knob: &knob{tempo: beat, editor: work}}
	k := b.knob
	k.Number = kit.Number(tempo.Info, 0.1, func() float64 { return beat.Now().BPM }, func(_ string, bpm float64) { beat.Set(tempo.Typed, bpm) })
	k.Knob = widgets.NewKnob(controls.LookOf(k.Info, theme.Neutral, false), k)
	k.Knob.OnHover = messages.Hint("The tempo of arpeggios and of all that is synced. Right-click to store it in the scene.")
	b.source = widgets.NewLabel("", theme.Amp).Styled(theme.SmallText, true).Aligned(fyne.TextAlignCenter)
	tap := b.controls.ActionButton(editor.Tap, "Tap")
	b.content = widgets.Row(0, widgets.Flex(k.Knob),
		widgets.Fixed(50, widgets.Column(2, widgets.Space(), widgets.Fixed(16, b.source), widgets.Fixed(theme.ControlHeight+4, tap), widgets.Space())))
	return b
}

// Content is the box.
func (b *Box) Content() fyne.CanvasObject { return b.content }

// Show brings it up to date.
func (b *Box) Show(now *snapshot.Snapshot) {
	if b.controls.Show(now); now.Tempo != b.shown {
		b.shown = now.Tempo
		b.knob.Show(now.Tempo.BPM)
		b.source.SetText(sources[now.Tempo.Source].name)
		b.source.OnHover = b.messages.Hint(sources[now.Tempo.Source].hint)
	}
}

// knob turns in whole beats a minute, and takes tenths from Shift or typing.
type knob struct {
	*controls.Number
	tempo  *timing.Tempo
	editor *editor.Editor
}

func (k *knob) MoveTo(position float64) { k.Set(math.Round(paramtext.NumberAt(k.Info, position))) }

func (k *knob) Step(clicks int, fine bool) {
	if fine {
		k.Number.Step(clicks, fine)
	} else {
		k.Set(math.Round(k.Get()) + float64(clicks))
	}
}

func (k *knob) Menu(at fyne.Position) {
	widgets.ShowMenu(k.Knob, at, []*fyne.MenuItem{
		{Label: "Store in this scene", Disabled: !k.editor.State().Listed, Action: k.storeInScene},
		{Label: "Follow MIDI file, clock or scene", Disabled: !k.tempo.Now().Source.Overrules(), Action: k.tempo.Release},
		fyne.NewMenuItem("Type a value", k.Type),
	})
}

// storeInScene cannot fail, as the menu offers it only in a set list.
func (k *knob) storeInScene() { _ = k.editor.SetSceneTempo(k.Tidy(k.Get())) }
