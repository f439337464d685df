// Package midifile is the bar under the graph that plays, seeks and exports a MIDI file.
package midifile

import (
	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/instrument/player"
	"morendo/app/internal/ui/files"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/snapshot"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
	"morendo/internal/userfile"
)

// Needs is what the bar uses.
type Needs struct {
	Layout   *shell.Layout
	Messages *shell.Messages
	Files    *files.Dialogs
	Player   *player.Player
	// GivesWay reports whether another bar needs the room just now.
	GivesWay func() bool
}

// Bar is there while a MIDI file is open. During an export its progress is the export's.
type Bar struct {
	needs  Needs
	export export
	// file is as the last snapshot had it.
	file player.State

	play, loop, sounds, save *widgets.Button
	name, time               *widgets.Label
	progress                 *widgets.Progress
	content                  fyne.CanvasObject
}

// New builds it.
func New(needs Needs) *Bar {
	b, messages := &Bar{needs: needs}, needs.Messages
	b.play = messages.Button("Play", "Play the MIDI file, or pause it.", b.Toggle)
	stop := messages.Button("Stop", "Stop the MIDI file, and return to its start.", needs.Player.Stop)
	b.loop = messages.Button("Loop", "Start the MIDI file again when it ends.", needs.Player.ToggleLoop)
	b.save = messages.Button("Export", "Render the MIDI file to a WAV file as it is heard here.", func() {
		if b.export.running.Load() {
			b.export.stop()
		} else {
			b.Export()
		}
	})
	b.sounds = messages.Button("Its sounds", "Play the take with the sounds that it was played on, or else with the present one.", needs.Player.ToggleSounds)
	closer := messages.IconButton("Close the MIDI file", fynetheme.CancelIcon(), "Close the MIDI file.", b.CloseFile)
	b.name, b.time, b.progress = widgets.NewLabel("", theme.Text), widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignCenter), widgets.NewProgress(b.seek)
	b.progress.OnHover = messages.Hint("Click to go to a place in the MIDI file.")
	b.content = widgets.Plate(widgets.Row(4, widgets.Fixed(52, b.play), widgets.Fixed(46, stop), widgets.Fixed(46, b.loop),
		widgets.Fixed(78, b.sounds).When(func() bool { return b.file.HasSounds }), widgets.Fixed(2, nil),
		widgets.Grow(0, 1.4, b.name), widgets.Flex(b.progress), widgets.Fixed(92, b.time), widgets.Fixed(58, b.save), widgets.Fixed(theme.ControlHeight, closer)))
	return b
}

// Cell is the bar's place in a column.
func (b *Bar) Cell() widgets.Cell {
	return widgets.Fixed(widgets.BarHeight, b.content).When(func() bool { return b.hasFile() && !b.needs.GivesWay() })
}

func (b *Bar) hasFile() bool { return b.file.Name != "" }

// Show brings it up to date.
func (b *Bar) Show(now *snapshot.Snapshot) {
	hadFile, hadSounds := b.hasFile(), b.file.HasSounds
	if b.file = now.MIDIFile; b.hasFile() != hadFile || b.file.HasSounds != hadSounds {
		b.needs.Layout.Update()
	}
	b.name.SetText(b.file.Name)
	b.sounds.SetLit(b.file.OnItsSounds)
	b.loop.SetLit(b.file.Loop)
	b.play.SetLit(b.file.Playing)
	b.play.SetText(widgets.Choose(b.file.Playing, "Pause", "Play"))
	if b.export.running.Load() {
		b.save.SetText("Cancel")
		b.time.SetText("Exporting…")
		b.progress.Set(float32(b.export.percent.Load()) / 100)
	} else if b.save.SetText("Export"); b.hasFile() && now.Slow {
		b.time.SetText(words.Clock(b.file.AtSeconds) + " / " + words.Clock(b.file.Seconds))
		b.progress.Set(float32(b.file.AtSeconds / max(b.file.Seconds, 0.001)))
	}
}

// OpenFile asks for a MIDI file, and plays it.
func (b *Bar) OpenFile() {
	b.needs.Files.Pick("Open a MIDI file", "MIDI files", files.MIDIExtensions...)
}

// Toggle plays or pauses.
func (b *Bar) Toggle() {
	if b.hasFile() {
		b.needs.Player.Toggle()
	} else {
		b.needs.Messages.Tell(player.ErrNoFile.Error())
	}
}

func (b *Bar) seek(share float32) {
	if !b.export.running.Load() {
		b.needs.Player.Seek(float64(share) * b.file.Seconds)
	}
}

// CloseFile cancels its export, and takes the bar away.
func (b *Bar) CloseFile() {
	b.export.stop()
	b.needs.Player.Close()
}

// Export asks where to write a WAV file, and renders it in the background.
func (b *Bar) Export() {
	switch {
	case b.export.running.Load():
		b.needs.Messages.Tell("An export is running already.")
	case !b.hasFile():
		b.needs.Messages.Tell(player.ErrNoFile.Error())
	default:
		b.needs.Files.AskPath("Export to WAV", "WAV files", userfile.Stem(b.file.Name)+".wav", func(path string) error {
			job, err := b.needs.Player.ExportJob(path)
			if err == nil {
				b.export.start(job, b.needs.Messages)
			}
			return err
		})
	}
}

// CancelExport waits until a running export has removed what it had written.
func (b *Bar) CancelExport() { b.export.stop() }
