package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// portableBody takes one lane at a time through the whole loop, so that its state stays in registers.
func portableBody(k *kernel) string {
	w := portableWriter{kernel: k, names: map[*step]string{}}
	w.line(" {")
	for _, p := range k.parameters[1:] {
		if p.stride != 0 && !p.overhangs {
			w.line("%s = %[1]s[:len(%s)]", p.name, k.parameters[0].name) // spares the loop its bounds checks
		}
	}
	if !k.overFrames() {
		w.line("for lane := range lanes.Width {")
	}
	for i, s := range k.steps {
		if k.loops() && i == k.loopStart {
			w.line("for i := range %s {", k.parameters[0].name)
		}
		if w.write(s); i == k.loopEnd-1 {
			w.line("}")
		}
	}
	if !k.overFrames() {
		w.line("}")
	}
	return strings.Join(w.listing, "\n") + "\n}\n"
}

type portableWriter struct {
	listing
	kernel *kernel
	names  map[*step]string
}

func (w *portableWriter) name(s *step) string {
	w.names[s] = fmt.Sprint("v", len(w.names))
	return w.names[s]
}

func (w *portableWriter) write(s *step) {
	var operands []string
	for _, operand := range s.operands {
		operands = append(operands, w.value(operand))
	}
	switch s.action {
	case computes:
		expression := s.operation.portable
		for i, operand := range append(operands, fmt.Sprint(s.bits)) {
			expression = strings.ReplaceAll(expression, fmt.Sprint("$", i+1), operand)
		}
		w.line("%s := %s", w.name(s), expression)
	case loads:
		w.line("%s := %s", w.name(s), w.memory(s.place))
	case stores:
		w.line("%s = %s", w.memory(s.place), operands[0])
	case storesSum:
		w.line("if lane == 0 {\n%s = 0\n}\n%[1]s += %s", w.memory(s.place), operands[0])
	case assigns:
		w.line("%s = %s", operands[0], operands[1])
	case branches:
		w.line("var %s float32\nif %s >= %s {", w.name(s), operands[0], operands[1])
	case otherwise:
		w.line("} else {")
	case rejoins:
		w.line("}")
	case waits:
	}
}

func (w *portableWriter) value(s *step) string {
	switch {
	case s.action != waits:
		return w.names[s]
	case s.place != nil:
		return w.memory(s.place)
	case s.isInt:
		return fmt.Sprint(int32(s.bits))
	default:
		return strconv.FormatFloat(float64(math.Float32frombits(s.bits)), 'g', -1, 32)
	}
}

func (w *portableWriter) memory(at *place) string {
	text := at.parameter.name
	switch {
	case at.isSignal() && at.offset != 0:
		text += fmt.Sprintf("[i+%d]", at.offset/scalarSize)
	case at.parameter.stride != 0:
		text += "[i]"
	}
	switch text += at.path; {
	case at.scalar && (at.indirect || text == at.parameter.name):
		return "(*" + text + ")"
	case at.scalar:
		return text
	case w.kernel.overFrames():
		return text + "[0]"
	default:
		return text + "[lane]"
	}
}
