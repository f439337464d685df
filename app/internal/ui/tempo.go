package ui

import (
	"cmp"
	"math"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/tempo"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

var tempoSources = map[tempo.Source]struct{ name, hint string }{
	tempo.Free:   {"Free", "Nothing is in charge of the tempo, so the last one carries on."},
	tempo.Scene:  {"Scene", "The tempo is the scene's."},
	tempo.Song:   {"Song", "The tempo follows the song."},
	tempo.Clock:  {"Clock", "The tempo follows MIDI clock. Settings can switch that off."},
	tempo.Typed:  {"Set", "You have set the tempo. It holds until a scene, a song or a clock brings its own."},
	tempo.Tapped: {"Tapped", "You have tapped the tempo. It holds until a scene, a song or a clock brings its own."},
	tempo.Fixed:  {"Fixed", "The tempo is fixed by --tempo. Right-click the knob to let go of it."},
}

// tempoKnob turns in whole beats a minute, and takes tenths from Shift or typing.
type tempoKnob struct{ *number }

func (k tempoKnob) MoveTo(position float64) {
	k.put("", math.Round(paramtext.NumberAt(k.Info, position)))
}

func (k tempoKnob) Step(clicks int, fine bool) {
	if fine {
		k.number.Step(clicks, fine)
	} else {
		k.put("", math.Round(k.get())+float64(clicks))
	}
}

func (k tempoKnob) Menu(at fyne.Position) {
	v := k.view
	widgets.ShowMenu(k.knob, at, []*fyne.MenuItem{
		{Label: "Store in this scene", Disabled: !v.state.Listed, Action: func() { v.setSceneTempo(k.tidy(k.get())) }},
		{Label: "Follow song, clock or scene", Disabled: !v.instrument.Tempo().Source.Overrules(), Action: v.instrument.ReleaseTempo},
		fyne.NewMenuItem("Type a value", k.Type),
	})
}

func (v *View) setSceneTempo(bpm float64) {
	v.instrument.Editor.EditScene("", func(scene *setlist.Scene, _ *setlist.Part) { scene.Tempo = bpm })
	v.showEdits()
}

// followTempo shows each new one, as often as other read-outs change.
func (v *View) followTempo(show func(now tempo.Setting)) {
	var shown tempo.Setting
	v.onFrame = append(v.onFrame, func() {
		if now := v.instrument.Tempo(); now != shown && (v.slowFrame() || now.Source.Overrules()) {
			shown = now
			show(now)
		}
	})
}

func (v *View) tapButton() *widgets.Button {
	return v.learnable(editor.Tap, "Tap the tempo, here or on the B key.", widgets.NewButton("Tap", nil))
}

func (v *View) tempoControls() fyne.CanvasObject {
	k := tempoKnob{&number{
		view: v, Info: tempo.Info, grain: 0.1, get: func() float64 { return v.instrument.Tempo().BPM },
		set: func(_ string, bpm float64) { v.instrument.SetTempo(tempo.Typed, bpm) },
	}}
	k.knob = widgets.NewKnob(lookOf(k.Info, theme.Neutral, false), k)
	k.knob.OnHover = v.hint("The tempo of arpeggios and of all that is synced. Right-click to store it in the scene.")
	source := widgets.NewLabel("", theme.Amp).Styled(theme.SmallText, true).Aligned(fyne.TextAlignCenter)
	v.followTempo(func(now tempo.Setting) {
		k.show()
		source.SetText(tempoSources[now.Source].name)
		source.OnHover = v.hint(tempoSources[now.Source].hint)
	})
	return widgets.Row(0, widgets.Flex(k.knob),
		widgets.Fixed(46, widgets.Column(2, widgets.Space(), widgets.Fixed(16, source), widgets.Fixed(theme.ControlHeight+4, v.tapButton()), widgets.Space())))
}

func (v *View) stageTempo() fyne.CanvasObject {
	bpm, source := widgets.NewBanner(theme.Text, true, 1), widgets.NewBanner(theme.Amp, true, 1)
	v.followTempo(func(now tempo.Setting) {
		bpm.SetText(paramtext.FormatNumber(tempo.Info, now.BPM))
		source.SetText(tempoSources[now.Source].name)
	})
	return widgets.Row(6, widgets.Flex(widgets.Plate(widgets.Column(0, widgets.Grow(0, 3, bpm), widgets.Grow(0, 2, source)))),
		v.sized(76, 60, v.tapButton().Large()), v.sized(96, 72, v.keepButton().Large()))
}

// sceneTempoButton is for the set list's sheet, which covers the knob.
func (v *View) sceneTempoButton(follow func(func(*editor.State))) *widgets.Button {
	var button *widgets.Button
	button = v.button("", "The tempo that this scene sets. Click to type one, or to empty it.", func() {
		v.valueBox.open(button, textIf(v.state.Playing.Tempo != 0, button.Text()), func(text string) {
			bpm, err := paramtext.ParseNumber(tempo.Info, text)
			if err == nil || strings.TrimSpace(text) == "" {
				v.setSceneTempo(bpm)
			} else {
				v.report(err)
			}
		})
	})
	follow(func(state *editor.State) {
		bpm := state.Playing.Tempo
		button.SetText(cmp.Or(textIf(bpm != 0, paramtext.FormatNumber(tempo.Info, bpm)), "Set tempo"))
	})
	return button
}
