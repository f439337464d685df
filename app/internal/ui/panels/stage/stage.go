// Package stage is the stage view, which takes the place of all above the keyboard.
// It can be read from two metres, and nothing on it deletes, overwrites or opens anything.
package stage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
)

// Needs is what the view uses.
type Needs struct {
	Layout   *shell.Layout
	Messages *shell.Messages
	Kit      *controls.Kit
	Editor   *editor.Editor
	Do       func(editor.Action)
	// Leave returns to the editor.
	Leave func()
	// These are other panels, which the view only places.
	Chips, Tempo, Macros fyne.CanvasObject
}

// View is the panel.
type View struct {
	controls                  *controls.Group
	place, name, note         *widgets.Banner
	recording, whose          *widgets.Label
	previous, next, openSongs *widgets.Button
	scenes                    *sceneRow
	songs                     *Songs
	faders                    *faders
	content                   fyne.CanvasObject
}

// New builds it.
func New(needs Needs) *View {
	const gap = theme.Gap
	v, layout := &View{controls: needs.Kit.NewGroup()}, needs.Layout
	v.faders, v.scenes, v.songs = newFaders(v.controls, layout), newSceneRow(layout, needs.Editor), newSongs(layout, needs.Messages, needs.Editor)
	v.openSongs = needs.Messages.Button("Songs", "Jump to any song (Enter).", v.songs.Open).Large()
	button := func(text, hint string, action editor.Action) *widgets.Button {
		return needs.Messages.Button(text, hint, func() { needs.Do(action) }).Large()
	}
	v.previous, v.next = button("Previous", "Page Up", editor.Previous), button("", "Page Down", editor.Next)
	panicButton := button("Panic", controls.ActionHints[editor.Panic], editor.Panic)
	panicButton.Ink = theme.Danger
	leave := needs.Messages.Button("Leave", "Back to the editor (F11).", needs.Leave).Large()

	scene, knobs := widgets.Grow(0, 5, v.scenePanel(layout, needs.Chips)), widgets.Grow(70, 1.3, v.sixKnobs())
	steps := widgets.Grow(30, 1, widgets.Row(gap, widgets.Grow(50, 1, v.previous), widgets.Grow(0, 3, v.next), widgets.Grow(40, 0.8, v.openSongs)))
	side := widgets.Column(6,
		widgets.Grow(34, 0.8, widgets.Row(6, widgets.Flex(panicButton), widgets.Flex(leave))),
		widgets.Grow(40, 1, widgets.Row(6, widgets.Flex(needs.Tempo),
			layout.Sized(76, 60, v.controls.ActionButton(editor.Tap, "Tap").Large()), layout.Sized(96, 72, v.controls.ActionButton(editor.Keep, "Keep").Large()))),
		v.faders.cell().Sharing(3),
		layout.Sized(76, 60, widgets.Plate(needs.Macros)).Sharing(1))
	choosing := v.songs.IsOpen
	songs := widgets.Grow(0, 6, v.songs.content).When(choosing)
	scene, steps = scene.Unless(choosing), steps.Unless(choosing)
	v.content = layout.Either(widgets.Row(gap, widgets.Grow(0, 7, widgets.Column(gap, scene, steps, songs, knobs)), widgets.Grow(0, 3, side)),
		widgets.Column(6, widgets.Grow(200, 7, widgets.Row(6, widgets.Grow(0, 5, widgets.Column(6, scene, steps, songs)), widgets.Grow(50, 4, side))), knobs))
	return v
}

func (v *View) scenePanel(layout *shell.Layout, chips fyne.CanvasObject) fyne.CanvasObject {
	v.place, v.name, v.note = widgets.NewBanner(theme.Dim, false, 1), widgets.NewBanner(theme.Amp, true, 1), widgets.NewBanner(theme.Text, false, 0.5)
	v.recording = widgets.NewLabel("", theme.Danger).Styled(theme.LargeText, true).Aligned(fyne.TextAlignTrailing)
	return widgets.Panel(widgets.Stack{X: 8}.Of(widgets.Column(0,
		widgets.Grow(10, 1, widgets.Row(theme.Gap, widgets.Flex(v.place), layout.Sized(140, 124, v.recording))),
		widgets.Grow(0, 4.5, v.name), widgets.Grow(24, 1, v.scenes.content).When(v.scenes.isShown),
		widgets.Grow(0, 3.5, v.note), widgets.Fixed(widgets.ChipHeight, chips))))
}

// sixKnobs are the amp envelope's, under the name of the part that they edit.
func (v *View) sixKnobs() fyne.CanvasObject {
	var knobs []widgets.Cell
	for _, id := range controls.EnvelopeIDs("amp", controls.SixKnobs...) {
		knobs = append(knobs, widgets.Flex(v.controls.StageKnob(id, theme.Amp, true)))
	}
	v.whose = widgets.NewHeading("")
	return widgets.Plate(widgets.Column(0, widgets.Fixed(16, widgets.Stack{X: 6}.Of(v.whose)), widgets.Flex(widgets.Row(0, knobs...))))
}

// Songs returns the list to jump from, which takes the keys on stage.
func (v *View) Songs() *Songs { return v.songs }

// Content is the view.
func (v *View) Content() fyne.CanvasObject { return v.content }

// Show brings it up to date. Out of sight it does nothing, and catches up when it comes into view.
func (v *View) Show(now *snapshot.Snapshot) {
	if !now.Window.OnStage {
		v.songs.Close()
		return
	}
	edited := v.controls.Show(now)
	if edited {
		v.showScene(now)
		v.showSteps(now)
	}
	if edited || now.Slow { // the window's width may have changed
		v.scenes.show(now)
	}
	v.faders.show(now, edited)
	v.songs.show(now)
	if !now.Recording.Running {
		v.recording.SetText("")
	} else if now.Slow {
		v.recording.SetText("Recording " + words.Clock(now.Recording.Seconds))
	}
}

func (v *View) showScene(now *snapshot.Snapshot) {
	songs, song := now.Songs(), now.SongAt(now.Scene)
	v.place.SetText(widgets.Choose(now.Listed, fmt.Sprint(slices.Index(songs, song)+1, " of ", len(songs), " · ", now.Name), "No set list"))
	v.name.SetText(cmp.Or(now.Playing.Song, now.Playing.Title()))
	v.note.SetText(now.Playing.Note)
	v.whose.SetText(strings.ToUpper(now.Sound.Name))
	v.whose.SetInk(theme.Parts[now.Part])
}

// showSteps says where Next leads. With no set list the buttons step through the presets.
func (v *View) showSteps(now *snapshot.Snapshot) {
	moreScenes, stepsPresets := now.Scene+1 < len(now.Scenes), !now.Listed && len(now.Playing.Parts) == 1
	v.previous.SetEnabled(stepsPresets || now.Scene > 0)
	v.openSongs.SetEnabled(len(now.Scenes) > 1)
	switch v.next.SetEnabled(stepsPresets || moreScenes); {
	case now.SongAt(now.Scene).Has(now.Scene + 1):
		v.next.SetText("Next: " + now.Scenes[now.Scene+1].Title())
	case moreScenes:
		v.next.SetText("Next: " + now.SongTitle(now.SongAt(now.Scene+1)))
	case now.Listed:
		v.next.SetText("End of the set")
	default:
		v.next.SetText("Next preset")
	}
}
