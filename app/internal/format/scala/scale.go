// Package scala reads Scala scales (.scl) and key maps (.kbm), as described by
// the Huygens-Fokker Foundation, and turns them into a tuning.
package scala

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// scale holds degrees 1 to n in octaves. The last is the interval of repetition.
type scale []float64

// lines steps through the lines of a file that are not comments.
type lines struct {
	rest   string
	number int
	done   bool
}

func (l *lines) next() (line string, found bool) {
	for !l.done {
		var more bool
		line, l.rest, more = strings.Cut(l.rest, "\n")
		l.number++
		l.done = !more || l.rest == ""
		if line = strings.TrimSpace(line); !strings.HasPrefix(line, "!") {
			return line, true
		}
	}
	return "", false
}

// value returns the next line that is not blank.
func (l *lines) value() (line string, found bool) {
	for line == "" {
		if line, found = l.next(); !found {
			break
		}
	}
	return line, found
}

func (l *lines) fail(problem string) error { return fmt.Errorf("line %d: %s", l.number, problem) }

// Whatever follows a value is a comment, unless it could be more of the value.
const ending = `(?:$|[^\d.,/]|,(?:\D|$))`

var (
	wholeNumber = regexp.MustCompile(`^([+-]?\d+)` + ending)
	cents       = regexp.MustCompile(`^([+-]?(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?)` + ending)
	ratio       = regexp.MustCompile(`^\+?(\d+)(?:\s*/\s*(\d+)` + ending + `|\s*$|\s+[^\s/]|[^\s\d.,/\\:]|,(?:\D|$))`)
)

func (l *lines) integer(what string, low, high int) (int, error) {
	line, found := l.value()
	if !found {
		return 0, l.fail("the file ends before " + what)
	}
	if parts := wholeNumber.FindStringSubmatch(line); parts != nil {
		if n, err := strconv.Atoi(parts[1]); err == nil && n >= low && n <= high {
			return n, nil
		}
	}
	return 0, l.fail(fmt.Sprintf("%s must be a whole number from %d to %d, not %.30q", what, low, high, line))
}

// mostDegrees is more than a file within the size limit can hold.
const mostDegrees = 1 << 20

func parseScale(text string) (scale, error) {
	l := lines{rest: text}
	l.next() // the description, which may be empty
	count, err := l.integer("the number of notes", 0, mostDegrees)
	if err != nil {
		return nil, err
	}
	var degrees scale
	for len(degrees) < count {
		line, found := l.value()
		if !found {
			return nil, l.fail(fmt.Sprintf("the file ends after %d of its %d notes", len(degrees), count))
		}
		octaves, err := parsePitch(line)
		if err != nil {
			return nil, l.fail(fmt.Sprintf("%.30q %v", line, err))
		}
		degrees = append(degrees, octaves)
	}
	if count == 0 {
		return scale{0}, nil // only the implicit 1/1
	}
	return degrees, nil
}

func parsePitch(line string) (octaves float64, err error) {
	octaves = math.NaN()
	if parts := cents.FindStringSubmatch(line); parts != nil {
		value, _ := strconv.ParseFloat(parts[1], 64)
		octaves = value / 1200
	} else if parts := ratio.FindStringSubmatch(line); parts != nil {
		over, _ := strconv.ParseFloat(parts[1], 64)
		under, err := strconv.ParseFloat(parts[2], 64)
		if errors.Is(err, strconv.ErrSyntax) {
			under = 1
		}
		octaves = math.Log2(over / under)
	}
	if math.IsNaN(octaves) || math.IsInf(octaves, 0) {
		return 0, errors.New("is not a pitch: write cents with a point, as 701.955, or a ratio above 0, as 3/2")
	}
	return octaves, nil
}

// octaves returns the interval of any degree above degree 0.
func (s scale) octaves(degree int) float64 {
	periods, step := floorDivide(degree, len(s))
	interval := float64(periods) * s[len(s)-1]
	if step > 0 {
		interval += s[step-1]
	}
	return interval
}

func floorDivide(a, b int) (quotient, remainder int) {
	remainder = (a%b + b) % b
	return (a - remainder) / b, remainder
}
