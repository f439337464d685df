// Package render renders a song to a WAV file, as fast as it can.
package render

import (
	"context"
	"fmt"

	"morendo/app/internal/automation"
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
	// Set starts in its Scene, counted from 0, and follows the song's program changes and moves.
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
	// script has the changes of sound that are yet to be made to the scene.
	script automation.Script
	scene  automation.Scene
}

func (r *run) play(ctx context.Context) error {
	r.engine.SetTuning(r.Tuning)
	r.script = automation.Read(r.Song, r.Channels, r.MPE).Whole(r.Set, r.Scene, r.Transpose)
	parts := 0
	for _, scene := range r.Set.Scenes {
		parts += len(scene.Parts)
	}
	r.engine.Reserve(parts)
	r.changeSound()
	r.conductor.Choose(r.Tempo)
	r.conductor.PlaySong(r.Song.Beats, 0)
	if r.MPE {
		for m := range midi.ZoneEverywhere {
			r.engine.Send(synth.Event(m))
		}
	}
	events := 0
	for timed := range r.Song.All() {
		if err := r.playUpTo(ctx, automation.Place{Seconds: timed.Seconds, Events: events}); err != nil {
			return err
		}
		if events++; r.Channels.Passes(timed.Event.Status) {
			r.engine.Send(timed.Event)
		}
	}
	err := r.playUpTo(ctx, automation.Place{Seconds: r.Song.Seconds, Events: events})
	for err == nil && r.engine.Sounding() {
		err = r.renderTo(ctx, r.out.Frames()+tailFrames)
	}
	return err
}

// playUpTo renders up to a place in the song, with each change of sound at its own sample.
func (r *run) playUpTo(ctx context.Context, place automation.Place) error {
	for len(r.script.Changes) > 0 && r.script.Changes[0].Events <= place.Events {
		if err := r.renderTo(ctx, r.conductor.FrameAt(r.script.Changes[0].Seconds)); err != nil {
			return err
		}
		r.changeSound()
	}
	return r.renderTo(ctx, r.conductor.FrameAt(place.Seconds))
}

// changeSound makes the script's next change.
func (r *run) changeSound() {
	change := &r.script.Changes[0]
	r.script.Changes = r.script.Changes[1:]
	r.script.Apply(change, &r.scene)
	if r.engine.SetScene(r.scene.InUse()); change.BPM != 0 {
		r.conductor.Choose(tempo.Setting{Source: tempo.Scene, BPM: change.BPM})
	}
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
