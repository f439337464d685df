// Package render renders a song to a WAV file, as fast as it can.
package render

import (
	"context"
	"fmt"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/wav"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
	"morendo/internal/userfile"
	"morendo/midiio"
)

// DefaultRate is in hertz.
const DefaultRate = 48000

// Job is one render.
type Job struct {
	Song *midiio.Song
	// Set starts in its Scene, counted from 0, and follows the song's program changes.
	Set       setlist.List
	Scene     int
	Transpose int
	// Tempo, unless it is one that overrules, is for a song with no tempo map.
	Tempo      tempo.Setting
	Tuning     synth.Tuning
	Channels   midi.Channels
	MPE        bool
	SampleRate int
	Format     wav.Format
	Path       string
	// Progress, if set, is told the share of the song that is done.
	Progress func(share float64)
}

// Result describes a finished render.
type Result struct {
	Seconds float64
	// Faults counts the engine's recoveries from NaN or infinity.
	Faults int
}

const (
	bufferFrames = 2048
	// tailFrames is how exactly the file ends with the last tail.
	tailFrames = 64
)

// Run renders the job. If it fails or the context ends, the path is as it was.
func (j *Job) Run(ctx context.Context) (result Result, err error) {
	if j.Song.Seconds*float64(j.SampleRate) > float64(j.Format.MaxFrames()) {
		return result, fmt.Errorf("%w, and this one would be %.1f GiB: use a lower sample rate or format s16",
			wav.ErrFull, j.Song.Seconds*float64(j.SampleRate*j.Format.FrameBytes())/(1<<30))
	}
	engine, err := synth.New(j.SampleRate, synth.Patch{})
	if err != nil {
		return result, err
	}
	err = replace(j.Path, func(file wav.File) error {
		r := run{Job: j, engine: engine, conductor: tempo.NewConductor(engine, float64(j.SampleRate)), out: wav.NewWriter(file, j.Format, j.SampleRate), buffer: make([]float32, 2*bufferFrames)}
		if err := r.play(ctx); err != nil {
			return err
		}
		result = Result{float64(r.out.Frames()) / float64(j.SampleRate), engine.Faults()}
		return r.out.Flush()
	})
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("cannot write %s: %w", j.Path, userfile.Cause(err))
	}
	return result, err
}

type run struct {
	*Job
	engine    *synth.Engine
	conductor *tempo.Conductor
	out       *wav.Writer
	buffer    []float32
	// ports has what each of the song's has said, as far as program changes depend on it.
	ports [midi.Devices]port
}

func (r *run) play(ctx context.Context) error {
	r.engine.SetTuning(r.Tuning)
	r.startSet()
	r.conductor.Choose(r.Tempo)
	r.conductor.PlaySong(r.Song.Beats, 0)
	if r.MPE {
		for m := range midi.ZoneEverywhere {
			r.send(m)
		}
	}
	for timed := range r.Song.All() {
		if !r.Channels.Passes(timed.Event.Status) {
			continue
		}
		if err := r.renderTo(ctx, r.conductor.FrameAt(timed.Seconds)); err != nil {
			return err
		}
		r.send(midi.Message(timed.Event))
	}
	err := r.renderTo(ctx, r.conductor.FrameAt(r.Song.Seconds))
	for err == nil && r.engine.Sounding() {
		err = r.renderTo(ctx, r.out.Frames()+tailFrames)
	}
	return err
}

func (r *run) renderTo(ctx context.Context, frame int64) error {
	for r.out.Frames() < frame {
		if err := ctx.Err(); err != nil {
			return err
		}
		frames := r.buffer[:2*min(frame-r.out.Frames(), bufferFrames)]
		r.conductor.Render(frames)
		if err := r.out.Write(frames); err != nil {
			return err
		}
		if r.Progress != nil {
			r.Progress(min(1, float64(r.out.Frames())/float64(r.conductor.FrameAt(r.Song.Seconds))))
		}
	}
	return nil
}
