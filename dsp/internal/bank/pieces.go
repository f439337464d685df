package bank

import (
	"math"

	"morendo/dsp/internal/lanes"
)

const (
	// longestPiece keeps a piece's count of samples exact in float32, and its terms clear of the denormals.
	longestPiece = 1 << 16
	// piecesPerFade is enough because a fade is a cubic itself.
	piecesPerFade = 3
)

// renewPieces gives a new piece to each course of a group that has run out of its last.
func (b *Bank) renewPieces(g *group, now int64) {
	g.due = never
	for column, v := range b.lanes[g.first:min(g.first+lanes.Width, b.sounding)] {
		if v.tapEnd <= now {
			v.advance(now)
			v.closeGates()
		}
		for course := range v.due {
			if !b.layout.courses[course] {
				continue
			}
			if v.due[course] <= now {
				v.due[course] = pieceEnd(now, b.smoothUntil(v, course, now))
				b.fit(&g.pieces[course], column, v, course, now)
				b.anyFinished = b.anyFinished || course == amp && v.finished(v.due[amp])
			}
			g.due = min(g.due, v.due[course])
		}
		g.due = min(g.due, v.tapEnd)
	}
}

// pieceEnd prefers the end of a block, where it costs the other lanes no stretch of their own.
func pieceEnd(now, smoothUntil int64) int64 {
	end := min(smoothUntil, now+longestPiece)
	if block := end &^ (blockSize - 1); block > now {
		return block
	}
	return end
}

func (b *Bank) smoothUntil(v *voice, course int, now int64) int64 {
	fading := func(end int64) int64 {
		if end <= now {
			return never
		}
		return min(end, now+b.fadeSamples/piecesPerFade)
	}
	switch course {
	case amp:
		until := min(v.envelopes[amp].smoothUntil(now, 0), fading(v.fadeEnd), fading(v.riseEnd))
		if v.blow.Active() {
			until = min(until, v.blow.smoothUntil(now, 0))
		}
		return until
	case mod, aux:
		// It is heard through lines, and those stray further from a stage of a few milliseconds than its pieces can.
		return min(v.envelopes[course].smoothUntil(now, blockSize), fading(v.envelopes[course].restEnd))
	case bareAmp:
		return v.envelopes[amp].smoothUntil(now, 0)
	case pitchCourse:
		return v.glide.smoothUntil(now, 0)
	case lfoEntry:
		return v.lfoEntry.smoothUntil(now, 0)
	default:
		return b.wander(v, course, now).ends
	}
}

// levels is the truth that a course's pieces follow.
func (b *Bank) levels(v *voice, course int, first, last int64) (p points) {
	switch course {
	case amp:
		if p = v.envelopes[amp].curve.between(first, last); v.blow.Active() {
			for i, blow := range v.blow.curve.between(first, last) {
				p[i] *= 1 + blow
			}
		}
		if first < v.riseEnd {
			for i, fade := range b.fade(v.riseEnd, first, last) {
				p[i] *= 1 - fade
			}
		}
		if v.slot == noSlot {
			for i, fade := range b.fade(v.fadeEnd, first, last) {
				p[i] *= fade
			}
		}
	case mod, aux:
		if p = v.envelopes[course].curve.between(first, last); first < v.envelopes[course].restEnd {
			for i, fade := range b.fade(v.envelopes[course].restEnd, first, last) {
				p[i] += v.envelopes[course].rest * fade
			}
		}
	case bareAmp:
		p = v.envelopes[amp].curve.between(first, last)
	case pitchCourse:
		for i, pitch := range v.glide.between(first, last) {
			p[i] = pitch - b.sampleRateOctaves
		}
	case lfoEntry:
		p = v.lfoEntry.between(first, last)
	default:
		p = b.wander(v, course, first).between(first, last)
	}
	return p
}

// fade falls from 1 to 0 with no corner at either end.
func (b *Bank) fade(end, first, last int64) (p points) {
	for i := range p {
		p[i] = smoothStep(max(0, float64(end-first)-float64(i)*float64(last-first)/3) / float64(b.fadeSamples))
	}
	return p
}

func smoothStep(x float64) float64 { return x * x * (3 - 2*x) }

// fit lays a cubic through four points of a course, from now to when it is due again.
func (b *Bank) fit(piece *lanes.Piece, column int, v *voice, course int, now int64) {
	from, to, samples := now, v.due[course], v.due[course]-now
	if samples <= exactSamples {
		from, to = now+1, now+exactSamples
	}
	y := b.levels(v, course, from, to)
	for i := samples; i < exactSamples; i++ {
		y[i] = y[i-1] // beyond the curve's end it could be anything
	}
	first := y[1] - y[0]
	second := y[2] - y[1] - first
	third := y[3] - y[0] - 3*(y[2]-y[1])
	perSample := 3 / float32(to-from)
	piece.Terms[0][column] = audible(y[0])
	piece.Terms[1][column] = audible(first-second/2+third*(1.0/3)) * perSample
	piece.Terms[2][column] = audible(second-third) / 2 * perSample * perSample
	piece.Terms[3][column] = audible(third) * (1.0 / 6) * perSample * perSample * perSample
	piece.Began[column] = int32(from)
}

// audible narrows to float32 and drops what could only become a denormal.
func audible(x float64) float32 {
	if math.Abs(x) < 1e-15 {
		return 0
	}
	return float32(x)
}
