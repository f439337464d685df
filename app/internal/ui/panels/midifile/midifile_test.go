package midifile

import (
	"math"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"morendo/app/internal/ui/uitest"
	"morendo/app/internal/ui/widgets"
)

func TestAClickOnTheProgressBarSeeks(t *testing.T) {
	r := uitest.New(t)
	panel := New(Needs{Layout: r.Layout, Messages: r.Messages, Files: r.Files, Player: r.Player, GivesWay: func() bool { return false }})
	r.Mount(panel.Cell(), panel.Show)
	r.Files.Open(r.Write("a4.mid", "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x01MTrk\x00\x00\x00\x0c\x00\x90\x45\x64\x78\x80\x45\x00\x00\xff\x2f\x00"))
	r.Await("the file plays", func() bool { return r.Now.Meters.SongPlaying })
	r.Tap("Pause")
	bar := uitest.Visible[*widgets.Progress](r.Window.Content())[0]
	test.TapAt(bar, fyne.NewPos(bar.Size().Width*0.755, 5))
	r.AwaitLabel("0:45 / 1:00")
	r.Tap("Play")
	r.Await("its held note sounds from there", func() bool { return r.Now.Meters.KeysDown[69] && math.Abs(r.Now.Meters.SongSeconds-50) < 5 })
	r.Tap("Stop")
	r.AwaitLabel("0:00 / 1:00")
}
