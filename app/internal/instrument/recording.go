package instrument

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/adrg/xdg"

	"morendo/app/internal/instrument/store"
	"morendo/app/internal/render"
	"morendo/internal/userfile"
)

// newTakePath names a file after the time.
func newTakePath(label string) string {
	return filepath.Join(TakesFolder(), time.Now().Format("morendo-2006-01-02-150405")+label+".wav")
}

// userFolders guards those of package xdg.
var userFolders sync.Mutex

// TakesFolder is where Record and Keep write: the Music folder, under whatever name, if there is one.
func TakesFolder() string {
	userFolders.Lock()
	defer userFolders.Unlock()
	if xdg.Reload(); userfile.IsFolder(xdg.UserDirs.Music) {
		return xdg.UserDirs.Music
	}
	return xdg.Home
}

// announce tells where a take is, and puts its MIDI file among the recent ones.
func (i *Instrument) announce(verb string, sound, companions []string) (news string) {
	for _, path := range companions {
		if whole, err := filepath.Abs(path); err == nil && filepath.Ext(path) == ".mid" {
			i.Warn(i.ChangeSettings(func(s *store.Settings) { s.NoteOpened(whole) }))
		}
	}
	news = verb + " to " + filesText(sound, companions)
	i.Tell(news)
	return news
}

// StartRecording begins a take. None may be running.
func (i *Instrument) StartRecording(path string) error {
	take, displaced, err := i.memory.Record(path, cmp.Or(i.Audio().SampleRate, render.DefaultRate))
	if displaced != "" {
		i.Warn(fmt.Errorf("%s was already there: it is now %s", path, displaced))
	}
	if err != nil {
		return err
	}
	i.mutex.Lock()
	defer i.mutex.Unlock()
	i.take = take
	i.link.Record(true)
	return nil
}

// StopRecording finishes the take, if one is running.
func (i *Instrument) StopRecording() error {
	i.mutex.Lock()
	take := i.take
	i.take = nil
	i.link.Record(false)
	i.mutex.Unlock()
	if take == nil {
		return nil
	}
	err := take.Stop()
	if err == nil {
		sound, companions := take.Files()
		if news := i.announce("recorded", sound, companions); len(sound) > 1 || len(companions) > 0 && userfile.Stem(companions[0]) != userfile.Stem(sound[0]) {
			i.notices.log(news)
		}
	}
	return err
}

// filesText gives only the extension of a companion that has the sound's name.
func filesText(sound, companions []string) string {
	names := make([]string, len(companions))
	for i, path := range companions {
		if names[i] = filepath.Base(path); userfile.Stem(path) == userfile.Stem(sound[0]) {
			names[i] = filepath.Ext(path)
		}
	}
	return strings.TrimSuffix(strings.Join(sound, ", then ")+", with "+strings.Join(names, " and "), ", with ")
}

func (i *Instrument) toggleRecording() {
	if _, running := i.Recording(); running {
		i.Warn(i.StopRecording())
		return
	}
	path := newTakePath("")
	err := i.StartRecording(path)
	if i.Warn(err); err == nil {
		i.notices.log("recording to " + path)
	}
}

// Recording returns the length of the take, if one is running.
func (i *Instrument) Recording() (seconds float64, running bool) {
	seconds, running, _ = i.takeProgress()
	return seconds, running
}

func (i *Instrument) takeProgress() (seconds float64, running bool, err error) {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	if i.take != nil {
		seconds, err = i.take.Progress()
	}
	return seconds, i.take != nil, err
}
