package measure

import "math"

// Loudness returns the highest momentary loudness of ITU-R BS.1770, in LUFS.
// The channels must be at 48 kHz and at least 400 ms long.
func Loudness(channels ...Signal) float64 {
	const window = 19200
	energy := make([]float64, len(channels[0].Samples)+1)
	for _, channel := range channels {
		shelved := biquad(channel.Samples, [3]float64{1.53512485958697, -2.69169618940638, 1.19839281085285}, -1.69065929318241, 0.73248077421585)
		sum := 0.0
		for i, x := range biquad(shelved, [3]float64{1, -2, 1}, -1.99004745483398, 0.99007225036621) {
			sum += x * x
			energy[i+1] += sum
		}
	}
	loudest := 0.0
	for i := window; i < len(energy); i++ {
		loudest = max(loudest, energy[i]-energy[i-window])
	}
	return -0.691 + 10*math.Log10(loudest/window)
}

func biquad(in []float64, b [3]float64, a1, a2 float64) []float64 {
	out := make([]float64, len(in))
	var s1, s2 float64
	for i, x := range in {
		out[i] = b[0]*x + s1
		s1, s2 = b[1]*x-a1*out[i]+s2, b[2]*x-a2*out[i]
	}
	return out
}
