package source

import "strings"

// A Token is a word, a literal or a sign, from Line to Last.
type Token struct {
	Text       string
	Line, Last int
}

// IsWord reports whether the token is a name or a keyword.
func (t Token) IsWord() bool {
	return t.Text != "" && !IsDigit(t.Text[0]) && WordLength(t.Text) == len(t.Text)
}

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// WordLength returns the length of the name or number that starts a text.
func WordLength(text string) int {
	for i := range len(text) {
		if c := text[i]; !IsDigit(c) && c != '_' && c != '$' && c < 0x80 && (c|0x20 < 'a' || c|0x20 > 'z') {
			return i
		}
	}
	return len(text)
}

// SignLength returns the length of the sign that starts a text. A ">" stands
// alone, since it may close a list of type arguments.
func SignLength(text string) int {
	switch text[:min(len(text), 2)] {
	case "::", "->", "&&", "||", "##", "==", "!=", "<=":
		return 2
	}
	return 1
}

// LineLength returns the length of a text's first line, without its end.
func LineLength(text string) int {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return end
	}
	return len(text)
}

// QuotedLength returns the length of the literal that starts a text with the given quote.
// One that is not closed takes the rest of the text, or of the line if it cannot span lines.
func QuotedLength(text, quote string, spansLines bool) (length int, closed bool) {
	for i := len(quote); i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i++
		case text[i] == '\n' && !spansLines:
			return i, false
		case strings.HasPrefix(text[i:], quote):
			return i + len(quote), true
		}
	}
	return len(text), false
}
