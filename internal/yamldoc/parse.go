// Package yamldoc reads YAML as data with places: aliases and merge keys are
// expanded, scalars stay text, and whatever YAML would drop in silence is a fault.
package yamldoc

import (
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/textfile"
)

// A Document is one parsed file.
type Document struct {
	// Faults grows as values turn out to have the wrong shape. A document with
	// faults has not been read whole.
	Faults model.Problems

	path  string
	text  string
	lines []string // split on demand
	root  *yaml.Node
	// bareTags holds the line and column of each "!" that stands alone.
	bareTags map[[2]int]bool
}

// Parse reads decoded text. After a fault, the root is null.
func Parse(path, text string) *Document {
	d := &Document{path: path, text: text}
	if marks(text) > mostMarks {
		d.Faults.Errorf(model.Place{File: path, Line: 1}, "limit", "the file has more than %d million lines, keys and items; split it", mostMarks/1_000_000)
		return d
	}
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			d.syntaxError(err)
			break
		}
		switch root := document.Content[0]; {
		case (Value{d, root}).IsNull():
		case d.root != nil:
			d.Faults.Errorf(Value{d, &document}.Place(), "syntax", `a second YAML document starts here; remove the "---", or give it a file of its own`)
		default:
			d.root = root
		}
	}
	if d.root != nil && len(d.Faults) == 0 {
		d.expand()
	}
	if len(d.Faults) > 0 {
		d.root = nil
	}
	return d
}

// mostMarks bounds memory, of which a value takes a hundred times its two bytes.
const mostMarks = 2_000_000

// marks counts the characters that can start a value.
func marks(text string) (count int) {
	for _, mark := range []string{"\n", ",", ":", "[", "{", "- ", "? "} {
		count += strings.Count(text, mark)
	}
	return count
}

// Root returns the document's top value.
func (d *Document) Root() Value { return Value{d, d.root} }

func (d *Document) line(number int) string {
	if d.lines == nil {
		d.lines = strings.Split(d.text, "\n")
	}
	if number < 1 || number > len(d.lines) {
		return ""
	}
	return d.lines[number-1]
}

var (
	errorLine     = regexp.MustCompile(`^yaml: (?:line (\d+): )?(?s)(.*)`)
	unknownAnchor = regexp.MustCompile(`^unknown anchor '(.*)' referenced`)
	unquotedNot   = regexp.MustCompile(`(?:when:|^\s*-|constraints:\s*\[)\s*!`)
)

func (d *Document) syntaxError(err error) {
	line, reason := 0, err.Error()
	if match := errorLine.FindStringSubmatch(reason); match != nil {
		line, _ = strconv.Atoi(match[1]) // stays 0 without a number
		reason = match[2]
	}
	if line == 0 {
		offset := strings.IndexFunc(d.text, func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' })
		if match := unknownAnchor.FindStringSubmatch(reason); match != nil {
			offset = strings.Index(d.text, "*"+match[1])
			reason += `; quote a text that starts with "*"`
		}
		line = textfile.LineAt(d.text, max(offset, 0))
	}
	// The parser counts some lines from 0 and some from 1.
	for _, near := range []int{line, line + 1} {
		text := d.line(near)
		if unquotedNot.MatchString(text) {
			line, reason = near, reason+`; a condition that starts with "!" must be in quotes`
			break
		}
		if strings.HasPrefix(strings.TrimLeft(text, " "), "\t") {
			line, reason = near, reason+"; indent with spaces, not tabs"
			break
		}
	}
	d.Faults.Errorf(model.Place{File: d.path, Line: line}, "syntax", "invalid YAML: %s", reason)
}
