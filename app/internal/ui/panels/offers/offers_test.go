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
	r.Sets.Start()
	r.Editor.Perform(true)
	r.Set("amp.sustain", 0.5)
	r.Send([3]uint8{0x90, 60, 100})
	r.Await("a note", r.Sounding)
	r.Actions.Do(editor.Keep)
	r.Await("its offer goes before the older one", func() bool { return bar.shown == takeOrPhrase })
	r.Tap("Just the last phrase")
	r.Await("the phrase's offer", func() bool { return strings.HasSuffix(bar.text.Text(), "-phrase") })
	r.Tap("Play back")
	r.Await("it plays, and the moves are on offer again", func() bool {
		return strings.HasSuffix(r.Now.MIDIFile.Name, "-phrase.mid") && r.Now.MIDIFile.OnItsSounds && bar.shown == moves
	})
	if r.Tap("Drop moves"); bar.IsShown() {
		t.Error("the bar has stayed")
	}
}
