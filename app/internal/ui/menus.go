package ui

import (
	"runtime"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/instrument/editor"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

func (v *View) menus() *fyne.MainMenu {
	const command, shift = fyne.KeyModifierShortcutDefault, fyne.KeyModifierShift
	item := func(label string, key fyne.KeyName, modifier fyne.KeyModifier, action func()) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Action: action, Shortcut: &desktop.CustomShortcut{KeyName: key, Modifier: modifier}}
	}
	// While text is typed, undo and redo are the text's.
	history := func(forText fyne.Shortcut, forSound func()) func() {
		return func() {
			if text, typing := v.window.Canvas().Focused().(fyne.Shortcutable); typing {
				text.TypedShortcut(forText)
			} else {
				forSound()
			}
		}
	}
	undo := &fyne.MenuItem{Label: "Undo", Shortcut: &fyne.ShortcutUndo{}, Action: history(&fyne.ShortcutUndo{}, v.instrument.Editor.Undo)}
	redo := item("Redo", fyne.KeyZ, command|shift, history(&fyne.ShortcutRedo{}, v.instrument.Editor.Redo))
	if runtime.GOOS != "darwin" {
		v.window.Canvas().AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { redo.Action() })
	}
	quit := item("Quit", fyne.KeyQ, command, fyne.CurrentApp().Quit)
	quit.IsQuit = true
	line, plain := fyne.NewMenuItemSeparator, fyne.NewMenuItem
	return fyne.NewMainMenu(
		fyne.NewMenu("File",
			item("Open…", fyne.KeyO, command, v.openFile), line(),
			item("Save Preset", fyne.KeyS, command, v.save), item("Save Preset As…", fyne.KeyS, command|shift, v.showSaveAs),
			plain("Import Preset…", v.importPreset), plain("Export Preset…", v.showPresetExport), line(),
			item("Start or Stop Recording", fyne.KeyR, command, func() { v.instrument.Do(editor.Record) }),
			item("Keep What Was Played", fyne.KeyR, command|shift, func() { v.instrument.Do(editor.Keep) }), line(),
			item("Settings…", fyne.KeyComma, command, func() { v.showSettings(audioPage) }), line(), quit),
		fyne.NewMenu("Edit", undo, redo),
		fyne.NewMenu("Preset",
			item("Browse", fyne.KeyB, command, func() { v.toggleSheet(presetsTitle, v.showBrowser) }), item("Find…", fyne.KeyF, command, v.findPreset),
			item("Previous", fyne.KeyUp, command, func() { v.instrument.Step(-1) }), item("Next", fyne.KeyDown, command, func() { v.instrument.Step(1) }), line(),
			item("New from Init", fyne.KeyN, command, func() { v.instrument.Editor.Load(patchfile.Init) }),
			plain("Revert to Saved", func() { v.instrument.Warn(v.instrument.Revert()) })),
		fyne.NewMenu("Stage",
			item("Parts", fyne.KeyG, command, func() { v.toggleSheet(partsTitle, v.showParts) }), plain("Split…", v.split), plain("Layer", v.layer), line(),
			item("Set List", fyne.KeyT, command, func() { v.toggleSheet(setTitle, v.showSet) }), item("Save Set List", fyne.KeyT, command|shift, v.saveSet),
			plain("Export Set List…", v.showSetExport), line(),
			item("Transpose Up", fyne.KeyUp, command|shift, func() { v.transpose(1) }), item("Transpose Down", fyne.KeyDown, command|shift, func() { v.transpose(-1) }),
			plain("Output EQ…", func() { v.showSettings(roomPage) }), line(),
			plain("Stage View (F11)", v.ToggleStage)),
		fyne.NewMenu("Song",
			item("Play or Pause", fyne.KeyP, command, v.toggleSong), item("Stop", fyne.KeyP, command|shift, v.instrument.StopSong),
			item("Loop", fyne.KeyL, command, v.toggleLoop),
			item("Export to WAV…", fyne.KeyE, command, v.showSongExport), plain("Close", v.closeSong), line(),
			plain("Play the Demo", v.instrument.PlayDemo)),
		fyne.NewMenu("Help", item("Keys and Gestures", fyne.KeyK, command, v.ShowHelp), plain("Messages", v.showMessages), line(), plain("About", v.showAbout)),
	)
}
