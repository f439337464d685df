// Package parts is the sheet for splits and layers. It lists the scene's parts, and edits the chosen one's keys, level and switches.
package parts

import (
	"fmt"

	"fyne.io/fyne/v2"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/controls"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
	"morendo/dsp/synth"
)

// Title is the sheet's.
const Title = "Parts"

// Needs is what the sheet uses.
type Needs struct {
	Canvas   fyne.Canvas
	Sheets   *shell.Sheets
	Messages *shell.Messages
	Kit      *controls.Kit
	Editor   *editor.Editor
	// ChooseSound opens the browser, and SaveAll saves the scene in a set list.
	ChooseSound, SaveAll func()
}

// Sheet is the panel.
type Sheet struct {
	needs    Needs
	controls *controls.Group
	wait     keyWait

	list                 *widgets.List
	split, layer, remove *widgets.Button
	ignorePedal          *widgets.Button
	ranges               []*rangeEntry
	transpose            *controls.Number
	level                *controls.PartLevel
	content              fyne.CanvasObject
}

// New builds it, closed.
func New(needs Needs) *Sheet {
	s, messages, work := &Sheet{needs: needs, controls: needs.Kit.NewGroup()}, needs.Messages, needs.Editor
	s.list = widgets.NewSortableList(work.SelectPart, func(drop widgets.Drop) { messages.Report(work.MovePart(drop.From, drop.Index())) })
	s.split = s.wait.button(messages.Button(splitText, "Give the keys below one that you play to a new part.", s.Split))
	s.layer = messages.Button("Layer", "Add a part on the same keys.", s.Layer)
	s.remove = messages.Button("Remove", "Take this part out of the scene.", func() { messages.Report(work.RemovePart()) })
	s.ignorePedal = messages.Button("Ignore pedal", "The sustain pedal and Hold do not hold this part's notes.", func() {
		s.editPart("", func(p *setlist.Part) { p.IgnoresPedal = !p.IgnoresPedal })
	})
	s.level, s.transpose = s.controls.PartLevel(0), s.newTranspose()
	s.content = widgets.Column(6,
		widgets.Line(widgets.Flex(s.split), widgets.Flex(s.layer), widgets.Flex(messages.Button("Sound", "Choose this part's preset.", needs.ChooseSound)), widgets.Flex(s.remove),
			widgets.Flex(messages.Button("Save all", "Save all the parts, as a scene of a set list. A preset holds only one.", needs.SaveAll))),
		widgets.Flex(s.list),
		widgets.Field("Keys", s.addRange(setlist.Keys), s.endButton("lowest", editor.LowEnd), s.endButton("highest", editor.HighEnd)),
		widgets.Field("Velocities", s.addRange(setlist.Velocities),
			widgets.Fixed(62, widgets.NewLabel("Channels", theme.Dim).Aligned(fyne.TextAlignTrailing)), s.addRange(setlist.Channels)),
		widgets.Fixed(70, widgets.Row(6, s.transpose.Dial(), s.level.Dial(), widgets.Flex(widgets.Column(6, widgets.Flex(s.controls.MuteButton("Mute", 0)), widgets.Flex(s.ignorePedal))))),
	)
	return s
}

func (s *Sheet) newTranspose() *controls.Number {
	info := setlist.Transpose
	info.Help = "Moves this part's notes. Its range stays on the same keys."
	return s.needs.Kit.Number(info, 1, func() float64 { return float64(new(s.needs.Editor.State()).Edited().Transpose) }, func(turner string, keys float64) {
		s.editPart(turner, func(p *setlist.Part) { p.Transpose = int(keys) })
	})
}

func (s *Sheet) editPart(turner string, edit func(*setlist.Part)) {
	s.needs.Editor.EditScene(turner, func(_ *setlist.Scene, edited *setlist.Part) { edit(edited) })
}

// Open shows the sheet.
func (s *Sheet) Open() { s.open() }

func (s *Sheet) open() (opened bool) {
	return s.needs.Sheets.Open(shell.Sheet{Title: Title, Content: s.content, Show: s.show, OnClose: s.CancelWait, Resumes: true})
}

// Layer adds a part on the same keys, and asks for its sound.
func (s *Sheet) Layer() { s.offerSound(s.needs.Editor.Layer()) }

const splitText = "Split"

// Split waits for a key, gives those below it to a new part, and asks for its sound.
func (s *Sheet) Split() {
	s.askKey(splitText, "Split: play the lowest key of the upper sound.", func(key uint8) { s.offerSound(s.needs.Editor.Split(key)) })
}

// offerSound opens the browser for a part that has just been added, unless that has failed.
func (s *Sheet) offerSound(err error) {
	if s.needs.Messages.Report(err) {
		s.needs.ChooseSound()
		s.needs.Messages.Confirm("Choose a sound for the new part. Its bar above the keys is the bright one.")
	}
}

func (s *Sheet) endButton(which string, end int) widgets.Cell {
	text := "Set " + which
	return widgets.Fixed(88, s.wait.button(s.needs.Messages.Button(text, "Set this end by playing its key. At a split point the other side follows.", func() {
		s.askKey(text, "Play this part's "+which+" key.", func(key uint8) {
			state := s.needs.Editor.State()
			s.needs.Editor.MoveEnd(state.Playing, state.Part, end, key)
		})
	})))
}

func (s *Sheet) askKey(asker, prompt string, use func(key uint8)) {
	if s.open() {
		s.wait.question = question{asker: asker, prompt: prompt + " Esc cancels.", use: use}
	}
}

// Prompt says which key the sheet is waiting for, or is empty.
func (s *Sheet) Prompt() string { return s.wait.prompt }

// CancelWait ends that wait.
func (s *Sheet) CancelWait() { s.wait.question = question{} }

func (s *Sheet) show(now *snapshot.Snapshot) {
	edited := s.controls.Show(now)
	if s.level.Show(now, edited); edited {
		s.showParts(now)
	}
	s.wait.follow(now.LastStrike)
}

func (s *Sheet) showParts(now *snapshot.Snapshot) {
	items := make([]widgets.Item, len(now.Playing.Parts))
	for i := range items {
		part := &now.Playing.Parts[i]
		items[i] = widgets.Item{Number: fmt.Sprint(i + 1), Name: words.PartName(part), Detail: setlist.Keys.Get(part), Chosen: i == now.Part, Accent: widgets.Choose(part.Muted, theme.Dim, theme.Parts[i])}
	}
	s.list.SetItems(items)
	s.split.SetEnabled(len(items) < synth.MaxParts)
	s.layer.SetEnabled(len(items) < synth.MaxParts)
	s.remove.SetEnabled(len(items) > 1)

	part := now.Edited()
	for _, r := range s.ranges {
		r.show(part)
	}
	s.transpose.Show(float64(part.Transpose))
	s.ignorePedal.SetLit(part.IgnoresPedal)
}
