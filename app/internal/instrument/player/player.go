// Package player plays a MIDI file through the present sound, or a take through its own. Any goroutine may use it.
package player

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"morendo/app/internal/audio"
	"morendo/app/internal/audio/callback"
	"morendo/app/internal/automation"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/news"
	"morendo/app/internal/instrument/recorder"
	"morendo/app/internal/instrument/settings"
	"morendo/app/internal/render"
	"morendo/midiio"
)

// ErrNoFile is for what needs a MIDI file while none is open.
var ErrNoFile = errors.New("no MIDI file is open: open one, or drop it on the window")

// Player is the transport. The audio process plays the file, from the cues that it is given here.
type Player struct {
	link     *audio.Link
	editor   *editor.Editor
	settings *settings.Keeper
	news     *news.Board

	mutex sync.Mutex
	file  *midiio.Song
	path  string
	loop  bool
	// run numbers each start, so that meters from an earlier one can be told apart. It is 0 in a pause.
	run, latestRun int64
	// fromSeconds is where the run set out, or where the pause waits.
	fromSeconds float64
	listening   listening
	transpose   int
	scripter    scripter
	// followed is the count of the file's latest selection of a scene.
	followed int64
	sent     callback.Cue
}

// State is the transport at one moment. Its name is empty if no file is open.
type State struct {
	Name               string
	Seconds, AtSeconds float64
	Playing, Loop      bool
	// HasSounds is set for a take whose recorded sounds are at hand, and OnItsSounds while it plays with them.
	HasSounds, OnItsSounds bool
}

// New returns a player with no file.
func New(link *audio.Link, work *editor.Editor, keeper *settings.Keeper, board *news.Board) *Player {
	p := &Player{link: link, editor: work, settings: keeper, news: board}
	keeper.Follow(func(s *settings.State) {
		p.change(func() { p.listening, p.transpose = listening{s.MIDI.Channels, s.MIDI.SongsMPE}, s.Transpose })
	})
	return p
}

// State returns the transport as of some meters.
func (p *Player) State(meters *callback.Meters) State {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.state(meters)
}

func (p *Player) state(meters *callback.Meters) State {
	if p.file == nil {
		return State{}
	}
	state := State{Name: filepath.Base(p.path), Seconds: p.file.Seconds, AtSeconds: p.fromSeconds, Playing: p.run != 0, Loop: p.loop}
	state.HasSounds, state.OnItsSounds = p.scripter.recorded.Scenes != nil, p.scripter.sounds == onRecorded
	if state.Playing && meters.SongRun == p.run {
		if state.Playing, state.AtSeconds = meters.SongPlaying, 0; state.Playing {
			state.AtSeconds = meters.SongSeconds
		}
	}
	return state
}

// Open reads a file, and plays it from its start.
func (p *Player) Open(path string) error {
	file, err := midiio.ReadSong(path)
	if err == nil {
		p.Load(file, path)
	}
	return err
}

// Load is Open for a file that has been read. A take plays with the sounds beside it, or with the present one if those are gone.
func (p *Player) Load(file *midiio.Song, path string) {
	if !recorder.IsTake(path) {
		p.LoadOnPresent(file, path)
		return
	}
	recorded, err := recorder.Sounds(path)
	if err != nil {
		p.news.Warn(fmt.Errorf("the take plays with the present sound: %w", err))
		p.load(file, path, scripter{sounds: takeOnPresent})
		return
	}
	p.news.Warn(automation.Check(file))
	p.load(file, path, scripter{sounds: onRecorded, recorded: recorded})
}

// LoadOnPresent is Load, but plays even a take as it would any other file.
func (p *Player) LoadOnPresent(file *midiio.Song, path string) { p.load(file, path, scripter{}) }

func (p *Player) load(file *midiio.Song, path string, sounds scripter) {
	for _, warning := range file.Warnings {
		p.news.Warn(fmt.Errorf("%s: %s", path, warning))
	}
	p.change(func() {
		p.file, p.path, p.scripter = file, path, sounds
		p.link.SetSong(slices.Collect(file.All()), file.Beats)
		p.cue(0, true)
	})
}

// PlayDemo plays the built-in file.
func (p *Player) PlayDemo() { p.LoadOnPresent(render.Demo(), "Demo") }

// Play goes on from where the file stands.
func (p *Player) Play() { p.move(func(now State) (float64, bool) { return now.AtSeconds, true }) }

// Pause releases the file's notes, and keeps its place.
func (p *Player) Pause() { p.move(func(now State) (float64, bool) { return now.AtSeconds, false }) }

// Toggle pauses a file that plays, and plays one that does not.
func (p *Player) Toggle() {
	p.move(func(now State) (float64, bool) { return now.AtSeconds, !now.Playing })
}

// Stop pauses, and returns to the start.
func (p *Player) Stop() { p.change(func() { p.cue(0, false) }) }

// Seek goes to a time, playing or paused as before.
func (p *Player) Seek(seconds float64) {
	p.move(func(now State) (float64, bool) { return max(0, min(now.Seconds, seconds)), now.Playing })
}

// ToggleLoop switches whether the file starts again at its end.
func (p *Player) ToggleLoop() { p.change(func() { p.loop = !p.loop }) }

// ToggleSounds switches a take between its recorded sounds and the present one.
func (p *Player) ToggleSounds() {
	p.move(func(now State) (float64, bool) {
		if s := &p.scripter; s.sounds == onRecorded {
			s.sounds = takeOnPresent
		} else if s.recorded.Scenes != nil {
			s.sounds = onRecorded
		}
		return now.AtSeconds, now.Playing
	})
}

// Follow selects the scene that the file has asked for in some meters, and keeps the file's scenes up to date with the editor's. Call it often.
func (p *Player) Follow(meters *callback.Meters) {
	p.mutex.Lock()
	selection, idle := meters.SongSelection, p.file == nil
	selects := selection.Count != p.followed && selection.Count != 0
	if p.mutex.Unlock(); selects {
		p.editor.SelectScene(selection.Scene) // with no lock held, as a change of scene sends MIDI
	}
	if selects || !idle {
		p.change(func() { p.followed = selection.Count })
	}
}

// Close stops the file and forgets it.
func (p *Player) Close() {
	p.change(func() {
		p.file, p.run = nil, 0
		p.link.SetSong(nil, nil)
		p.link.SetScript(automation.Script{})
	})
}

func (p *Player) cue(seconds float64, play bool) {
	if p.fromSeconds, p.run = seconds, 0; play {
		p.latestRun++
		p.run = p.latestRun
	}
}

// move cues the place that a function chooses from the transport as it stands.
func (p *Player) move(to func(now State) (seconds float64, play bool)) {
	var meters callback.Meters
	p.link.ReadMeters(&meters)
	p.change(func() { p.cue(to(p.state(&meters))) })
}

// change runs a function under the lock, and sends the resulting cue to the audio process.
func (p *Player) change(change func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	change()
	cue, scriptIsNew := callback.Cue{Followed: p.followed}, false
	if p.file != nil {
		how := p.scripter.listening(p.listening)
		cue.Run, cue.FromSeconds, cue.EndSeconds, cue.Loop = p.run, p.fromSeconds, p.file.Seconds, p.loop
		cue.Channels, cue.MPE, cue.IsTake = how.channels, how.mpe, p.scripter.sounds == onRecorded
		var script automation.Script
		if script, scriptIsNew = p.scripter.update(p.file, how, new(p.editor.State()), p.transpose); scriptIsNew {
			p.link.SetScript(script)
		}
	}
	if cue != p.sent || scriptIsNew {
		p.sent = cue
		p.link.SetCue(cue)
	}
}
