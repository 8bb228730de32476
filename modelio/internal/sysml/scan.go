package sysml

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gsnia/gsnia/modelio/internal/draft"
)

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	name                // without its quotes
	keyword
	symbol
	literal
	comment // without its marks. Unlike a note, it is part of the model.
)

type token struct {
	text string
	line int32
	kind tokenKind
}

// is reports whether the token is one of some keywords or symbols.
func (t token) is(texts ...string) bool {
	return (t.kind == keyword || t.kind == symbol) && slices.Contains(texts, t.text)
}

// symbols are those of several characters, longest first.
var symbols = []string{"::>", ":>>", "===", "!==", "::", ":>", ":=", "==", "!=", "<=", ">=", "->", "=>", "..", ".?", "??", "**", "@@"}

type scanner struct {
	rest  string
	line  int32
	count int
	out   *draft.File
	// afterLastCloser is the length of the text from its last "*/" on.
	afterLastCloser int
}

func newScanner(text string, out *draft.File) *scanner {
	return &scanner{rest: text, line: 1, out: out, afterLastCloser: len(text) - strings.LastIndex(text, "*/")}
}

func (s *scanner) take(length int) string {
	text := s.rest[:length]
	s.rest, s.line = s.rest[length:], s.line+int32(strings.Count(text, "\n"))
	return text
}

// enclosed takes the text between two marks.
func (s *scanner) enclosed(open, closer, what string) string {
	escapes := len(closer) == 1
	for i := len(open); i < len(s.rest) && (closer != "'" || s.rest[i] != '\n'); i++ {
		if escapes && s.rest[i] == '\\' {
			i++
		} else if s.rest[i] == closer[0] && strings.HasPrefix(s.rest[i:], closer) {
			return s.take(i + len(closer))[len(open):i]
		}
	}
	refuse(s.out, int(s.line), "syntax", "the %s that starts here is never closed; add %s", what, closer)
	s.rest = ""
	return ""
}

func (s *scanner) skipBlanks() {
	for {
		s.take(len(s.rest) - len(strings.TrimLeftFunc(s.rest, unicode.IsSpace)))
		switch {
		// A row of stars that nothing closes is a note of one line.
		case strings.HasPrefix(s.rest, "//*") && len(s.rest)-len("//*") >= s.afterLastCloser:
			s.enclosed("//*", "*/", "note")
		case strings.HasPrefix(s.rest, "//"):
			note, _, _ := strings.Cut(s.rest, "\n")
			s.take(len(note))
		default:
			return
		}
	}
}

func (s *scanner) next() token {
	s.skipBlanks()
	if s.count++; s.count > maxTokens {
		refuse(s.out, int(s.line), "limit", "the file has more than %d words and symbols; split it", maxTokens)
	}
	t := token{line: s.line}
	first, width := utf8.DecodeRuneInString(s.rest)
	switch {
	case s.rest == "" || len(s.out.Faults) > 0:
	case strings.HasPrefix(s.rest, "/*"):
		t.kind, t.text = comment, s.enclosed("/*", "*/", "comment")
	case first == '\'':
		t.kind, t.text = name, unescape.Replace(s.enclosed("'", "'", "quoted name"))
	case first == '"':
		t.kind, t.text = literal, `"`+s.enclosed(`"`, `"`, "string")+`"`
	case isWordRune(first):
		t.kind, t.text = name, s.take(len(s.rest)-len(strings.TrimLeftFunc(s.rest, isWordRune)))
		if unicode.IsDigit(first) {
			t.kind = literal
		} else if synonym := synonyms[t.text]; synonym != "" {
			t.kind, t.text = symbol, synonym
		} else if reserved[t.text] {
			t.kind = keyword
		}
	default:
		if i := slices.IndexFunc(symbols, func(symbol string) bool { return strings.HasPrefix(s.rest, symbol) }); i >= 0 {
			width = len(symbols[i])
		}
		t.kind, t.text = symbol, s.take(width)
	}
	return t
}

var unescape = strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\"`, `"`)

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
