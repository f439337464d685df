package ui

import (
	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/files"
	"morendo/app/internal/ui/panels/browser"
	"morendo/app/internal/ui/panels/chips"
	"morendo/app/internal/ui/panels/envelope"
	"morendo/app/internal/ui/panels/filter"
	"morendo/app/internal/ui/panels/help"
	"morendo/app/internal/ui/panels/keyboard"
	"morendo/app/internal/ui/panels/macros"
	"morendo/app/internal/ui/panels/midifile"
	"morendo/app/internal/ui/panels/offers"
	"morendo/app/internal/ui/panels/pages"
	"morendo/app/internal/ui/panels/parts"
	"morendo/app/internal/ui/panels/routes"
	"morendo/app/internal/ui/panels/scenes"
	"morendo/app/internal/ui/panels/setup"
	"morendo/app/internal/ui/panels/sound"
	"morendo/app/internal/ui/panels/sources"
	"morendo/app/internal/ui/panels/stage"
	"morendo/app/internal/ui/panels/status"
	"morendo/app/internal/ui/panels/tempobox"
	"morendo/app/internal/ui/panels/topbar"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

const gap = theme.Gap

// buildShell makes what the panels share.
func (v *View) buildShell(playing *instrument.Instrument) {
	canvas := v.window.Canvas()
	v.layout, v.messages, v.valueBox = shell.NewLayout(canvas), shell.NewMessages(playing.News), shell.NewValueBox(canvas)
	v.sheets = add(v, shell.NewSheets(canvas, v.layout, v.messages))
	v.card = add(v, shell.NewCard(canvas, v.layout, v.sheets, v.messages, playing.Editor))
	v.files = files.New(files.Needs{
		Canvas: canvas, Layout: v.layout, Sheets: v.sheets, Messages: v.messages, Settings: playing.Settings, AskDesktop: v.desktop.ChooseFile, Open: playing.Open,
	})
	v.kit = controls.NewKit(controls.Needs{
		Editor: playing.Editor, Mappings: playing.Controls, Do: playing.Actions.Do, Messages: v.messages, ValueBox: v.valueBox,
		OpenMappings: func() { v.setup.Open(setup.Mappings) },
		OpenRoutes:   func() { v.sheets.Close(); v.book.TurnTo(routes.Name) },
	})
}

// buildSheets makes those that keep their state while they are closed.
func (v *View) buildSheets(playing *instrument.Instrument) {
	canvas := v.window.Canvas()
	v.forms = &browser.Forms{
		Canvas: canvas, Card: v.card, Sheets: v.sheets, Messages: v.messages, Editor: playing.Editor, Presets: playing.Presets, Shelf: playing.Shelf,
		SaveParts: func() { v.setList.SaveAndOpen() },
	}
	v.browser = browser.New(browser.Needs{
		Canvas: canvas, Sheets: v.sheets, Messages: v.messages, Files: v.files, Editor: playing.Editor, Presets: playing.Presets, Shelf: playing.Shelf, Forms: v.forms,
	})
	v.setList = scenes.NewSheet(scenes.SheetNeeds{
		Canvas: canvas, Sheets: v.sheets, Messages: v.messages, ValueBox: v.valueBox, Card: v.card, Files: v.files,
		Editor: playing.Editor, Sets: playing.Sets, ChooseSound: v.browser.Open,
	})
	v.parts = parts.New(parts.Needs{
		Canvas: canvas, Sheets: v.sheets, Messages: v.messages, Kit: v.kit, Editor: playing.Editor, ChooseSound: v.browser.Open, SaveAll: v.setList.SaveAndOpen,
	})
	v.setup = setup.New(setup.Needs{
		Canvas: canvas, Sheets: v.sheets, Messages: v.messages, Files: v.files, Kit: v.kit, Settings: playing.Settings, Output: playing.Output, Mappings: playing.Controls,
	})
}

// buildContent makes the editor and the stage view, over the keyboard and the status bar.
func (v *View) buildContent(playing *instrument.Instrument) fyne.CanvasObject {
	v.keyboard = add(v, keyboard.New(keyboard.Needs{Layout: v.layout, Messages: v.messages, Kit: v.kit, Editor: playing.Editor, NewSource: playing.Merger.Keyboard}))
	statusBar := add(v, status.New(status.Needs{
		Layout: v.layout, Messages: v.messages, Settings: playing.Settings, OpenMIDI: v.setup.Opener(setup.MIDI), OpenAudio: v.setup.Opener(setup.Audio), OpenMessages: v.openMessages,
	}))
	editorView, carried := v.buildEditor(playing)
	rows := widgets.Column(gap,
		widgets.Flex(editorView).Unless(v.layout.OnStage), widgets.Flex(v.buildStage(playing)).When(v.layout.OnStage),
		widgets.Varying(v.keyboard.Height, v.keyboard.Content()),
		v.layout.Sized(18, 38, statusBar.Content()),
	)
	return v.layout.Fill(widgets.Stack{X: 10, Y: gap}.Of(rows), v.card.Content(), v.valueBox.Content(), carried)
}

// buildEditor makes the top bar, the panels that edit the sound, and the strip of sources. Carried is the strip's layer.
func (v *View) buildEditor(playing *instrument.Instrument) (content, carried fyne.CanvasObject) {
	top := add(v, topbar.New(topbar.Needs{
		Layout: v.layout, Sheets: v.sheets, Messages: v.messages, Kit: v.kit, Editor: playing.Editor, StepPreset: v.browser.Step, SavePreset: v.forms.Save,
		Browser: topbar.Link{Title: browser.Title, Open: v.browser.Open}, Parts: topbar.Link{Title: parts.Title, Open: v.parts.Open},
		SetList: topbar.Link{Title: scenes.Title, Open: v.setList.Open}, Settings: topbar.Link{Title: setup.Title, Open: v.setup.Opener(setup.Audio)},
	}))
	v.chips = add(v, chips.New(chips.Needs{
		Messages: v.messages, Settings: playing.Settings, Shelf: playing.Shelf, UndoInfluence: playing.Merger.Undo, AcceptMPE: playing.Ports.AcceptMPE,
	}))
	envelopes := add(v, envelope.New(envelope.Needs{
		Layout: v.layout, Messages: v.messages, Kit: v.kit, Editor: playing.Editor, Chips: v.chips.Content(),
		HasRoom: func() bool { return v.layout.Wide() || v.book.OnEnvelope() && !v.sheets.IsOpen() },
	}))
	sceneBar := add(v, scenes.NewBar(scenes.BarNeeds{
		Layout: v.layout, Messages: v.messages, Kit: v.kit, Save: v.setList.Filing().Save, OpenSheet: v.setList.Open, GoOnStage: v.toggleStage,
	}))
	offerBar := add(v, offers.New(v.layout, v.messages, v.kit, playing.Editor))
	v.midiFile = add(v, midifile.New(midifile.Needs{Layout: v.layout, Messages: v.messages, Files: v.files, Player: playing.Player, GivesWay: offerBar.IsShown}))
	middle := v.arrangeEditor(envelopes, sceneBar.Cell(), v.midiFile.Cell(), offerBar.Cell(), v.buildSide(playing))
	strip := add(v, sources.New(sources.Needs{
		Layout: v.layout, Messages: v.messages, Kit: v.kit, Area: middle, Tabs: []*widgets.Switch{v.book.WideTabs(), v.book.NarrowTabs(), envelopes.Tabs()},
	}))
	return widgets.Column(gap, widgets.Fixed(30, top.Content()), widgets.Flex(middle), widgets.Fixed(widgets.ChipHeight, strip.Content())), strip.Layer()
}

// buildSide makes the macros and the tempo, over the pages.
func (v *View) buildSide(playing *instrument.Instrument) fyne.CanvasObject {
	macroRow := add(v, macros.New(v.kit, playing.Editor, v.valueBox))
	tempoBox := add(v, tempobox.New(v.kit, playing.Tempo, playing.Editor, v.messages))
	v.book = add(v, pages.New(v.layout, v.messages,
		sound.Oscillators(v.kit), filter.New(v.kit, playing.Editor, v.messages), sound.Motion(v.kit), routes.New(v.kit, v.messages), sound.Effects(v.kit), sound.Play(v.kit)))
	return widgets.Column(6,
		widgets.Grow(50, 1, widgets.Row(gap, widgets.Flex(widgets.Plate(macroRow.Content())), v.layout.Sized(124, 140, widgets.Plate(tempoBox.Content())))),
		widgets.Grow(100, 8, v.book.Content()))
}

// arrangeEditor puts the side next to the envelope in a wide window. In a narrow one they take turns, over the six knobs. A sheet takes the side's place.
func (v *View) arrangeEditor(envelopes *envelope.Panel, sceneBar, fileBar, offerBar widgets.Cell, side fyne.CanvasObject) *fyne.Container {
	const leastGraphs, leastKnobs = 134, 124 // a long note in the scene bar leaves them these heights
	graphs, knobs := envelopes.Graphs(), envelopes.Knobs()
	sheet := widgets.Flex(v.sheets.Content()).When(v.sheets.IsOpen)
	wide := widgets.Row(gap,
		widgets.Flex(widgets.Column(gap, sceneBar,
			widgets.Grow(leastGraphs+leastKnobs, 1, widgets.Panel(widgets.Column(gap, widgets.Grow(0, 8, graphs), widgets.Grow(100, 1, knobs)))), fileBar, offerBar)),
		widgets.Fixed(shell.SideWidth, widgets.Column(0, widgets.Flex(side).Unless(v.sheets.IsOpen), sheet)))
	tabbed := widgets.Column(6, widgets.Fixed(theme.ControlHeight-2, v.book.NarrowTabs()),
		widgets.Flex(widgets.Column(4, sceneBar, widgets.Grow(leastGraphs, 1, widgets.Panel(graphs)), fileBar, offerBar)).When(v.book.OnEnvelope),
		widgets.Flex(side).Unless(v.book.OnEnvelope))
	narrow := widgets.Column(6, widgets.Grow(0, 8, tabbed).Unless(v.sheets.IsOpen), sheet.Sharing(8),
		widgets.Varying(envelopes.NarrowKnobsHeight, widgets.Plate(knobs)).Sharing(0.4))
	return v.layout.Either(wide, narrow)
}

func (v *View) buildStage(playing *instrument.Instrument) fyne.CanvasObject {
	largeMacros, smallMacros := add(v, macros.NewForStage(v.kit, true)), add(v, macros.NewForStage(v.kit, false))
	view := add(v, stage.New(stage.Needs{
		Layout: v.layout, Messages: v.messages, Kit: v.kit, Editor: playing.Editor, Do: playing.Actions.Do, Leave: v.toggleStage,
		Chips: add(v, chips.NewLocked()).Content(), Tempo: add(v, tempobox.NewDisplay()).Content(), Macros: v.layout.Either(largeMacros.Content(), smallMacros.Content()),
	}))
	v.songs = view.Songs()
	return view.Content()
}

func (v *View) openMessages() {
	v.messages.Dismiss()
	v.sheets.Open(help.Messages())
}
