package ui

import (
	"fmt"
	"path/filepath"
	"runtime"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/files"
	"morendo/app/internal/ui/panels/browser"
	"morendo/app/internal/ui/panels/help"
	"morendo/app/internal/ui/panels/parts"
	"morendo/app/internal/ui/panels/scenes"
	"morendo/app/internal/ui/panels/setup"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/zoom"
)

const command, shift = fyne.KeyModifierShortcutDefault, fyne.KeyModifierShift

// menuBar is the window's menus and shortcuts. It leads to every panel, so it belongs to the window.
type menuBar struct {
	view    *View
	playing *instrument.Instrument
	// shown is nil until the first frame.
	shown *menuState
}

// menuState is all that the menus show. They are made afresh when it changes.
type menuState struct {
	onStage, hasFile, loop, canUndo, canRedo bool
	zoom                                     int
	recent                                   [store.MostRecent]string
}

// newMenuBar adds the shortcuts that no menu lists. The menus come with the first frame.
func newMenuBar(v *View, playing *instrument.Instrument) *menuBar {
	m, canvas := &menuBar{view: v, playing: playing}, v.window.Canvas()
	if runtime.GOOS != "darwin" {
		canvas.AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { m.redo() })
	}
	canvas.AddShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyEqual, Modifier: command | shift}, func(fyne.Shortcut) { m.stepZoom(1) })
	return m
}

// Show makes the menus again if they have changed. The stage has none.
func (m *menuBar) Show(now *snapshot.Snapshot) {
	native := runtime.GOOS == "darwin" // where the shortcut of a disabled item would not reach a text
	state := menuState{
		onStage: now.Window.OnStage, hasFile: now.MIDIFile.Name != "", loop: now.MIDIFile.Loop, zoom: now.Settings.Window.Zoom,
		canUndo: now.CanUndo || native, canRedo: now.CanRedo || native,
	}
	if copy(state.recent[:], now.Settings.Recent); m.shown != nil && state == *m.shown {
		return
	}
	window := m.view.window
	if m.shown = new(state); state.onStage {
		window.SetMainMenu(nil)
		window.SetContent(window.Content()) // or the bar's room stays empty
	} else {
		window.SetMainMenu(fyne.NewMainMenu(m.fileMenu(now.Settings.Recent), m.editMenu(), m.viewMenu(), m.presetMenu(), m.stageMenu(), m.midiFileMenu(), m.helpMenu()))
	}
}

var line, plain = fyne.NewMenuItemSeparator, fyne.NewMenuItem

func keyed(label string, key fyne.KeyName, modifier fyne.KeyModifier, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Action: action, Shortcut: &desktop.CustomShortcut{KeyName: key, Modifier: modifier}}
}

func enabled(is bool, item *fyne.MenuItem) *fyne.MenuItem {
	item.Disabled = !is
	return item
}

func checked(is bool, item *fyne.MenuItem) *fyne.MenuItem {
	item.Checked = is
	return item
}

func (m *menuBar) change(change func(*store.Settings)) {
	m.view.messages.Report(m.playing.Settings.Change(change))
}

func (m *menuBar) fileMenu(recent []string) *fyne.Menu {
	v := m.view
	open := func() {
		v.files.Pick("Open a file", "MIDI files, presets, set lists and tunings", append([]string{patchfile.Extension, setlist.Extension, ".scl", ".kbm"}, files.MIDIExtensions...)...)
	}
	do := func(action editor.Action) func() {
		return func() { v.messages.Dismiss(); m.playing.Actions.Do(action) }
	}
	quit := keyed("Quit", fyne.KeyQ, command, v.window.Close)
	quit.IsQuit = true
	return widgets.NewMenu("File",
		keyed("Open…", fyne.KeyO, command, open), m.recentItem(recent), line(),
		keyed("Save Preset", fyne.KeyS, command, v.forms.Save), keyed("Save Preset As…", fyne.KeyS, command|shift, v.forms.SaveAs),
		plain("Import Preset…", v.browser.Import), plain("Export Preset…", v.browser.Export), line(),
		keyed("Start or Stop Recording", fyne.KeyR, command, do(editor.Record)), keyed("Keep What Was Played", fyne.KeyR, command|shift, do(editor.Keep)),
		plain("Keep Just the Last Phrase", do(editor.Phrase)), plain("Play Back the Last Take", do(editor.Replay)), plain("Show Recordings", v.files.ShowRecordings), line(),
		keyed("Settings…", fyne.KeyComma, command, v.setup.Opener(setup.Audio)), line(), quit)
}

// recentItem lists files by name, and with their folder where two have the same.
func (m *menuBar) recentItem(recent []string) *fyne.MenuItem {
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
		items = append(items, plain(label, func() { m.view.Open(path) }))
	}
	forget := plain("Clear This List", func() { m.change(func(s *store.Settings) { s.Recent = nil }) })
	item.ChildMenu = fyne.NewMenu("", append(items, line(), forget)...)
	return item
}

func (m *menuBar) editMenu() *fyne.Menu {
	return widgets.NewMenu("Edit",
		enabled(m.shown.canUndo, &fyne.MenuItem{Label: "Undo", Shortcut: &fyne.ShortcutUndo{}, Action: m.undo}),
		enabled(m.shown.canRedo, keyed("Redo", fyne.KeyZ, command|shift, m.redo)))
}

func (m *menuBar) undo() { m.stepHistory(&fyne.ShortcutUndo{}, m.playing.Editor.Undo) }
func (m *menuBar) redo() { m.stepHistory(&fyne.ShortcutRedo{}, m.playing.Editor.Redo) }

// stepHistory undoes or redoes the text while one is being typed, and else the sound.
// The box that a sheet opens with does not count while it is empty.
func (m *menuBar) stepHistory(forText fyne.Shortcut, forSound func()) {
	if entry, typing := m.view.window.Canvas().Focused().(*widgets.Entry); typing && (entry.Text != "" || !m.view.sheets.Current().ForTyping) {
		entry.TypedShortcut(forText)
	} else {
		forSound()
	}
}

func (m *menuBar) viewMenu() *fyne.Menu {
	return widgets.NewMenu("View",
		keyed("Zoom In", fyne.KeyEqual, command, func() { m.stepZoom(1) }), keyed("Zoom Out", fyne.KeyMinus, command, func() { m.stepZoom(-1) }),
		checked(m.shown.zoom == 0, keyed(zoom.Name(0), fyne.Key0, command, func() { m.setZoom(0) })))
}

func (m *menuBar) setZoom(percent int) { m.change(func(s *store.Settings) { s.Window.Zoom = percent }) }

func (m *menuBar) stepZoom(by int) {
	if percent, exists := zoom.Step(m.view.desktop.Zoom(), by); exists {
		m.setZoom(percent)
	}
}

func (m *menuBar) presetMenu() *fyne.Menu {
	v := m.view
	return widgets.NewMenu("Preset",
		keyed("Browse", fyne.KeyB, command, func() { v.sheets.Toggle(browser.Title, v.browser.Open) }), keyed("Find…", fyne.KeyF, command, v.browser.Open),
		keyed("Previous", fyne.KeyUp, command, func() { v.browser.Step(-1) }), keyed("Next", fyne.KeyDown, command, func() { v.browser.Step(1) }), line(),
		keyed("New from Init", fyne.KeyN, command, func() { m.playing.Editor.Load(store.FactoryInit()) }),
		plain("Rename or Tag…", v.forms.Rename), plain("Revert to Saved", func() { v.messages.Report(m.playing.Presets.Revert()) }))
}

func (m *menuBar) stageMenu() *fyne.Menu {
	v, filing := m.view, m.view.setList.Filing()
	return widgets.NewMenu("Stage",
		keyed("Parts", fyne.KeyG, command, func() { v.sheets.Toggle(parts.Title, v.parts.Open) }), plain("Split…", v.parts.Split), plain("Layer", v.parts.Layer),
		plain("Learn a Row of Faders", m.playing.Controls.LearnRow), line(),
		keyed("Set List", fyne.KeyT, command, func() { v.sheets.Toggle(scenes.Title, v.setList.Open) }),
		keyed("Save Set List", fyne.KeyT, command|shift, filing.Save),
		plain("Save Set List As…", filing.SaveAs), plain("Export Set List…", filing.Export), line(),
		keyed("Transpose Up", fyne.KeyUp, command|shift, func() { m.transpose(1) }), keyed("Transpose Down", fyne.KeyDown, command|shift, func() { m.transpose(-1) }),
		plain("Output EQ…", v.setup.Opener(setup.Room)), line(),
		keyed("Stage View", fyne.KeyF11, 0, v.toggleStage))
}

func (m *menuBar) transpose(by int) {
	keys := max(int(setlist.Transpose.Min), min(int(setlist.Transpose.Max), m.playing.Settings.State().Transpose+by))
	m.change(func(s *store.Settings) { s.Transpose = keys })
}

func (m *menuBar) midiFileMenu() *fyne.Menu {
	bar, transport, hasFile := m.view.midiFile, m.playing.Player, m.shown.hasFile
	return widgets.NewMenu("MIDI File",
		plain("Open…", bar.OpenFile), plain("Play the Demo", func() { m.view.messages.Dismiss(); transport.PlayDemo() }), line(),
		enabled(hasFile, keyed("Play or Pause", fyne.KeyP, command, bar.Toggle)), enabled(hasFile, keyed("Stop", fyne.KeyP, command|shift, transport.Stop)),
		enabled(hasFile, checked(m.shown.loop, keyed("Loop", fyne.KeyL, command, transport.ToggleLoop))), line(),
		enabled(hasFile, keyed("Export to WAV…", fyne.KeyE, command, bar.Export)), enabled(hasFile, plain("Close", bar.CloseFile)))
}

func (m *menuBar) helpMenu() *fyne.Menu {
	v := m.view
	return widgets.NewMenu("Help",
		keyed("Keys and Gestures", fyne.KeyK, command, func() { v.sheets.Open(help.Keys()) }), plain("Messages", v.openMessages), line(),
		plain("About", func() { v.sheets.Open(help.About()) }))
}
