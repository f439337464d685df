package kernel

import "math"

// What the portable kernels need beyond Go's operators. The built-in min and max take several times as long, to tell -0 from 0.

func least(a, b float32) float32 {
	if a < b {
		return a
	}
	return b
}

func most(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

func root(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func mask(holds bool) int32 {
	if holds {
		return -1
	}
	return 0
}

func toBits(x float32) int32   { return int32(math.Float32bits(x)) }
func fromBits(n int32) float32 { return math.Float32frombits(uint32(n)) }
