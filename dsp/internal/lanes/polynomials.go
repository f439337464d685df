package lanes

const (
	// EdgeSamples is how far a band-limited edge reaches to each side.
	EdgeSamples = 2.5
	// FastestEdge is the speed, in cycles per sample, at which one edge meets the next.
	FastestEdge = 0.5 / EdgeSamples

	// LowestOctave bounds a frequency from below.
	LowestOctave = -24
	// HighestOctave is 0.49 of the sample rate.
	HighestOctave = -1.0291463

	// RandomFactor is Marsaglia's, for a linear congruential generator.
	RandomFactor = 69069
	// RandomAddend is odd, so that the generator reaches every number.
	RandomAddend = 0x9e3779b9 - Turn

	// Turn is one cycle in the units of a phase.
	Turn = 1 << 32
	// RoundingBias rounds a float32 that it is added to, and leaves the whole
	// number in the sum's low bits.
	RoundingBias = 3 << 22
)

// Polynomial coefficients, lowest power first. Each is a minimax fit.
var (
	// Edge gives the band-limited step x·Edge(x²), which goes from -1 to 1 as x
	// does. Its spectrum is within 0.75 dB of flat to 10/48 of the sample rate,
	// and from 38/48 up, whence aliases fold below that, is 68.9 dB down on top
	// of a saw's own slope.
	Edge = [...]float32{3.9877709, -11.700572, 23.611962, -30.517047, 25.11669, -12.053853, 2.5550491}
	// Corner(x²) is the integral of that step: a band-limited |x|.
	Corner = integrateEdge()
	// Sin gives sin(πx/2) = x·Sin(x²), within 1e-8 for |x| ≤ 1.
	Sin = [...]float32{1.57079629, -0.64596336, 0.0796884818, -0.00467223131, 0.000150822567}
	// Exp is 2^x for |x| ≤ ½, within 0.001 cent.
	Exp = [...]float32{1, 0.693146596, 0.24022166, 0.055510478, 0.00967495284, 0.001320286}
)

// AllPasses go to the two chains of a half-band filter in turn. It is elliptic:
// flat to 0.4 of the lower sample rate, and 70 dB down from 0.6.
var AllPasses = [...]float32{0.0798664262, 0.283829345, 0.545323651, 0.834411891}

func integrateEdge() (corner [len(Edge) + 1]float32) {
	atOne := 0.0
	for i, c := range Edge {
		corner[i+1] = c / float32(2*i+2)
		atOne += float64(corner[i+1])
	}
	corner[0] = float32(1 - atOne)
	return corner
}
