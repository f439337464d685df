package controls

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/widgets"
)

// ActionHints say what the buttons do that appear in more than one place.
var ActionHints = map[editor.Action]string{
	editor.Panic:  "Silence every note, pedal and echo at once (Esc).",
	editor.Keep:   "Save what you have just played, as a WAV file and a MIDI file.",
	editor.Phrase: "Save just what you played since your last rest.",
	editor.Replay: "Play the last take, with its own sounds.",
	editor.Tap:    "Tap the tempo, here or on the B or full stop key.",
}

// Action binds a button to an action: a click fires it, and a right-click offers MIDI learn. The instrument reports the outcome.
func (g *Group) Action(action editor.Action, hint string, button *widgets.Button) *widgets.Button {
	needs := &g.kit.needs
	button.OnTap = func() {
		needs.Messages.Dismiss()
		needs.Do(action)
	}
	button.OnHover = needs.Messages.Hint(hint + " Right-click for MIDI learn.")
	button.OnMenu = func(at fyne.Position) {
		if !g.now.Window.OnStage {
			widgets.ShowMenu(button, at, g.learnItems(editor.Target{Action: action}))
		}
	}
	return button
}

// ActionButton makes a button with a text for one of the actions in ActionHints.
func (g *Group) ActionButton(action editor.Action, text string) *widgets.Button {
	return g.Action(action, ActionHints[action], widgets.NewButton(text, nil))
}

// learnItems offers MIDI learn for a target, and to forget what has been learned. In a scene of several parts it ties the target to the selected one.
func (g *Group) learnItems(target editor.Target) []*fyne.MenuItem {
	mappings, known := g.kit.needs.Mappings, &g.now.Mappings
	if len(g.now.Playing.Parts) > 1 {
		target = target.On(g.now.Part)
	}
	items := []*fyne.MenuItem{fyne.NewMenuItem("MIDI learn", func() { mappings.Learn(target) })}
	if known.Awaits(target) {
		items[0] = fyne.NewMenuItem("Cancel MIDI learn", mappings.CancelLearn)
	}
	if target.Part != 0 {
		items = append(items, g.untieItem(target))
	}
	for _, mapping := range known.All {
		if known.Meet(mapping.Target, target) {
			items = append(items, fyne.NewMenuItem("Forget "+mapping.Name(), func() { mappings.Forget(mapping.Address) }))
		}
	}
	return items
}

// untieItem switches a part's mapping between that part and the selected one. With no mapping, it learns one for the selected part.
func (g *Group) untieItem(target editor.Target) *fyne.MenuItem {
	mapping, mapped := g.now.Mappings.Of(target)
	if !mapped {
		return fyne.NewMenuItem("MIDI learn for whichever part is selected", func() { g.kit.needs.Mappings.Learn(target.Untied()) })
	}
	return &fyne.MenuItem{Label: "For whichever part is selected", Checked: mapping.Part == 0, Action: func() {
		g.changeMapping(mapping, func(m *editor.Mapping) { m.Part = widgets.Choose(m.Part == 0, target.Part, 0) })
	}}
}

func (g *Group) changeMapping(mapping editor.Mapping, edit func(*editor.Mapping)) {
	g.kit.needs.Messages.Report(g.kit.needs.Mappings.Change(mapping.Address, edit))
}

// knobItems is learnItems for a knob or a fader. For one that is mapped it also offers the mapping's settings, except on stage.
func (g *Group) knobItems(target editor.Target) []*fyne.MenuItem {
	items := g.learnItems(target)
	if mapping, mapped := g.now.Mappings.Of(target); mapped && !g.now.Window.OnStage {
		items = append(items, fyne.NewMenuItem("Channel and range…", g.kit.needs.OpenMappings), fyne.NewMenuItemSeparator())
		items = append(items, ModeItems(mapping.Mode, func(mode editor.Mode) { g.changeMapping(mapping, func(m *editor.Mapping) { m.Mode = mode }) })...)
	}
	return items
}

// LearnPrompt says what to do while something waits for a controller.
func LearnPrompt(wait editor.Learning) string {
	switch {
	case wait.Row:
		return fmt.Sprintf("Move the fader for part %d. Esc ends the row here.", wait.Target.Part)
	case wait.Target.Action != "":
		return wait.Target.Title() + ": press a pad, a button, or a footswitch other than the sustain pedal. Esc cancels."
	default:
		return wait.Target.Title() + ": move a knob or fader on your controller. Pedals cannot be learned. Esc cancels."
	}
}

// ModeLabels name the ways in which a controller can turn a knob.
var ModeLabels = map[editor.Mode]struct{ Short, Long string }{
	editor.Absolute: {"Jump", "Knob: jump to its position"}, editor.PickUp: {"Pick up", "Knob: pick up the value"},
	editor.TwosComplement: {"Encoder", "Encoder: 1 up, 127 down"}, editor.BinaryOffset: {"Encoder", "Encoder: 65 up, 63 down"},
	editor.SignBit: {"Encoder", "Encoder: 1 up, 65 down"},
}

// ModeItems is a menu of those ways.
func ModeItems(chosen editor.Mode, choose func(editor.Mode)) []*fyne.MenuItem {
	var labels []string
	for _, mode := range editor.Modes {
		labels = append(labels, ModeLabels[mode].Long)
	}
	return widgets.RadioItems(labels, slices.Index(editor.Modes, chosen), func(i int) { choose(editor.Modes[i]) })
}
