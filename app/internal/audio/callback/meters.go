package callback

import (
	"math"
	"time"

	"morendo/dsp/synth"
)

// Counts are totals since the player was made. Buffers that it slept through are no callbacks.
type Counts struct {
	Callbacks, Dropouts, Faults, TapeLosses int64
	// Collections is for the player's owner to fill in: those of garbage, while notes sounded.
	Collections int64
	// Busy counts callbacks by the per cent of their period that they took.
	Busy [101]int64
}

// Add adds other counts to these.
func (c *Counts) Add(other *Counts) {
	c.Callbacks += other.Callbacks
	c.Dropouts += other.Dropouts
	c.Faults += other.Faults
	c.Collections += other.Collections
	c.TapeLosses += other.TapeLosses
	for i, count := range other.Busy {
		c.Busy[i] += count
	}
}

// BusyPercent returns the per cent of its period within which a share of all callbacks ended.
func (c *Counts) BusyPercent(share float64) (percent int) {
	for seen := int64(0); percent < len(c.Busy) && float64(seen) < share*float64(c.Callbacks); percent++ {
		seen += c.Busy[percent]
	}
	return percent
}

// Meters is what the window shows of the sound.
type Meters struct {
	Counts
	Sounding bool
	// Resting is set while the callback sleeps, and no reading changes.
	Resting bool
	// Peaks are the left and right levels. They fall like a meter's needle.
	Peaks [2]float32
	// PartPeaks are those of the scene's parts.
	PartPeaks [synth.MaxParts]float32
	// Load is the recent share of the time that the callback takes.
	Load     float64
	KeysDown [128]bool
	// Chords and Steps are the keys of the arpeggios.
	Chords, Steps [128]bool
	Tempo         Tempo
	SongRun       int64
	SongPlaying   bool
	SongSeconds   float64
	SongSelection Selection
	// Wave is the latest of the sound, in mono.
	Wave            [waveFrames]float32
	ModulationCount int
	Modulations     [mostModulations]synth.Modulation
	VoiceCount      int
	// Voices is last, so that the unused ones need not be sent.
	Voices [synth.MaxVoices]synth.Voice
}

// Playing reports whether anything can be heard, or is about to be.
func (m *Meters) Playing() bool { return m.Sounding || m.SongPlaying }

const (
	readingsPerSecond = 60
	peakFallSeconds   = 0.15
	lowestPeak        = 0.001
	loadSeconds       = 0.5
	// waveFrames tells apart the harmonics of a note in the middle of the keyboard.
	waveFrames = 2048
	// mostModulations is the routes' targets and the filter, for each part.
	mostModulations = synth.MaxParts * (12 + 2)
)

type gauge struct {
	Counts
	rate, load, unreadSeconds float64
	peaks                     [2]float32
	wave                      [waveFrames]float32
	oldest                    uint // in wave
}

func (g *gauge) measure(frames []float32, slept int, busy time.Duration, dropout bool) (due bool) {
	seconds := float64(max(1, len(frames)/2)) / g.rate
	share := busy.Seconds() / seconds
	seconds += float64(slept) / g.rate
	g.Callbacks++
	g.Busy[max(0, min(100, int(100*share)))]++
	g.load += (share - g.load) * min(1, seconds/loadSeconds)
	if dropout {
		g.Dropouts++
	}
	for side := range g.peaks {
		peak := g.peaks[side] * float32(math.Exp(-seconds/peakFallSeconds))
		for i := side; i < len(frames); i += 2 {
			peak = max(peak, frames[i], -frames[i])
		}
		if g.peaks[side] = peak; peak < lowestPeak {
			g.peaks[side] = 0
		}
	}
	for i := 0; i+1 < len(frames); i += 2 {
		g.wave[g.oldest%waveFrames] = (frames[i] + frames[i+1]) / 2
		g.oldest++
	}
	if g.unreadSeconds += seconds; g.unreadSeconds < 1.0/readingsPerSecond {
		return false
	}
	g.unreadSeconds = 0
	return true
}

func (p *Player) publishMeters() {
	m := p.meters.Draft()
	p.gauge.Faults, p.gauge.TapeLosses = int64(p.engine.Faults()), p.engine.Losses
	m.Counts, m.Peaks, m.Load, m.Sounding = p.gauge.Counts, p.gauge.peaks, p.gauge.load, p.engine.Sounding()
	m.Resting, m.Tempo = p.resting(), Tempo{p.conductor.Setting(), p.tempoChoice}
	m.SongRun, m.SongPlaying, m.SongSeconds = p.song.Run, p.song.playing, float64(p.song.frame)/p.song.rate
	m.SongSelection, m.PartPeaks = p.song.sounds.selection, [synth.MaxParts]float32{}
	p.engine.AppendLevels(m.PartPeaks[:0])
	m.VoiceCount = len(p.engine.AppendVoices(m.Voices[:0]))
	m.ModulationCount = len(p.engine.AppendModulations(m.Modulations[:0]))
	older := copy(m.Wave[:], p.gauge.wave[p.gauge.oldest%waveFrames:])
	copy(m.Wave[older:], p.gauge.wave[:])
	for key := range m.KeysDown {
		m.KeysDown[key] = p.engine.KeyDown(uint8(key))
	}
	m.Chords, m.Steps = p.engine.ArpeggioKeys()
	p.meters.Publish()
}
