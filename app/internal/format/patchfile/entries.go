package patchfile

import (
	"errors"
	"fmt"
	"regexp"
	"sort"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// entry is one assignment. Its key is whole and in lower case: "amp.attack".
type entry struct {
	key, value string
	line       int
}

var (
	// bareValue is an assignment whose value is not in quotes or brackets.
	bareValue = regexp.MustCompile(`^(\s*[\w.\-"' ]+?\s*=\s*)([^\s"'\[{#][^#]*?)\s*(#.*)?$`)
	curlyPair = regexp.MustCompile(`^[“”„‘](.*)[”“’]$`)
)

// quoteBareValues lets people write release = 1,5 s, which TOML forbids.
func quoteBareValues(text string) string {
	lines, inLongString := strings.Split(text, "\n"), false
	for i, line := range lines {
		if parts := bareValue.FindStringSubmatch(line); parts != nil && !inLongString && !strings.HasSuffix(parts[2], ",") {
			lines[i] = parts[1] + quote(curlyPair.ReplaceAllString(parts[2], "$1"))
		} else if !strings.HasPrefix(strings.TrimSpace(line), "#") && (strings.Count(line, `"""`)+strings.Count(line, "'''"))%2 == 1 {
			inLongString = !inLongString
		}
	}
	return strings.Join(lines, "\n")
}

// reader flattens TOML into entries. It uses the library's parser, not its
// decoder, because messages need line numbers and keys may be in any case.
type reader struct {
	parser   unstable.Parser
	lineEnds []int
	entries  []entry
}

// readEntries returns the entries before any error as well.
func readEntries(text string) ([]entry, error) {
	var r reader
	data := []byte(quoteBareValues(text))
	for offset, b := range data {
		if b == '\n' {
			r.lineEnds = append(r.lineEnds, offset)
		}
	}
	r.parser.Reset(data)
	table := ""
	for r.parser.NextExpression() {
		node := r.parser.Expression()
		if node.Kind == unstable.KeyValue {
			if err := r.add(table, node); err != nil {
				return r.entries, err
			}
			continue
		}
		table, _ = r.key("", node)
	}
	if syntax, ok := errors.AsType[*unstable.ParserError](r.parser.Error()); ok {
		offset := len(data)
		if len(syntax.Highlight) > 0 {
			offset = int(r.parser.Range(syntax.Highlight).Offset)
		}
		return r.entries, fmt.Errorf("line %d: this is not a patch's TOML: %s", r.line(offset), CleanName(syntax.Message))
	}
	return r.entries, r.parser.Error()
}

func (r *reader) line(offset int) int { return 1 + sort.SearchInts(r.lineEnds, offset) }

func (r *reader) key(prefix string, node *unstable.Node) (key string, line int) {
	const longerThanAnyID = 100
	key = prefix
	for parts := node.Key(); parts.Next() && len(key) < longerThanAnyID; {
		name := parts.Node().Data
		key += "." + strings.ToLower(string(name[:min(len(name), longerThanAnyID)]))
	}
	first := node.Key()
	first.Next()
	return strings.TrimPrefix(key, "."), r.line(int(first.Node().Raw.Offset))
}

func (r *reader) add(table string, node *unstable.Node) error {
	key, line := r.key(table, node)
	switch value := node.Value(); value.Kind {
	case unstable.InlineTable:
		for children := value.Children(); children.Next(); {
			if err := r.add(key, children.Node()); err != nil {
				return err
			}
		}
	case unstable.Array:
		return fmt.Errorf("line %d: %q takes one value, not a list", line, key)
	default:
		r.entries = append(r.entries, entry{key, string(value.Data), line})
	}
	return nil
}
