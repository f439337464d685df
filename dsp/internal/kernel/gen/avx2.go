package main

import (
	"fmt"
	"slices"
)

// avx2 is x86-64 with AVX2 and FMA. AX counts, and DX holds a pointer that was in memory.
type avx2 struct{}

var avx2Parameters = [...]string{"BX", "CX", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13"}

func (avx2) readsMemory() bool { return true }

func (avx2) enter(a *assembly) {
	for _, p := range a.parameters {
		a.line("MOVQ %s, %s", a.argument(p), avx2Parameters[p.index])
	}
	if a.loops() {
		a.line("MOVQ %s_len+8(FP), AX", a.parameters[0].name)
	}
}

func (avx2) leave(a *assembly) {
	a.line("VZEROUPPER")
	a.line("RET")
}

func (avx2) parameterRegister(p *parameter) string { return avx2Parameters[p.index] }

func (avx2) loopSpelling() loopSpelling {
	return loopSpelling{"CMPQ AX, $%d", "JLT %s", "ADDQ $%d, %s", "SUBQ $%d, AX", "JGT %s"}
}

func (avx2) address(a *assembly, at *place) string {
	address := fmt.Sprintf("%d(%s)", at.offset, avx2Parameters[at.parameter.index])
	if at.indirect {
		a.line("MOVQ %s, DX", address)
		return "(DX)"
	}
	return address
}

func (p avx2) source(a *assembly, s *step) string {
	if s.place == nil {
		return fmt.Sprintf("%s<>+%d(SB)", a.name, a.constantOffset(s.bits))
	}
	return p.address(a, s.place)
}

func (p avx2) load(a *assembly, to register, from *step) {
	switch source := p.source(a, from); {
	case from.place.spreads():
		a.line("VBROADCASTSS %s, Y%d", source, to)
	case from.isScalar() && a.single:
		a.line("VMOVSS %s, X%d", source, to)
	default:
		a.line("VMOVUPS %s, Y%d", source, to)
	}
}

func (p avx2) store(a *assembly, to *place, from register) {
	if a.single {
		a.line("VMOVSS X%d, %s", from, p.address(a, to))
	} else {
		a.line("VMOVUPS Y%d, %s", from, p.address(a, to))
	}
}

func (p avx2) storeSum(a *assembly, to *place, from register) {
	spare, other := a.borrow(), a.borrow()
	a.line("VEXTRACTF128 $1, Y%d, X%d", from, spare)
	a.line("VADDPS X%d, X%d, X%[2]d", from, spare)
	a.line("VMOVHLPS X%d, X%[1]d, X%d", spare, other)
	a.line("VADDPS X%d, X%d, X%[2]d", other, spare)
	a.line("VMOVSHDUP X%d, X%d", spare, other)
	a.line("VADDSS X%d, X%d, X%[2]d", other, spare)
	a.line("VMOVSS X%d, %s", spare, p.address(a, to))
}

func (avx2) move(a *assembly, to, from register) { a.line("VMOVAPS Y%d, Y%d", from, to) }

func (p avx2) compute(a *assembly, s *step, result register, operands []register) {
	var texts []string
	for n, r := range operands {
		if texts = append(texts, fmt.Sprint("Y", r)); r == inMemory {
			texts[n] = p.source(a, s.operands[n])
		}
	}
	switch name := s.operation.avx2; {
	case s.operation.fuses():
		form, first, second := fusedForm(slices.Index(operands, result), slices.Index(operands, inMemory))
		a.line("%s%sPS %s, %s, Y%d", name, form, texts[first], texts[second], result)
	case s.operation.shifts():
		a.line("%s $%d, %s, Y%d", name, s.bits, texts[0], result)
	case len(texts) == 1:
		a.line("%s %s, Y%d", name, texts[0], result)
	default:
		a.line("%s %s, %s, Y%d", name, texts[1], texts[0], result)
	}
}

// fusedForm orders the operands of total + a·b, by which is overwritten and which is in memory. That one has to be first.
func fusedForm(overwritten, read int) (form string, first, second int) {
	const total = 0
	switch otherFactor := 3 - overwritten; {
	case overwritten == total && read == 1:
		return "231", 1, 2
	case overwritten == total:
		return "231", 2, 1
	case read == otherFactor:
		return "132", otherFactor, total
	default:
		return "213", total, otherFactor
	}
}
