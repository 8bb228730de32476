package uvl

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
)

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	endOfLine
	word   // a keyword, a name or a number
	quoted // a name, or the value of an attribute
	text   // in single quotes
	symbol
)

type token struct {
	kind tokenKind
	text string // without quotes
	line int
}

func (t token) String() string {
	switch t.kind {
	case endOfFile:
		return "the end of the file"
	case endOfLine:
		return "the end of the line"
	}
	return `"` + words.Excerpt(t.text[:min(len(t.text), 400)], 80) + `"`
}

// scanner yields tokens. A line goes on while a bracket is open, and blank lines
// are passed over. After the first fault it sees only the end of the file.
type scanner struct {
	*featuretree.Builder
	path string
	rest string
	line int
	open []token // brackets

	next   token
	indent int // of the line that next is on; -1 at the end of the file
}

// symbols lists each before its prefixes.
var symbols = []string{"<=>", "=>", "==", "<=", ">=", "!=", ".."}

func (s *scanner) place() model.Place { return model.Place{File: s.path, Line: s.next.line} }

func (s *scanner) fail(code, format string, args ...any) {
	s.Fail(s.place(), code, format, args...)
	s.next.kind, s.indent = endOfFile, -1
}

func (s *scanner) is(kind tokenKind, text string) bool {
	return s.next.kind == kind && s.next.text == text
}

func (s *scanner) take(kind tokenKind, text string) bool {
	if !s.is(kind, text) {
		return false
	}
	s.advance()
	return true
}

func (s *scanner) advance() {
	startsLine := s.next.kind <= endOfLine
	indent := s.skipBlanks(startsLine || len(s.open) > 0)
	if startsLine {
		s.indent = indent
	}
	s.next = token{line: s.line}
	switch {
	case s.Failed() || s.rest == "" && startsLine:
		s.indent = -1
	case s.rest == "" && len(s.open) > 0:
		s.next = s.open[len(s.open)-1]
		s.fail("syntax", "this %s is never closed; close it", s.next)
	case s.rest == "" || s.rest[0] == '\n':
		s.next.kind = endOfLine
	case s.rest[0] == '"':
		s.scanQuoted(quoted)
	case s.rest[0] == '\'':
		s.scanQuoted(text)
	default:
		s.scanPlain()
	}
}

// skipBlanks passes over space and comments, and returns the indentation of the last line that it enters.
func (s *scanner) skipBlanks(acrossLines bool) (indent int) {
	const tab = 8 // as in UVL's own parser
	for leading := true; s.rest != ""; {
		r, size := utf8.DecodeRuneInString(s.rest)
		switch {
		case r == '\n' && acrossLines:
			s.line, indent, leading = s.line+1, 0, true
		case r != '\n' && unicode.IsSpace(r):
			if leading && r == '\t' {
				indent += tab - indent%tab
			} else if leading {
				indent++
			}
		case strings.HasPrefix(s.rest, "//"):
			comment, _, _ := strings.Cut(s.rest, "\n")
			size = len(comment)
		case strings.HasPrefix(s.rest, "/*"):
			comment, _, closed := strings.Cut(s.rest[2:], "*/")
			if !closed {
				s.Fail(model.Place{File: s.path, Line: s.line}, "syntax", `this comment is never closed; add "*/"`)
				return 0
			}
			s.line, size, leading = s.line+strings.Count(comment, "\n"), len(comment)+4, false
		default:
			return indent
		}
		s.rest = s.rest[size:]
	}
	return indent
}

// scanQuoted lets text run over several lines only in brackets, where descriptions do.
func (s *scanner) scanQuoted(kind tokenKind) {
	content, rest, closed := strings.Cut(s.rest[1:], s.rest[:1])
	lines := strings.Count(content, "\n")
	if !closed || lines > 0 && len(s.open) == 0 {
		s.fail("syntax", "a quote is never closed on this line; add the second %s", s.rest[:1])
		return
	}
	s.next.kind, s.next.text, s.rest, s.line = kind, content, rest, s.line+lines
}

func (s *scanner) scanPlain() {
	kind, size := word, wordLength(s.rest)
	if size == 0 {
		kind, size = symbol, symbolLength(s.rest)
	}
	s.next.kind, s.next.text, s.rest = kind, s.rest[:size], s.rest[size:]
	switch s.next.text {
	case "(", "[", "{":
		if s.open = append(s.open, s.next); len(s.open) > featuretree.MaxNesting {
			s.fail("limit", "brackets are nested more than %d deep; flatten them", featuretree.MaxNesting)
		}
	case ")", "]", "}":
		if last := len(s.open) - 1; last < 0 {
			s.fail("syntax", "this %s closes nothing; remove it, or open it", s.next)
		} else if pair := s.open[last].text + s.next.text; pair != "()" && pair != "[]" && pair != "{}" {
			s.fail("syntax", "this %s does not fit the %s on line %d; close that first", s.next, s.open[last], s.open[last].line)
		} else {
			s.open = s.open[:last]
		}
	}
}

// wordLength allows "-" inside a word, as the first versions of UVL did.
func wordLength(text string) int {
	for i, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && (i == 0 || !unicode.IsMark(r) && !strings.ContainsRune(`-#§%?\';`, r)) {
			return i
		}
	}
	return len(text)
}

func symbolLength(text string) int {
	for _, symbol := range symbols {
		if strings.HasPrefix(text, symbol) {
			return len(symbol)
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return size
}
