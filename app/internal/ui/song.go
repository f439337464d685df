package ui

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/internal/userfile"
)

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

// withSongBar puts the transport under a panel while there is a song.
func (v *View) withSongBar(panel fyne.CanvasObject) fyne.CanvasObject {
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
	closer := widgets.NewIconButton("", fynetheme.CancelIcon(), v.closeSong)
	closer.OnHover = v.hint("Close the song.")
	name, time, progress := widgets.NewLabel("", theme.Text), widgets.NewLabel("", theme.Dim).Aligned(fyne.TextAlignCenter), widgets.NewProgress(v.seekSong)
	progress.OnHover = v.hint("Click to go to a place in the song.")
	bar := widgets.Panel(widgets.Row(6, widgets.Fixed(56, play), widgets.Fixed(50, stop), widgets.Fixed(50, loop), widgets.Fixed(2, nil), widgets.Flex(name), widgets.Grow(0, 1.4, progress),
		widgets.Fixed(100, time), widgets.Fixed(70, save), widgets.Fixed(theme.ControlHeight, closer)))
	bar.Hidden = true
	column := widgets.Column(theme.Gap, widgets.Flex(panel), widgets.Fixed(theme.ControlHeight+2*theme.Gap, bar))
	v.onFrame = append(v.onFrame, func() {
		song := v.instrument.Song(&v.meters)
		if bar.Visible() != (song.Name != "") {
			widgets.SetVisible(bar, song.Name != "")
			column.Refresh()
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
		} else if save.SetText("Export"); bar.Visible() && v.slowFrame() {
			time.SetText(clockTime(song.At) + " / " + clockTime(song.Seconds))
			progress.Set(float32(song.At / max(song.Seconds, 0.001)))
		}
	})
	return column
}

var errNoSong = errors.New("there is no song: open a MIDI file, or drop one on the window")

func (v *View) toggleSong() {
	switch song := v.instrument.Song(&v.meters); {
	case song.Name == "":
		v.instrument.Warn(errNoSong)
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
		v.instrument.Warn(errNoSong)
	default:
		v.askPath("Export the song", userfile.Stem(name)+".wav", v.startExport)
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
