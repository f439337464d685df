package ui

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/ui/chooser"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/internal/userfile"
)

// fileSheet stands in for the desktop's chooser. One box takes a search, a name or a path, and keeps the keyboard throughout.
type fileSheet struct {
	*View
	chooser.Request
	use func(path string) error

	box       *widgets.Entry
	place     *widgets.Label
	list      *widgets.List
	empty     *widgets.Label
	complaint *widgets.Complaint

	listed       string // the folder that files are of
	files, shown []listedFile
	chosen       int
	steered      bool // by the arrows, since the text last changed
	warnedOf     string
}

type listedFile struct {
	name   string
	folder bool
}

func (v *View) showFileSheet(request chooser.Request, use func(path string) error) *fileSheet {
	s := &fileSheet{View: v, Request: request, use: use, box: widgets.NewEntry("Type to search, or a path"), complaint: widgets.NewComplaint(sideWidth - 24)}
	s.place, s.empty = widgets.NewLabel("", theme.Text).KeepingEnd(), widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignCenter)
	s.list, s.complaint.OnChange = widgets.NewList(s.take), v.layOut
	s.list.Plain = true
	s.box.OnChanged, s.box.OnSubmitted, s.box.OnKey = func(string) { s.follow() }, func(string) { s.submit() }, s.steer
	home, _ := os.UserHomeDir()
	confirm := widgets.NewButton(widgets.Choose(s.Saving(), "Export", "Open"), s.submit)
	confirm.SetLit(true)
	v.sheet.show(request.Title, widgets.Column(6,
		line(widgets.Fixed(30, v.iconButton("Up", fynetheme.MoveUpIcon(), "The folder above (Backspace).", func() { s.enter(filepath.Dir(s.listed)) })),
			widgets.Fixed(30, v.iconButton("Home", fynetheme.HomeIcon(), "Your home folder (~/).", func() { s.enter(home) })), widgets.Flex(s.place)),
		widgets.Flex(widgets.Stack{}.Of(s.empty, s.list)), s.complaint.Cell(),
		line(widgets.Flex(s.box), widgets.Fixed(72, confirm))), nil)
	v.sheet.forTyping = true
	s.box.Edit(v.canvas, request.Name)
	s.follow()
	return s
}

// typed splits the box's text into a folder, and what follows it.
func (s *fileSheet) typed() (folder, name string) {
	text := strings.Trim(s.box.Text, `"`) // as file managers copy paths
	if home, _ := os.UserHomeDir(); text == "~" || strings.HasPrefix(filepath.ToSlash(text), "~/") {
		text = home + "/" + text[1:]
	}
	if folder, name = filepath.Split(text); !filepath.IsAbs(folder) {
		folder = filepath.Join(s.Folder, folder)
	}
	return filepath.Clean(folder), name
}

func (s *fileSheet) follow() {
	folder, words := s.typed()
	s.steered, s.warnedOf = false, ""
	if s.complaint.SetText(""); folder != s.listed {
		s.read(folder)
	}
	words = strings.ToLower(widgets.Choose(s.Saving(), "", words))
	s.shown = slices.DeleteFunc(slices.Clone(s.files), func(file listedFile) bool {
		return !strings.Contains(strings.ToLower(file.name), words) || file.name[0] == '.' && !strings.HasPrefix(words, ".")
	})
	best := slices.IndexFunc(s.shown, func(file listedFile) bool { return strings.HasPrefix(strings.ToLower(file.name), words) })
	s.choose(widgets.Choose(s.Saving(), -1, max(0, best)))
	s.empty.SetText(textIf(len(s.shown) == 0, "Nothing of that kind here"))
}

func (s *fileSheet) read(folder string) {
	entries, _ := os.ReadDir(folder) // a path that is half typed is no fault
	s.listed, s.files = folder, nil
	s.place.SetText(folder)
	for _, entry := range entries {
		file := listedFile{entry.Name(), entry.IsDir() || entry.Type()&os.ModeSymlink != 0 && userfile.IsFolder(filepath.Join(folder, entry.Name()))}
		if file.folder || s.Matches(file.name) {
			s.files = append(s.files, file)
		}
	}
	slices.SortStableFunc(s.files, func(a, b listedFile) int {
		return cmp.Or(widgets.Choose(a.folder, 0, 1)-widgets.Choose(b.folder, 0, 1), cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)))
	})
}

func (s *fileSheet) choose(index int) {
	s.chosen = min(index, len(s.shown)-1)
	items := make([]widgets.Item, len(s.shown))
	for i, file := range s.shown {
		items[i] = widgets.Item{Name: file.name, Detail: textIf(file.folder, "Folder"), Chosen: i == s.chosen}
	}
	s.list.SetItems(items)
}

func (s *fileSheet) steer(key fyne.KeyName) (taken bool) {
	switch {
	case key == fyne.KeyDown:
		s.steered = true
		s.choose(s.chosen + 1)
	case key == fyne.KeyUp:
		s.steered = s.chosen > 0 || !s.Saving()
		s.choose(max(widgets.Choose(s.Saving(), -1, 0), s.chosen-1))
	case key == fyne.KeyBackspace && s.box.Text == "":
		s.enter(filepath.Dir(s.listed))
	default:
		return false
	}
	return true
}

// enter keeps the name of a file to be saved.
func (s *fileSheet) enter(folder string) {
	_, name := s.typed()
	if !s.Saving() {
		name = ""
	} else if name == "" || userfile.IsFolder(filepath.Join(s.listed, name)) {
		name = s.Name
	}
	s.Folder = folder
	s.box.Edit(s.canvas, name)
	s.follow()
}

// take is for a row. One that is to be saved over only gives its name.
func (s *fileSheet) take(index int) {
	file := s.shown[index]
	switch path := filepath.Join(s.listed, file.name); {
	case file.folder:
		s.enter(path)
	case s.Saving():
		s.Folder = s.listed
		s.box.Edit(s.canvas, file.name)
		s.follow()
	default:
		s.finish(path)
	}
}

// submit prefers a name that is typed in full to the row that its search finds, unless the arrows have chosen another.
func (s *fileSheet) submit() {
	folder, name := s.typed()
	path := filepath.Join(folder, name)
	switch whole := s.box.Text != "" && userfile.Exists(path) && !s.steered; {
	case whole && userfile.IsFolder(path):
		s.enter(path)
	case !whole && s.chosen >= 0:
		s.take(s.chosen)
	default:
		s.finish(path)
	}
}

func (s *fileSheet) finish(path string) {
	title, err := s.sheet.title.Text(), s.check(path)
	if err == nil {
		*s.lastFolder(s.Request) = filepath.Dir(path)
		err = s.use(s.Complete(path))
	}
	if err != nil {
		s.complaint.SetText(sentence(err.Error()) + ".")
		s.canvas.Focus(s.box)
	} else if s.status.dismiss(); s.sheet.title.Text() == title {
		s.sheet.close()
	}
}

func (s *fileSheet) check(path string) error {
	whole := s.Complete(path)
	_, name := s.typed()
	switch _, err := os.Stat(path); {
	case strings.TrimSpace(name) == "" && (s.Saving() || userfile.IsFolder(path)):
		return errors.New("type the name of a file")
	case !userfile.IsFolder(filepath.Dir(path)):
		return fmt.Errorf("there is no folder %.200s", filepath.Dir(path))
	case !s.Saving() && err != nil:
		return fmt.Errorf("cannot open %.100s: %w", filepath.Base(path), userfile.Cause(err))
	case s.Saving() && userfile.Exists(whole) && whole != s.warnedOf:
		s.warnedOf = whole
		return fmt.Errorf("%.100s is already there. Export again to replace it", filepath.Base(whole))
	default:
		return nil
	}
}
