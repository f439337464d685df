package offers

import (
	"strings"
	"testing"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/ui/uitest"
)

func TestKeepOffersItsLastPhraseAndThenToPlayThatBack(t *testing.T) {
	r := uitest.New(t)
	bar := New(r.Layout, r.Messages, r.Kit, r.Editor)
	r.Mount(bar.Cell(), bar.Show)
	r.Send([3]uint8{0x90, 60, 100})
	r.Await("a note", r.Sounding)
	r.Actions.Do(editor.Keep)
	r.Await("the offer", bar.IsShown)
	r.Tap("Just the last phrase")
	r.Await("the phrase's offer", func() bool { return strings.HasSuffix(bar.text.Text(), "-phrase") })
	r.Tap("Play back")
	r.Await("it plays, and the offer is over", func() bool {
		return strings.HasSuffix(r.Now.MIDIFile.Name, "-phrase.mid") && r.Now.MIDIFile.OnItsSounds && !bar.IsShown()
	})
}
