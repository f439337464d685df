package main

import (
	"fmt"
	"slices"
	"strings"

	"morendo/dsp/internal/lanes"
)

// listing is lines of code.
type listing []string

func (l *listing) line(format string, values ...any) { *l = append(*l, fmt.Sprintf(format, values...)) }

// processor writes the instructions of one back end. Each has 16 registers of eight lanes.
type processor interface {
	// enter loads the parameters, and leave returns.
	enter(a *assembly)
	leave(a *assembly)
	parameterRegister(p *parameter) string
	loopSpelling() loopSpelling
	// readsMemory reports whether an instruction can take its last operand from there.
	readsMemory() bool
	load(a *assembly, to register, from *step)
	store(a *assembly, to *place, from register)
	storeSum(a *assembly, to *place, from register)
	move(a *assembly, to, from register)
	// compute gets inMemory for an operand that it has to read from there. A fused one's result is among its operands.
	compute(a *assembly, s *step, result register, operands []register)
}

// loopSpelling has the formats of a loop's instructions. The count of what is left is in a register of its own.
type loopSpelling struct{ compareCount, ifLess, advance, reduceCount, ifGreater string }

// assembly is a kernel on its way to being one processor's text.
type assembly struct {
	*kernel
	listing
	registers
	target    processor
	constants []uint32
	// single is set in the loop over the last frames, which takes one at a time.
	single bool
}

// assemble keeps as many of the loop's waiting values in registers as leave enough for the rest.
func assemble(k *kernel, target processor) string {
	candidates := k.invariants()
	for count := len(candidates); count >= 0; count-- {
		a := &assembly{kernel: k, target: target, registers: newRegisters(k)}
		if text := a.write(candidates[:count]); !a.exhausted {
			return text
		}
	}
	panic(k.name + " needs more registers than there are")
}

// invariants returns what the loop reads and never changes. Scalars are first, because no instruction takes one from memory.
func (k *kernel) invariants() (list []*step) {
	for _, s := range k.steps[k.loopStart:k.loopEnd] {
		for _, operand := range s.operands {
			walks := operand.place != nil && operand.place.parameter.stride != 0
			if operand.action == waits && !walks && !slices.ContainsFunc(list, operand.sameAs) {
				list = append(list, operand)
			}
		}
	}
	others := slices.DeleteFunc(slices.Clone(list), (*step).isScalar)
	return append(slices.DeleteFunc(list, func(s *step) bool { return !s.isScalar() }), others...)
}

func (s *step) isScalar() bool { return s.place != nil && s.place.scalar }

func (s *step) sameAs(other *step) bool {
	if s.action != waits || other.action != waits {
		return s == other
	}
	return s.bits == other.bits && (s.place == other.place || s.place != nil && other.place != nil && *s.place == *other.place)
}

func (a *assembly) write(hoisted []*step) string {
	a.writeSteps(0, a.loopStart)
	summary := ""
	if a.loops() {
		for _, s := range hoisted {
			a.target.load(a, a.allocate(s), s)
		}
		summary = a.writeLoops()
	}
	a.writeSteps(a.loopEnd, len(a.steps))
	a.target.leave(a)
	body := a.listing
	a.listing = nil
	a.target.enter(a) // by now it knows whether there are constants
	a.listing = append(a.listing, body...)
	if !a.loops() {
		summary = fmt.Sprint(a.instructions(0), " instructions")
	}
	for i, line := range a.listing {
		if !strings.HasSuffix(line, ":") {
			a.listing[i] = "\t" + line
		}
	}
	return fmt.Sprintf("// %s: %s.\n%sTEXT ·%[1]s(SB), NOSPLIT, $0-%[4]d\n%s\n", a.name, summary, a.constantData(), a.frameOffset(len(a.parameters)), strings.Join(a.listing, "\n"))
}

func (a *assembly) writeLoops() (summary string) {
	if !a.overFrames() {
		a.repeat("element", 1)
		return fmt.Sprint(a.instructions(slices.Index(a.listing, "element:")), " instructions for each element")
	}
	a.repeat("vector", lanes.Width)
	summary = fmt.Sprint(a.instructions(slices.Index(a.listing, "vector:")), " instructions for eight frames")
	a.single = true
	a.repeat("frame", 1)
	a.single = false
	return summary
}

// repeat runs the loop's steps while some elements are left, and takes that many off each time.
func (a *assembly) repeat(label string, elements int) {
	spelling := a.target.loopSpelling()
	a.line(spelling.compareCount, elements)
	a.line(spelling.ifLess, label+"Done")
	a.line("%s:", label)
	a.writeSteps(a.loopStart, a.loopEnd)
	for _, p := range a.parameters {
		if p.stride != 0 {
			a.line(spelling.advance, elements*p.stride, a.target.parameterRegister(p))
		}
	}
	a.line(spelling.reduceCount, elements)
	if elements > 1 {
		a.line(spelling.compareCount, elements-1)
	}
	a.line(spelling.ifGreater, label)
	a.line("%sDone:", label)
}

// instructions counts those from some line on.
func (a *assembly) instructions(from int) (count int) {
	for _, line := range a.listing[from:] {
		if !strings.HasSuffix(line, ":") {
			count++
		}
	}
	return count
}

func (a *assembly) writeSteps(from, to int) {
	for i := from; i < to; i++ {
		switch s := a.steps[i]; s.action {
		case loads:
			a.target.load(a, a.allocate(s), s)
		case stores:
			a.target.store(a, s.place, a.fetch(s.operands[0]))
		case storesSum:
			a.target.storeSum(a, s.place, a.fetch(s.operands[0]))
		case assigns:
			if !a.assignsAt(i - 1) {
				a.target.move(a, a.fetch(s.operands[0]), a.fetch(s.operands[1]))
			}
		default:
			a.compute(i)
		}
		a.release(i)
	}
}

// fetch returns a register that holds a value.
func (a *assembly) fetch(s *step) register {
	r, held := a.find(s)
	if !held {
		r = a.borrow()
		a.target.load(a, r, s)
	}
	return r
}

func (a *assembly) compute(i int) {
	s := *a.steps[i]
	readable := func(operand *step) bool {
		_, held := a.find(operand)
		return !held && a.target.readsMemory() && !operand.isScalar()
	}
	if s.operation.commutes && readable(s.operands[0]) {
		s.operands = []*step{s.operands[1], s.operands[0]}
	}
	operands := make([]register, len(s.operands))
	for n, operand := range slices.Backward(s.operands) {
		mayRead := s.operation.fuses() || n == len(operands)-1 && !s.operation.shifts()
		if mayRead && readable(operand) && !slices.Contains(operands, inMemory) {
			operands[n] = inMemory
		} else {
			operands[n] = a.fetch(operand)
		}
	}
	if s.operation.fuses() {
		a.target.compute(a, &s, a.overwrite(i, operands), operands)
		return
	}
	a.release(i)
	a.target.compute(a, &s, a.destination(i), operands)
}

// assignsAt reports that a step's result is only made to be assigned by the next.
func (a *assembly) assignsAt(i int) bool {
	return a.steps[i].action == computes && !a.steps[i].operation.fuses() &&
		a.lastUse[a.steps[i]] == i+1 && a.steps[i+1].action == assigns && a.steps[i+1].operands[1] == a.steps[i]
}

func (a *assembly) destination(i int) register {
	if a.assignsAt(i) {
		return a.fetch(a.steps[i+1].operands[0])
	}
	return a.allocate(a.steps[i])
}

// overwrite picks the operand that a fused instruction leaves its result in, and copies one if all are still needed.
// Only a processor that reads memory can overwrite a factor.
func (a *assembly) overwrite(i int, operands []register) register {
	for n, r := range operands {
		if r != inMemory && a.endsAt(r, i) && (n == 0 || a.target.readsMemory()) {
			return a.claim(r, a.steps[i])
		}
	}
	copied, result := slices.IndexFunc(operands, func(r register) bool { return r != inMemory }), a.allocate(a.steps[i])
	a.target.move(a, result, operands[copied])
	operands[copied] = result
	return result
}

// frameOffset is that of a parameter among the arguments.
func (a *assembly) frameOffset(index int) (offset int) {
	for _, p := range a.parameters[:index] {
		if offset += 8; p.stride != 0 {
			offset += 16
		}
	}
	return offset
}

// argument names a pointer, or the start of a slice.
func (a *assembly) argument(p *parameter) string {
	if p.stride != 0 {
		return fmt.Sprintf("%s_base+%d(FP)", p.name, a.frameOffset(p.index))
	}
	return fmt.Sprintf("%s+%d(FP)", p.name, a.frameOffset(p.index))
}

// constantOffset is into the kernel's own constants, each of which fills a vector.
func (a *assembly) constantOffset(bits uint32) int {
	if !slices.Contains(a.constants, bits) {
		a.constants = append(a.constants, bits)
	}
	return vectorSize * slices.Index(a.constants, bits)
}

func (a *assembly) constantData() (text string) {
	for i, bits := range a.constants {
		var pairs []string
		for offset := 0; offset < vectorSize; offset += 8 {
			pairs = append(pairs, fmt.Sprintf("DATA %s<>+%d(SB)/8, $0x%08x%08[3]x", a.name, i*vectorSize+offset, bits))
		}
		text += strings.Join(pairs, "; ") + "\n"
	}
	if text != "" {
		text += fmt.Sprintf("GLOBL %s<>(SB), RODATA|NOPTR, $%d\n", a.name, len(a.constants)*vectorSize)
	}
	return text
}
