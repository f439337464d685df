package ui

import (
	"fmt"
	"path/filepath"
	"runtime"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/widgets"
)

const command, shift = fyne.KeyModifierShortcutDefault, fyne.KeyModifierShift

// menuState is all that the menus show. They are made afresh when it changes.
type menuState struct {
	onStage, song, loop, canUndo, canRedo bool
	zoom                                  int
	recent                                [store.MostRecent]string
}

func (v *View) showMenus() {
	settings, song := v.instrument.Settings(), v.instrument.Song(&v.meters)
	native := runtime.GOOS == "darwin" // where the shortcut of a disabled item would not reach a text
	now := menuState{
		onStage: v.stage.shown, song: song.Name != "", loop: song.Loop, zoom: settings.Window.Zoom,
		canUndo: v.state.CanUndo || native, canRedo: v.state.CanRedo || native,
	}
	if copy(now.recent[:], settings.Recent); v.menuState != nil && now == *v.menuState {
		return
	}
	if v.menuState = new(now); now.onStage {
		v.window.SetMainMenu(nil)
		v.window.SetContent(v.root) // or the bar's room stays empty
	} else {
		v.window.SetMainMenu(v.menus(v.menuState))
	}
}

// addShortcuts has those that no menu lists.
func (v *View) addShortcuts() {
	if runtime.GOOS != "darwin" {
		v.canvas.AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { v.redo() })
	}
	v.canvas.AddShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyEqual, Modifier: command | shift}, func(fyne.Shortcut) { v.stepZoom(1) })
}

func (v *View) undo() { v.history(&fyne.ShortcutUndo{}, v.instrument.Editor.Undo) }
func (v *View) redo() { v.history(&fyne.ShortcutRedo{}, v.instrument.Editor.Redo) }

// history is the text's while one is typed.
func (v *View) history(forText fyne.Shortcut, forSound func()) {
	if text, typing := v.canvas.Focused().(fyne.Shortcutable); typing {
		text.TypedShortcut(forText)
	} else {
		forSound()
	}
}

func keyed(label string, key fyne.KeyName, modifier fyne.KeyModifier, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Action: action, Shortcut: &desktop.CustomShortcut{KeyName: key, Modifier: modifier}}
}

func enabled(is bool, item *fyne.MenuItem) *fyne.MenuItem {
	item.Disabled = !is
	return item
}

func (v *View) menus(now *menuState) *fyne.MainMenu {
	line, plain, menu := fyne.NewMenuItemSeparator, fyne.NewMenuItem, widgets.NewMenu
	quit := keyed("Quit", fyne.KeyQ, command, v.window.Close)
	loop := keyed("Loop", fyne.KeyL, command, v.toggleLoop)
	quit.IsQuit, loop.Checked = true, now.loop
	return fyne.NewMainMenu(
		menu("File",
			keyed("Open…", fyne.KeyO, command, v.openFile), v.recentItem(), line(),
			keyed("Save Preset", fyne.KeyS, command, v.save), keyed("Save Preset As…", fyne.KeyS, command|shift, v.showSaveAs),
			plain("Import Preset…", v.importPreset), plain("Export Preset…", v.showPresetExport), line(),
			keyed("Start or Stop Recording", fyne.KeyR, command, func() { v.do(editor.Record) }),
			keyed("Keep What Was Played", fyne.KeyR, command|shift, func() { v.do(editor.Keep) }), plain("Show Recordings", v.showRecordings), line(),
			keyed("Settings…", fyne.KeyComma, command, func() { v.showSettings(audioPage) }), line(), quit),
		menu("Edit",
			enabled(now.canUndo, &fyne.MenuItem{Label: "Undo", Shortcut: &fyne.ShortcutUndo{}, Action: v.undo}),
			enabled(now.canRedo, keyed("Redo", fyne.KeyZ, command|shift, v.redo))),
		menu("View",
			keyed("Zoom In", fyne.KeyEqual, command, func() { v.stepZoom(1) }), keyed("Zoom Out", fyne.KeyMinus, command, func() { v.stepZoom(-1) }),
			&fyne.MenuItem{Label: zoomName(0), Checked: now.zoom == 0, Action: func() { v.setZoom(0) }, Shortcut: &desktop.CustomShortcut{KeyName: fyne.Key0, Modifier: command}}),
		menu("Preset",
			keyed("Browse", fyne.KeyB, command, func() { v.toggleSheet(presetsTitle, v.showBrowser) }), keyed("Find…", fyne.KeyF, command, v.findPreset),
			keyed("Previous", fyne.KeyUp, command, func() { v.stepPreset(-1) }), keyed("Next", fyne.KeyDown, command, func() { v.stepPreset(1) }), line(),
			keyed("New from Init", fyne.KeyN, command, func() { v.instrument.Editor.Load(patchfile.Init) }),
			plain("Rename…", v.showRename), plain("Revert to Saved", func() { v.report(v.instrument.Revert()) })),
		menu("Stage",
			keyed("Parts", fyne.KeyG, command, func() { v.toggleSheet(partsTitle, v.showParts) }), plain("Split…", v.split), plain("Layer", v.layer), line(),
			keyed("Set List", fyne.KeyT, command, func() { v.toggleSheet(setTitle, v.showSet) }), keyed("Save Set List", fyne.KeyT, command|shift, v.saveSet),
			plain("Export Set List…", v.showSetExport), line(),
			keyed("Transpose Up", fyne.KeyUp, command|shift, func() { v.transpose(1) }), keyed("Transpose Down", fyne.KeyDown, command|shift, func() { v.transpose(-1) }),
			plain("Output EQ…", func() { v.showSettings(roomPage) }), line(),
			keyed("Stage View", fyne.KeyF11, 0, v.ToggleStage)),
		menu("Song",
			plain("Open a MIDI File…", v.openSong), plain("Play the Demo", func() { v.status.dismiss(); v.instrument.PlayDemo() }), line(),
			enabled(now.song, keyed("Play or Pause", fyne.KeyP, command, v.toggleSong)), enabled(now.song, keyed("Stop", fyne.KeyP, command|shift, v.instrument.StopSong)),
			enabled(now.song, loop), line(),
			enabled(now.song, keyed("Export to WAV…", fyne.KeyE, command, v.showSongExport)), enabled(now.song, plain("Close", v.closeSong))),
		menu("Help", keyed("Keys and Gestures", fyne.KeyK, command, v.ShowHelp), plain("Messages", v.showMessages), line(), plain("About", v.showAbout)),
	)
}

func (v *View) recentItem() *fyne.MenuItem {
	recent := v.instrument.Settings().Recent
	item := &fyne.MenuItem{Label: "Open Recent", Disabled: len(recent) == 0}
	if item.Disabled {
		return item
	}
	var items []*fyne.MenuItem
	for _, path := range recent {
		label := fmt.Sprintf("%.36s", filepath.Base(path))
		if slices.ContainsFunc(recent, func(other string) bool { return other != path && filepath.Base(other) == filepath.Base(path) }) {
			label += fmt.Sprintf(" in %.16s", filepath.Base(filepath.Dir(path)))
		}
		items = append(items, fyne.NewMenuItem(label, func() { v.Open(path) }))
	}
	forget := fyne.NewMenuItem("Clear This List", func() { v.change(func(s *store.Settings) { s.Recent = nil }) })
	item.ChildMenu = fyne.NewMenu("", append(items, fyne.NewMenuItemSeparator(), forget)...)
	return item
}
