package cpp

import (
	"regexp"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

// A Directive is a line that starts with "#", continuations included.
type Directive struct {
	Name        string
	Operands    []source.Token
	First, Last int
}

// splice joins each line that ends in a backslash to the next, and returns where each line starts.
func splice(lines []source.Line) (text string, starts []int) {
	var joined strings.Builder
	starts = make([]int, len(lines))
	for i, line := range lines {
		starts[i] = joined.Len()
		if continued, ok := strings.CutSuffix(strings.TrimRight(line.Text, " \t"), `\`); ok {
			joined.WriteString(continued)
		} else {
			joined.WriteString(line.Text)
			joined.WriteByte('\n')
		}
	}
	return joined.String() + "\n", starts
}

// lex fills Tokens and Directives.
func (f *File) lex() *source.Doubt {
	text, starts := splice(f.Lines)
	line := 0
	lineOf := func(offset int) int {
		for line+1 < len(starts) && starts[line+1] <= offset {
			line++
		}
		return line
	}
	logical := 0 // the first token of the logical line
	for offset := 0; offset < len(text); {
		rest, first := text[offset:], lineOf(offset)
		length, isToken := measure(rest, f.Tokens[logical:])
		switch {
		case length < 0:
			return source.Doubtf(first, "this comment or raw string is never closed")
		case strings.HasPrefix(rest, "??=") || strings.HasSuffix(rest[:length], "??/"):
			return source.Doubtf(first, "a trigraph may start or continue a directive here")
		case isToken:
			f.Tokens = append(f.Tokens, source.Token{Text: rest[:length], Line: first, Last: lineOf(offset + length - 1)})
		case rest[0] == '\n':
			if tokens := f.Tokens[logical:]; len(tokens) > 0 && isHash(tokens[0]) {
				f.Directives, f.Tokens = append(f.Directives, newDirective(tokens, first)), f.Tokens[:logical]
			}
			logical = len(f.Tokens)
		}
		offset += length
	}
	return nil
}

func isHash(t source.Token) bool { return t.Text == "#" || t.Text == "%:" }

func newDirective(tokens []source.Token, last int) Directive {
	d := Directive{First: tokens[0].Line, Last: last}
	if len(tokens) > 1 {
		d.Name, d.Operands = tokens[1].Text, append(d.Operands, tokens[2:]...)
	}
	return d
}

var rawString = regexp.MustCompile(`^(?:u8|[uUL])?R"([^ ()\\\n]{0,16})\(`)

// measure returns the length of what starts the text, or -1 if that never ends. Before holds the line's tokens so far.
func measure(text string, before []source.Token) (length int, isToken bool) {
	through := func(start int, end string) int {
		if at := strings.Index(text[start:], end); at >= 0 {
			return start + at + len(end)
		}
		return -1
	}
	switch c, word := text[0], source.WordLength(text); {
	case c <= ' ':
		return 1, false
	case strings.HasPrefix(text, "//"):
		return source.LineLength(text), false
	case strings.HasPrefix(text, "/*"):
		return through(2, "*/"), false
	case c == '"' || c == '\'':
		// Prose under "#if 0" and in "#error" may leave a quote open.
		length, _ = source.QuotedLength(text, text[:1], false)
		return min(length, len(text)-1), true
	case c == '<' && len(before) == 2 && isHash(before[0]) && before[1].Text == "include":
		return max(strings.IndexByte(text[:source.LineLength(text)], '>')+1, 1), true
	case source.IsDigit(c):
		for text[word] == '\'' && source.WordLength(text[word+1:]) > 0 { // 1'000
			word += 1 + source.WordLength(text[word+1:])
		}
		return word, true
	case word > 0:
		if text[word-1] == 'R' && text[word] == '"' {
			if match := rawString.FindStringSubmatch(text[:min(len(text), 24)]); match != nil {
				return through(len(match[0]), ")"+match[1]+`"`), true
			}
		}
		return word, true
	case strings.HasPrefix(text, "%:"):
		return 2, true
	case strings.HasPrefix(text, "??/"):
		return 3, true
	}
	return source.SignLength(text), true
}
