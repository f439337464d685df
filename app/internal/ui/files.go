package ui

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/widgets"
)

var songExtensions = []string{".mid", ".midi", ".kar", ".rmi", ".smf"}

func (v *View) openFile() {
	v.pickFile("Open a song, a patch, a set list or a tuning", append(songExtensions, patchfile.Extension, setlist.Extension, ".scl", ".kbm"), v.open)
}

func (v *View) importPreset() {
	v.pickFile("Import a preset", []string{patchfile.Extension}, func(path string) {
		v.instrument.Warn(v.instrument.Import(path))
		v.showBrowser()
	})
}

func (v *View) pickFile(title string, extensions []string, use func(path string)) {
	picker := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if v.instrument.Warn(err); file != nil {
			_ = file.Close()
			v.folder = filepath.Dir(file.URI().Path())
			use(file.URI().Path())
		}
	}, v.window)
	picker.SetTitleText(title)
	picker.SetFilter(storage.NewExtensionFileFilter(extensions))
	v.showDialog(picker)
}

func (v *View) showDialog(picker *dialog.FileDialog) {
	if v.dialog != nil {
		return
	}
	if folder, err := storage.ListerForURI(storage.NewFileURI(v.folder)); err == nil {
		picker.SetLocation(folder)
	}
	v.dialog = picker
	picker.SetView(dialog.ListView)
	picker.SetOnClosed(func() { v.dialog = nil })
	picker.Show()
	picker.Resize(fyne.NewSize(760, 460))
}

// askPath is our own form, because Fyne's save dialog empties a file as soon as it is chosen.
func (v *View) askPath(title, name string, write func(path string) error) {
	file, folder, extension := widgets.NewEntry(""), widgets.NewEntry(""), filepath.Ext(name)
	folder.SetText(v.folder)
	choose := widgets.NewButton("Choose", func() {
		v.showDialog(dialog.NewFolderOpen(func(chosen fyne.ListableURI, _ error) {
			if chosen != nil {
				folder.SetText(chosen.Path())
			}
		}, v.window))
	})
	warnedOf := ""
	v.ask(title, "Export", func() error {
		if strings.TrimSpace(file.Text) == "" {
			return errors.New("the file needs a name")
		}
		path := filepath.Join(folder.Text, file.Text)
		if !strings.EqualFold(filepath.Ext(path), extension) {
			path += extension
		}
		if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
			return fmt.Errorf("there is no folder %s", filepath.Dir(path))
		}
		if _, err := os.Stat(path); err == nil && path != warnedOf {
			warnedOf = path
			return fmt.Errorf("%s is already there. Export again to replace it", filepath.Base(path))
		}
		v.folder = filepath.Dir(path)
		return write(path)
	}, []*widgets.Entry{file, folder}, field("File", widgets.Flex(file)), field("Folder", widgets.Flex(folder), widgets.Fixed(84, choose)))
	file.Edit(v.window.Canvas(), name)
}

func (v *View) showPresetExport() {
	v.askPath("Export the sound", store.FileName(v.instrument.Editor.State().Sound.Name)+patchfile.Extension, v.instrument.Export)
}
