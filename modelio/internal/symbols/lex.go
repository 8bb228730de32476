package symbols

import (
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

// A measure returns the length of what starts a text, or -1 if that never ends, and whether it is a token.
type measure func(text string) (length int, isToken bool)

// lex outlines the tokens and brackets of a language whose strings may refer to symbols.
func lex(text string, next measure) (*outline, *source.Doubt) {
	var tokens []source.Token
	for rest, line := text, 0; rest != ""; {
		length, isToken := 1, false
		if rest[0] > ' ' {
			length, isToken = next(rest)
		}
		if length < 0 {
			return nil, source.Doubtf(line, "this string or comment is never closed")
		}
		last := line + strings.Count(rest[:length], "\n")
		if isToken {
			tokens = append(tokens, source.Token{Text: rest[:length], Line: line, Last: last})
		}
		rest, line = rest[length:], last
	}
	o := newOutline(source.Split(text), tokens)
	o.noteQuotedNames()
	return o, o.pairBrackets()
}

// quoted measures a literal that has a prefix of the given length.
func quoted(text string, prefix int, quote string, spansLines bool) (length int, isToken bool) {
	length, closed := source.QuotedLength(text[prefix:], quote, spansLines)
	if !closed {
		return -1, true
	}
	return prefix + length, true
}
