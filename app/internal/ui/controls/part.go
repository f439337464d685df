package controls

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/automation"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/widgets"
)

// RowOfFaders is the text that starts MIDI learn for a row of faders, in menus and hints.
const RowOfFaders = "Learn a row of faders"

// PartLevel joins a knob or a fader to the level of one of the scene's parts. It takes the knob's gestures.
type PartLevel struct {
	*Number
	group *Group
	// part counts from 1. At 0 it is the selected one.
	part int
}

// PartLevel returns the level control of a part, counted from 1, or of the selected one for 0. The scene may not have that part.
func (g *Group) PartLevel(part int) *PartLevel {
	work := g.kit.needs.Editor
	number := g.kit.Number(automation.Level.Info(), 0.5, func() float64 {
		decibels, _ := work.PartValue(part, automation.Level)
		return decibels
	}, func(turner string, decibels float64) { work.SetPartValue(turner, part, automation.Level, decibels) })
	return &PartLevel{number, g, part}
}

// Dial makes a small round knob for the level.
func (l *PartLevel) Dial() widgets.Cell {
	return l.dial(l, l.Help+" Right-click for MIDI learn.")
}

// Show brings the knob up to date. Call it in every frame in which the scene has the part.
func (l *PartLevel) Show(now *snapshot.Snapshot, edited bool) {
	target := editor.Fader(l.part).On(now.Part)
	if l.Knob.SetHardware(now.Mappings.HardwareOf(target)); edited {
		part := &now.Playing.Parts[target.Part-1]
		reading := l.reading(part.LevelDB)
		_, reading.Mapped = now.Mappings.Of(target)
		reading.Learning, reading.Skipped = now.Mappings.Awaits(target), part.Muted
		l.Knob.SetReading(reading)
	}
}

// Menu offers MIDI learn, for this part's level and for a row of faders.
func (l *PartLevel) Menu(at fyne.Position) {
	items := l.group.knobItems(editor.Fader(l.part).On(l.group.now.Part))
	widgets.ShowMenu(l.Knob, at, append(items, fyne.NewMenuItemSeparator(), fyne.NewMenuItem(RowOfFaders, l.needs.Mappings.LearnRow)))
}

// MuteButton makes the mute button of a part, numbered as for PartLevel. It is lit while the part is muted.
func (g *Group) MuteButton(text string, part int) *widgets.Button {
	needs, target := &g.kit.needs, editor.Target{Action: editor.Mute, Part: part}
	button := needs.Messages.Button(text, automation.Mute.Info().Help+" Right-click for MIDI learn.", func() { needs.Editor.ToggleMute(part) })
	button.OnMenu = func(at fyne.Position) { widgets.ShowMenu(button, at, g.learnItems(target.On(g.now.Part))) }
	g.controls = append(g.controls, func(now *snapshot.Snapshot) {
		index := target.On(now.Part).Part - 1
		button.SetLit(index < len(now.Playing.Parts) && now.Playing.Parts[index].Muted)
	})
	return button
}
