package player

import (
	"slices"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/wav"
	"morendo/app/internal/render"
	"morendo/app/internal/tempo"
)

// ExportJob returns a render of the file as it would be heard now.
func (p *Player) ExportJob(path string) (*render.Job, error) {
	work, tuning := p.editor.State(), p.settings.State().KeyTuning
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.file == nil {
		return nil, ErrNoFile
	}
	how, unmoved := p.scripter.listening(p.listening), *p.file
	unmoved.Moves = nil
	job := &render.Job{
		Song: &unmoved, Transpose: p.transpose, Tempo: p.link.Tempo(), Tuning: tuning, Channels: how.channels, MPE: how.mpe,
		SampleRate: render.DefaultRate, Format: wav.S24, Path: path,
	}
	switch p.scripter.sounds {
	case onPresent:
		job.Set, job.Scene = work.List, work.Scene
		job.Set.Scenes = slices.Clone(work.Scenes)
		job.Set.Scenes[work.Scene] = work.Playing
	case onRecorded:
		job.Song, job.Set, job.Transpose, job.Tempo = p.file, p.scripter.recorded, 0, tempo.Setting{}
	case takeOnPresent:
		job.Set = setlist.List{Scenes: []*setlist.Scene{work.Playing}}
	}
	return job, render.SpareInputs(path, p.path)
}
