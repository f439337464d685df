package scala

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// keyMap lays a scale over the keyboard.
type keyMap struct {
	size              int // 0 gives each key the next degree
	first, last       int
	middle, reference int
	referenceHz       float64
	octaveDegree      int         // 0 is the scale's own period
	degrees           map[int]int // by position in the pattern; the rest are unmapped
}

// defaultKeyMap leaves key 60 at its usual pitch, as the scale's first degree.
var defaultKeyMap = keyMap{last: 127, middle: 60, reference: 60, referenceHz: 440 * math.Exp2(-0.75)}

var frequency = regexp.MustCompile(`^\+?(\d+\.?\d*(?:[eE][+-]?\d+)?)` + ending)

func parseKeyMap(text string) (m keyMap, err error) {
	l := lines{rest: text}
	for _, field := range []struct {
		value     *int
		what      string
		low, high int
	}{
		{&m.size, "the size of the map", 0, mostDegrees},
		{&m.first, "the first key", 0, 127},
		{&m.last, "the last key", 0, 127},
		{&m.middle, "the middle key", -256, 255},
		{&m.reference, "the reference key", -256, 255},
	} {
		if *field.value, err = l.integer(field.what, field.low, field.high); err != nil {
			return m, err
		}
		if field.value == &m.last && m.last < m.first {
			return m, l.fail("the last key is below the first, so no key would play")
		}
	}
	line, _ := l.value()
	if parts := frequency.FindStringSubmatch(line); parts != nil {
		m.referenceHz, _ = strconv.ParseFloat(parts[1], 64)
	}
	if m.referenceHz < 0.001 || m.referenceHz > 1e6 {
		return m, l.fail(fmt.Sprintf("the reference frequency must be in hertz, such as 440.0, not %.30q", line))
	}
	if m.octaveDegree, err = l.integer("the degree of the octave", 0, mostDegrees); err != nil {
		return m, err
	}
	if err := m.readDegrees(l); err != nil {
		return m, err
	}
	if m.size > 0 && len(m.degrees) == 0 {
		return m, l.fail("no key is mapped, so none would play")
	}
	return m, nil
}

// readDegrees allows unmapped keys at the end to be left out, as the format does.
func (m *keyMap) readDegrees(l lines) (err error) {
	m.degrees = map[int]int{}
	for position := range m.size {
		ahead := l
		line, found := ahead.value()
		if !found {
			break
		}
		if strings.HasPrefix(strings.ToLower(line), "x") {
			l = ahead
		} else if m.degrees[position], err = l.integer("a degree, if not x,", -mostDegrees, mostDegrees); err != nil {
			return err
		}
	}
	return nil
}

// octaves returns a key's interval above the scale's degree 0.
func (m *keyMap) octaves(key int, s scale) (interval float64, mapped bool) {
	if m.size == 0 {
		return s.octaves(key - m.middle), true
	}
	repeats, position := floorDivide(key-m.middle, m.size)
	degree, mapped := m.degrees[position]
	formalOctave := s.octaves(len(s))
	if m.octaveDegree != 0 {
		formalOctave = s.octaves(m.octaveDegree)
	}
	return float64(repeats)*formalOctave + s.octaves(degree), mapped
}

// referenceOctaves places an unmapped reference key between its mapped neighbours.
func (m *keyMap) referenceOctaves(s scale) float64 {
	nearest := func(step int) (key int, interval float64) {
		for key = m.reference; ; key += step {
			if interval, mapped := m.octaves(key, s); mapped {
				return key, interval
			}
		}
	}
	lowKey, low := nearest(-1)
	highKey, high := nearest(1)
	return low + (high-low)*float64(m.reference-lowKey)/float64(max(1, highKey-lowKey))
}
