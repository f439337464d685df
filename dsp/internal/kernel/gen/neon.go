package main

import (
	"fmt"
	"strings"
)

// neon is arm64. A register of eight lanes is two of its own, which keeps two
// chains of arithmetic in flight. R0 counts, R1 has the constants' address, R2
// is for any other, and the parameters follow. Each line is one instruction.
type neon struct{}

const neonFirstParameter = 3

var addingPairs = &operation{neon: "faddp 4s", code: 0x6e20d400}

func (neon) readsMemory() bool { return false }

func (neon) enter(a *assembly) {
	for _, p := range a.parameters {
		a.line("MOVD %s, R%d", a.argument(p), neonFirstParameter+p.index)
	}
	if a.loops() {
		a.line("MOVD %s_len+8(FP), R0", a.parameters[0].name)
	}
	if len(a.constants) > 0 {
		a.line("MOVD $%s<>(SB), R1", a.name)
	}
}

func (neon) leave(a *assembly) { a.line("RET") }

func (neon) parameterRegister(p *parameter) string {
	return fmt.Sprint("R", neonFirstParameter+p.index)
}

func (neon) loopSpelling() loopSpelling {
	return loopSpelling{"CMP $%d, R0", "BLT %s", "ADD $%d, %s", "SUBS $%d, R0", "BGT %s"}
}

// halves is how many of a register's two are in use.
func halves(a *assembly) int {
	if a.single {
		return 1
	}
	return 2
}

// address works one out in R2 unless the instruction takes its offset, which is a multiple of some size, up to a limit.
func (neon) address(a *assembly, base, offset, size, limit int) string {
	if offset%size == 0 && offset <= limit {
		return fmt.Sprintf("%d(R%d)", offset, base)
	}
	for _, part := range [...]int{offset &^ 0xfff, offset & 0xfff} {
		if part != 0 {
			a.line("ADD $%d, R%d, R2", part, base)
			base = 2
		}
	}
	return "0(R2)"
}

func (p neon) placeAddress(a *assembly, at *place, size, limit int) string {
	if at.indirect {
		a.line("MOVD %d(R%d), R2", at.offset, neonFirstParameter+at.parameter.index)
		return "0(R2)"
	}
	return p.address(a, neonFirstParameter+at.parameter.index, at.offset, size, limit)
}

// The offsets that a pair of vectors, and a scalar, can be at.
const pairAlignment, pairReach, scalarReach = 16, 1008, 16380

func (p neon) load(a *assembly, to register, from *step) {
	switch {
	case from.place == nil:
		a.line("FLDPQ %s, (F%d, F%d)", p.address(a, 1, a.constantOffset(from.bits), pairAlignment, pairReach), 2*to, 2*to+1)
	case from.place.spreads():
		address := strings.TrimPrefix(p.placeAddress(a, from.place, scalarSize, 0), "0")
		a.line("VLD1R %s, [V%d.S4]", address, 2*to)
		a.line("VLD1R %s, [V%d.S4]", address, 2*to+1)
	case from.isScalar() && a.single:
		a.line("FMOVS %s, F%d", p.placeAddress(a, from.place, scalarSize, scalarReach), 2*to)
	default:
		a.line("FLDPQ %s, (F%d, F%d)", p.placeAddress(a, from.place, pairAlignment, pairReach), 2*to, 2*to+1)
	}
}

func (p neon) store(a *assembly, to *place, from register) {
	if a.single {
		a.line("FMOVS F%d, %s", 2*from, p.placeAddress(a, to, scalarSize, scalarReach))
	} else {
		a.line("FSTPQ (F%d, F%d), %s", 2*from, 2*from+1, p.placeAddress(a, to, pairAlignment, pairReach))
	}
}

func (p neon) storeSum(a *assembly, to *place, from register) {
	total := 2 * int(a.borrow())
	p.encode(a, adding, 0, total, 2*int(from), 2*int(from)+1)
	p.encode(a, addingPairs, 0, total, total, total)
	p.encode(a, addingPairs, 0, total, total, total)
	a.line("FMOVS F%d, %s", total, p.placeAddress(a, to, scalarSize, scalarReach))
}

func (neon) move(a *assembly, to, from register) {
	for half := range halves(a) {
		a.line("VMOV V%d.B16, V%d.B16", 2*int(from)+half, 2*int(to)+half)
	}
}

func (p neon) compute(a *assembly, s *step, result register, operands []register) {
	if s.operation.fuses() {
		operands = operands[1:] // the total is the result
	}
	for half := range halves(a) {
		numbers := []int{2*int(result) + half}
		for _, r := range operands {
			numbers = append(numbers, 2*int(r)+half)
		}
		p.encode(a, s.operation, s.bits, numbers...)
	}
}

// encode writes an instruction as a number, and beside it what a disassembler has to make of that.
func (neon) encode(a *assembly, o *operation, shift uint32, registers ...int) {
	name, lanes, _ := strings.Cut(o.neon, " ")
	code, operands := o.code, []string{}
	for i, r := range registers {
		code |= uint32(r) << [...]int{0, 5, 16}[i]
		operands = append(operands, fmt.Sprintf("v%d.%s", r, lanes))
	}
	switch o {
	case shiftingLeft:
		code += shift << 16
	case shiftingRight:
		code -= shift << 16
	}
	if o.shifts() {
		operands = append(operands, fmt.Sprint("#", shift))
	}
	a.line("WORD $0x%08x // %s %s", code, name, strings.Join(operands, ", "))
}
