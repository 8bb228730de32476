package presence

import (
	"strings"
	"unicode"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenName
	tokenTrue
	tokenFalse
	tokenNot
	tokenAnd
	tokenOr
	tokenImplies
	tokenEquivalent
	tokenOpen
	tokenClose
	tokenMistake
)

type token struct {
	kind   tokenKind
	text   string // as written
	advice string // for tokenMistake
}

const adviceOnComparison = `features are only on or off; write "<=>" for "exactly when" and "=>" for "implies"`

// symbols lists each before its prefixes.
var symbols = []token{
	{tokenAnd, "&&", ""},
	{tokenAnd, "&", ""},
	{tokenOr, "||", ""},
	{tokenOr, "|", ""},
	{tokenOpen, "(", ""},
	{tokenClose, ")", ""},
	{tokenMistake, "!=", `write "A <=> !B" for "A differs from B"`},
	{tokenNot, "!", ""},
	{tokenNot, "~", ""},
	{tokenEquivalent, "<=>", ""},
	{tokenImplies, "=>", ""},
	{tokenMistake, "->", `write "=>" for "implies"`},
	{tokenMistake, "<->", `write "<=>" for "exactly when"`},
	{tokenMistake, "==", adviceOnComparison},
	{tokenMistake, "<=", adviceOnComparison},
	{tokenMistake, ">=", adviceOnComparison},
	{tokenMistake, "=", adviceOnComparison},
	{tokenMistake, "<", adviceOnComparison},
	{tokenMistake, ">", adviceOnComparison},
	{tokenMistake, ",", `write "&" for "and" or "|" for "or"`},
}

// scan returns the token at the start of text, which has no leading space.
func scan(text string) token {
	if text == "" {
		return token{}
	}
	if n := nameLength(text); n > 0 {
		return token{kind: wordKind(text[:n]), text: text[:n]}
	}
	for _, symbol := range symbols {
		if strings.HasPrefix(text, symbol.text) {
			return symbol
		}
	}
	return scanQuoted(text)
}

// scanQuoted reads a name in double quotes, where two in a row stand for one.
func scanQuoted(text string) token {
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if i++; i == len(text) || text[i] != '"' {
			if i == 2 {
				return token{tokenMistake, `""`, "put a feature's name between the quotes"}
			}
			return token{kind: tokenName, text: text[:i]}
		}
	}
	return token{tokenMistake, text, "close the quoted name"}
}

func (t token) name() string {
	if t.text[0] != '"' {
		return t.text
	}
	return strings.ReplaceAll(t.text[1:len(t.text)-1], `""`, `"`)
}

// nameLength returns the length of the unquoted name that text starts with.
func nameLength(text string) int {
	for i, r := range text {
		switch r {
		case '!', '~', '&', '|', '(', ')', '<', '=', '>', '"', ',':
			return i
		}
		if unicode.IsSpace(r) || r == '-' && strings.HasPrefix(text[i:], "->") {
			return i
		}
	}
	return len(text)
}

var keywords = []token{
	{kind: tokenTrue, text: "true"},
	{kind: tokenFalse, text: "false"},
	{kind: tokenNot, text: "not"},
	{kind: tokenAnd, text: "and"},
	{kind: tokenOr, text: "or"},
}

func wordKind(word string) tokenKind {
	for _, keyword := range keywords {
		if len(word) == len(keyword.text) && strings.EqualFold(word, keyword.text) {
			return keyword.kind
		}
	}
	return tokenName
}
