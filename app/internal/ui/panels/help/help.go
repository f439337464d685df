// Package help has the sheets that are only read: the keys and gestures, the past messages, and About.
package help

import (
	"cmp"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

// table sets keys or gestures beside what they do.
func table(rows [][2]string) fyne.CanvasObject {
	var cells []widgets.Cell
	for _, row := range rows {
		if runtime.GOOS == "darwin" {
			row[0] = strings.ReplaceAll(row[0], "Ctrl", "Cmd")
		}
		cells = append(cells, widgets.Flex(widgets.Row(6, widgets.Fixed(146, widgets.NewLabel(row[0], theme.Text)), widgets.Flex(widgets.NewLabel(row[1], theme.Dim)))))
	}
	return widgets.Column(0, cells...)
}

func tabbed(names []string, contents ...fyne.CanvasObject) fyne.CanvasObject {
	pages, turnTo := widgets.Pages(contents...)
	return widgets.Column(theme.Gap, widgets.Line(widgets.Flex(widgets.NewSwitch(theme.Neutral, names, turnTo))), widgets.Flex(pages))
}

// Keys builds the sheet of keys and gestures.
func Keys() shell.Sheet {
	return shell.Sheet{Title: "Keys and gestures", Content: tabbed([]string{"Keys", "Mouse", "Shortcuts"}, table([][2]string{
		{"A W S E D, and on", "Notes from C, as marked on the keys"},
		{"Z and X", "An octave down and up"}, {"C and V", "Softer and louder"},
		{"Space", "Sustain pedal"}, {"B, or the full stop", "Tap the tempo"}, {"Esc", "Close what is open, or else Panic"},
		{"Page Up, Page Down", "Previous and next scene, or preset"}, {"F1, F11", "This list, and the stage view"},
		{"Tab, Alt", "To the next control, and the menus"}, {"Arrows", "Turn the knob in focus; Shift for fine"},
		{"Enter", "Press a button, or type a knob's value"}, {"Delete", "Reset the knob in focus"},
		{"Arrows and letters", "On stage: step to a song, or find one"},
		{"On other layouts", "Piano keys stay in the same places"},
	}), table([][2]string{
		{"Drag or scroll a knob", "Turn it; Shift for fine"}, {"Double-click", "Reset a knob or a handle"},
		{"Click a value", "Type one, such as 250 ms"}, {"Right-click a knob", "MIDI learn, forget, pick-up, encoders"},
		{"Drag a large handle", "Set a stage's time, or the sustain level"}, {"Drag a small handle", "Bend that stage's curve"},
		{"Click a piano key", "Play it: louder toward the front"}, {"Drag along the keys", "Glissando"},
		{"Drag a source", "Drop it on a knob to make a route"}, {"Drag a knob's dot", "Set how far its route moves it"},
		{"Drag a part's end", "Move a split point"}, {"Drag a row", "Reorder songs, scenes or parts"},
		{"Drop a file", "Open a MIDI file, preset, set or tuning"}, {"Click a message", "Read all of it"},
	}), table([][2]string{
		{"Ctrl+Z, Ctrl+Shift+Z", "Undo and redo"}, {"Ctrl+Up, Ctrl+Down", "Previous and next preset"},
		{"Ctrl+B, Ctrl+F", "Browse and find presets"}, {"Ctrl+S, Ctrl+Shift+S", "Save, and save as"}, {"Ctrl+N", "Start from Init"},
		{"Ctrl+O", "Open a MIDI file, preset, set or tuning"}, {"Ctrl+P, Ctrl+L", "Play or pause a MIDI file, and loop it"}, {"Ctrl+E", "Export the MIDI file to WAV"},
		{"Ctrl+G, Ctrl+T", "Parts, and the set list"}, {"Ctrl+Shift+Up, Down", "Transpose"},
		{"Ctrl+R, Ctrl+Shift+R", "Record, and Keep"}, {"Ctrl+, and Ctrl+Q", "Settings, and quit"}, {"Ctrl+=, Ctrl+-, Ctrl+0", "Zoom in, out, and to fit"},
	}))}
}

// Messages builds the sheet that has the latest notices in full.
func Messages() shell.Sheet {
	list := widgets.NewParagraph("")
	return shell.Sheet{Title: "Messages", Content: widgets.Column(0, widgets.Remark(container.NewVScroll(list))), Show: func(now *snapshot.Snapshot) {
		if now.Slow || list.Text == "" {
			widgets.SetParagraph(list, cmp.Or(strings.Join(now.PastMessages, "\n\n"), "There have been no messages."))
		}
	}}
}

// About builds the sheet with the version and the licences.
func About() shell.Sheet {
	metadata := fyne.CurrentApp().Metadata()
	icon := canvas.NewImageFromResource(metadata.Icon)
	icon.FillMode = canvas.ImageFillContain
	middle := func(text string) widgets.Cell {
		return widgets.Fixed(20, widgets.NewLabel(text, theme.Dim).Aligned(fyne.TextAlignCenter))
	}
	return shell.Sheet{Title: "About", Content: tabbed([]string{"Morendo", "Licences"}, widgets.Column(4, widgets.Space(), widgets.Fixed(88, icon),
		widgets.Fixed(34, widgets.NewLabel("Morendo "+metadata.Version, theme.Amp).Styled(22, true).Aligned(fyne.TextAlignCenter)),
		middle("morendo (Italian): dying away"), middle("Free software under the MIT licence"), middle("Built with Fyne, PortAudio, gomidi and RtMidi"),
		widgets.Space()), licences())}
}
