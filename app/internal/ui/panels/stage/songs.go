package stage

import (
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
)

const songColumns, narrowColumns, songRows = 3, 2, 5

// typingPatience keeps a stray key from hiding the song for long.
const typingPatience = 6 * time.Second

// Songs is the list to jump from, a page of large buttons at a time. It also takes the computer's keys on stage.
type Songs struct {
	layout *shell.Layout
	editor *editor.Editor

	open bool
	// typed picks the entries. Enter goes to the one at the cursor, whose page is in view.
	typed   string
	entries []entry
	cursor  int
	// The list closes when the scene that it was opened in is left, or when typing has been idle for long.
	scene              int
	frameAt, touchedAt time.Time
	// columns is how many the present page needs.
	columns int
	// lettersPlay leaves the letters to the piano. Many is set while there are songs to choose between.
	lettersPlay, many bool

	heading                 *widgets.Banner
	buttons                 [songColumns * songRows]*widgets.Button
	earlier, later, letters *widgets.Button
	content                 fyne.CanvasObject
}

func newSongs(layout *shell.Layout, messages *shell.Messages, work *editor.Editor) *Songs {
	s := &Songs{layout: layout, editor: work, heading: widgets.NewBanner(theme.Text, false, 0.7)}
	var columns [songColumns][]widgets.Cell
	for i := range s.buttons {
		s.buttons[i] = widgets.NewButton("", func() { s.jump(s.pageStart() + i) }).Large()
		columns[i/songRows] = append(columns[i/songRows], widgets.Flex(widgets.Stack{}.Of(s.buttons[i])))
	}
	var grid []widgets.Cell
	for i, column := range columns {
		grid = append(grid, widgets.Flex(widgets.Column(6, column...)).When(func() bool { return i < s.columns }))
	}
	s.earlier = widgets.NewButton("Earlier", func() { s.steer(-s.perPage()) }).Large()
	s.later = widgets.NewButton("Later", func() { s.steer(s.perPage()) }).Large()
	s.letters = messages.Button("Letters play notes", "Let the computer's letters play the piano on stage. They then find no songs.", func() { s.lettersPlay = !s.lettersPlay })
	s.content = widgets.Panel(widgets.Column(6,
		widgets.Grow(20, 0.5, widgets.Row(6, widgets.Flex(s.heading), widgets.Fixed(124, s.letters))),
		widgets.Grow(0, 6, widgets.Row(6, grid...)),
		widgets.Grow(20, 0.7, widgets.Row(6, widgets.Flex(s.earlier), widgets.Flex(s.later), widgets.Flex(widgets.NewButton("Close", s.Close).Large())))))
	return s
}

// IsOpen reports whether the list is in view.
func (s *Songs) IsOpen() bool { return s.open }

// Open shows every song, from the page of the present one.
func (s *Songs) Open() { s.search("") }

// Close goes back to the scene.
func (s *Songs) Close() {
	if s.open {
		s.open, s.typed = false, ""
		s.layout.Update()
	}
}

func (s *Songs) search(typed string) {
	state := s.editor.State()
	if s.typed, s.entries, s.cursor = typed, find(state.List, typed), 0; typed == "" {
		s.cursor = slices.IndexFunc(s.entries, func(e entry) bool { return e.Has(state.Scene) })
	}
	if s.scene, s.touchedAt = state.Scene, s.frameAt; !s.open {
		s.open = true
		s.layout.Update()
	}
}

func (s *Songs) perPage() int {
	return songRows * widgets.Choose(s.layout.Narrow(), narrowColumns, songColumns)
}

func (s *Songs) pageStart() int { return s.cursor - s.cursor%s.perPage() }

func (s *Songs) steer(by int) {
	s.cursor, s.touchedAt = max(0, min(len(s.entries)-1, s.cursor+by)), s.frameAt
}

func (s *Songs) jump(index int) {
	if index < len(s.entries) {
		s.editor.SelectScene(s.entries[index].First)
		s.Close()
	}
}

// TakesKeys reports whether the arrows, Enter and Backspace are the list's.
func (s *Songs) TakesKeys() bool { return s.layout.OnStage() && s.many }

// TakesLetters reports whether typing finds a song, and plays no notes.
func (s *Songs) TakesLetters() bool { return s.TakesKeys() && !s.lettersPlay }

// IsTyping reports whether the start of a name has been typed.
func (s *Songs) IsTyping() bool { return s.typed != "" }

// Type adds a letter to the search.
func (s *Songs) Type(letter rune) { s.search(s.typed + string(letter)) }

// Erase takes the search's last letter away.
func (s *Songs) Erase() {
	if typed := []rune(s.typed); len(typed) > 0 {
		s.search(string(typed[:len(typed)-1]))
	}
}

// Enter goes to the song at the cursor, or opens the list.
func (s *Songs) Enter() {
	if s.open {
		s.jump(s.cursor)
	} else {
		s.Open()
	}
}

// Arrow moves the cursor of the open list. Otherwise down is to the next song, and right to the next scene.
func (s *Songs) Arrow(right, down int) {
	switch {
	case s.open:
		s.steer(down + songRows*right)
	case down != 0:
		s.editor.StepSong(down)
	default:
		s.editor.StepScene(right)
	}
}

func (s *Songs) show(now *snapshot.Snapshot) {
	if s.many, s.frameAt = len(now.Scenes) > 1, now.Time; now.Scene != s.scene || s.IsTyping() && now.Time.Sub(s.touchedAt) > typingPatience {
		s.Close()
	}
	if !s.open {
		return
	}
	switch {
	case s.typed == "":
		s.heading.SetText(words.If(!s.lettersPlay, "Touch or type a song"))
	case len(s.entries) == 0:
		s.heading.SetText(fmt.Sprintf("No song starts with “%s”", s.typed))
	default:
		s.heading.SetText(fmt.Sprintf("“%s”, then Enter", s.typed))
	}
	page := s.entries[s.pageStart():]
	for i, button := range s.buttons {
		if widgets.SetVisible(button, i < len(page)); i < len(page) {
			button.SetText(page[i].title)
			button.SetLit(s.pageStart()+i == s.cursor)
		}
	}
	if columns := (min(len(page), s.perPage()) + songRows - 1) / songRows; columns != s.columns {
		s.columns = columns
		s.layout.Update()
	}
	s.earlier.SetEnabled(s.pageStart() > 0)
	s.later.SetEnabled(len(page) > s.perPage())
	s.letters.SetLit(s.lettersPlay)
}
