package tempo

import (
	"math"

	"morendo/internal/midi"
)

const (
	// mostTicks are 16 beats, over which ±2 ms of jitter averages down to about 0.1 ms.
	mostTicks = 16 * midi.TicksPerBeat
	// fewestTicks in a row that miss the line, and lie on one of their own, are a new tempo and not a hiccup.
	fewestTicks, mostStrays = 6, midi.TicksPerBeat
	// Jitter is a root mean square, in seconds.
	firstJitter, leastJitter = 0.0012, 0.0001
	leastMiss                = 0.0015
	// beyondChance is in standard deviations.
	beyondChance = 4.5
	// A tick lasts between these seconds: 600 and 10 BPM.
	shortestTick, longestTick = 60.0 / 600 / midi.TicksPerBeat, 60.0 / 10 / midi.TicksPerBeat
)

// follower lays a straight line through the times of a clock's ticks: as many of them as it fits.
type follower struct {
	times [mostTicks]float64 // the latest first
	// The line is through a window of ticks, after which some strays have missed it.
	window, strays int
	line
	jitter float64
	// steadyPeriod changes only when the line's clearly has, because echoes crossfade at each change of tempo.
	steadyPeriod float64
	steadyWindow int
}

// line has the true time of the latest tick, and the seconds between ticks.
type line struct{ at, period float64 }

func (f *follower) bpm() float64 { return 60 / (f.steadyPeriod * midi.TicksPerBeat) }

func (f *follower) begin(bpm float64) {
	*f = follower{jitter: firstJitter, steadyPeriod: 60 / (bpm * midi.TicksPerBeat), steadyWindow: mostTicks}
}

// tick is told if the sender has just started or jumped, when it may also have moved its ticks.
func (f *follower) tick(seconds float64, jumped bool) {
	copy(f.times[1:], f.times[:])
	f.times[0], f.at = seconds, f.at+f.period
	miss, limit := math.Abs(seconds-f.at), max(leastMiss, 4*f.jitter)
	if f.window >= 2 {
		f.measureJitter(limit)
	}
	switch {
	case f.window < fewestTicks || miss <= limit*(1+6/float64(f.window)):
		for i := 1; i <= f.strays; i++ {
			f.times[i] = f.at - float64(i)*f.period
		}
		f.window = min(mostTicks, f.window+f.strays+1)
	case jumped:
		f.window = 1
	case f.strays >= mostStrays || f.strays+1 >= fewestTicks && f.even(fewestTicks, limit):
		f.window = fewestTicks
	default:
		f.strays++
		return
	}
	for f.window > 2 && f.window <= fewestTicks && !f.even(f.window, limit) {
		f.window-- // a short line must not take a hiccup for a tempo
	}
	f.strays, f.line = 0, f.fit(f.window)
	if recent, bent := f.bend(); bent {
		f.window, f.line = recent, f.fit(recent)
	}
	f.settle()
}

// measureJitter goes by how one gap differs from the next, which a change of tempo hardly does.
func (f *follower) measureJitter(limit float64) {
	const memoryTicks = 96
	jolt := min(limit, math.Abs(f.times[0]-2*f.times[1]+f.times[2])/math.Sqrt(6))
	f.jitter = max(leastJitter, math.Sqrt(f.jitter*f.jitter+(jolt*jolt-f.jitter*f.jitter)/memoryTicks))
}

// settle takes the line's period if that is clearly another, or if it now rests on many more ticks than when it was taken.
func (f *follower) settle() {
	const leastChange = 0.0002
	if f.window < f.steadyWindow {
		f.steadyWindow = mostTicks
	}
	n, change := float64(f.window), math.Abs(f.period-f.steadyPeriod)
	doubt := f.jitter * math.Sqrt(12/(n*n*n-n))
	if change > leastChange*f.period && (change > beyondChance*doubt || 2*f.window >= 3*f.steadyWindow) {
		f.steadyPeriod, f.steadyWindow = max(shortestTick, min(longestTick, f.period)), f.window
	}
}

// fit is by least squares. Two ticks fit any tempo, so they keep the old one.
func (f *follower) fit(ticks int) line {
	if ticks <= 2 {
		return line{f.times[0], f.steadyPeriod}
	}
	n, middle := float64(ticks), float64(ticks-1)/2
	var sum, moment float64
	for i, time := range f.times[:ticks] {
		sum, moment = sum+(time-f.times[0]), moment+(time-f.times[0])*(middle-float64(i))
	}
	period := moment * 12 / (n*n*n - n)
	return line{f.times[0] + sum/n + period*middle, period}
}

func (l line) miss(ticksAgo int, time float64) float64 {
	return time - (l.at - float64(ticksAgo)*l.period)
}

// even is false for ticks that were held up, and then came all at once.
func (f *follower) even(ticks int, limit float64) bool {
	l := f.fit(ticks)
	for i, time := range f.times[:ticks] {
		if math.Abs(l.miss(i, time)) > limit {
			return false
		}
	}
	return l.period >= shortestTick
}

// bend finds a change of tempo that is too slight for any one tick to show: the recent ones lie to one side of the line.
func (f *follower) bend() (recent int, bent bool) {
	sum := 0.0
	for i, time := range f.times[:f.window/2] {
		sum += f.miss(i, time)
		if i >= midi.TicksPerBeat/2 && math.Abs(sum) > beyondChance*f.jitter*math.Sqrt(float64(i+1)) {
			return i + 1, true
		}
	}
	return 0, false
}
