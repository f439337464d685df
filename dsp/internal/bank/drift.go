package bank

// driftSeconds is the mean time from one random detuning to the next.
const driftSeconds = 1.1

// leg is a drift's way from one random value to the next. It is a cubic, so pieces follow it exactly.
type leg struct {
	began, ends int64
	from, to    float64
}

// wander returns the leg that one of a voice's drifts is on. Each has a pace of its own, so that no two turn together.
func (b *Bank) wander(v *voice, course int, now int64) leg {
	seed := v.seed + uint32(course)<<24
	samples := int64(driftSeconds * (1 + 0.4*scatter(seed-1)) * b.sampleRate)
	count := (now - v.startedAt) / samples
	began := v.startedAt + count*samples
	return leg{began, began + samples, scatter(seed + uint32(count)), scatter(seed + uint32(count) + 1)}
}

func (l leg) between(first, last int64) (p points) {
	for i := range p {
		p[i] = l.from + (l.to-l.from)*smoothStep((float64(first-l.began)+float64(i)*float64(last-first)/3)/float64(l.ends-l.began))
	}
	return p
}
