package main

import (
	"math"
	"slices"

	"morendo/dsp/internal/lanes"
)

// operation is one piece of arithmetic in each language.
type operation struct {
	portable string // with $1 for the first operand
	avx2     string
	// Go's assembler lacks most of NEON's arithmetic. So neon is the instruction as
	// a disassembler names it, and code is its encoding with every register 0.
	neon     string
	code     uint32
	commutes bool
}

// The conversions to float32 keep Go from fusing a product with a sum on some processors.
var (
	adding      = &operation{"$1 + $2", "VADDPS", "fadd 4s", 0x4e20d400, true}
	subtracting = &operation{"$1 - $2", "VSUBPS", "fsub 4s", 0x4ea0d400, false}
	multiplying = &operation{"float32($1 * $2)", "VMULPS", "fmul 4s", 0x6e20dc00, true}
	dividing    = &operation{"$1 / $2", "VDIVPS", "fdiv 4s", 0x6e20fc00, false}
	rooting     = &operation{"root($1)", "VSQRTPS", "fsqrt 4s", 0x6ea1f800, false}
	lesser      = &operation{"least($1, $2)", "VMINPS", "fmin 4s", 0x4ea0f400, true}
	greater     = &operation{"most($1, $2)", "VMAXPS", "fmax 4s", 0x4e20f400, true}
	exceeding   = &operation{"mask($1 > $2)", "VCMPPS $14,", "fcmgt 4s", 0x6ea0e400, false}

	addingProduct      = &operation{"$1 + $2*$3", "VFMADD", "fmla 4s", 0x4e20cc00, false}
	subtractingProduct = &operation{"$1 - $2*$3", "VFNMADD", "fmls 4s", 0x4ea0cc00, false}

	addingInts      = &operation{"$1 + $2", "VPADDD", "add 4s", 0x4ea08400, true}
	subtractingInts = &operation{"$1 - $2", "VPSUBD", "sub 4s", 0x6ea08400, false}
	multiplyingInts = &operation{"$1 * $2", "VPMULLD", "mul 4s", 0x4ea09c00, true}
	greaterInt      = &operation{"max($1, $2)", "VPMAXSD", "smax 4s", 0x4ea06400, true}
	masking         = &operation{"$1 & $2", "VPAND", "and 16b", 0x4e201c00, true}
	flipping        = &operation{"$1 ^ $2", "VPXOR", "eor 16b", 0x6e201c00, true}
	shiftingLeft    = &operation{"$1 << $2", "VPSLLD", "shl 4s", 0x4f205400, false}
	shiftingRight   = &operation{"int32(uint32($1) >> $2)", "VPSRLD", "ushr 4s", 0x6f400400, false}

	floating   = &operation{"float32($1)", "VCVTDQ2PS", "scvtf 4s", 0x4e21d800, false}
	truncating = &operation{"int32($1)", "VCVTTPS2DQ", "fcvtzs 4s", 0x4ea1b800, false}
	// These two are no instruction.
	toBits   = &operation{portable: "toBits($1)"}
	fromBits = &operation{portable: "fromBits($1)"}
)

func (o *operation) fuses() bool  { return o == addingProduct || o == subtractingProduct }
func (o *operation) shifts() bool { return o == shiftingLeft || o == shiftingRight }

func (o *operation) float(operands ...*step) float {
	return float{note(step{operation: o, operands: operands})}
}

func (o *operation) ints(operands ...*step) ints { return ints(o.float(operands...)) }

func (x float) plus(y float) float    { return adding.float(x.step, y.step) }
func (x float) minus(y float) float   { return subtracting.float(x.step, y.step) }
func (x float) times(y float) float   { return multiplying.float(x.step, y.step) }
func (x float) over(y float) float    { return dividing.float(x.step, y.step) }
func (x float) atMost(y float) float  { return lesser.float(x.step, y.step) }
func (x float) atLeast(y float) float { return greater.float(x.step, y.step) }
func (x float) root() float           { return rooting.float(x.step) }
func (x float) above(y float) ints    { return exceeding.ints(x.step, y.step) }
func (x float) truncated() ints       { return truncating.ints(x.step) }

func (x float) plusProduct(a, b float) float {
	if recording.exact {
		return x.plus(a.times(b))
	}
	return addingProduct.float(x.step, a.step, b.step)
}

func (x float) minusProduct(a, b float) float {
	if recording.exact {
		return x.minus(a.times(b))
	}
	return subtractingProduct.float(x.step, a.step, b.step)
}

func (n ints) plus(m ints) ints    { return addingInts.ints(n.step, m.step) }
func (n ints) minus(m ints) ints   { return subtractingInts.ints(n.step, m.step) }
func (n ints) times(m ints) ints   { return multiplyingInts.ints(n.step, m.step) }
func (n ints) atLeast(m ints) ints { return greaterInt.ints(n.step, m.step) }
func (n ints) and(m ints) ints     { return masking.ints(n.step, m.step) }
func (n ints) xor(m ints) ints     { return flipping.ints(n.step, m.step) }
func (n ints) float() float        { return floating.float(n.step) }

func (n ints) shifted(direction *operation, count uint32) ints {
	result := direction.ints(n.step)
	result.bits = count
	return result
}

func (x float) asBits() ints {
	if recording.portable {
		return toBits.ints(x.step)
	}
	return ints(x)
}

func (n ints) asFloat() float {
	if recording.portable {
		return fromBits.float(n.step)
	}
	return float(n)
}

func (x float) within(low, high float32) float { return x.atMost(number(high)).atLeast(number(low)) }
func (x float) magnitudeBits() ints            { return x.asBits().and(whole(math.MaxInt32)) }
func (x float) magnitude() float               { return x.magnitudeBits().asFloat() }

// flushed is 0 where x is smaller than tiny.
func (x float) flushed(tiny float32) float { return x.where(x.magnitude().above(number(tiny))) }

// where is 0 wherever a comparison has failed.
func (x float) where(holds ints) float { return x.asBits().and(holds).asFloat() }

func (x float) rounded() float {
	return x.plus(number(lanes.RoundingBias)).minus(number(lanes.RoundingBias))
}

// horner evaluates a polynomial, lowest power first.
func horner(terms []float, x float) float {
	y := terms[len(terms)-1]
	for _, term := range slices.Backward(terms[:len(terms)-1]) {
		y = term.plusProduct(y, x)
	}
	return y
}

func polynomial(coefficients []float32, factor float32, x float) float {
	var terms []float
	for _, c := range coefficients {
		terms = append(terms, number(c*factor))
	}
	return horner(terms, x)
}
