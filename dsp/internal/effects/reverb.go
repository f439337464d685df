package effects

import (
	"math"

	"morendo/internal/limiter"
)

// Reverb is a feedback delay network behind a chain of diffusers.
type Reverb struct {
	Mix float64
	// Seconds is the time in which the middle of the spectrum falls by 60 dB.
	Seconds, Damping, PreDelaySeconds float64
}

// LongestPreDelaySeconds is the limit of Reverb.PreDelaySeconds.
const LongestPreDelaySeconds = 0.25

const (
	tankLines = 16
	// The lines add up to a second, so the tail has a resonance about every
	// hertz: too dense for any one of them to ring out.
	shortestLineSeconds, longestLineSeconds = 0.029, 0.113
	// At full damping, this frequency dies five times as fast as the middle.
	dampedHz, dampedSpeed = 8000, 5
	diffusion             = 0.62
)

// The sides differ, so that a mono note has a wide tail.
var diffuserSeconds = [2][4]float64{{0.0031, 0.0053, 0.0089, 0.0137}, {0.0037, 0.0047, 0.0101, 0.0127}}

type sizedLine struct {
	line
	frames int
}

// newSizedLine has a prime length, so that no two lines share echoes.
func newSizedLine(seconds, sampleRate float64) sizedLine {
	frames := int(seconds * sampleRate)
	for divisor := 2; divisor*divisor <= frames; divisor++ {
		if frames%divisor == 0 {
			frames, divisor = frames+1, 1
		}
	}
	return sizedLine{newLine(frames), frames}
}

// loss is the one-pole low-pass in each line of the tank, and the tank's input gain.
type loss struct {
	gain, pole [tankLines]float32
	input      float32
}

type reverb struct {
	settings   Reverb
	sampleRate float64
	preDelay   [2]line
	tap        tap
	diffusers  [2][4]sizedLine
	tank       [tankLines]sizedLine
	dulled     [tankLines]float32
	loss, goal loss
	glideLeft  int
	glideShare float32
}

func newReverb(sampleRate float64) *reverb {
	r := &reverb{sampleRate: sampleRate, tap: newTap(sampleRate), glideShare: float32(1 / (2 * knobSeconds * sampleRate))}
	for side := range r.preDelay {
		r.preDelay[side] = newLine(int(LongestPreDelaySeconds*sampleRate) + 1)
		for i, seconds := range diffuserSeconds[side] {
			r.diffusers[side][i] = newSizedLine(seconds, sampleRate)
		}
	}
	for i := range r.tank {
		seconds := shortestLineSeconds * math.Pow(longestLineSeconds/shortestLineSeconds, float64(i)/(tankLines-1))
		r.tank[i] = newSizedLine(seconds, sampleRate)
	}
	return r
}

func (r *reverb) set(settings Reverb) {
	if settings == r.settings {
		return
	}
	r.settings = settings
	r.glideLeft = int(14 / r.glideShare) // 120 dB of the way
	oneMinusCos := 1 - math.Cos(2*math.Pi*min(dampedHz/r.sampleRate, 0.45))
	extraSpeed := 1/(1-settings.Damping*(1-1.0/dampedSpeed)) - 1
	for i := range r.tank {
		decibels := -60 * float64(r.tank[i].frames) / (settings.Seconds * r.sampleRate)
		// A one-pole cannot lose much more up there without dulling the middle too.
		extraLoss := math.Pow(10, min(-decibels*extraSpeed, 6)/10) - 1
		b := extraLoss / (2 * oneMinusCos)
		pole := 2 * b / (1 + 2*b + math.Sqrt(1+4*b))
		r.goal.pole[i], r.goal.gain[i] = float32(pole), float32(math.Pow(10, decibels/20)*(1-pole))
	}
	// A longer tail stores more energy; this keeps the wet level about the same.
	meanLineSeconds := (longestLineSeconds - shortestLineSeconds) / math.Log(longestLineSeconds/shortestLineSeconds)
	r.goal.input = float32(math.Sqrt((1 - math.Pow(10, -6*meanLineSeconds/settings.Seconds)) / tankLines))
}

func (r *reverb) preDelayFrames() int { return 1 + int(r.settings.PreDelaySeconds*r.sampleRate) }

func (r *reverb) wake() {
	r.loss, r.glideLeft, r.dulled = r.goal, 0, [tankLines]float32{}
	r.tap.jump(r.preDelayFrames())
}

func (r *reverb) next(left, right float32) (wetLeft, wetRight, stored float32) {
	if r.glideLeft > 0 {
		r.glide()
	}
	r.tap.advance(r.preDelayFrames())
	in := [2]float32{r.loss.input * r.diffuse(0, left), r.loss.input * r.diffuse(1, right)}

	var mixed [tankLines]float32
	for i := range mixed {
		echo := r.tank[i].read(r.tank[i].frames)
		wetLeft += leftSigns[i] * echo
		wetRight += rightSigns[i] * echo
		r.dulled[i] = r.loss.gain[i]*echo + r.loss.pole[i]*r.dulled[i] + antiDenormal
		mixed[i] = r.dulled[i]
	}
	hadamard(&mixed)
	for i, x := range &mixed {
		r.tank[i].write(x + inputSigns[i]*in[i&1])
	}
	return wetLeft, wetRight, limiter.Larger(wetLeft, wetRight)
}

// antiDenormal is 200 dB too faint to keep a tail awake.
const antiDenormal = 1e-18

// No pattern is a row of the Hadamard matrix, and left and right are orthogonal.
var (
	inputSigns = [tankLines]float32{1, 1, -1, 1, 1, -1, -1, -1, 1, 1, 1, -1, -1, 1, -1, 1}
	leftSigns  = [tankLines]float32{1, -1, -1, -1, 1, 1, -1, 1, 1, 1, 1, -1, 1, -1, 1, 1}
	rightSigns = [tankLines]float32{1, 1, -1, 1, -1, 1, 1, 1, 1, -1, -1, -1, 1, 1, -1, 1}
)

func (r *reverb) diffuse(side int, x float32) float32 {
	r.preDelay[side].write(x)
	x = r.tap.read(&r.preDelay[side])
	for i := range r.diffusers[side] {
		allPass := &r.diffusers[side][i]
		delayed := allPass.read(allPass.frames)
		x += diffusion*delayed + antiDenormal
		allPass.write(x)
		x = delayed - diffusion*x
	}
	return x
}

func (r *reverb) glide() {
	r.glideLeft--
	for i := range tankLines {
		r.loss.gain[i] += r.glideShare * (r.goal.gain[i] - r.loss.gain[i])
		r.loss.pole[i] += r.glideShare * (r.goal.pole[i] - r.loss.pole[i])
	}
	r.loss.input += r.glideShare * (r.goal.input - r.loss.input)
	if r.glideLeft == 0 {
		r.loss = r.goal
	}
}

// hadamard sends every line into every other, and keeps the energy.
func hadamard(x *[tankLines]float32) {
	for i := 0; i < tankLines; i += 4 {
		x[i], x[i+1], x[i+2], x[i+3] = butterfly(x[i], x[i+1], x[i+2], x[i+3])
	}
	for i := range 4 {
		x[i], x[i+4], x[i+8], x[i+12] = butterfly(x[i], x[i+4], x[i+8], x[i+12])
	}
}

func butterfly(a, b, c, d float32) (float32, float32, float32, float32) {
	a, b, c, d = (a+b)/2, (a-b)/2, (c+d)/2, (c-d)/2
	return a + c, b + d, a - c, b - d
}

func (r *reverb) memory() int { return max(r.tap.from, r.tap.to) + 2*r.tank[tankLines-1].frames }

func (r *reverb) everyLine() (lines []*line) {
	for side := range r.preDelay {
		lines = append(lines, &r.preDelay[side])
		for i := range r.diffusers[side] {
			lines = append(lines, &r.diffusers[side][i].line)
		}
	}
	for i := range r.tank {
		lines = append(lines, &r.tank[i].line)
	}
	return lines
}
