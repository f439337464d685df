package tomltext

import (
	"errors"
	"fmt"
	"regexp"
	"sort"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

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
			lines[i] = parts[1] + Quote(curlyPair.ReplaceAllString(parts[2], "$1"))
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
	entries  []Entry
}

// readEntries returns the entries before any error as well.
func readEntries(text, kind string) ([]Entry, error) {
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
		var line int
		table, line = r.key("", node)
		r.entries = append(r.entries, Entry{Key: table, Line: line, Table: true})
	}
	if syntax, ok := errors.AsType[*unstable.ParserError](r.parser.Error()); ok {
		offset := len(data)
		if len(syntax.Highlight) > 0 {
			offset = int(r.parser.Range(syntax.Highlight).Offset)
		}
		return r.entries, fmt.Errorf("line %d: this is not a %s's TOML: %s", r.line(offset), kind, CleanName(syntax.Message))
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
	value := node.Value()
	switch value.Kind {
	case unstable.InlineTable:
		return r.addTable(key, line, value)
	case unstable.Array:
		return r.addTables(key, line, value)
	default:
		r.entries = append(r.entries, Entry{Key: key, Value: string(value.Data), Line: line})
		return nil
	}
}

func (r *reader) addTable(key string, line int, table *unstable.Node) error {
	r.entries = append(r.entries, Entry{Key: key, Line: line, Table: true})
	for children := table.Children(); children.Next(); {
		if err := r.add(key, children.Node()); err != nil {
			return err
		}
	}
	return nil
}

// addTables takes a list of tables, the only kind that means anything.
func (r *reader) addTables(key string, line int, list *unstable.Node) error {
	notTables := fmt.Errorf("line %d: %q takes one value, not a list", line, key)
	err := notTables
	for items := list.Children(); items.Next(); {
		if items.Node().Kind != unstable.InlineTable {
			return notTables
		}
		if err = r.addTable(key, line, items.Node()); err != nil {
			return err
		}
	}
	return err
}
