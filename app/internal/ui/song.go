package ui

import (
	"context"
	"sync"
	"sync/atomic"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/internal/userfile"
)

// barHeight is that of the song's bar and the scene's.
const barHeight = theme.ControlHeight + 8

// export is a render of the song in the background.
type export struct {
	cancel  context.CancelFunc
	running atomic.Bool
	percent atomic.Int32
	done    sync.WaitGroup
}

func (e *export) stop() {
	if e.running.Load() {
		e.cancel()
	}
	e.done.Wait()
}

// songBar is there while there is a song.
func (v *View) songBar() widgets.Cell {
	play := v.button("Play", "Play the song, or pause it.", v.toggleSong)
	stop := v.button("Stop", "Stop the song, and return to its start.", v.instrument.StopSong)
	loop := v.button("Loop", "Start the song again when it ends.", v.toggleLoop)
	save := v.button("Export", "Render the song to a WAV file with the present sound.", func() {
		if v.export.running.Load() {
			v.export.stop()
		} else {
			v.showSongExport()
		}
	})
	closer := v.iconButton("Close the song", fynetheme.CancelIcon(), "Close the song.", v.closeSong)
	name, time, progress := widgets.NewLabel("", theme.Text), widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignCenter), widgets.NewProgress(v.seekSong)
	progress.OnHover = v.hint("Click to go to a place in the song.")
	bar, shown := widgets.Plate(widgets.Row(4, widgets.Fixed(52, play), widgets.Fixed(46, stop), widgets.Fixed(46, loop), widgets.Fixed(2, nil), widgets.Grow(0, 1.4, name), widgets.Flex(progress),
		widgets.Fixed(92, time), widgets.Fixed(58, save), widgets.Fixed(theme.ControlHeight, closer))), false
	v.onFrame = append(v.onFrame, func() {
		song := v.instrument.Song(&v.meters)
		if shown != (song.Name != "") {
			shown = !shown
			v.layOut()
		}
		name.SetText(song.Name)
		loop.SetLit(song.Loop)
		if play.SetLit(song.Playing); song.Playing {
			play.SetText("Pause")
		} else {
			play.SetText("Play")
		}
		if percent := v.export.percent.Load(); v.export.running.Load() {
			save.SetText("Cancel")
			time.SetText("Exporting…")
			progress.Set(float32(percent) / 100)
		} else if save.SetText("Export"); shown && v.slowFrame() {
			time.SetText(clockTime(song.At) + " / " + clockTime(song.Seconds))
			progress.Set(float32(song.At / max(song.Seconds, 0.001)))
		}
	})
	return widgets.Fixed(barHeight, bar).When(func() bool { return shown })
}

const noSong = "There is no song: open a MIDI file, or drop one on the window."

func (v *View) toggleSong() {
	switch song := v.instrument.Song(&v.meters); {
	case song.Name == "":
		v.instrument.Tell(noSong)
	case song.Playing:
		v.instrument.PauseSong()
	default:
		v.instrument.PlaySong()
	}
}

// seekSong leaves the song alone while the bar is an export's.
func (v *View) seekSong(share float32) {
	if !v.export.running.Load() {
		v.instrument.SeekSong(float64(share) * v.instrument.Song(&v.meters).Seconds)
	}
}

func (v *View) toggleLoop() { v.instrument.LoopSong(!v.instrument.Song(&v.meters).Loop) }

func (v *View) closeSong() {
	v.export.stop()
	v.instrument.CloseSong()
}

func (v *View) showSongExport() {
	switch name := v.instrument.Song(&v.meters).Name; {
	case v.export.running.Load():
		v.instrument.Tell("An export is running already.")
	case name == "":
		v.instrument.Tell(noSong)
	default:
		v.askPath("Export the song", "WAV files", userfile.Stem(name)+".wav", v.startExport)
	}
}

func (v *View) startExport(path string) error {
	job, err := v.instrument.ExportJob(path)
	if err != nil {
		return err
	}
	e := &v.export
	ctx, cancel := context.WithCancel(context.Background())
	e.cancel, job.Progress = cancel, func(share float64) { e.percent.Store(int32(100 * share)) }
	e.percent.Store(0)
	e.running.Store(true)
	e.done.Go(func() {
		defer e.running.Store(false)
		defer cancel()
		if _, err := job.Run(ctx); err == nil {
			v.instrument.Tell("Exported to " + path)
		} else if ctx.Err() != nil {
			v.instrument.Tell("The export was cancelled, and nothing was written.")
		} else {
			v.instrument.Warn(err)
		}
	})
	return nil
}
